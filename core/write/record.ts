/** The record of the text that recent builds wrote, which tells it from text that a person wrote. */
import fs from 'node:fs';
import path from 'node:path';
import { quietly } from '../base/values.ts';
import { exists } from '../files/files.ts';
import { type CachePlace, digest, makeFolderInCache } from '../package/cache-folder.ts';
import { writeAtomically } from './atomic.ts';

/** Enough earlier versions for switching between branches. */
const REMEMBERED_VERSIONS = 4;
const LONGEST_UNHASHED = 2 ** 16;

/** One output's record: a file with a line for each whole text, or for each body of an in-place block. */
export class WrittenRecord {
  readonly file: string;
  /** Oldest first. */
  readonly #lines: Set<string>;

  constructor({ folder, owner }: CachePlace, output: string) {
    const name = encodeURIComponent(path.relative(owner, output).toWellFormed());
    const file = path.join(folder, 'written', name.length > 200 ? digest(name) : name);
    this.file = file;
    this.#lines = new Set(exists(file) ? quietly(() => fs.readFileSync(file, 'utf8').split('\n')) : []);
  }

  has(text: string): boolean {
    return this.#lines.has(fingerprint(text));
  }

  /** Without the note the next build only makes a needless copy, so a failure is passed over. True if any text is new. */
  add(texts: string[]): boolean {
    const { file } = this;
    const current = new Set(texts.map(fingerprint));
    const added = [...current].filter((line) => !this.#lines.has(line));
    if (added.length === 0) return false;
    const most = current.size * REMEMBERED_VERSIONS;
    quietly(() => {
      if (this.#lines.size === 0 && !exists(path.dirname(file))) makeFolderInCache(path.dirname(file));
      // Appending spoils nothing if it is cut short, or if another build does the same.
      if (this.#lines.size < most * 2) return fs.appendFileSync(file, `\n${added.join('\n')}`);
      const bytes = [...[...this.#lines].slice(-most), ...current].join('\n');
      return writeAtomically([{ path: file, name: file, bytes }]);
    });
    return true;
  }
}

/** One line that stands for the text. Short text stands for itself, which spares loading a hash function. */
function fingerprint(text: string): string {
  return text.length > LONGEST_UNHASHED ? digest(text) : JSON.stringify(text);
}
