import type { Edit } from '../base/traced.ts';

const CONTAINER = /^(?:[ \t>]|[-*+][ \t]|\d{1,9}[.)][ \t])*/;

/** The indent, quote marks and list markers with which a line opens. */
export function containerPrefix(line: string): string {
  return CONTAINER.exec(line)?.[0] ?? '';
}

/** What the following lines need before them to stay in the same list item or quote. */
export function continuation(prefix: string): string {
  return prefix.replace(/[^\t>]/g, ' ');
}

/** Puts `prefix` before each line but the first. Empty lines get no trailing spaces. */
export function indentEdits(text: string, prefix: string): Edit[] {
  if (prefix === '') return [];
  return [...text.matchAll(/\n(?=[^])/g)].map(({ index }) => ({
    start: index + 1,
    end: index + 1,
    text: text[index + 1] === '\n' ? prefix.trimEnd() : prefix,
  }));
}
