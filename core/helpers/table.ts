import type { Data, HelperContext } from '../base/contract.ts';
import { fail } from '../base/diagnostics.ts';
import { oneOf } from '../base/option-rules.ts';
import { spelledIn } from '../base/spellings.ts';
import { didYouMean } from '../base/suggest.ts';
import { isPlainObject, isRecord, kindOf, toText } from '../base/values.ts';
import { type Alignment, formatTable } from '../markdown/table.ts';

interface TableOptions {
  /** For all columns, for each in turn, or by key. */
  align?: Alignment | (Alignment | undefined)[] | Record<string, Alignment>;
  /** The keys to show, or each key with its title. For rows that are lists, the header. */
  columns?: string[] | Record<string, string>;
}

const valuesOf = (value: unknown): unknown[] => (typeof value === 'object' && value ? Object.values(value) : [value]);

const RULES = {
  align: {
    expected: 'left, center or right, or a list or object of these',
    accepts: (value: unknown) =>
      valuesOf(value).every((item) => !item || oneOf('left', 'center', 'right').accepts(item)),
  },
  columns: {
    expected: 'a list of keys, or an object of keys and their titles',
    accepts: (value: unknown) => typeof value === 'object' && valuesOf(value).every((item) => typeof item === 'string'),
  },
};

export function table(this: HelperContext, source: unknown, given?: unknown): string {
  const { align, columns } = this.options<TableOptions>(given, RULES);
  const rows = rowsOf(typeof source === 'string' ? (this.readData(source) ?? []) : source);
  const titles = columns && Object.values(columns);
  let keys: string[];
  let cells: unknown[][];
  if (rows.every(isRecord)) {
    const present = [...new Set(rows.flatMap((row) => Object.keys(row)))];
    keys = Array.isArray(columns) ? columns : columns ? Object.keys(columns) : present;
    for (const key of keys.filter((each) => rows.length > 0 && !present.includes(each))) {
      this.warn(`_.table: no row has "${key}".${didYouMean(key, present)}`);
    }
    cells = [
      titles ?? keys,
      ...rows.map((row) => keys.map((key) => (Object.hasOwn(row, key) ? spelledIn(row, key, row[key]) : ''))),
    ];
  } else {
    if (rows.some(isRecord)) fail('bad-argument', '_.table needs rows that are all lists or all objects.');
    cells = [...(titles ? [titles] : []), ...itemsOf(rows).map((row) => (Array.isArray(row) ? itemsOf(row) : [row]))];
    keys = (cells[0] ?? []).map(toText);
  }
  if (keys.length === 0) return '';
  const alignments = Array.isArray(align)
    ? align.map((each) => each || undefined)
    : keys.map((key) => (isRecord(align) ? align[key] : align));
  const text = formatTable(
    cells.map((row) => row.map(cellText)),
    alignments,
  );
  return this.block(this.escapeMdx(text), { standalone: true });
}

/** A mapping gives a row for each of its names. */
function rowsOf(value: unknown): unknown[] {
  if (Array.isArray(value)) return value;
  if (!isPlainObject(value)) fail('bad-argument', `_.table needs a list of rows or a path, but got ${kindOf(value)}.`);
  return Object.entries(value).map(([name, item]): Data =>
    isPlainObject(item) ? { name, ...item } : { name, value: spelledIn(value, name, item) },
  );
}

function itemsOf(list: unknown[]): unknown[] {
  return list.map((item, index) => spelledIn(list, index, item));
}

function cellText(value: unknown): string {
  if (Array.isArray(value)) return itemsOf(value).map(cellText).join(', ');
  return isPlainObject(value) ? JSON.stringify(value) : toText(value);
}
