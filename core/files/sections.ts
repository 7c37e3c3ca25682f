import path from 'node:path';
import type { Files } from './files.ts';

export function isMarkdownFile(file: string): boolean {
  return /\.(?:md|markdown|mdown|mkd|mdx)$/i.test(file);
}

export function isMdx(file: string): boolean {
  return /\.mdx$/i.test(file);
}

/** `2` before `10`, and letter case last. Not `Intl`, whose order depends on the machine's locale. */
export function naturalOrder(a: string, b: string): number {
  const keyOf = (name: string): string => name.toLowerCase().replace(/\d+/g, (digits) => digits.padStart(20, '0'));
  const [left, right] = keyOf(a) === keyOf(b) ? [a, b] : [keyOf(a), keyOf(b)];
  return left < right ? -1 : Number(left > right);
}

/** A folder's Markdown files at any depth. In each folder `index` is first and `footer` last, even in reverse. */
export function sectionsIn(files: Files, folder: string, reverse = false): string[] {
  const rank = (name: string): number => Number(/^footer\./i.test(name)) - Number(/^index\./i.test(name));
  const stem = (name: string): string => name.replace(/\.[a-z]+$/i, '');
  return files
    .list(folder, /^(?!\.|node_modules$)/)
    .toSorted((a, b) => rank(a.name) - rank(b.name) || naturalOrder(stem(a.name), stem(b.name)) * (reverse ? -1 : 1))
    .flatMap(({ name, kind, isLink }) => {
      if (kind === 'folder') return isLink ? [] : sectionsIn(files, path.join(folder, name), reverse);
      return isMarkdownFile(name) ? path.join(folder, name) : [];
    });
}
