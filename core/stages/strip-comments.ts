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
    for (const { kind, start, end } of constructsOf(markdown)) {
      // Without its mark, the starter would take its own README for one written by hand.
      if (kind !== 'comment' || STARTER_MARK.test(text.slice(start, end))) continue;
      const isFirst = start > line.end;
      if (end > line.end) line = { start: lineStart(text, start), end: lineEnd(text, end) };
      const endsLine = line.end - end < 80 && text.slice(end, line.end).trim() === '';
      if (isFirst && dividers.has(line.start)) inline.push({ start, end, text: '<!-- -->' });
      else if (isFirst && endsLine && /^[\s>]*$/.test(text.slice(line.start, start))) {
        lines.push([line.start, Math.min(text.length, line.end + 1)]);
      } else {
        const takesSpace = text[start - 1] === ' ' && (endsLine || text[end] === ' ');
        inline.push({ start: start - Number(takesSpace), end, text: '' });
      }
    }
    return traced.edit([...removeLines(text, lines), ...inline]);
  },
};

/** The starts of the lines whose comment keeps a list apart from a list or indented code, and so has to stay, empty. */
function dividersOf(markdown: Markdown): Set<number> {
  const { tokens } = markdown;
  const starts = tokens.flatMap(({ type }, index) => {
    if (!type.endsWith('_list_close')) return [];
    let next = index + 1;
    while (tokens[next]?.type === 'html_block' && tokens[next]?.content.trimEnd().endsWith('-->')) next++;
    const wouldJoin =
      tokens[next]?.type === 'code_block' ||
      (tokens[next]?.type === type.replace('close', 'open') && tokens[next]?.markup === tokens[index]?.markup);
    return next > index + 1 && wouldJoin ? markdown.offsetOf(tokens[index + 1]?.map?.[0] ?? 0) : [];
  });
  return new Set(starts);
}
