/** What git holds of a file, and staging. Each takes one git process for all the files of a repository. */
import type { SpawnSyncReturns } from 'node:child_process';
import path from 'node:path';
import { fail } from '../base/diagnostics.ts';
import { remembered } from '../base/values.ts';
import { isWithin, realPath, statOf, toSlashes } from '../files/files.ts';
import { type WorkTree, findWorkTree } from '../package/git-folder.ts';

/** A file's bytes in the index and in the last commit, where it is in them. */
export interface GitVersions {
  staged?: Buffer;
  committed?: Buffer;
  /** The commit before the last has the file too. False in a shallow clone. */
  hasPast?: boolean;
}

export interface Git {
  gitVersions: typeof gitVersions;
  gitAdd: typeof gitAdd;
}

/** Files of one repository: each one's path from the top, and the path by which it was asked for. */
export interface Group {
  tree: WorkTree;
  files: { name: string; file: string }[];
}

/** By the path that was asked for. A file outside a repository, or on a machine without git, has no entry. */
export function gitVersions(files: string[]): Map<string, GitVersions> {
  const versions = new Map<string, GitVersions>();
  // A request is one line, so a name with a line break cannot be asked for.
  for (const { tree, files: named } of byRepository(
    files.filter((file) => !/[\r\n]/.test(file)),
    realPath,
  )) {
    const requests = named.map(({ name }) => `:0:${name}\nHEAD:${name}\nHEAD^1:${name}\nHEAD^2:${name}\n`).join('');
    const { status, stdout } = git(tree, ['cat-file', '--batch'], requests);
    if (status !== 0) continue;
    const blobs = readBlobs(stdout);
    for (const { file } of named) {
      const [staged, committed, ...inParents] = blobs.splice(0, 4);
      versions.set(file, { staged, committed, hasPast: inParents.some(Boolean) });
    }
  }
  return versions;
}

/** Stages the files, less those that git ignores. A link's target is staged with it. */
export function gitAdd(documents: string[]): void {
  const files = [...new Set(documents.flatMap((file) => [inRealFolder(file), realPath(file)]))];
  const outside = documents.find((file) => !workTreeOf(path.dirname(inRealFolder(file))));
  if (outside) failToStage(`${outside} is not in a git repository.`);
  for (const { tree, files: named } of byRepository(files, (file) => file)) {
    const add = (names: string[]): SpawnSyncReturns<Buffer> =>
      git(tree, ['--literal-pathspecs', 'add', '--pathspec-from-file=-', '--pathspec-file-nul'], names.join('\0'));
    const names = named.map(({ name }) => `./${name}`);
    let result = add(names);
    if (result.status === 1) {
      const ignored = new Set(
        String(git(tree, ['check-ignore', '--stdin', '-z'], names.join('\0')).stdout).split('\0'),
      );
      const wanted = names.filter((name) => !ignored.has(name));
      if (wanted.length === 0) continue;
      result = add(wanted);
    }
    // If git gives up before it has read the names, Node also reports the broken pipe, which says less.
    if (result.status !== 0) failToStage(String(result.stderr ?? '').trim() || (result.error?.message ?? ''));
  }
}

function failToStage(detail: string): never {
  return fail('git', 'The documents were written, but git could not stage them.', { detail });
}

function inRealFolder(file: string): string {
  return path.join(realPath(path.dirname(file)), path.basename(file));
}

export function byRepository(files: string[], locate: (file: string) => string): Group[] {
  const groups = new Map<string, Group>();
  for (const file of files) {
    const real = locate(file);
    const tree = workTreeOf(path.dirname(real));
    const name = tree && toSlashes(path.relative(tree.top, real));
    if (tree && name) remembered(groups, tree.top, (): Group => ({ tree, files: [] })).files.push({ name, file });
  }
  return [...groups.values()];
}

/** The environment can name a work tree that has no `.git`. A repository within that one is still its own. */
function workTreeOf(folder: string): WorkTree | undefined {
  const found = findWorkTree(folder);
  const { GIT_DIR, GIT_WORK_TREE } = process.env;
  // A hook's GIT_WORK_TREE is `.` or unset, which says nothing once the hook has changed its folder.
  if (!GIT_DIR || (found && (GIT_WORK_TREE ?? '.') === '.')) return found;
  const top = realPath(path.resolve(GIT_WORK_TREE ?? '.'));
  const isNearer = found !== undefined && found.top !== top && isWithin(top, found.top);
  return isWithin(top, folder) && !isNearer ? { top, gitFolder: path.resolve(GIT_DIR) } : found;
}

/**
 * Runs at the top of the work tree. A hook's environment has GIT_DIR without GIT_WORK_TREE, so git would take any other
 * folder for the top.
 */
export function git(tree: WorkTree, args: string[], input: string): SpawnSyncReturns<Buffer> {
  const { GIT_DIR, GIT_WORK_TREE: _top, GIT_PREFIX: _prefix, GIT_INDEX_FILE, ...env } = process.env;
  if (GIT_DIR) Object.assign(env, { GIT_DIR: tree.gitFolder, GIT_WORK_TREE: tree.top });
  if (GIT_INDEX_FILE && isIndexOf(tree, GIT_INDEX_FILE)) env.GIT_INDEX_FILE = GIT_INDEX_FILE;
  const { spawnSync } = process.getBuiltinModule('node:child_process');
  return spawnSync('git', args, { cwd: tree.top, env, input, maxBuffer: Infinity, windowsHide: true });
}

/** A hook names the index of the commit that is being made, which is not that of a submodule. */
function isIndexOf({ top, gitFolder }: WorkTree, index: string): boolean {
  const folder = path.dirname(path.resolve(top, index));
  if (!statOf(folder)?.isDirectory()) return false;
  return !statOf(path.join(folder, 'HEAD')) || realPath(folder) === realPath(gitFolder);
}

/** Each answer is a line `ID TYPE SIZE` and that many bytes, or else one line that says what is missing. */
export function readBlobs(output: Buffer): (Buffer | undefined)[] {
  const blobs: (Buffer | undefined)[] = [];
  for (let at = 0; at < output.length;) {
    const start = output.indexOf('\n', at) + 1 || output.length;
    const [, type, size] = /^[\da-f]+ (\w+) (\d+)\n/.exec(output.toString('latin1', at, start)) ?? [];
    blobs.push(type === 'blob' ? output.subarray(start, start + Number(size)) : undefined);
    at = size === undefined ? start : start + Number(size) + 1;
  }
  return blobs;
}
