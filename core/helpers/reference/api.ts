/** The reference of a module, and tables of its types. */
import { libraries } from '../../base/libraries.ts';
import { BOOLEAN, STRINGS, integer } from '../../base/option-rules.ts';
import { Traced } from '../../base/traced.ts';
import { isRecord, toArray, toText } from '../../base/values.ts';
import { inlineCode } from '../../markdown/escape.ts';
import { type Entry, entriesOf, renderEntry } from '../../reference/markdown/entries.ts';
import { type TypeTableOptions, renderType, typeAnchor } from '../../reference/markdown/type-tables.ts';
import type { ApiSymbol } from '../../reference/model.ts';
import { findSymbols, fullName, withoutHidden } from '../../reference/symbols.ts';
import type { HelperCall } from '../context.ts';
import type { LinkTarget } from './cross-references.ts';
import { currentHeadingLevel } from '../heading-level.ts';
import { linkerFor } from './links.ts';
import { type Selection, filesNamed, readGroups, readerFor } from './sources.ts';

interface ApiOptions extends Selection {
  level?: number;
  /** Gives a symbol's Markdown in place of ours, which it gets as well. */
  render?: (symbol: ApiSymbol, given: { level: number; text: string }) => unknown;
}

const SELECTION_RULES = { only: STRINGS, private: BOOLEAN };
const API_RULES = {
  ...SELECTION_RULES,
  level: integer(1, 6),
  render: { expected: 'a function', accepts: (value: unknown) => typeof value === 'function' },
};

/** Options may stand first, when there is no path. */
function argumentsOf(first: unknown, second: unknown): [source: unknown, options: unknown] {
  return isRecord(first) && !('kind' in first) ? [undefined, first] : [first, second];
}

export function symbols(this: HelperCall, first?: unknown, second?: unknown): ApiSymbol[] {
  const [source, given] = argumentsOf(first, second);
  return readGroups(this, source, this.options<Selection>(given, SELECTION_RULES)).flatMap((group) => group.symbols);
}

function targetOf({ symbol, path, title }: Entry, anchor: string): LinkTarget {
  // A member that has only a row is found at its owner.
  const rows = symbol.members.filter(({ kind }) => kind === 'property').map(({ name }) => `${path}.${name}`);
  return {
    names: [path, ...(symbol.namespace ? [symbol.name] : []), ...rows],
    title,
    anchor,
    file: symbol.file,
    line: symbol.line,
  };
}

export function api(this: HelperCall, first?: unknown, second?: unknown): string {
  const [source, given] = argumentsOf(first, second);
  const options = this.options<ApiOptions>(given, API_RULES);
  const level = options.level ?? currentHeadingLevel(this) + 1;
  const groups = readGroups(this, source, options);
  if (groups.length === 0 && !Array.isArray(source))
    this.warn(`${toText(source) || 'The package'} has no exports to document.`, 'no-exports');
  const hasHeadings = groups.length > 1;
  const sections = groups.map(({ specifier = '', symbols: found }) => ({
    specifier,
    trees: found.map((symbol) => entriesOf([symbol], level + Number(hasHeadings))),
  }));
  const entries = sections.flatMap(({ trees }) => trees.flat());
  const slugger = new (libraries.slugger().default)();
  const linker = linkerFor(
    this,
    entries.map((entry) => targetOf(entry, slugger.slug(entry.title))),
  );
  for (const { symbol, path, owner } of entries) {
    if (!owner && !symbol.description) this.project.note(`${symbol.file}:${symbol.line}: ${path} has no description`);
  }
  const gap = this.atTag('\n\n');
  const parts = sections.flatMap(({ specifier, trees }) => [
    ...(hasHeadings ? [this.atTag(`${'#'.repeat(Math.min(level, 6))} ${inlineCode(specifier)}`)] : []),
    ...trees.map((tree) => {
      const ours = Traced.join(
        tree.map((entry) => this.escapeForMdx(renderEntry(entry, linker(entry.symbol, entry.path)))),
        gap,
      );
      const [top] = tree as [Entry];
      return options.render
        ? Traced.value(toText(options.render(top.symbol, { level: top.level, text: ours.text })), top.symbol)
        : ours;
    }),
  ]);
  return this.traced(
    Traced.join(
      parts.filter(({ text }) => text !== ''),
      gap,
    ),
    'block',
  );
}

export function types(this: HelperCall, path: unknown, second?: unknown, third?: unknown): string {
  const [name, given] = isRecord(second) ? [undefined, second] : [second ?? undefined, third];
  const options = this.options<TypeTableOptions & Pick<Selection, 'private'>>(given, {
    narrow: BOOLEAN,
    title: BOOLEAN,
    private: BOOLEAN,
  });
  const reader = readerFor(this);
  const read = filesNamed(this, path).flatMap((file) => reader.types(file));
  const all = options.private ? read : withoutHidden(read);
  const isType = ({ kind, file, modifiers }: ApiSymbol): boolean =>
    /\.xml$/i.test(file) || (['interface', 'type', 'enum'].includes(kind) && !modifiers.includes('local'));
  const shown =
    name === undefined
      ? all.filter(isType)
      : toArray(name).flatMap((each) => findSymbols(all, this.text(each, "a type's name"), toText(path)));
  const targets = shown.map((symbol) => ({
    names: [...new Set([fullName(symbol), symbol.name])],
    anchor: typeAnchor(symbol),
    file: symbol.file,
    line: symbol.line,
  }));
  const linker = linkerFor(this, options.title === false ? [] : targets);
  const external = (written: string): string | undefined =>
    all.find((symbol) => symbol.link && [fullName(symbol), symbol.name].includes(written))?.link;
  const parts = shown.map((symbol) =>
    renderType(symbol, options, (written) => external(written) ?? linker(symbol)(written)),
  );
  return this.traced(this.escapeForMdx(Traced.join(parts, this.atTag('\n\n'))), 'block');
}
