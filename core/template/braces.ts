/** The `{% %}` syntax, with grunt-readme's escapes. */
import { lineEnd } from '../base/diagnostics.ts';
import type { Edit } from '../base/traced.ts';
import { type Syntax, delimitedTags } from './syntax.ts';

export const braces: Syntax = {
  tags: ({ text }) => delimitedTags(text, '{%', '%}'),
  escapes(masked) {
    const comments = commentEdits(masked);
    const rest = comments.length > 0 ? blankOut(masked, comments) : masked;
    return [...comments, ...tagEscapes(rest), ...commentEscapes(rest), ...hashEscapes(rest)];
  },
};

function blankOut(text: string, ranges: Edit[]): string {
  const kept = ranges.map(
    ({ start, end }, index) => text.slice(ranges[index - 1]?.end ?? 0, start) + '\0'.repeat(end - start),
  );
  return kept.join('') + text.slice(ranges.at(-1)?.end);
}

/** The range of each opener that has its closer on the same line. */
function pairsOnLine(text: string, opener: RegExp, closerOf: (opening: string) => string): [number, number][] {
  const pairs: [number, number][] = [];
  let line = { start: 0, end: -1, text: '', lacks: new Set<string>() };
  for (let match = opener.exec(text); match; match = opener.exec(text)) {
    if (match.index > line.end) {
      const end = lineEnd(text, match.index);
      line = { start: match.index, end, text: text.slice(match.index, end), lacks: new Set() };
    }
    const closer = closerOf(match[0]);
    const at = line.lacks.has(closer) ? -1 : line.text.indexOf(closer, opener.lastIndex - line.start);
    if (at < 0) line.lacks.add(closer);
    else pairs.push([match.index, (opener.lastIndex = line.start + at + closer.length)]);
  }
  return pairs;
}

/** `{{! comment }}` goes, with the white space before it. `${{!x}}` is an expression of GitHub Actions. */
function commentEdits(text: string): Edit[] {
  const pairs = pairsOnLine(text, /(?<!\$)\{\{!(?:--)?(?!\}\})/g, (opening) =>
    opening.endsWith('--') ? '--}}' : '}}',
  );
  return pairs.map(([opening, end]) => {
    let start = opening;
    while (/\s/.test(text[start - 1] ?? '')) start--;
    return { start, end, text: '' };
  });
}

/** `[[! comment ]]` prints a comment. `[[![` opens a linked image instead. */
function commentEscapes(text: string): Edit[] {
  return pairsOnLine(text, /\[\[!(?!\[)/g, () => ']]').flatMap(([start, end]) => [
    { start, end: start + 2, text: '{{' },
    { start: end - 2, end, text: '}}' },
  ]);
}

/** `[%= x %]` prints a tag. Only a pair counts, so `a[100%]` and `rate [%]` are text. */
function tagEscapes(text: string): Edit[] {
  const edits: Edit[] = [];
  let opening: number | undefined;
  for (const { 0: mark, index } of text.matchAll(/\[%\]|\[%|%[\]}]/g)) {
    if (mark === '[%') opening = index;
    else if (opening !== undefined && mark !== '[%]') {
      // `[%s]` is a format string, whatever follows it further on.
      if (/^[=\s-]|^[^\]\n]*$/.test(text.slice(opening + 2, index))) {
        edits.push({ start: opening, end: opening + 1, text: '{' }, { start: index + 1, end: index + 2, text: '}' });
      }
      opening = undefined;
    }
  }
  return edits;
}

/** A backtick before `#` at the start of a line keeps that line from being shifted, unless it opens a code span. */
function hashEscapes(text: string): Edit[] {
  return [...text.matchAll(/^`#.*/gm)]
    .filter(([line]) => (line.match(/(?<!`)`(?!`)/g) ?? []).length % 2 === 1)
    .map(({ index }) => ({ start: index, end: index + 1, text: '' }));
}
