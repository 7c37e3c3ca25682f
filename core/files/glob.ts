import path from 'node:path';
import type { ParseReturnFiltered } from 'minimatch';
import { libraries } from '../base/libraries.ts';
import { type FileKind, type Files, toSlashes } from './files.ts';

const MAGIC = /[*?[{]|[!+@]\(/;

export function isGlob(pattern: string): boolean {
  return MAGIC.test(pattern);
}

/**
 * Absolute paths that match below `base`, sorted by character code. A name that exists is never read as a pattern.
 * The walk goes through `files`, so it sees overlaid files and records the folders it looked in.
 */
export function glob(files: Files, pattern: string, base = files.root, kind: FileKind = 'file'): string[] {
  const literal = files.resolve(base, pattern);
  if (files.kind(literal) === kind) return [literal];
  if (!isGlob(pattern)) return [];

  const { Minimatch } = libraries.minimatch();
  const found = new Set<string>();
  const walk = (at: string, [segment, ...rest]: ParseReturnFiltered[]): void => {
    if (segment === undefined) {
      if (files.kind(at) === kind) found.add(at);
    } else if (typeof segment === 'string') {
      walk(path.resolve(at, segment), rest);
    } else if (typeof segment === 'symbol') {
      // `**`
      walk(at, rest);
      for (const entry of files.list(at)) {
        if (entry.name.startsWith('.') || entry.name === 'node_modules') continue;
        if (entry.kind === 'folder' && !entry.isLink) walk(path.join(at, entry.name), [segment, ...rest]);
        else if (rest.length === 0) walk(path.join(at, entry.name), []);
      }
    } else {
      const entries = files.list(at, segment instanceof RegExp ? segment : undefined);
      for (const { name } of entries) if (segment.test(name)) walk(path.join(at, name), rest);
    }
  };
  const { root } = path.parse(pattern);
  const relative = toSlashes(pattern.slice(root.length));
  for (const segments of new Minimatch(relative, { nocomment: true, nonegate: true }).set) walk(root || base, segments);
  return [...found].toSorted((a, b) => (toSlashes(a) < toSlashes(b) ? -1 : 1));
}

/** The matches of several patterns, in their order. A pattern that starts with `!` takes earlier matches away. */
export function globAll(files: Files, patterns: string[], base = files.root, kind: FileKind = 'file'): string[] {
  const found = new Set<string>();
  for (const pattern of patterns) {
    if (pattern.startsWith('!')) for (const file of glob(files, pattern.slice(1), base, kind)) found.delete(file);
    else for (const file of glob(files, pattern, base, kind)) found.add(file);
  }
  return [...found];
}

/** The folders with which a pattern opens, before its first wildcard. */
export function globBase(pattern: string): string {
  const segments = toSlashes(pattern).split('/');
  return segments.slice(0, segments.findIndex(isGlob)).join('/');
}
