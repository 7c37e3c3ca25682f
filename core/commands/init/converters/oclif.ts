/** oclif's `<!-- toc -->` looks like markdown-toc's. Its blocks come from the program's commands, so they all stay. */
import type { Converter, Page } from './contract.ts';
import { left } from './pairs.ts';

export function isWrittenByOclif({ comments }: Page): boolean {
  return comments.some(({ content }) => /^ (?:usage|commands)stop $/.test(content));
}

export const oclif: Converter = {
  name: 'oclif',
  packages: /^oclif$/,
  command: /^oclif$/,
  sign: /<!-- (?:usage|commands)stop -->/,
  find(page) {
    const markers = page.comments.filter(({ content }) => /^ (?:toc|usage|commands)(?:stop)? $/.test(content));
    const [first] = markers;
    return first && isWrittenByOclif(page)
      ? [left(first, '"oclif readme" writes its contents, usage and commands')]
      : [];
  },
};
