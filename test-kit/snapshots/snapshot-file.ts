import type fs from 'node:fs';
import {
  Files,
  normalizeLineEnds,
  statOf,
  sweepTemporaryFiles,
  usualLineEnd,
  writeAtomically,
} from '../../core/for-test-kit.ts';
import type { Entries, FileFormat } from './formats.ts';
import { withLock } from './lock.ts';

/** One file of snapshots. It is read once, and changes are kept until they are saved together. */
export class SnapshotFile {
  readonly name: string;
  /** The keys that this run has used, each with the test that used it. */
  readonly used = new Map<string, unknown>();
  /** The test files that have used it. */
  readonly owners = new Set<string>();
  isSorted = false;
  /** Neither sorted nor pruned: a dry run or CI has used it. */
  staysAsItIs = false;
  readonly #path: string;
  readonly #format: FileFormat;
  readonly #files: Files;
  /** Undefined stands for a removal. */
  readonly #changes: Entries = new Map();
  #entries: Entries = new Map();
  #version: string | undefined;
  #lineEnd = '\n';

  constructor(root: string, path: string, format: FileFormat) {
    this.#files = new Files(root);
    this.#path = path;
    this.#format = format;
    this.name = this.#files.name(path);
    this.#readIfChanged();
  }

  get(key: string): unknown {
    return this.#entries.get(key);
  }

  has(key: string): boolean {
    return this.#entries.has(key);
  }

  isNew(key: string): boolean {
    return this.#changes.has(key);
  }

  set(key: string, value: unknown): void {
    this.#changes.set(key, value);
    this.#entries.set(key, value);
  }

  unusedKeys(): string[] {
    return [...this.#entries.keys()].filter((key) => !this.used.has(key));
  }

  /** Lays the changes over the file as it is by now, since another process may share it. */
  save(): void {
    const keys = [...this.#entries.keys()];
    const needsSorting = this.isSorted && this.#changes.size === 0 && keys.join('\0') !== keys.toSorted().join('\0');
    if (this.#changes.size === 0 && !needsSorting) return;
    const changes = [...this.#changes];
    this.#changes.clear();
    withLock(this.#path, this.name, () => {
      this.#readIfChanged();
      for (const [key, value] of changes) this.#entries.set(key, value);
      // Through an object, which puts keys that are numbers first, as the format has them.
      const entries = Object.entries(Object.fromEntries(this.#entries)).filter(([, value]) => value !== undefined);
      this.#entries = new Map(this.isSorted ? entries.toSorted(([a], [b]) => (a < b ? -1 : 1)) : entries);
      const bytes = this.#format.print([...this.#entries]).replaceAll('\n', this.#lineEnd);
      writeAtomically([{ path: this.#path, name: this.name, bytes }]);
      sweepTemporaryFiles([this.#path]);
      this.#version = versionOf(statOf(this.#path));
    });
  }

  #readIfChanged(): void {
    const version = versionOf(statOf(this.#path));
    if (version === this.#version) return;
    const text = version === undefined ? '' : this.#files.readFromDisk(this.#path).text;
    this.#entries = this.#format.parse(normalizeLineEnds(text), this.name);
    this.#lineEnd = usualLineEnd(text);
    this.#version = version;
  }
}

function versionOf(stats: fs.Stats | undefined): string | undefined {
  return stats && `${stats.ino} ${stats.size} ${stats.mtimeMs}`;
}
