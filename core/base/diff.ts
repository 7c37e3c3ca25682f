import { libraries } from './libraries.ts';

export interface Hunk {
  /** Where it starts in each text, counting lines from 1. */
  oldLine: number;
  newLine: number;
  /** Each begins with a space, `-` or `+`. */
  lines: string[];
}

const CONTEXT = 2;
/** The search is quadratic in the number of differing lines; past this, the whole middle counts as replaced. */
const MOST_EDITS = 1000;
const MOST_LINES_SHOWN = 40;
const WIDEST_LINE = 400;

export function diffHunks(before: string, after: string): Hunk[] {
  const [oldLines, newLines] = [linesOf(before), linesOf(after)];
  const shortest = Math.min(oldLines.length, newLines.length);
  let head = 0;
  while (head < shortest && oldLines[head] === newLines[head]) head++;
  let tail = 0;
  while (tail < shortest - head && oldLines.at(-1 - tail) === newLines.at(-1 - tail)) tail++;
  const middle = (lines: string[]): string[] => lines.slice(head, lines.length - tail);
  const [removed, added] = [middle(oldLines), middle(newLines)];

  const parts = libraries.diff().diffArrays(removed, added, { maxEditLength: MOST_EDITS, timeout: 1000 });
  const marked = (sign: string, lines: string[]): string[] => lines.map((line) => sign + line);
  const changes = parts?.flatMap((part) => marked(part.added ? '+' : part.removed ? '-' : ' ', part.value));
  const start = Math.max(0, head - CONTEXT);
  const lines = [
    marked(' ', oldLines.slice(start, head)),
    changes ?? [...marked('-', removed), ...marked('+', added)],
    marked(' ', oldLines.slice(oldLines.length - tail).slice(0, CONTEXT)),
  ];
  return groupIntoHunks(lines.flat(), start + 1);
}

function linesOf(text: string): string[] {
  return text === '' ? [] : text.split(/(?<=\n)/);
}

function groupIntoHunks(lines: string[], firstLine: number): Hunk[] {
  const hunks: Hunk[] = [];
  let [oldLine, newLine] = [firstLine, firstLine];
  let open: Hunk | undefined;
  for (const [index, line] of lines.entries()) {
    const isNearChange = lines.slice(Math.max(0, index - CONTEXT), index + CONTEXT + 1).some((near) => near[0] !== ' ');
    if (!isNearChange) open = undefined;
    else if (open) open.lines.push(line);
    else hunks.push((open = { oldLine, newLine, lines: [line] }));
    if (line[0] !== '+') oldLine++;
    if (line[0] !== '-') newLine++;
  }
  return hunks;
}

/** The hunk's lines for reading. Of a long run of removed or added lines, only the beginning is shown. */
export function formatHunk({ lines }: Hunk): string {
  const shown: string[] = [];
  let run = 0;
  for (const [index, line] of lines.entries()) {
    run = line[0] === lines[index - 1]?.[0] ? run + 1 : 1;
    const text = line.replace(/\n$/, '');
    if (run <= MOST_LINES_SHOWN) shown.push(text.length > WIDEST_LINE ? `${text.slice(0, WIDEST_LINE)}…` : text);
    else if (line[0] !== lines[index + 1]?.[0]) shown.push(`… and ${run - MOST_LINES_SHOWN} more lines`);
    if (text === line && line[0] !== ' ') shown.push('\\ no newline at the end');
  }
  return shown.join('\n');
}
