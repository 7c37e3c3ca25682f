/** What git leaves out of a repository. */
import path from 'node:path';
import type { Ignore } from 'ignore';
import { libraries } from '../base/libraries.ts';
import { once, quietly, remembered } from '../base/values.ts';
import { type Files, isWithin, statOf, toSlashes } from './files.ts';

/** True if these patterns ignore the path, false if they bring it back, and undefined if they say nothing of it. */
export type Verdict = (file: string, isFolder: boolean) => boolean | undefined;

/**
 * `patterns` is the text of a .gitignore file in `folder`. The verdict is on the path alone, not on the folders above it,
 * which a nearer .gitignore may have brought back.
 */
export function verdictOf(folder: string, patterns: string): Verdict {
  const create = (): Ignore => libraries.ignore()({ ignorecase: false, allowRelativePaths: true });
  const matchers = new Map([['.', create().add(patterns)]]);
  const matcherIn = (parent: string): Ignore =>
    remembered(matchers, parent, () => {
      const outer = matcherIn(path.posix.dirname(parent));
      const literal = parent.replace(/[\\*?[\]]/g, '\\$&');
      return outer.ignores(`${parent}/`) ? create().add(outer).add(`!/${literal}/`) : outer;
    });
  return (file, isFolder) => {
    const name = toSlashes(path.relative(folder, file));
    const { ignored, unignored } = matcherIn(path.posix.dirname(name)).test(name + (isFolder ? '/' : ''));
    return ignored || (unignored ? false : undefined);
  };
}

/** The first of the verdicts that mentions the path decides. */
export function isIgnoredBy(verdicts: Verdict[], file: string, isFolder: boolean): boolean {
  return verdicts.map((verdict) => verdict(file, isFolder)).find((answer) => answer !== undefined) ?? false;
}

/** Reads the .gitignore files itself, and starts git only when a pattern matches, to ask what is tracked all the same. */
export class GitIgnore {
  readonly #files: Files;
  readonly #top: string;
  readonly #verdicts = new Map<string, Verdict[]>();
  readonly #matched = new Map<string, boolean>();
  readonly #isRepository = once(() => statOf(path.join(this.#top, '.git')) !== undefined);
  readonly #tracked = once(() => (this.#isRepository() ? trackedThoughIgnored(this.#top) : undefined));

  /** `top` is the top of the repository, or the project's root if there is none. */
  constructor(files: Files, top: string) {
    this.#files = files;
    this.#top = top;
  }

  /** Without git's answer, the patterns alone decide. */
  isIgnored(file: string, isFolder: boolean): boolean {
    return this.matches(file, isFolder) && !this.#tracked()?.has(file);
  }

  /** Only if git confirms it. */
  isSurelyIgnored(file: string, isFolder: boolean): boolean {
    return this.#isRepository() && this.matches(file, isFolder) && this.#tracked()?.has(file) === false;
  }

  /** Whether a pattern covers the path, or a folder above it. */
  matches(file: string, isFolder: boolean): boolean {
    if (file === this.#top || !isWithin(this.#top, file)) return false;
    return remembered(this.#matched, file, () => {
      const folder = path.dirname(file);
      return this.matches(folder, true) || isIgnoredBy(this.#verdictsIn(folder), file, isFolder);
    });
  }

  /** Nearest first. */
  #verdictsIn(folder: string): Verdict[] {
    return remembered(this.#verdicts, folder, () => {
      const isTop = folder === this.#top;
      const own = ['.gitignore', ...(isTop ? ['.git/info/exclude'] : [])].flatMap((name) => {
        const file = path.join(folder, name);
        const patterns = this.#files.kind(file) === 'file' ? quietly(() => this.#files.read(file)) : undefined;
        return patterns && /^[^#\s]/m.test(patterns) ? verdictOf(folder, patterns) : [];
      });
      return isTop ? own : [...own, ...this.#verdictsIn(path.dirname(folder))];
    });
  }
}

/** Those files, and the folders above them. Undefined where git cannot say. */
function trackedThoughIgnored(top: string): Set<string> | undefined {
  const { spawnSync } = require('node:child_process') as typeof import('node:child_process');
  // A hook's variables would point git at another work tree, and a monitor is a program of the repository's.
  const { GIT_DIR: _folder, GIT_WORK_TREE: _tree, GIT_INDEX_FILE: _index, ...env } = process.env;
  const args = ['-c', 'core.fsmonitor=', 'ls-files', '-z', '--cached', '--ignored', '--exclude-standard'];
  const { status, stdout } = spawnSync('git', args, { cwd: top, env, encoding: 'utf8', maxBuffer: Infinity });
  if (status !== 0) return undefined;
  const tracked = new Set([top]);
  for (const name of stdout.split('\0')) {
    for (let file = path.join(top, name); !tracked.has(file); file = path.dirname(file)) tracked.add(file);
  }
  return tracked;
}
