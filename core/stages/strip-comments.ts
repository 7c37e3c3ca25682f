import { lineEnd, lineStart } from '../base/diagnostics.ts';
import type { Edit } from '../base/traced.ts';
import { type Markdown } from '../markdown/parse.ts';
import { removeLines } from '../markdown/remove.ts';
import { constructsOf } from '../markdown/scan.ts';
import { STARTER_MARK } from '../write/safeguards.ts';
import { type BuiltInStage, ON } from './contract.ts';

export const stripComments: BuiltInStage<true> = {
  rule: ON,
  run(_on, { traced, parse }) {
    const { text } = traced;
    const lines: [number, number][] = [];
    const inline: Edit[] = [];
    let line = { start: 0, end: -1 };
    const markdown = parse();
    const dividers = dividersOf(markdown);
    const ownBlocks = new Set(
      markdown.tokens.flatMap((token) => (token.type === 'html_block' ? markdown.rangeOf(token)[0] : [])),
    );
    for (const { kind, start, end } of constructsOf(markdown)) {
      // Without its mark, the starter would take its own README for one written by hand.
      if (kind !== 'comment' || STARTER_MARK.test(text.slice(start, end))) continue;
      const isFirst = start > line.end;
      if (end > line.end) line = { start: lineStart(text, start), end: lineEnd(text, end) };
      const endsLine = line.end - end < 80 && text.slice(end, line.end).trim() === '';
      if (isFirst && dividers.has(line.start)) inline.push({ start, end, text: '<!-- -->' });
      else if (isFirst && endsLine && /^[\s>]*$/.test(text.slice(line.start, start))) {
        const [runStart, runEnd] = lines.at(-1) ?? [];
        const above = runEnd === line.start ? (runStart ?? 0) : line.start;
        if (ownBlocks.has(line.start) && wouldJoin(text, above, line.end + 1))
          inline.push({ start: line.start + text.slice(line.start, start).trimEnd().length, end: line.end, text: '' });
        else lines.push([line.start, Math.min(text.length, line.end + 1)]);
      } else {
        const takesSpace = text[start - 1] === ' ' && (endsLine || text[end] === ' ');
        inline.push({ start: start - Number(takesSpace), end, text: '' });
      }
    }
    return traced.edit([...removeLines(text, lines), ...inline]);
  },
};

/** Lines that end a block, and lines that start one, without the help of a blank line. */
const ENDS_BLOCK = /^[\s>]*(?:$|#{1,6}\s|```|~~~)/;
const STARTS_BLOCK = /^[\s>]*(?:$|#{1,6}\s|```|~~~|[-*+] +\S|1[.)] +\S|<!--)/;

/** Whether the line before `above` would take in the line at `below`, as a heading's underline or as more of its text. */
function wouldJoin(text: string, above: number, below: number): boolean {
  const before = above === 0 ? '' : text.slice(lineStart(text, above - 1), above - 1);
  return !ENDS_BLOCK.test(before) && !STARTS_BLOCK.test(text.slice(below, lineEnd(text, below)));
}

/** The starts of the lines whose comment keeps a list apart from a list or indented code, and so has to stay, empty. */
function dividersOf(markdown: Markdown): Set<number> {
  const { tokens } = markdown;
  const starts = tokens.flatMap(({ type }, index) => {
    if (!type.endsWith('_list_close')) return [];
    let next = index + 1;
    while (tokens[next]?.type === 'html_block' && tokens[next]?.content.trimEnd().endsWith('-->')) next++;
    const wouldMerge =
      tokens[next]?.type === 'code_block' ||
      (tokens[next]?.type === type.replace('close', 'open') && tokens[next]?.markup === tokens[index]?.markup);
    return next > index + 1 && wouldMerge ? markdown.offsetOf(tokens[index + 1]?.map?.[0] ?? 0) : [];
  });
  return new Set(starts);
}
