/** A package's further entry points, each with what it offers. */
import path from 'node:path';
import { inlineCode } from '../../markdown/escape.ts';
import { tableOf } from '../../reference/markdown/tables.ts';
import { isWholeExport } from '../../reference/symbols.ts';
import type { Section } from '../reference/sources.ts';
import { isValue } from './kinds.ts';
import { foldedIfLong } from './listing.ts';
import type { MainExport } from './main-export.ts';
import { summaryOf } from './short-forms.ts';

const MOST_NAMES = 6;
const MOST_IN_FOLDER = 12;
const OPEN_ROWS = 20;

export function subpathList(exported: MainExport, packageName: string): string {
  const { subpaths } = exported;
  const folderOf = ({ specifier = '' }: Section): string => path.posix.dirname(specifier);
  const sizes = new Map<string, number>();
  for (const each of subpaths) sizes.set(folderOf(each), (sizes.get(folderOf(each)) ?? 0) + 1);
  // A folder of locales or icons gets one row.
  const isCrowded = (folder: string): boolean =>
    (sizes.get(folder) ?? 0) > (folder === packageName ? 5 * MOST_IN_FOLDER : MOST_IN_FOLDER);
  const rows = [
    ...subpaths.filter((each) => !isCrowded(folderOf(each))).flatMap((each) => rowOf(exported, each)),
    ...[...sizes].flatMap(([folder, size]) =>
      isCrowded(folder) ? [[inlineCode(`${folder}/*`), `${size} modules`]] : [],
    ),
  ];
  const table = tableOf(['Import', 'Exports', 'Description'], rows);
  return foldedIfLong(table, rows.length, 'entry point', OPEN_ROWS);
}

function rowOf({ reader, publicOnly }: MainExport, { specifier = '', files, symbols }: Section): string[][] {
  const shown = publicOnly(symbols).filter(({ name }) => name !== '*');
  const values = shown.some(isValue) ? shown.filter(isValue) : shown;
  const names = [...new Set(values.map((each) => (isWholeExport(each) ? 'default' : inlineCode(each.name))))];
  const more = names.length > MOST_NAMES ? ` and ${names.length - MOST_NAMES} more` : '';
  const [described] = [
    ...files.flatMap((file) => reader.introduction(file) ?? []),
    ...(names.length === 1 ? values : []),
  ];
  const row = [
    inlineCode(specifier),
    names.slice(0, MOST_NAMES).join(', ') + more,
    described ? summaryOf(described) : '',
  ];
  return names.length > 0 ? [row] : [];
}
