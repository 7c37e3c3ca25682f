/** All the snapshot files of a run. */
import path from 'node:path';
import { messageOf } from '../../core/base/diagnostics.ts';
import { remembered } from '../../core/base/values.ts';
import { Files } from '../../core/project/files.ts';
import { glob } from '../../core/project/glob.ts';
import { allowsPruning } from '../environment.ts';
import { Book } from './book.ts';
import { type FileFormat, SCRIPT } from './formats.ts';

export class Ledger {
  /** Taken at the start, since a test may change the working directory. */
  readonly root = process.cwd();
  /** The names given to snapshots in this run, each with the test that gave it. */
  readonly names = new Map<string, unknown>();
  readonly #books = new Map<string, Book>();

  constructor() {
    process.once('exit', () => {
      try {
        this.save();
      } catch (error) {
        console.error(messageOf(error));
        process.exitCode ||= 1;
      }
    });
  }

  book(file: string, format: FileFormat = SCRIPT): Book {
    return remembered(this.#books, file, () => new Book(this.root, file, format));
  }

  /** One file's failure costs the others nothing. */
  save(): void {
    const errors = [...this.#books.values()].flatMap((book) => {
      try {
        book.save();
        return [];
      } catch (error) {
        return [error];
      }
    });
    if (errors.length > 0) throw errors[0];
  }

  /** `complete` lists the test files, if every test ran and passed. */
  endRun(complete: string[] | undefined): void {
    for (const book of complete && allowsPruning() ? this.#books.values() : []) {
      const unused = book.owners.size > 0 && !book.staysAsItIs ? book.unusedKeys() : [];
      if (unused.length > 0 && !hasAbsentOwner(this.root, book, complete ?? []))
        for (const key of unused) book.set(key, undefined);
    }
    this.save();
    this.#books.clear();
    this.names.clear();
  }
}

/** Test files of one name share a snapshot file, and one of them may not have been part of this run. */
function hasAbsentOwner(root: string, { owners, name }: Book, ran: string[]): boolean {
  if (path.posix.dirname(name) !== '__snapshots__') return false;
  const files = new Files(root);
  const names = new Set([...owners].map((owner) => path.basename(owner)));
  return glob(files, '**').some(
    (file) =>
      names.has(path.basename(file)) && !ran.includes(file) && !files.name(file).split('/').includes('__snapshots__'),
  );
}
