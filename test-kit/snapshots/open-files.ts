/** All the snapshot files of a run. */
import path from 'node:path';
import { Files, glob, messageOf, remembered } from '../../core/for-test-kit.ts';
import { allowsPruning } from '../environment.ts';
import { type FileFormat, SCRIPT } from './formats.ts';
import { SnapshotFile } from './snapshot-file.ts';

export class OpenFiles {
  /** Taken at the start, since a test may change the working directory. */
  readonly root = process.cwd();
  /** The names given to snapshots in this run, each with the test that gave it. */
  readonly names = new Map<string, unknown>();
  readonly #byPath = new Map<string, SnapshotFile>();

  /** `completeAtExit` is for a runner whose run ends with the process. It gives what `endRun` takes. */
  constructor(completeAtExit?: () => string[] | undefined) {
    process.once('exit', () => {
      try {
        this.endRun(completeAtExit?.());
      } catch (error) {
        console.error(messageOf(error));
        process.exitCode ||= 1;
      }
    });
  }

  snapshots(file: string, format: FileFormat = SCRIPT): SnapshotFile {
    return remembered(this.#byPath, file, () => new SnapshotFile(this.root, file, format));
  }

  /** One file's failure costs the others nothing. */
  save(): void {
    const errors = [...this.#byPath.values()].flatMap((snapshots) => {
      try {
        snapshots.save();
        return [];
      } catch (error) {
        return [error];
      }
    });
    if (errors.length > 0) throw errors[0];
  }

  /** `complete` lists the test files, if every test ran and passed. */
  endRun(complete: string[] | undefined): void {
    for (const snapshots of complete && allowsPruning() ? this.#byPath.values() : []) {
      const unused = snapshots.owners.size > 0 && !snapshots.staysAsItIs ? snapshots.unusedKeys() : [];
      if (unused.length > 0 && !hasAbsentOwner(this.root, snapshots, complete ?? []))
        for (const key of unused) snapshots.set(key, undefined);
    }
    this.save();
    this.#byPath.clear();
    this.names.clear();
  }
}

/**
 * Test files of one name share a snapshot file, and so do those that take their tests from one module. Some of them may
 * not have been part of this run.
 */
function hasAbsentOwner(root: string, { owners, name }: SnapshotFile, ran: string[]): boolean {
  if ([...owners].some((owner) => !ran.includes(owner))) return true;
  if (path.posix.dirname(name) !== '__snapshots__') return false;
  const files = new Files(root);
  const names = new Set([...owners].map((owner) => path.basename(owner)));
  return glob(files, '**').some(
    (file) =>
      names.has(path.basename(file)) && !ran.includes(file) && !files.name(file).split('/').includes('__snapshots__'),
  );
}
