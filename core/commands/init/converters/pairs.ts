/** Text between an opening comment and a closing one. */
import { lineStart } from '../../../base/diagnostics.ts';
import { containerPrefix, continuation } from '../../../markdown/container.ts';
import type { Block, Comment, Found, Left, Page, Range } from './contract.ts';

/** The range includes both markers. */
export interface Between extends Range {
  /** Without the indent of its list item or quote, and without blank lines at its ends. */
  body: string;
  isInline: boolean;
}

export interface Pair extends Between {
  /** The match of the opening comment. */
  opening: RegExpExecArray;
}

export interface Spelling {
  opens: RegExp;
  closes: RegExp;
  /** The closing marker as a message shows it. */
  closer: string;
}

/** Converts each pair. An opening marker that has no closing one before the next is reported as unclosed. */
export function convertPairs(page: Page, { opens, closes, closer }: Spelling, convert: (pair: Pair) => Found): Found[] {
  const markers = page.comments.filter(({ content }) => opens.test(content) || closes.test(content));
  return markers.flatMap((marker, index): Found | [] => {
    const opening = opens.exec(marker.content);
    if (!opening) return [];
    const next = markers[index + 1];
    if (!next || opens.test(next.content)) return { kind: 'unclosed', start: marker.start, end: marker.end, closer };
    return convert({ opening, ...between(page.markdown.text, marker, next) });
  });
}

function between(text: string, opening: Comment, closing: Comment): Between {
  const raw = text.slice(opening.end, closing.start);
  const lead = text.slice(lineStart(text, opening.start), opening.start);
  const body = unindented(raw, indentAt(text, opening.start));
  const isInline = !raw.includes('\n') || (containerPrefix(lead) !== lead && !body.includes('\n'));
  return { start: opening.start, end: closing.end, body, isInline };
}

/** What further lines need before them to stay in the list item or quote that holds this offset. */
export function indentAt(text: string, offset: number): string {
  return continuation(containerPrefix(text.slice(lineStart(text, offset), offset)));
}

export function unindented(text: string, indent: string): string {
  const bare = (line: string): string =>
    line.startsWith(indent) ? line.slice(indent.length) : line === indent.trimEnd() ? '' : line;
  return text
    .split('\n')
    .map(bare)
    .join('\n')
    .replace(/^\s*\n/, '')
    .trimEnd();
}

export function blockFor({ start, end, body, isInline }: Between, ...expressions: string[]): Block {
  return { kind: 'block', start, end, expressions, old: body, isInline };
}

export function left({ start, end }: Range, reason: string): Left {
  return { kind: 'left', start, end, reason };
}
