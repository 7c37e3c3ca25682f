/** MDX reads braces as code and `<` as JSX, wherever Markdown would show them. */
import type { Edit, Traced } from '../base/traced.ts';
import { Markdown } from './parse.ts';
import { Closers, leavesOf } from './scan.ts';

const SIGN = /\\.|`+|[{}]|<(?:br|img|source)\b[^<>]*(?<!\/)>|<https?:[^\s<>]*>|<(?![a-z/])/gi;

/** Generated Markdown, changed so that MDX shows the same. */
export function asMdx(traced: Traced): Traced {
  const edits = leavesOf(new Markdown(traced.text, { mdx: true })).flatMap(({ start, end }) =>
    editsIn(traced.text.slice(start, end), start),
  );
  return traced.edit(edits);
}

function editsIn(text: string, offset: number): Edit[] {
  const edits: Edit[] = [];
  const closers = new Closers(text);
  const pattern = new RegExp(SIGN);
  for (let match = pattern.exec(text); match; match = pattern.exec(text)) {
    const [sign] = match;
    const range = { start: offset + match.index, end: offset + pattern.lastIndex };
    if (sign.startsWith('`'))
      pattern.lastIndex = closers.afterBackticks(sign.length, pattern.lastIndex) ?? pattern.lastIndex;
    else if (sign.length === 1) edits.push({ ...range, text: `\\${sign}` });
    else if (/^<http/i.test(sign)) edits.push({ ...range, text: sign.slice(1, -1) });
    else if (sign.startsWith('<')) edits.push({ ...range, text: `${sign.slice(0, -1)} />` });
  }
  return edits;
}
