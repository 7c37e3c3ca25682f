/** One export's entry in a README: its signature and comment, its options, its members, and those of its result. */
import { countLines } from '../../base/diagnostics.ts';
import { Traced } from '../../base/traced.ts';
import { inlineCode } from '../../markdown/escape.ts';
import { renderEntry } from '../../reference/markdown/entries.ts';
import type { ApiSymbol } from '../../reference/model.ts';
import type { HelperCall } from '../context.ts';
import { rebased } from '../reference/comment-links.ts';
import { firstExample } from './comment-examples.ts';
import { isCallable, isDescribed } from './kinds.ts';
import { type Receiver, listing, optionsTable } from './listing.ts';
import type { MainExport } from './main-export.ts';
import { instanceName } from './names.ts';
import { isFactory } from './prominence.ts';
import { callsOf, constructorOf, isComponent, membersOf, resultTypeOf, typedOptionsOf } from './related-types.ts';
import { plainSignatures, plainType } from './short-forms.ts';

const MOST_OVERLOADS = 3;
/** In lines. Members that need more than this are listed in a table. */
const MEMBERS_ROOM = 120;
const LONGEST_EXAMPLE = 25;

export function linesIn(parts: Traced[]): number {
  return parts.reduce((sum, { text }) => sum + countLines(text) + 2, 0);
}

export class BriefEntries {
  readonly #call: HelperCall;
  readonly #exported: MainExport;
  readonly #shownAbove: string;
  /** The tables of options and the types of results that the page has so far. */
  readonly #listed = new Set<string>();

  constructor(call: HelperCall, exported: MainExport, shownAbove: string) {
    this.#call = call;
    this.#exported = exported;
    this.#shownAbove = shownAbove;
  }

  /** With its members. Empty if nothing but its name is known. */
  whole(symbol: ApiSymbol, level: number): Traced[] {
    const isTag = isComponent(this.#call.project.manifest, symbol);
    // React calls a component's methods.
    const members = isTag && symbol.kind === 'class' ? [] : membersOf(this.#exported, symbol);
    const instance = instanceName(symbol.name, [symbol.name]);
    const isOfInstance = ({ kind, modifiers }: ApiSymbol): boolean =>
      symbol.kind === 'class' && (kind === 'method' || kind === 'property') && !modifiers.includes('static');
    const below = [
      ...this.#options(symbol, isTag ? 'Prop' : 'Option'),
      ...this.#members(members, level + 1, (each) => `${isOfInstance(each) ? instance : symbol.name}.`),
      ...this.#result(symbol, level + 1),
    ];
    const isKnown = symbol.kind === 'class' || isCallable(symbol) || isDescribed(symbol) || symbol.type || symbol.value;
    if (!isKnown && !members.some((each) => isCallable(each) || isDescribed(each)) && members.length <= 1) return [];
    // What follows says more of a value than the name of its type.
    const head = this.#head(below.length > 0 ? { ...symbol, type: undefined } : symbol, level, '', isTag);
    return [head, ...below];
  }

  /** The table of a call's options, unless its signature or the page has them already. */
  #options(symbol: ApiSymbol, noun?: string): Traced[] {
    const signatures = callsOf(this.#exported, symbol).slice(0, MOST_OVERLOADS);
    if (signatures.some(({ parameters }) => parameters.some(({ name }) => name.includes('.')))) return [];
    const options = typedOptionsOf(this.#exported, symbol);
    const table = optionsTable(options, noun);
    return this.#isNew(table) ? this.text(table, options) : [];
  }

  /** Markdown that holds words from the symbols' comments. */
  text(markdown: string, symbols: ApiSymbol[]): Traced[] {
    const [first] = symbols;
    if (!first || markdown === '') return [];
    return [rebased(this.#call, Traced.value(markdown, first), { ...first, members: symbols })];
  }

  /** The symbol without an example that the page shows already. */
  withoutRepeats(symbol: ApiSymbol): ApiSymbol {
    const example = firstExample(symbol);
    return example && this.#shownAbove.includes(example.code) ? example.rest : symbol;
  }

  #isNew(part: string): boolean {
    return this.#listed.size < this.#listed.add(part).size;
  }

  #members(all: ApiSymbol[], level: number, receiver: Receiver): Traced[] {
    const methods = all.filter(isCallable);
    // Beside methods, a property without a word of comment is most often state.
    const members = all.filter(
      (each) => methods.length === 0 || each.kind !== 'property' || isCallable(each) || isDescribed(each),
    );
    const list = (symbols: ApiSymbol[]): Traced[] => this.text(listing('Member', symbols, receiver), symbols);
    const described = methods.filter(isDescribed);
    if (described.length === 0 || described.length < methods.length / 2) return list(members);
    const entries = described.map((each) => this.#head(each, level, receiver(each)));
    if (linesIn(entries) > MEMBERS_ROOM) return list(members);
    const detailed = described.flatMap((each, index) => [entries[index] as Traced, ...this.#options(each)]);
    const rest = list(members.filter((each) => !described.includes(each)));
    const heading = rest.length > 0 ? [this.#call.atTag(`${'#'.repeat(level)} Other members`)] : [];
    return [...detailed, ...heading, ...rest];
  }

  #result(symbol: ApiSymbol, level: number): Traced[] {
    const type = symbol === this.#exported.main || isFactory(symbol) ? resultTypeOf(this.#exported, symbol) : undefined;
    const isExported = this.#exported.values.some(({ name }) => name === type?.name);
    if (!type || isExported || !this.#isNew(type.name)) return [];
    const instance = instanceName(type.name, [symbol.name]);
    const members = membersOf(this.#exported, type).filter(({ modifiers }) => !modifiers.includes('static'));
    const heading = `${'#'.repeat(level)} ${inlineCode(type.name)}\n\nThe result of ${inlineCode(`${symbol.name}()`)}.`;
    return [Traced.value(heading, type), ...this.#members(members, level + 1, () => `${instance}.`)];
  }

  #head(given: ApiSymbol, level: number, receiver: string, isTag = false): Traced {
    const own = this.withoutRepeats(given);
    const symbol = own.kind === 'class' && !isTag ? this.#asConstructor(own) : own;
    const { name, kind, tags, type } = symbol;
    const signatures = plainSignatures(symbol.signatures).slice(0, MOST_OVERLOADS);
    const { example, since: _since, typeParam: _typeParam, template: _template, ...rest } = tags;
    const examples = (example ?? []).slice(0, 1).filter((text) => countLines(text) <= LONGEST_EXAMPLE);
    const shown: ApiSymbol = {
      ...symbol,
      name: receiver + name,
      kind: isCallable(symbol) ? (receiver ? 'method' : 'function') : kind,
      type: signatures.length > 0 ? undefined : plainType(type),
      typeParameters: undefined,
      // A call that makes the value is the package's own business.
      value: /^[\w$.]+\(/.test(symbol.value ?? '') ? undefined : symbol.value,
      tags: examples.length > 0 ? { ...rest, example: examples } : rest,
      signatures,
      modifiers: symbol.modifiers.filter((word) => word === 'abstract'),
      members: [],
    };
    const title = `${kind === 'constructor' ? 'new ' : ''}${shown.name}${signatures.length > 0 ? '()' : ''}`;
    const { text } = renderEntry({ symbol: shown, path: shown.name, title, level }, () => undefined);
    // The declaration of a value of which nothing is known only repeats the heading.
    return rebased(
      this.#call,
      Traced.value(text.replace(/\n\n```\w*\n(?:const|let|namespace|enum) \S+\n```$/, ''), given),
      given,
    );
  }

  /** A class and its constructor share one entry. */
  #asConstructor(symbol: ApiSymbol): ApiSymbol {
    const found = constructorOf(this.#exported, symbol);
    if (!found || symbol.modifiers.includes('abstract')) return symbol;
    const constructor = this.withoutRepeats(found);
    const bases = (symbol.extends ?? []).map((base) => inlineCode(base.replace(/<.*/s, '')));
    const paragraphs = [
      symbol.description,
      constructor.description,
      bases.length > 0 && `Extends ${bases.join(', ')}.`,
    ];
    return {
      ...symbol,
      kind: 'constructor',
      description: [...new Set(paragraphs)].filter(Boolean).join('\n\n'),
      tags: { ...constructor.tags, ...symbol.tags },
      signatures: constructor.signatures.map((each) => ({ ...each, description: '', returns: undefined })),
    };
  }
}
