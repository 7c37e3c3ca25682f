/** Finds a git repository without starting git. */
import fs from 'node:fs';
import path from 'node:path';
import { quietly } from '../base/values.ts';
import { statOf } from '../files/files.ts';
import { ancestors } from './packages.ts';

export interface WorkTree {
  top: string;
  /** `.git`, or the folder that it points to in a linked worktree or submodule. */
  gitFolder: string;
}

export function findWorkTree(folder: string): WorkTree | undefined {
  for (const top of ancestors(folder)) {
    const entry = path.join(top, '.git');
    const stats = statOf(entry);
    if (stats?.isDirectory()) return { top, gitFolder: entry };
    const named = stats && quietly(() => /^gitdir: (.+)/.exec(fs.readFileSync(entry, 'utf8'))?.[1]);
    if (named) return { top, gitFolder: path.resolve(top, named) };
  }
  return undefined;
}
