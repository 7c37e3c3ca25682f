/** The order of a reference, and the headings between its entries. */
import { remembered } from '../../base/values.ts';
import { escapeText, inlineCode } from '../../markdown/escape.ts';
import type { ApiSymbol } from '../model.ts';
import { isType, mainExportOf } from '../symbols.ts';
import { namesIn, typesIn } from '../type-text.ts';
import { type Entry, entriesOf, hasOwnEntry, membersTable } from './entries.ts';

/** Finished Markdown, such as a heading, or a symbol's entry followed by those of its members. */
export type Block = string | Entry[];

const FEWEST_SHARED = 5;

export function heading(text: string, level: number): string {
  return `${'#'.repeat(Math.min(level, 6))} ${text}`;
}

export function plainOutline(symbols: ApiSymbol[], level: number): Block[] {
  return symbols.map((symbol) => entriesOf([symbol], level));
}

/**
 * As a person would arrange the page: the main export, other values, each `@group` and `@category`, the types, and last
 * what comes from other packages. `specifier` is what users import.
 */
export function groupedOutline(given: ApiSymbol[], level: number, specifier: string): Block[] {
  const foreign = given.filter(({ kind }) => kind === 'import');
  const own = given.filter(({ kind }) => kind !== 'import');
  const mainValue = mainExportOf(own, specifier);
  const [main, others] = withMembersOfType(
    mainValue,
    own.filter((each) => each !== mainValue),
  );
  const loose = inReadingOrder(others.filter((each) => labelsOf(each).length === 0));
  const values = loose.filter((each) => !isType(each));
  const types = describedOnce(usedFirst(loose.filter(isType), main));
  const grouped = others.filter((each) => labelsOf(each).length > 0);
  const hasValues = main !== undefined || values.length + grouped.length > 0;
  const trees = (symbols: ApiSymbol[], at: number): Block[] => symbols.map((symbol) => treeOf(symbol, at));
  const under = (title: string, symbols: ApiSymbol[]): Block[] =>
    symbols.length > 0 ? [heading(title, level), ...trees(symbols, level + 1)] : [];
  // Where most values have a group, those without one are what is left over.
  const areLeftOver =
    grouped.filter((each) => !isType(each)).length > values.length &&
    !grouped.some((each) => labelsOf(each)[0] === 'Other');
  return [
    ...trees([...(main ? [main] : []), ...(areLeftOver ? [] : values)], level),
    ...underLabels(grouped, level, 0),
    ...under('Other', areLeftOver ? values : []),
    ...(hasValues ? under('Types', types) : trees(types, level)),
    ...(foreign.length > 0 ? [heading('Re-exports', level), reExports(foreign)] : []),
  ];
}

/** The types that the main export takes and returns come first. */
function usedFirst(types: ApiSymbol[], main: ApiSymbol | undefined): ApiSymbol[] {
  const callers = main ? [main, ...main.members.filter(({ kind }) => kind === 'constructor')] : [];
  const used = new Set(callers.flatMap(({ signatures }) => namesIn(typesIn({ signatures }).join(' | '))));
  return types.toSorted((a, b) => Number(used.has(b.name)) - Number(used.has(a.name)));
}

/** Types that share a hidden base would each repeat its comments. The later ones keep the rows, and point to the first. */
function describedOnce(types: ApiSymbol[]): ApiSymbol[] {
  const firstOwners = new Map<string, ApiSymbol>();
  return types.map((type) => {
    const owners = type.members.map((member) =>
      member.description ? remembered(firstOwners, `${member.file}:${member.line} ${member.name}`, () => type) : type,
    );
    const first = owners.find((owner) => owner !== type);
    if (!first || owners.filter((owner) => owner === first).length < FEWEST_SHARED) return type;
    const note = `The members that it shares with {@link ${first.name}} are described there.`;
    const members = type.members.map((member, index) =>
      owners[index] === first && member.kind === 'property'
        ? { ...member, description: '', tags: {}, value: undefined }
        : member,
    );
    return { ...type, description: [type.description, note].filter(Boolean).join('\n\n'), members };
  });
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
  const owner = { ...top, symbol, isGrouped: true };
  const below = Math.min(level + 1, 6);
  const constructors = entriesOf(
    symbol.members.filter(({ kind }) => kind === 'constructor'),
    below,
    owner,
  );
  const isSplit = constructors.length > 0 && membersTable(owner, () => undefined) !== '';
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
