import { lineEnd, lineStart } from '../base/diagnostics.ts';
import type { Edit } from '../base/traced.ts';

/** Edits that take ascending ranges of whole lines away, and leave no doubled blank line where they stood. */
export function removeLines(text: string, ranges: [start: number, end: number][]): Edit[] {
  const edits: Edit[] = [];
  const isBlank = (offset: number): boolean => /^[\s>]*$/.test(text.slice(offset, lineEnd(text, offset)));
  for (const [start, end] of ranges) {
    const touching = edits.at(-1);
    const edit = touching && touching.end >= start ? touching : { start, end, text: '' };
    if (edit !== touching) edits.push(edit);
    edit.end = Math.max(edit.end, end);
    const followsGap = edit.start === 0 || isBlank(lineStart(text, edit.start - 1));
    while (followsGap && edit.end < text.length && isBlank(edit.end))
      edit.end = Math.min(text.length, lineEnd(text, edit.end) + 1);
  }
  const last = edits.at(-1);
  while (last?.end === text.length && last.start > (edits.at(-2)?.end ?? 0) && text[last.start - 2] === '\n')
    last.start--;
  return edits;
}
