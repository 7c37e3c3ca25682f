/** Where a project lies in its repository, read from the disk without starting git. */
import fs from 'node:fs';
import path from 'node:path';
import { quietly } from '../base/values.ts';
import { statOf } from '../files/files.ts';
import { foldersInRepository } from './packages.ts';

export interface Checkout {
  /** The top of the git repository. Outside one, and for an installed package, the project's root. */
  top: string;
  /** The project is a published copy in node_modules, which has only some of its repository's files. */
  isInstalled: boolean;
}

export interface GitFacts {
  /** The address of the remote `origin`. */
  origin?: string;
  /** That remote's default branch, which a fresh clone records. */
  defaultBranch?: string;
  branch?: string;
}

export function checkoutOf(root: string): Checkout {
  const folders = foldersInRepository(root);
  const top = folders.at(-1) ?? root;
  const between = statOf(path.join(top, '.git')) ? path.relative(top, root) : root;
  const isInstalled = between.split(path.sep).includes('node_modules');
  return { top: isInstalled ? root : top, isInstalled };
}

export function readGitFacts(top: string): GitFacts {
  const read = (...parts: string[]): string => quietly(() => fs.readFileSync(path.resolve(...parts), 'utf8')) ?? '';
  // In a linked work tree, `.git` is a file that points to the real folder.
  const own = path.resolve(top, /^gitdir: (.+)/.exec(read(top, '.git'))?.[1]?.trim() ?? '.git');
  const common = path.resolve(own, read(own, 'commondir').trim());
  return {
    origin: /^\[remote "origin"\][^[]*?^\s*url\s*=\s*(\S+)/m.exec(read(common, 'config'))?.[1],
    defaultBranch: /^ref: refs\/remotes\/origin\/(\S+)/.exec(read(common, 'refs/remotes/origin/HEAD'))?.[1],
    branch: /^ref: refs\/heads\/(\S+)/.exec(read(own, 'HEAD'))?.[1],
  };
}
