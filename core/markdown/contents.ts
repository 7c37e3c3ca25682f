import { escapeUrl } from './escape.ts';
import type { Heading } from './headings.ts';

export interface ContentsOptions {
  min?: number;
  max?: number;
  bullet?: string;
  ordered?: boolean;
}

interface Parent {
  level: number;
  /** Where its text starts, and so the least indent of a child. */
  contentIndent: number;
  children: number;
}

/** A nested list of links. Each entry ends with a newline. `standsFirst` says that the list opens the document. */
export function formatContents(headings: Heading[], options: ContentsOptions = {}, standsFirst = false): string {
  const { min = 1, max = 6, bullet = '*', ordered = false } = options;
  const entries = headings.filter(
    (heading, index) =>
      !(index === 0 && isTitle(heading, standsFirst, headings)) &&
      !isContentsHeading(heading) &&
      !heading.omitted &&
      heading.label !== '' &&
      heading.anchor !== '' &&
      heading.level >= min &&
      Math.min(heading.level, 6) <= max,
  );
  const top = entries.some(({ level }) => level === 1) ? 1 : Math.max(2, min);
  const root: Parent = { level: top - 1, contentIndent: 0, children: 0 };
  const parents: Parent[] = [];
  const lines = entries.map(({ level, label, anchor }) => {
    while ((parents.at(-1)?.level ?? 0) >= level) parents.pop();
    const parent = parents.at(-1) ?? root;
    const marker = ordered ? `${++parent.children}.` : bullet;
    // A skipped level shows as further indent, but no more of it than Markdown reads as nesting.
    const skips = !ordered && level > parent.level + 1;
    const indent = parent.contentIndent + (skips ? 2 : 0);
    parents.push({ level, contentIndent: indent + marker.length + 1, children: 0 });
    return `${' '.repeat(indent)}${marker} [${label}](#${escapeUrl(anchor)})\n`;
  });
  return lines.join('');
}

/** Below the list, the first of several top headings is a section like the others. */
function isTitle({ level, start }: Heading, standsFirst: boolean, all: Heading[]): boolean {
  if (standsFirst) return level === 1 && all.filter((heading) => heading.level === 1).length === 1;
  return level === 1 || start === 0;
}

function isContentsHeading({ text }: Heading): boolean {
  const words = text
    .replace(/:\w+:/g, '')
    .replace(/[^\p{L}\p{N}]+/gu, ' ')
    .trim();
  return /\btable of contents?\b|^(?:contents|toc)$/i.test(words);
}
