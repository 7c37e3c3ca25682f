/** `<!-- readwright-ignore -->`, which exempts the block that follows it from every check. */
import type { Markdown } from '../markdown/parse.ts';
import { leavesOf, scanText } from '../markdown/scan.ts';

export const IGNORE_WORD = 'readwright-ignore';

const IGNORE = /^\s*readwright-ignore(?:\s|:|$)/;
const MDX_IGNORE = /(?<!`)\{\/\*\s*readwright-ignore(?:[\s:][^*]*)?\*\/\}/g;
const COMMENTS = /<!--[^]*?(?:-->|$)|\{\/\*[^]*?(?:\*\/\}|$)/g;

/** Counted from 1. */
export function exemptLines(markdown: Markdown): Set<number> {
  const lines = new Set<number>();
  if (!markdown.text.includes(IGNORE_WORD)) return lines;
  const blocks = markdown.tokens.filter(({ map, type }) => map && type !== 'inline');
  const isOnlyComments = (start: number, end: number): boolean =>
    /^[\s>|]*$/.test(markdown.text.slice(start, end).replace(COMMENTS, ''));
  let next = 0;
  for (const { token, start, end } of leavesOf(markdown)) {
    const comment = firstIgnore(markdown.text.slice(start, end), token.type === 'html_block');
    if (!comment) continue;
    let range = [start + comment.start, end];
    // Unless text follows the comment within its own block, it means the next block. Other comments are passed over.
    if (isOnlyComments(start + comment.end, end)) {
      const rangeAt = (index: number): [number, number] | undefined => blocks[index] && markdown.rangeOf(blocks[index]);
      for (let at = rangeAt(next); at && (at[0] < end || isOnlyComments(...at)); at = rangeAt(next)) next++;
      range = rangeAt(next) ?? [end, end];
    }
    const [from = 0, to = 0] = range;
    for (let line = markdown.lineAt(from); markdown.offsetOf(line) < to; line++) lines.add(line + 1);
  }
  return lines;
}

function firstIgnore(text: string, isHtml: boolean): { start: number; end: number } | undefined {
  if (!text.includes(IGNORE_WORD)) return undefined;
  const [inMdx] = text.matchAll(MDX_IGNORE);
  if (inMdx) return { start: inMdx.index, end: inMdx.index + inMdx[0].length };
  return scanText(text, isHtml).find((found) => found.kind === 'comment' && IGNORE.test(found.content));
}
