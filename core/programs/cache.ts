import fs from 'node:fs';
import path from 'node:path';
import { quietly, remembered } from '../base/values.ts';
import { statOf } from '../files/files.ts';
import { cacheFolder, makeFolderInCache } from '../package/cache-folder.ts';
import { sweepTemporaryFiles, writeAtomically } from '../write/atomic.ts';
import { type Dependency, signatureOf } from './dependencies.ts';
import type { Outcome } from './outcome.ts';

/** Raised whenever an entry's meaning changes, or more is traced. Older entries are then misses. */
const FORMAT = 3;
const VERSION = [FORMAT, process.version, process.platform, process.arch].join();
/** Milliseconds, with room to spare, for which a file system gives all writes the same time. */
const CLOCK_TICK = 20;

export interface CachedRun {
  outcome: Outcome;
  dependencies: Dependency[];
}

interface Stored extends CachedRun {
  key: string;
  signatures: string[];
  /** For each file whose content matters. While its stamp is the same, it need not be read. */
  stamps: string[];
}

/**
 * A file for each run: a checksum, then JSON. Nothing that goes wrong here can fail a build. A hit on untouched files
 * computes no digest, since loading node:crypto takes as long as the rest of the lookup.
 */
export class RunCache {
  readonly #folder: string;
  /** Runs that are looked up together share most of their files. Emptied before any program can have ended. */
  readonly #known = new Map<string, string>();

  constructor(root: string) {
    this.#folder = path.join(cacheFolder(root), 'runs');
  }

  read(key: string, env: NodeJS.ProcessEnv): CachedRun | undefined {
    const [sum, json = ''] = quietly(() => fs.readFileSync(this.#fileFor(key), 'utf8').split('\n')) ?? [];
    const stored = sum === checksum(json) ? quietly(() => JSON.parse(json) as Stored) : undefined;
    if (stored?.key !== VERSION + key) return undefined;
    const holds = (dependency: Dependency, index: number): boolean => {
      if (dependency[0] === 'variable') return signatureOf(dependency, env) === stored.signatures[index];
      const stamp = stored.stamps[index];
      if (stamp && stamp === this.#remember(dependency[1], () => stampOf(dependency))) return true;
      return this.#remember(dependency.join(), () => signatureOf(dependency, env)) === stored.signatures[index];
    };
    return stored.dependencies.every(holds) ? stored : undefined;
  }

  write(key: string, env: NodeJS.ProcessEnv, entry: CachedRun, startedAt: number): void {
    const stamps = entry.dependencies.map(stampOf);
    const signatures = entry.dependencies.map((each) => signatureOf(each, env));
    // What changed while the program ran may have been read in its old state.
    const hasChanged = ([aspect, subject]: Dependency): boolean => {
      const stats = aspect === 'variable' ? undefined : statOf(subject);
      return stats !== undefined && (aspect === 'entries' || stats.isFile()) && Math.floor(stats.ctimeMs) > startedAt;
    };
    if (entry.dependencies.some(hasChanged)) return;
    const json = JSON.stringify({ ...entry, key: VERSION + key, signatures, stamps } satisfies Stored);
    const file = this.#fileFor(key);
    quietly(() => makeFolderInCache(this.#folder));
    quietly(() => writeAtomically([{ path: file, name: file, bytes: `${checksum(json)}\n${json}` }]));
    sweepTemporaryFiles([file]);
  }

  /** The next lookup examines every file again. */
  forgetFiles(): void {
    this.#known.clear();
  }

  #remember(question: string, answer: () => string): string {
    if (this.#known.size === 0) queueMicrotask(() => this.forgetFiles());
    return remembered(this.#known, question, answer);
  }

  /** Two keys may share a name, since each entry holds its key. */
  #fileFor(key: string): string {
    return this.#folder + path.sep + checksum(VERSION + key);
  }
}

/** Every write sets a file's ctime. The stamp is empty while a further write could still get the same time. */
function stampOf([aspect, subject]: Dependency): string {
  const stats = aspect === 'content' ? statOf(subject) : undefined;
  if (!stats?.isFile()) return '';
  // Whole seconds mark a file system with a coarse clock, or without a ctime, as on FAT.
  if (stats.mtimeMs % 1000 === 0 && stats.ctimeMs % 10 === 0) return '';
  return Date.now() - stats.ctimeMs < CLOCK_TICK ? '' : `${stats.ino} ${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}`;
}

/** FNV-1a. It notices damage, and is not meant to hide anything. */
function checksum(text: string): string {
  let sum = 0x811c9dc5;
  for (let index = 0; index < text.length; index++) sum = Math.imul(sum ^ text.charCodeAt(index), 0x01000193);
  return (sum >>> 0).toString(16);
}
