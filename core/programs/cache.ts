import fs from 'node:fs';
import path from 'node:path';
import { quietly, remembered } from '../base/values.ts';
import { statOf } from '../files/files.ts';
import { cacheFolder, digest } from '../package/cache-folder.ts';
import { sweepTemporaryFiles, writeAtomically } from '../write/atomic.ts';
import { type Dependency, signatureOf } from './dependencies.ts';
import type { Outcome } from './outcome.ts';

/** Raised whenever an entry's meaning changes, or more is traced. Older entries are then misses. */
const FORMAT = 3;

export interface CachedRun {
  outcome: Outcome;
  dependencies: Dependency[];
}

interface Stored extends CachedRun {
  signatures: string[];
}

/** A file for each run: a checksum, then JSON. Nothing that goes wrong here can fail a build. */
export class RunCache {
  readonly #folder: string;
  /** Runs that are looked up together share most of their files. Emptied before any program can have ended. */
  readonly #signatures = new Map<string, string>();

  constructor(root: string) {
    this.#folder = path.join(cacheFolder(root), 'runs');
  }

  read(key: string, env: NodeJS.ProcessEnv): CachedRun | undefined {
    const [checksum, json = ''] = quietly(() => fs.readFileSync(this.#fileFor(key), 'utf8').split('\n')) ?? [];
    if (checksum !== digest(key + json)) return undefined;
    const stored = JSON.parse(json) as Stored;
    return stored.dependencies.every((each, index) => this.#signatureOf(each, env) === stored.signatures[index])
      ? stored
      : undefined;
  }

  write(key: string, env: NodeJS.ProcessEnv, entry: CachedRun, startedAt: number): void {
    const signatures = entry.dependencies.map((each) => signatureOf(each, env));
    // What changed while the program ran may have been read in its old state.
    const hasChanged = ([aspect, subject]: Dependency): boolean => {
      const stats = aspect === 'variable' ? undefined : statOf(subject);
      return stats !== undefined && (aspect === 'entries' || stats.isFile()) && Math.floor(stats.ctimeMs) > startedAt;
    };
    if (entry.dependencies.some(hasChanged)) return;
    const json = JSON.stringify({ ...entry, signatures } satisfies Stored);
    const file = this.#fileFor(key);
    quietly(() => writeAtomically([{ path: file, name: file, bytes: `${digest(key + json)}\n${json}` }]));
    sweepTemporaryFiles([file]);
  }

  #signatureOf(dependency: Dependency, env: NodeJS.ProcessEnv): string {
    if (dependency[0] === 'variable') return signatureOf(dependency, env);
    if (this.#signatures.size === 0) queueMicrotask(() => this.#signatures.clear());
    return remembered(this.#signatures, dependency.join(), () => signatureOf(dependency, env));
  }

  #fileFor(key: string): string {
    return path.join(
      this.#folder,
      digest(JSON.stringify([FORMAT, process.version, process.platform, process.arch, key])),
    );
  }
}
