import type { Edit } from '../../base/traced.ts';
import { containerPrefix, continuation } from '../../markdown/container.ts';
import type { Markdown } from '../../markdown/parse.ts';
import type { Mismatch } from './verdict.ts';

/** The edits that make a block hold the actual output, or the reason why no block can. */
export function updateEdits(markdown: Markdown, { block: { token }, actual }: Mismatch): Edit[] | string {
  if (actual !== '' && !actual.endsWith('\n')) return 'The output does not end with a line feed, as every block does.';
  if (/[\0\r]/.test(actual)) return 'The output has a carriage return or a zero byte, which a block cannot hold.';
  const [first = 0, last = 0] = token?.map ?? [];
  const lineAt = (line: number): string => markdown.text.slice(markdown.offsetOf(line), markdown.offsetOf(line + 1));
  const indented = (prefix: string): string =>
    actual.replace(/.*\n/g, (line) => (line === '\n' ? prefix.trimEnd() : prefix) + line);
  const opening = lineAt(first);

  if (token?.type !== 'fence') {
    if (!/^[^\S\n]*\S[^]*(?<!\n)\n$/.test(actual))
      return 'An indented block cannot be empty, nor start or end with a blank line. Use a fence.';
    const prefix = opening.slice(0, opening.trimEnd().length - (token?.content.split('\n')[0]?.trimEnd().length ?? 0));
    const text = prefix + indented(continuation(prefix)).slice(prefix.length);
    const end = markdown.offsetOf(last);
    return [{ start: markdown.offsetOf(first), end, text: markdown.text[end - 1] === '\n' ? text : text.slice(0, -1) }];
  }
  const { markup, content } = token;
  const closingLine = first + 1 + content.split('\n').length - 1;
  if (closingLine >= last || !lineAt(closingLine).includes(markup)) return 'The block has no closing fence.';
  const prefix = containerPrefix(opening);
  const edits = [
    { start: markdown.offsetOf(first + 1), end: markdown.offsetOf(closingLine), text: indented(continuation(prefix)) },
  ];
  // A fence in the output would close the block, unless the block's own are longer.
  const runs = actual.match(new RegExp(`^[ \\t]*${markup}${markup[0]}*`, 'gm')) ?? [];
  const extra = markup
    .charAt(0)
    .repeat(runs.reduce((most, run) => Math.max(most, run.trim().length + 1 - markup.length), 0));
  const fences = [first, closingLine].map((line) => markdown.offsetOf(line) + lineAt(line).indexOf(markup));
  return extra ? [...edits, ...fences.map((at) => ({ start: at, end: at, text: extra }))] : edits;
}
