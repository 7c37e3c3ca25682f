import fs from 'node:fs';
import path from 'node:path';
import { quietly } from '../base/values.ts';
import { exists, readBytes } from '../files/files.ts';
import { findWorkTree } from './git-folder.ts';
import { ancestors } from './packages.ts';
import { PNPM_LIST } from './workspaces.ts';

export interface CachePlace {
  folder: string;
  /** The folder that it serves: the project, its monorepo or its repository. */
  owner: string;
}

export function digest(content: string | Buffer): string {
  // Not imported: loading it takes longer than many a build's work.
  return process.getBuiltinModule('node:crypto').createHash('sha256').update(content).digest('hex').slice(0, 32);
}

const has = (folder: string, name: string): boolean => exists(`${folder}${path.sep}${name}`);

/**
 * Under the nearest node_modules, or at the root of a monorepo, so that no workspace gains one. A project that will
 * never have node_modules, because it is not JavaScript or uses Plug'n'Play, keeps the cache in git's own folder.
 */
export function cachePlace(root: string): CachePlace {
  const isInstallRoot = (folder: string): boolean =>
    folder === root
      ? has(folder, 'node_modules')
      : has(folder, 'package.json') &&
        (has(folder, 'node_modules') || has(folder, PNPM_LIST) || listsWorkspaces(folder));
  const owner = ancestors(root).find(isInstallRoot) ?? root;
  const usesNodeModules = has(owner, 'node_modules') || (has(owner, 'package.json') && !has(owner, '.pnp.cjs'));
  const workTree = usesNodeModules ? undefined : findWorkTree(owner);
  return workTree && exists(workTree.gitFolder)
    ? { folder: path.join(workTree.gitFolder, 'readwright'), owner: workTree.top }
    : { folder: path.join(owner, 'node_modules', '.cache', 'readwright'), owner };
}

export function cacheFolder(root: string): string {
  return cachePlace(root).folder;
}

/** Creates a folder directly within the cache. The cache hides itself from git, as not every project ignores it. */
export function makeFolderInCache(folder: string): void {
  if (fs.mkdirSync(folder, { recursive: true })) fs.writeFileSync(path.join(folder, '..', '.gitignore'), '*\n');
}

/** The file is not the project's own, so a fault in it is not reported. */
function listsWorkspaces(folder: string): boolean {
  return quietly(() => readBytes(path.join(folder, 'package.json'), 'package.json').includes('"workspaces"')) ?? false;
}
