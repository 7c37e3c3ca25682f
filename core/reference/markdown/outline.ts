/** The order of a reference, and the headings between its entries. */
import { remembered } from '../../base/values.ts';
import { escapeText, inlineCode } from '../../markdown/escape.ts';
import type { ApiSymbol } from '../model.ts';
import { type Entry, entriesOf, hasOwnEntry, membersTable } from './entries.ts';

/** Finished Markdown, such as a heading, or a symbol's entry followed by those of its members. */
export type Block = string | Entry[];

export function heading(text: string, level: number): string {
  return `${'#'.repeat(Math.min(level, 6))} ${text}`;
}

export function plainOutline(symbols: ApiSymbol[], level: number): Block[] {
  return symbols.map((symbol) => entriesOf([symbol], level));
}

/**
 * As a person would arrange the page: the main export, other values, each `@group` and `@category`, the types, and last
 * what comes from other packages. `mainName` is what an importer would call the package.
 */
export function groupedOutline(given: ApiSymbol[], level: number, mainName: string): Block[] {
  const foreign = given.filter(({ kind }) => kind === 'import');
  const own = given.filter(({ kind }) => kind !== 'import');
  const isWhole = ({ modifiers }: ApiSymbol): boolean => modifiers.includes('default') || modifiers.includes('main');
  const mainValue =
    own.find((each) => isWhole(each) && !isType(each)) ??
    own.find((each) => !isType(each) && each.name.toLowerCase() === mainName.toLowerCase());
  const [main, others] = withMembersOfType(
    mainValue,
    own.filter((each) => each !== mainValue),
  );
  const loose = inReadingOrder(others.filter((each) => labelsOf(each).length === 0));
  const [values, types] = [loose.filter((each) => !isType(each)), loose.filter(isType)];
  const grouped = others.filter((each) => labelsOf(each).length > 0);
  const hasValues = main !== undefined || values.length + grouped.length > 0;
  const trees = (symbols: ApiSymbol[], at: number): Block[] => symbols.map((symbol) => treeOf(symbol, at));
  return [
    ...trees(main ? [main, ...values] : values, level),
    ...underLabels(grouped, level, 0),
    ...(hasValues && types.length > 0 ? [heading('Types', level), ...trees(types, level + 1)] : trees(types, level)),
    ...(foreign.length > 0 ? [heading('Re-exports', level), reExports(foreign)] : []),
  ];
}

function isType({ kind }: ApiSymbol): boolean {
  return kind === 'interface' || kind === 'type';
}

/** A `@category` is a heading within a `@group`. */
function labelsOf({ tags }: ApiSymbol): string[] {
  return [tags.group?.[0], tags.category?.[0]].flatMap((label) => label?.replace(/\s+/g, ' ').trim() || []);
}

/** Functions before classes of errors, and what is deprecated last. Otherwise the order is that of the source. */
function inReadingOrder(symbols: ApiSymbol[]): ApiSymbol[] {
  const rank = (symbol: ApiSymbol): number => {
    if (isType(symbol)) return symbol.tags.deprecated ? 4 : 3;
    return symbol.tags.deprecated ? 2 : Number(symbol.kind === 'class' && symbol.name.endsWith('Error'));
  };
  return symbols.toSorted((a, b) => rank(a) - rank(b));
}

/** Headings come in the order in which their labels first appear. */
function byLabel(symbols: ApiSymbol[], depth: number): [label: string, symbols: ApiSymbol[]][] {
  const groups = new Map<string, ApiSymbol[]>([['', []]]);
  for (const symbol of symbols) remembered(groups, labelsOf(symbol)[depth] ?? '', () => []).push(symbol);
  return [...groups];
}

function underLabels(symbols: ApiSymbol[], level: number, depth: number): Block[] {
  return byLabel(symbols, depth).flatMap(([label, found]) =>
    label
      ? [heading(escapeText(label), level), ...underLabels(found, level + 1, depth + 1)]
      : inReadingOrder(found).map((symbol) => treeOf(symbol, level)),
  );
}

/** The constructor, then the table of properties, then the other members, with those of each group together. */
function treeOf(symbol: ApiSymbol, level: number): Entry[] {
  const [top] = entriesOf([{ ...symbol, members: [] }], level) as [Entry];
  const owner = { ...top, symbol };
  const below = Math.min(level + 1, 6);
  const constructors = entriesOf(
    symbol.members.filter(({ kind }) => kind === 'constructor'),
    below,
    owner,
  );
  const isSplit = constructors.length > 0 && membersTable(symbol, () => undefined) !== '';
  const members = symbol.members.filter((member) => member.kind !== 'constructor' && hasOwnEntry(member, symbol));
  const rest = byLabel(members, 0).flatMap(([label, found]): Entry[] =>
    label
      ? [{ ...owner, part: 'label', title: escapeText(label), level: below }, ...entriesOf(found, level + 2, owner)]
      : entriesOf(found, below, owner),
  );
  if (!isSplit) return [owner, ...constructors, ...rest];
  return [
    { ...owner, part: 'head' },
    ...constructors,
    { ...owner, part: 'properties', title: 'Properties', level: below },
    ...rest,
  ];
}

/** People look for `ky.get()` under `ky`, not under the name of its type. So the members move there from the type. */
function withMembersOfType(main: ApiSymbol | undefined, others: ApiSymbol[]): [ApiSymbol | undefined, ApiSymbol[]] {
  const type = main && others.find((each) => isType(each) && each.name === main.type);
  if (!main || !type?.members.length || main.members.length > 0) return [main, others];
  const description = [type.description, `The type of {@link ${main.name}}, where its members are listed.`]
    .filter(Boolean)
    .join('\n\n');
  const members = type.members.filter(({ name }) => name !== '()');
  return [{ ...main, members }, others.map((each) => (each === type ? { ...type, description, members: [] } : each))];
}

function reExports(symbols: ApiSymbol[]): string {
  const names = new Map<string, Set<string>>();
  for (const { type = '', name } of symbols)
    remembered(names, type, () => new Set()).add(name === '*' ? 'everything' : inlineCode(name));
  return [...names].map(([from, each]) => `- From ${inlineCode(from)}: ${[...each].join(', ')}`).join('\n');
}
