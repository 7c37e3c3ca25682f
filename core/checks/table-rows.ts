/** A row with more cells than its table's header. The extra cells are not shown. */
import { containerPrefix } from '../markdown/container.ts';
import { outsideCode } from '../markdown/inline.ts';
import type { BuiltInCheck, BuiltInFinding } from './contract.ts';

const DIVIDER = /(?<!\\)\|/g;

export const findLongRows: BuiltInCheck = (text, { file, links }) => {
  const { markdown } = file;
  if (!text.includes('|')) return [];
  const findings: BuiltInFinding[] = [];
  let columns = 0;
  for (const token of markdown.tokens) {
    if (token.type === 'table_open') columns = 0;
    else if (token.type === 'th_open') columns++;
    if (token.type !== 'tr_open' || columns === 0) continue;
    const [start, end] = markdown.rangeOf(token);
    const line = text.slice(start, end);
    const row = line.slice(containerPrefix(line).length).trim();
    if (cellsOf(row).length <= columns) continue;

    const site = links.siteOf(file);
    const outsideSpans = outsideCode(row, String, (code) => code.replaceAll('|', ' '));
    // A site's template tags are gone before the table is read.
    const read = (site?.keepsPipesInCode ? outsideSpans : row).replace(site ? /\{[{%][^{}]*[%}]\}/g : /^$/, '');
    const cells = cellsOf(read);
    const splitsCode = !site?.keepsPipesInCode && cellsOf(outsideSpans).length < cellsOf(row).length;
    const hidden = cells.slice(columns).join('|');
    // Nothing is lost with an empty cell or a comment.
    if (cells.length <= columns || (!splitsCode && /^[\s|]*$/.test(hidden.replace(/<!--.*?-->/g, '')))) continue;
    const loss = hidden.trim() === '' ? '' : `, so "${hidden.trim().slice(0, 60)}" is not shown`;
    const advice = `Write a | within a cell as \\|${splitsCode ? ', even in code' : ''}.`;
    const message = `This row has ${cells.length} cells and its header has ${columns}${loss}. ${advice}`;
    findings.push({ ...file.at(start), message });
  }
  return findings;
};

function cellsOf(row: string): string[] {
  const cells = row.split(DIVIDER);
  return cells.slice(cells[0] === '' ? 1 : 0, cells.at(-1) === '' ? -1 : undefined);
}
