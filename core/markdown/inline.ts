/** Users' Markdown, made safe for a place that holds one line of it. */
import { Closers } from './scan.ts';

/** The inline elements that GitHub keeps. Anything else in angle brackets, such as `Array<T>`, would vanish. */
const SHOWN =
  /<(?:\/?(?:a|abbr|b|br|code|del|details|em|i|img|ins|kbd|li|mark|ol|p|picture|pre|q|s|samp|small|source|span|strong|sub|summary|sup|tt|ul|var)(?:\s[^<>]*|\/)?>|[a-z][a-z\d+.-]+:\/\/[^\s<>]*>|[\w.+-]+@[\w.-]+>)/y;

/** Calls `change` on each stretch of text outside code spans, and `changeCode` on the spans. */
export function outsideCode(
  markdown: string,
  change: (text: string) => string,
  changeCode = (code: string): string => code,
): string {
  const closers = new Closers(markdown);
  const pattern = /\\.|`+/g;
  let [result, from] = ['', 0];
  for (let match = pattern.exec(markdown); match; match = pattern.exec(markdown)) {
    const end = match[0].startsWith('`') ? closers.afterBackticks(match[0].length, pattern.lastIndex) : undefined;
    if (end === undefined) continue;
    result += change(markdown.slice(from, match.index)) + changeCode(markdown.slice(match.index, end));
    from = pattern.lastIndex = end;
  }
  return result + change(markdown.slice(from));
}

export function escapeStrayTags(text: string): string {
  const shown = new RegExp(SHOWN);
  return text.replace(/\\.|<(?=[a-z/!?])/gi, (found, offset: number) => {
    shown.lastIndex = offset;
    return found === '<' && !shown.test(text) ? '&lt;' : found;
  });
}

/** On one line, with `<br>` for its line breaks. */
export function oneLine(markdown: string): string {
  return outsideCode(
    markdown.trim().replace(/\r\n?/g, '\n'),
    (text) => escapeStrayTags(text).replace(/\\.|\\?\n/g, (found) => (found.endsWith('\n') ? '<br>' : found)),
    (code) => code.replaceAll('\n', ' '),
  );
}
