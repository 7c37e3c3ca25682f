/** The reference of a module, and tables of its types. */
import { copyData } from '../../base/containers.ts';
import { libraries } from '../../base/libraries.ts';
import { BOOLEAN, STRING, STRINGS, integer } from '../../base/option-rules.ts';
import { Traced } from '../../base/traced.ts';
import { isRecord, toArray, toText } from '../../base/values.ts';
import { inlineCode } from '../../markdown/escape.ts';
import { type Entry, exampleBlocks, hasOwnEntry, renderEntry } from '../../reference/markdown/entries.ts';
import { type Block, groupedOutline, heading, plainOutline } from '../../reference/markdown/outline.ts';
import { proseBlocks } from '../../reference/markdown/prose.ts';
import {
  type TypeTableOptions,
  renderType,
  typeAnchor,
  withoutNamespace,
} from '../../reference/markdown/type-tables.ts';
import type { ApiSymbol } from '../../reference/model.ts';
import { fullName } from '../../reference/symbols.ts';
import type { HelperCall } from '../context.ts';
import { currentHeadingLevel } from '../heading-level.ts';
import { deadLinkWatcher, rebased } from './comment-links.ts';
import type { LinkTarget } from './cross-references.ts';
import { linkerFor } from './links.ts';
import { type Reference, type Section, type Selection, readExports, readTypes, select } from './sources.ts';

interface ApiOptions extends Selection {
  level?: number;
  groups?: boolean;
  /** Gives a symbol's Markdown in place of ours, which it gets as well. */
  render?: (symbol: ApiSymbol, given: { level: number; text: string }) => unknown;
}

const TYPE_KINDS = ['class', 'interface', 'type', 'enum'];
const SELECTION_RULES = { only: STRINGS, private: BOOLEAN };
const API_RULES = {
  ...SELECTION_RULES,
  level: integer(1, 6),
  groups: BOOLEAN,
  render: { expected: 'a function', accepts: (value: unknown) => typeof value === 'function' },
};

/** Options may stand first, when there is no path. */
function argumentsOf(first: unknown, second: unknown): [source: unknown, options: unknown] {
  return isRecord(first) && !('kind' in first) ? [undefined, first] : [first, second];
}

export function symbols(this: HelperCall, first?: unknown, second?: unknown): ApiSymbol[] {
  const [source, given] = argumentsOf(first, second);
  const options = this.options<Selection>(given, SELECTION_RULES);
  const sections = select(readExports(this, source, options.private), source, options.only);
  // The template may change what it gets, and other tags read the same symbols.
  return copyData(sections.flatMap((section) => section.symbols));
}

function targetOf({ symbol, path, title }: Entry, anchor: string): LinkTarget {
  // A member that has only a row is found at its owner.
  const rows = symbol.members
    .filter((member) => member.kind !== 'constructor' && !hasOwnEntry(member, symbol))
    .map(({ name }) => `${path}.${name}`);
  return {
    names: [path, ...(symbol.namespace ? [symbol.name] : []), ...rows],
    title,
    anchor,
    typeDescription: TYPE_KINDS.includes(symbol.kind) ? symbol.description : undefined,
    file: symbol.file,
    line: symbol.line,
  };
}

export function api(this: HelperCall, first?: unknown, second?: unknown): string {
  const [source, given] = argumentsOf(first, second);
  const options = this.options<ApiOptions>(given, API_RULES);
  const level = options.level ?? currentHeadingLevel(this) + 1;
  const reference = readExports(this, source, options.private);
  const sections = select(reference, source, options.only);
  if (sections.length === 0 && !Array.isArray(source))
    this.warn(`${toText(source) || 'The package'} has no exports to document.`, 'no-exports');
  const blocks = sections.flatMap((section) => [
    ...(sections.length > 1 ? [heading(inlineCode(section.specifier ?? ''), level)] : []),
    ...sectionBlocks(this, reference, section, level + Number(sections.length > 1), options.groups),
  ]);

  const entries = blocks.filter(Array.isArray).flat() as Entry[];
  const slugger = new (libraries.slugger().default)();
  const targets = entries
    .filter(({ part = 'head' }) => part === 'head')
    .map((entry) => targetOf(entry, slugger.slug(entry.title)));
  const linker = linkerFor(this, targets);
  const watched = deadLinkWatcher(this, reference);
  for (const { symbol, path, owner } of entries) {
    if (!owner && !symbol.description) this.project.note(`${symbol.file}:${symbol.line}: ${path} has no description`);
  }
  const gap = this.atTag('\n\n');
  const finished = (text: Traced, symbol: ApiSymbol): Traced => this.escapeForMdx(rebased(this, text, symbol));
  const parts = blocks.map((block) => {
    if (typeof block === 'string') return this.escapeForMdx(this.atTag(block));
    if ('module' in block) {
      const link = watched(linker(block.module), block.module);
      const texts = [
        proseBlocks(block.module.description, block.level - 1, link),
        ...exampleBlocks(block.module, block.level - 1, link),
      ];
      return finished(Traced.value(texts.filter(Boolean).join('\n\n'), block.module), block.module);
    }
    const texts = block.map((entry) =>
      finished(renderEntry(entry, watched(linker(entry.symbol, entry.path), entry.symbol)), entry.symbol),
    );
    const ours = Traced.join(texts, gap);
    const [top] = block as [Entry];
    return options.render
      ? Traced.value(toText(options.render(copyData(top.symbol), { level: top.level, text: ours.text })), top.symbol)
      : ours;
  });
  return this.traced(
    Traced.join(
      parts.filter(({ text }) => text !== ''),
      gap,
    ),
    'block',
  );
}

/** A module's own comment, which stands before its entries. */
interface Introduction {
  module: ApiSymbol;
  level: number;
}

function sectionBlocks(
  call: HelperCall,
  { reader }: Reference,
  section: Section,
  level: number,
  isGrouped = false,
): (Block | Introduction)[] {
  const introductions = section.files.flatMap((file) => {
    const module = reader.introduction(file);
    return module ? { module, level } : [];
  });
  if (isGrouped) {
    const name = section.specifier ?? toText(call.project.manifest.name);
    return [...introductions, ...groupedOutline(section.symbols, level, name)];
  }
  const trees: (Block | Introduction)[] = plainOutline(section.symbols, level);
  if (section.files.length === 1) return [...introductions, ...trees];
  // Of several files, each one's comment stands before the first of its entries.
  const waiting = new Map(introductions.map((each) => [each.module.file, each]));
  const placed = section.symbols.flatMap(({ file }, index) => {
    const introduction = waiting.get(file);
    waiting.delete(file);
    return [...(introduction ? [introduction] : []), trees[index] as Block];
  });
  return [...waiting.values(), ...placed];
}

export function types(this: HelperCall, path: unknown, second?: unknown, third?: unknown): string {
  const [name, given] = isRecord(second) ? [undefined, second] : [second ?? undefined, third];
  const rules = { narrow: BOOLEAN, title: BOOLEAN, private: BOOLEAN, namespace: STRING };
  const options = this.options<TypeTableOptions & Pick<Selection, 'private'>>(given, rules);
  const { namespace } = options;
  const reference = readTypes(this, path, options.private);
  const isType = ({ kind, file, modifiers }: ApiSymbol): boolean =>
    /\.xml$/i.test(file) || (['interface', 'type', 'enum'].includes(kind) && !modifiers.includes('local'));
  const chosen =
    name === undefined
      ? reference.sections.flatMap((section) => section.symbols.filter(isType))
      : toArray(name).flatMap((each) => reference.find(this.text(each, "a type's name"), toText(path)));
  const shown = chosen.map((symbol) => (namespace ? withoutNamespace(symbol, namespace) : symbol));
  const targets = shown.map((symbol, index) => ({
    names: [...new Set([fullName(chosen[index] ?? symbol), fullName(symbol), symbol.name])],
    anchor: typeAnchor(symbol),
    typeDescription: TYPE_KINDS.includes(symbol.kind) ? symbol.description : undefined,
    file: symbol.file,
    line: symbol.line,
  }));
  const linker = linkerFor(this, options.title === false ? [] : targets);
  const watched = deadLinkWatcher(this, reference);
  const parts = shown.map((symbol) => {
    // A type that is documented elsewhere does not link to its own title here.
    const isOwnImport = (written: string): boolean => symbol.kind === 'import' && written === symbol.name;
    const link = (written: string): string | undefined =>
      reference.linkOf(written) ?? (isOwnImport(written) ? undefined : linker(symbol)(written));
    return rebased(this, renderType(symbol, options, watched(link, symbol)), symbol);
  });
  return this.traced(this.escapeForMdx(Traced.join(parts, this.atTag('\n\n'))), 'block');
}
