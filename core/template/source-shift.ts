/**
 * The default heading shift, done on a partial's source so that data is never shifted. Source is not yet Markdown,
 * and old partials put fences where CommonMark sees none (straight after HTML, unindented in a list), so code is
 * found line by line, as its author meant it, and not by the parser.
 */
import type { Edit } from '../base/traced.ts';
import { containerPrefix } from '../markdown/container.ts';
import { CODE_MASK } from './syntax.ts';

export type CodeRange = [start: number, end: number];

interface OpenCode {
  start: number;
  closes(prefix: string, content: string): boolean;
  /** It is quoted or deeply indented, so it cannot go on at the margin. */
  nested: boolean;
}

const MAY_OPEN_OR_CLOSE = new RegExp(`\`\`\`|~~~|<|${CODE_MASK}`);

/** The ranges of fenced code and `<pre>` elements. */
export function codeRanges(masked: string): CodeRange[] {
  if (!/```|~~~|<pre|<script|<style/i.test(masked)) return [];
  const ranges: CodeRange[] = [];
  let open: OpenCode | undefined;
  let start = 0;
  for (const rawLine of masked.split('\n')) {
    const end = start + rawLine.length + 1;
    if (!open?.nested && !MAY_OPEN_OR_CLOSE.test(rawLine)) {
      start = end;
      continue;
    }
    const line = rawLine.replaceAll(CODE_MASK, '');
    const prefix = containerPrefix(line);
    const content = line.slice(prefix.length);
    if (open?.nested && /^[^\s>]/.test(line) && !open.closes(prefix, content)) {
      ranges.push([open.start, start]);
      open = undefined;
    }
    if (!open) open = opening(prefix, content, end);
    else if (open.closes(prefix, content)) {
      ranges.push([open.start, end]);
      open = undefined;
    }
    start = end;
  }
  return open ? [...ranges, [open.start, masked.length]] : ranges;
}

function opening(prefix: string, content: string, start: number): OpenCode | undefined {
  const marks = /^(?:`{3,}(?=[^`]*$)|~{3,})/.exec(content)?.[0];
  const nested = /[>\t]|^ {4}/.test(prefix);
  if (marks) {
    const closing = new RegExp(`^${marks}${marks[0]}*\\s*$`);
    const samePlace = (other: string): boolean =>
      other.length < prefix.length + 4 && !/[^\s>]/.test(other) && other.includes('>') === prefix.includes('>');
    return { start, nested, closes: (other, text) => closing.test(text) && samePlace(other) };
  }
  const element = /^<(pre|script|style)[\s>]/i.exec(content)?.[1];
  const closes = (_prefix: string, text: string): boolean => text.toLowerCase().includes(`</${element?.toLowerCase()}`);
  return element && !closes(prefix, content) ? { start, nested, closes } : undefined;
}

/** A test for ascending offsets. */
export function rangeTest(ranges: CodeRange[]): (offset: number) => boolean {
  let index = 0;
  return (offset) => {
    while ((ranges[index]?.[1] ?? Infinity) <= offset) index++;
    return (ranges[index]?.[0] ?? Infinity) <= offset;
  };
}

/** One more `#` on each heading. `#Title` counts, as it once did on GitHub; `#1` and `#!` do not. */
export function sourceShiftEdits(masked: string, code: CodeRange[]): Edit[] {
  const inCode = rangeTest(code);
  return [...masked.matchAll(/^(?:#{2,5}(?!#)|#(?![#!\d]))/gm)]
    .filter(({ index }) => !inCode(index))
    .map(({ index }) => ({ start: index, end: index, text: '#' }));
}
