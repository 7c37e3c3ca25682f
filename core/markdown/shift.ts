import type { Edit } from '../base/traced.ts';
import { containerPrefix } from './container.ts';
import type { Heading } from './headings.ts';

/** Moves headings to the level that `levelFor` gives, kept within 1 to 6. Underlined ones become `#` headings. */
export function shiftEdits(text: string, headings: Heading[], levelFor: (level: number) => number): Edit[] {
  return headings.flatMap(({ form, level, start, end }): Edit[] => {
    const target = Math.min(6, Math.max(1, levelFor(level)));
    if (target === level || form === 'anchor') return [];
    const source = text.slice(start, end);
    const replace = (at: number, length: number, replacement: string): Edit => ({
      start: start + at,
      end: start + at + length,
      text: replacement,
    });
    if (form === 'hashes') return [replace(source.indexOf('#'), level, '#'.repeat(target))];
    if (form === 'html') return [2, source.lastIndexOf('</') + 3].map((at) => replace(at, 1, String(target)));
    const lines = source.trimEnd().split('\n').slice(0, -1);
    const container = containerPrefix(source);
    const title = lines.map((line, index) =>
      (index ? line.replace(/^[ \t>]*/, '') : line.slice(container.length)).trim(),
    );
    // Hashes at the end of the new line would be read as its closing mark.
    const heading = `${'#'.repeat(target)} ${title.join(' ').replace(/(?<= )#+$/, '\\$&')}`;
    return [replace(container.length, source.trimEnd().length - container.length, heading)];
  });
}
