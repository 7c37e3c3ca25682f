import fs from 'node:fs';
import path from 'node:path';
import { ReadwrightError, fail, reasonOf } from '../base/diagnostics.ts';
import { quietly } from '../base/values.ts';
import { exists, statOf } from '../files/files.ts';
import { type Staged, type Write, refuseIfSaved, replace } from './replace.ts';

const TEMPORARY = /^\.readwright-(\d+)-\w+\.tmp$/;
const MOST_LINKS = 40;

/**
 * Writes every file beside its place first and only then renames them all, so a full disk or a folder that cannot be
 * written leaves all of them as they were, and a reader sees each one whole.
 */
export function writeAtomically(writes: Write[]): void {
  const staged: Staged[] = [];
  const createdFolders: string[] = [];
  let current: Write | undefined;
  try {
    for (current of writes) {
      const target = followLinks(current.path);
      const folder = path.dirname(target);
      createdFolders.push(...makeFolders(folder));
      const temporary = path.join(folder, `.readwright-${process.pid}-${Math.random().toString(36).slice(2)}.tmp`);
      staged.push({ write: current, target, temporary });
      stage(temporary, target, current.bytes);
    }
    // One file's place may have become another's folder.
    current = staged.find(({ target }) => createdFolders.includes(target))?.write;
    if (current) throw new Error('another output needs it to be a folder');
    // `replace` looks again, but by then other files may have been replaced.
    for (const each of staged.slice(1)) refuseIfSaved(each);
    for (const each of staged) {
      current = each.write;
      replace(each);
    }
  } catch (error) {
    for (const { temporary } of staged) quietly(() => fs.unlinkSync(temporary));
    for (const folder of createdFolders.toReversed()) quietly(() => fs.rmdirSync(folder));
    if (error instanceof ReadwrightError) throw error;
    fail('unwritable', `Cannot write this file: ${reasonOf(error)}.`, { file: current?.name }, error);
  }
}

/** Removes what a killed process left beside these files. */
export function sweepTemporaryFiles(files: string[]): void {
  for (const folder of new Set(files.map((file) => path.dirname(followLinks(file))))) {
    quietly(() => {
      for (const name of fs.readdirSync(folder)) {
        const owner = TEMPORARY.exec(name)?.[1];
        if (owner && !isRunning(Number(owner))) fs.unlinkSync(path.join(folder, name));
      }
    });
  }
}

export function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EPERM';
  }
}

function stage(temporary: string, target: string, bytes: Buffer | string): void {
  const stats = statOf(target);
  // A rename would replace a read-only file without complaint.
  if (stats) fs.accessSync(target, fs.constants.W_OK);
  fs.writeFileSync(temporary, bytes, { flag: 'wx' });
  if (!stats) return;
  quietly(() => fs.chownSync(temporary, stats.uid, stats.gid));
  fs.chmodSync(temporary, stats.mode);
}

/** The file that a link leads to, even if it is not there yet. */
function followLinks(file: string): string {
  let target = file;
  for (let hops = 0; hops < MOST_LINKS; hops++) {
    const link = quietly(
      () => fs.lstatSync(target, { throwIfNoEntry: false })?.isSymbolicLink() && fs.readlinkSync(target),
    );
    if (!link) return target;
    target = path.resolve(fs.realpathSync(path.dirname(target)), link);
  }
  return fs.realpathSync(target);
}

/** Returns the folders that it made, outermost first. */
function makeFolders(folder: string): string[] {
  if (exists(folder)) return [];
  const above = makeFolders(path.dirname(folder));
  fs.mkdirSync(folder, { recursive: true });
  return [...above, folder];
}
