/** CSV and TSV, as spreadsheets save them. */
import type { Info } from 'csv-parse/sync';
import type { Data } from '../base/contract.ts';
import { fail } from '../base/diagnostics.ts';
import { quietly } from '../base/values.ts';

interface Row {
  cells: string[];
  line: number;
}

/** On a tie the first wins: where `;` separates cells, `,` is the decimal sign. */
const DELIMITERS = ['\t', ';', ','];
const SAMPLE_ROWS = 20;

/** An object for each row, whose keys are the first row's cells. Values stay text, so `007` and `1.10` print as typed. */
export function parseCsv(text: string, file: string): unknown[] {
  // Excel's way to state the delimiter.
  const [stated = '', statedDelimiter] = /^"?sep=(.)"?\n/i.exec(text) ?? [];
  const body = stated ? text.slice(stated.length - 1) : text;
  const [header, ...rows] = readRows(body, statedDelimiter ?? delimiterOf(body, file), file);
  if (!header) return [];
  const refuse = (message: string, { line }: Row): never => fail('bad-data', message, { file, line });
  if (filled(header) === 1 && header.cells[0]?.trim() && rows.some((row) => filled(row) > 1))
    refuse('The first row must name the columns, but has only one cell. If it is a title, remove it.', header);
  for (const row of rows.filter(({ cells }) => cells.slice(header.cells.length).some((cell) => cell.trim())))
    refuse(
      `This row has ${row.cells.length} cells, but the first has ${header.cells.length}. Quote the cell that holds a separator.`,
      row,
    );

  const isUsed = (index: number): boolean => [header, ...rows].some(({ cells }) => cells[index]?.trim());
  const columns = [...header.cells.keys()].filter(isUsed);
  const keys = distinct(columns.map((index) => header.cells[index]?.trim() ?? ''));
  if (rows.length === 0) return [keys];
  return rows.map(({ cells }) =>
    inOrder(
      keys,
      columns.map((index) => cells[index] ?? ''),
    ),
  );
}

function readRows(text: string, delimiter: string, file: string, most?: number): Row[] {
  const { CsvError, parse } = require('csv-parse/sync') as typeof import('csv-parse/sync');
  try {
    const records = parse(text, {
      delimiter,
      record_delimiter: '\n',
      to: most,
      info: true,
      relax_column_count: true,
      relax_quotes: true,
      skip_records_with_empty_values: true,
      // A space after the delimiter would otherwise hide an opening quote.
      ltrim: true,
    }) as unknown as { record: string[]; info: Info }[];
    return records.map(({ record, info }) => ({ cells: record, line: info.lines }));
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    const reason = error.code === 'CSV_QUOTE_NOT_CLOSED' ? 'a quote is never closed' : error.message;
    return fail('bad-data', `This is not valid CSV: ${reason}.`, { file, line: Number(error.lines) }, error);
  }
}

/** The one that splits the most rows into as many cells as the first. Failing that, the one that the extension names. */
function delimiterOf(text: string, file: string): string {
  if (/\.tsv$/i.test(file)) return '\t';
  const scores = DELIMITERS.map((delimiter) => {
    const widths = quietly(() => readRows(text, delimiter, file, SAMPLE_ROWS))?.map(({ cells }) => cells.length) ?? [];
    const [first = 0] = widths;
    // Below a title, which is refused, all the other rows are split.
    if (first < 2) return widths.length > 2 && widths.slice(1).every((width) => width > 1) ? 0.5 : 0;
    return widths.filter((width) => width === first).length;
  });
  const best = Math.max(...scores);
  return (best > 0 && DELIMITERS[scores.indexOf(best)]) || ',';
}

function filled({ cells }: Row): number {
  return cells.filter((cell) => cell.trim()).length;
}

/** A repeated title gains a space, which a table does not show. */
function distinct(titles: string[]): string[] {
  return titles.map(
    (title, index) => title + ' '.repeat(titles.slice(0, index).filter((each) => each === title).length),
  );
}

/** A plain object would list keys such as `2024` first. */
function inOrder(keys: string[], values: string[]): Data {
  return new Proxy(Object.fromEntries(keys.map((key, index) => [key, values[index]])), { ownKeys: () => keys });
}
