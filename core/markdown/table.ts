import { oneLine } from './inline.ts';

export type Alignment = 'left' | 'center' | 'right';

/** Past this, padding would make every row as long as the one long cell. */
const WIDEST_PADDING = 100;
const WIDE = /[\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\uff00-\uff60\p{Emoji_Presentation}]/gu;

export function widthOf(cell: string): number {
  return /^[ -~]*$/.test(cell) ? cell.length : cell.replace(/\p{M}/gu, '').replace(WIDE, '  ').length;
}

/** A padded table whose first row is its header. Cells are Markdown, and nothing in one can end it. */
export function formatTable(rows: string[][], alignments: (Alignment | undefined)[] = []): string {
  // GitHub splits a row before it reads code spans, so a pipe is escaped in those too.
  const cells = rows.map((row) => row.map((cell) => oneLine(cell).replaceAll('|', '\\|')));
  const widths: number[] = [];
  for (const row of cells) {
    for (const [column, cell] of row.entries()) {
      widths[column] = Math.max(widths[column] ?? 3, Math.min(WIDEST_PADDING, widthOf(cell)));
    }
  }
  const padded = (cell: string, column: number): string => {
    const spare = Math.max(0, (widths[column] ?? 0) - widthOf(cell));
    const before = { left: 0, center: spare >> 1, right: spare }[alignments[column] ?? 'left'];
    return ' '.repeat(before) + cell + ' '.repeat(spare - before);
  };
  const rule = widths.map((width, column) => {
    const [left, right] = { none: '--', left: ':-', center: '::', right: '-:' }[alignments[column] ?? 'none'];
    return `${left}${'-'.repeat(width - 2)}${right}`;
  });
  const [header = [], ...body] = cells;
  const line = (row: string[]): string =>
    `| ${widths.map((_width, column) => padded(row[column] ?? '', column)).join(' | ')} |`;
  return [header, rule, ...body].map(line).join('\n');
}
