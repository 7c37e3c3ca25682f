/**
 * Compiled code on disk, for Node 20. V8 checks only the length of the source against it, and crashes on damaged code.
 * So an entry is the code, the source, and the code again: comparing those is quicker than loading a hash function.
 */
import fs from 'node:fs';
import path from 'node:path';
import type { Script } from 'node:vm';
import type { Scratch } from './scratch.ts';

export interface Compiled {
  filename: string;
  source: string;
  script: Script;
}

/** Within our own package, so it is as trusted as the code and goes away with it. */
const FOLDER = path.join(__dirname, '..', 'node_modules', '.cache', 'compiled', `${process.version}-${process.arch}`);

/**
 * The first run only leaves a mark. On CI it is often the only run, and keeping its code would cost more than a tenth of
 * its time. An installation that cannot be written to never gets the mark, and only starts more slowly.
 */
export function hasRunBefore(): boolean {
  if (fs.existsSync(FOLDER)) return true;
  attempt(() => fs.mkdirSync(FOLDER, { recursive: true }));
  return false;
}

export function readCompiled(filename: string, source: Buffer, scratch: Scratch): Buffer | undefined {
  const entry = attempt(() => scratch.read(entryFor(filename)));
  const length = ((entry?.length ?? 0) - source.length) / 2;
  if (!entry || length <= 0 || !Number.isInteger(length)) return undefined;
  const code = entry.subarray(0, length);
  return source.equals(entry.subarray(length, -length)) && code.equals(entry.subarray(-length)) ? code : undefined;
}

export function writeCompiled(modules: Compiled[]): void {
  const temporary = path.join(FOLDER, `${process.pid}.tmp`);
  attempt(() => {
    for (const { filename, source, script } of modules) {
      const code = script.createCachedData();
      fs.writeFileSync(temporary, Buffer.concat([code, Buffer.from(source), code]));
      fs.renameSync(temporary, entryFor(filename));
    }
  });
}

function entryFor(filename: string): string {
  return `${FOLDER}${filename.slice(filename.lastIndexOf(path.sep))}.bin`;
}

function attempt<Value>(work: () => Value): Value | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}
