/** Many symbols in little room: a table of first sentences, else a block of signatures, else their names. */
import { fence, inlineCode } from '../../markdown/escape.ts';
import { tableOf } from '../../reference/markdown/tables.ts';
import type { ApiSymbol, SymbolKind } from '../../reference/model.ts';
import { callNotation, hasProseDefault, typeOfMember } from '../../reference/notation.ts';
import { isAlias, isCallable } from './kinds.ts';
import { plainSignature, plainType, shortCall, summaryOf } from './short-forms.ts';

const OPEN_ROWS = 40;
const FEWEST_ROWS = 3;
const MOST_ROWS = 150;
const WIDEST_LINE = 100;
const WIDEST_VALUE = 40;

const KINDS: Record<string, SymbolKind[]> = {
  Classes: ['class'],
  Properties: ['property'],
  Values: ['constant', 'variable', 'enum'],
  Namespaces: ['namespace'],
  Types: ['type', 'interface'],
};

/** What stands before a symbol's name, such as `cache.`. */
export type Receiver = (symbol: ApiSymbol) => string;

export function folded(summary: string, body: string): string {
  return `<details>\n<summary>${summary}</summary>\n\n${body}\n\n</details>`;
}

/** `noun` is what one of the rows is. */
export function foldedIfLong(table: string, rows: number, noun: string, openRows = OPEN_ROWS): string {
  return rows > openRows ? folded(`${rows} ${noun.toLowerCase()}s`, table) : table;
}

/** `noun` is what one of them is, such as `Export`. */
export function listing(noun: string, symbols: ApiSymbol[], receiver: Receiver = () => ''): string {
  const shown = symbols.slice(0, MOST_ROWS);
  if (shown.length === 0) return '';
  const isSummarised = (symbol: ApiSymbol): boolean => summaryOf(symbol) !== '';
  const count = shown.filter((symbol) => isSummarised(symbol) && !isAlias(symbol)).length;
  // A few empty cells are better than a second list, and a few rows are not worth a table.
  const inTable = count >= 0.75 * shown.length ? shown : count >= FEWEST_ROWS ? shown.filter(isSummarised) : [];
  const rows = inTable.map((symbol) => [inlineCode(receiver(symbol) + shortCall(symbol)), summaryOf(symbol)]);
  const bare = shown.filter((symbol) => !inTable.includes(symbol));
  const text = [
    tableOf([noun, 'Description'], rows),
    ...declarations(bare, receiver, noun === 'Member' || rows.length > 0),
  ]
    .filter(Boolean)
    .join('\n\n');
  const rest = symbols.length > MOST_ROWS ? `\n\nThere are ${symbols.length - MOST_ROWS} more.` : '';
  return shown.length > OPEN_ROWS ? folded(`${symbols.length} ${noun.toLowerCase()}s`, text + rest) : text;
}

/** Functions show their signatures. Of the rest, only the names say anything. */
function declarations(symbols: ApiSymbol[], receiver: Receiver, isLabelled: boolean): string[] {
  const lines = symbols.filter(isCallable).flatMap((symbol) =>
    symbol.signatures.slice(0, 1).map((signature) => {
      const plain = { ...plainSignature(signature), typeParameters: undefined };
      const line = callNotation(receiver(symbol) + symbol.name, plain, false);
      return line.length <= WIDEST_LINE ? line : receiver(symbol) + shortCall(symbol);
    }),
  );
  const label = symbols.some(({ kind }) => kind === 'method') ? 'Methods' : 'Functions';
  const groups = Object.entries(KINDS).map(([title, kinds]) => {
    const chosen = symbols.filter((each) => !isCallable(each) && kinds.includes(each.kind));
    return chosen.length > 0 ? `**${title}** ${chosen.map(({ name }) => inlineCode(name)).join(', ')}` : '';
  });
  return lines.length > 0 ? [isLabelled ? `**${label}**` : '', fence(lines.join('\n'), 'ts'), ...groups] : groups;
}

export function optionsTable(options: ApiSymbol[], noun = 'Option'): string {
  if (options.length === 0) return '';
  const rows = options.map((option) => {
    const { name, value, modifiers } = option;
    const type = typeOfMember(option)?.replace(/ \| undefined$/, '');
    const isRequired = type !== undefined && value === undefined && !modifiers.includes('optional');
    return [
      inlineCode(name) + (isRequired ? ' (required)' : ''),
      inlineCode(plainType(type) ?? ''),
      defaultOf(option),
      summaryOf(option, 2),
    ];
  });
  const table = tableOf([noun, 'Type', 'Default', 'Description'], rows);
  return foldedIfLong(table, rows.length, noun);
}

function defaultOf(option: ApiSymbol): string {
  const { value = '' } = option;
  if (hasProseDefault(option) || value.includes('{@link')) return summaryOf({ ...option, description: value });
  return value.length <= WIDEST_VALUE ? inlineCode(value) : '';
}
