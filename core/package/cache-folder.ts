import path from 'node:path';
import { quietly } from '../base/values.ts';
import { readBytes, statOf } from '../files/files.ts';
import { ancestors } from './packages.ts';
import { PNPM_LIST } from './workspaces.ts';

export function digest(content: string | Buffer): string {
  // Not imported: loading it takes longer than many a build's work.
  return process.getBuiltinModule('node:crypto').createHash('sha256').update(content).digest('hex').slice(0, 32);
}

/** Under the nearest node_modules, or at the root of a monorepo, so that no workspace gains one. */
export function cacheFolder(root: string): string {
  const isInstallRoot = (folder: string): boolean => {
    const has = (name: string): boolean => statOf(path.join(folder, name)) !== undefined;
    if (folder === root) return has('node_modules');
    return has('package.json') && (has('node_modules') || has(PNPM_LIST) || listsWorkspaces(folder));
  };
  return path.join(ancestors(root).find(isInstallRoot) ?? root, 'node_modules', '.cache', 'readwright');
}

/** The file is not the project's own, so a fault in it is none of ours. */
function listsWorkspaces(folder: string): boolean {
  return quietly(() => readBytes(path.join(folder, 'package.json'), 'package.json').includes('"workspaces"')) ?? false;
}
