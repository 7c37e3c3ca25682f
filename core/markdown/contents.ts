/** Writes a table of contents as a nested list of links. */
import { escapeUrl } from './escape.ts';

export interface ContentsEntry {
  level: number;
  /** Undefined for a heading that is left out. It still ends the entries before it, and its children take its place. */
  link?: { label: string; url: string };
}

export interface ListStyle {
  bullet?: string;
  ordered?: boolean;
}

interface Parent {
  level: number;
  /** Where its text starts, and so the least indent of a child. */
  contentIndent: number;
  /** Shared with any heading that is left out below it, whose children are numbered on. */
  children: { count: number };
  isLeftOut?: boolean;
}

/** Each entry ends with a newline. `top` is the level that stands at the margin. */
export function formatContents(entries: ContentsEntry[], top: number, { bullet = '*', ordered }: ListStyle): string {
  const root: Parent = { level: top - 1, contentIndent: 0, children: { count: 0 } };
  const parents: Parent[] = [];
  const lines = entries.map(({ level, link }) => {
    while ((parents.at(-1)?.level ?? -Infinity) >= level) parents.pop();
    const parent = parents.at(-1) ?? root;
    // A skipped level shows as further indent, but no more of it than Markdown reads as nesting.
    const skips = !ordered && !parent.isLeftOut && level > parent.level + 1;
    const indent = parent.contentIndent + (skips ? 2 : 0);
    if (!link) {
      if (level >= top || root.children.count > 0)
        parents.push({ level, contentIndent: indent, children: parent.children, isLeftOut: true });
      return '';
    }
    parent.children.count++;
    const marker = ordered ? `${parent.children.count}.` : bullet;
    parents.push({ level, contentIndent: indent + marker.length + 1, children: { count: 0 } });
    return `${' '.repeat(indent)}${marker} [${link.label}](${escapeUrl(link.url)})\n`;
  });
  return lines.join('');
}
