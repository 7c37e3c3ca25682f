/** A `//` or plain block comment that describes the declaration below it, as older code has in place of doc comments. */
import { escapeText } from '../../markdown/escape.ts';
import { outsideCode } from '../../markdown/inline.ts';

const MOST_LINES = 12;
const DIRECTIVE =
  /^(?:eslint|jshint|jslint|globals? |istanbul|[cv]8 |prettier-|tslint|biome-|oxlint|deno-|@|#|<reference|\/)/;
/** A notice, a note among maintainers, a rule across the page, or code that is commented out. */
const NO_DESCRIPTION =
  /copyright|\(c\)|©|licen[cs]e|\b(?:todo|fixme|xxx|hack|workaround|backwards? compat\w*|legacy|deprecated|alias(?:es)?|typescript|generated)\b|[-=*#/]{4}|[;{}]$|^(?:see|note|exports?|expose|https?)\b/im;

/** As Markdown, or empty. `line` counts from 1. */
export function plainCommentAbove(lines: string[], line: number, name: string): string {
  const declaration = lines[line - 1] ?? '';
  // Several symbols on one line, as in `module.exports = { a, b }`, do not share its comment.
  const head = declaration.split(/[{(]/)[0] ?? '';
  if (!head.includes(name) && !/\bexports\s*=\s*(?:async )?(?:function|class|$)|export default/.test(head)) return '';
  const above = lines.slice(Math.max(0, line - 2 - MOST_LINES), line - 1).map((each) => each.trim());
  const found = above.at(-1)?.endsWith('*/') ? blockAtEnd(above) : above.slice(above.findLastIndex(isCode) + 1);
  const text = found
    .map((each) => each.replace(/^(?:\/\/|\/\*|\*(?!\/))\s*|\s*\*\/$/g, ''))
    .filter((each) => !DIRECTIVE.test(each))
    .join('\n')
    .trim();
  if (found.length > MOST_LINES || NO_DESCRIPTION.test(text) || !/^[\p{L}`]\S*(?:\s+\S+){2}/u.test(text)) return '';
  // It was not written as Markdown, apart from code spans.
  return outsideCode(text.replace(/(?<!\n)\n(?!\n)/g, ' '), escapeText).replace(/^\p{Ll}+(?= )/u, (word) =>
    word === name ? word : word.replace(/^./, (letter) => letter.toUpperCase()),
  );
}

function isCode(line: string): boolean {
  return !line.startsWith('//');
}

function blockAtEnd(lines: string[]): string[] {
  const start = lines.findLastIndex((line) => line.includes('/*'));
  return /^\/\*(?![*!])/.test(lines[start] ?? '') ? lines.slice(start) : [];
}
