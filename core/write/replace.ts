/** The last step of a write: a finished temporary file takes its target's place. */
import fs from 'node:fs';
import { fail } from '../base/diagnostics.ts';
import { quietly } from '../base/values.ts';
import { exists } from '../files/files.ts';

export interface Write {
  path: string;
  /** For messages. */
  name: string;
  bytes: Buffer | string;
  /** What the file held when the caller decided to replace it, or null for no file. If it has changed since, it stays. */
  replaces?: Buffer | null;
}

export interface Staged {
  write: Write;
  /** The write's path, without links. */
  target: string;
  temporary: string;
}

/** What a rename gives on Windows while another program has the file open. A mounted file gives EBUSY anywhere. */
const IN_USE = new Set(['EPERM', 'EACCES', 'EBUSY']);
/** In milliseconds, a second and a half in all. Virus scanners and indexers let go within that. */
const PAUSES = [10, 20, 40, 80, 150, 200, 250, 250, 250, 250];

export function failAsSaved(file: string): never {
  return fail('changed', 'This file was saved during the build, so it is left as it is. Build again.', { file });
}

export function refuseIfSaved({ write, target }: Staged): void {
  if (write.replaces !== undefined && exists(target) && isSaved(write, fs.readFileSync(target)))
    failAsSaved(write.name);
}

/** The same text as ours comes from a second build that runs beside this one. */
function isSaved({ replaces, bytes }: Write, current: Buffer): boolean {
  return !replaces?.equals(current) && !current.equals(Buffer.from(bytes));
}

export function replace(staged: Staged): void {
  for (const pause of PAUSES) {
    try {
      return rename(staged);
    } catch (error) {
      if (!isInUse(error)) throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, pause);
    }
  }
  overwrite(staged);
}

function rename(staged: Staged): void {
  const { write, target, temporary } = staged;
  // Held open, the old file can still be read after the rename. On Windows that would itself block the rename.
  const old = write.replaces && process.platform !== 'win32' ? quietly(() => fs.openSync(target, 'r')) : undefined;
  try {
    refuseIfSaved(staged);
    fs.renameSync(temporary, target);
    const last = old === undefined ? undefined : fs.readFileSync(old);
    if (!last || !isSaved(write, last)) return;
    fs.writeFileSync(target, last);
    failAsSaved(write.name);
  } finally {
    if (old !== undefined) fs.closeSync(old);
  }
}

/** A program that keeps a file open, such as a previewer, often still lets others write into it. That is not atomic. */
function overwrite(staged: Staged): void {
  const { write, target, temporary } = staged;
  refuseIfSaved(staged);
  try {
    fs.writeFileSync(target, write.bytes);
  } catch (error) {
    throw isInUse(error) ? new Error('another program has it open, or it is protected', { cause: error }) : error;
  }
  fs.unlinkSync(temporary);
}

function isInUse(error: unknown): boolean {
  return IN_USE.has((error as NodeJS.ErrnoException).code ?? '');
}
