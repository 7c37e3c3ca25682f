/**
 * Reads a document's sources as earlier commits have them. They are compared with today's and not rendered: that would
 * run old programs, and a build must not call a helper twice.
 */
import path from 'node:path';
import { quietly, remembered } from '../../base/values.ts';
import { type Range, without } from '../../base/word-diff.ts';
import { exists, readBytes, realPath } from '../../files/files.ts';
import { textOf } from '../existing.ts';
import { INDEX, Repository } from './history.ts';
import { type ChangedFiles, changedFile, tagsIn } from './source-changes.ts';
import { type Subject, isOwnSource } from './subject.ts';

/** The sources in two commits, each as the files that were not as today. */
export interface Step {
  before: ChangedFiles;
  after: ChangedFiles;
  /** The sources in which the commits differ, by name. */
  revised: Map<string, Revised>;
  /** The commits differ in no file of the project but the document. */
  isEmpty: boolean;
  /** Nor in any but templates and the like, so no data or program changed. */
  isOnlyProse: boolean;
}

/** A file before and after a change. */
export type Revised = [before: string, after: string];

export class OldSources {
  readonly subject: Subject;
  readonly repository: Repository;
  /** The names of the sources that are rendered, and so hold prose. */
  readonly templates: Set<string>;
  /** The paths of the project's own files that the document is made from today. */
  readonly #inputs: string[];
  readonly #changed = new Map<string, ChangedFiles>();
  readonly #steps = new Map<string, Step>();
  readonly #revised = new Map<string, Revised[]>();
  readonly #commits = new Map<string, string[]>();
  readonly #texts = new Map<string, string>();

  constructor(subject: Subject) {
    const { files, path: output } = subject.document;
    const isOwn = (file: string): boolean => files.outputs.has(file) || isOwnSource(files, files.name(file));
    this.subject = subject;
    this.repository = new Repository(output);
    this.templates = new Set(subject.spans.flatMap(({ syntax, file }) => (syntax ? file : [])));
    this.#inputs = [...files.inputs].filter((file) => file !== output && isOwn(file));
  }

  /** A file's text today. */
  text(name: string): string {
    const read = (): string => this.#decode(readBytes(this.subject.document.files.resolve(name), name));
    return remembered(this.#texts, name, () => quietly(read) ?? '');
  }

  /** The text of every source, by name, in the commit that had these files otherwise. */
  textsWith(changed: ChangedFiles): Map<string, string> {
    const today = this.#inputs.map((file) => this.subject.document.files.name(file));
    const names = [...today, ...changed.keys(), ...this.#formerPartials(changed)];
    return new Map(names.map((name) => [name, changed.get(name)?.old ?? this.text(name)]));
  }

  /** The tags of today's templates. */
  tags(): string[] {
    return [...this.templates].flatMap((name) => tagsIn(this.text(name)));
  }

  /** It is rendered today, or is named like those that are. */
  mayBeTemplate(name: string): boolean {
    const file = this.subject.document.files.resolve(name);
    return this.templates.has(name) || this.#prose([file]).length > 0;
  }

  changedSince(commit: string): ChangedFiles {
    return remembered(this.#changed, commit, () => {
      const deleted = this.repository.deletedSince(commit, this.subject.document.files.root);
      return this.#read([commit], this.#ofKinds(deleted, this.#inputs))[0] as ChangedFiles;
    });
  }

  /** It also holds the files that may have been sources then: deleted ones, and prose that changed in that step. */
  step(older: string, newer: string): Step {
    return remembered(this.#steps, `${older} ${newer}`, () => {
      const { files, path: output } = this.subject.document;
      const { between, since } = this.repository.changedBetween(older, newer, files.root);
      const deleted = [...between, ...since].filter((file) => !exists(file));
      const others = [...this.#ofKinds(deleted, this.#inputs), ...this.#prose(between)];
      const [before, after] = this.#read([older, newer], others) as [ChangedFiles, ChangedFiles];
      const revised = new Map<string, Revised>();
      for (const [name, { now: today }] of [...before, ...after]) {
        const [old, now] = [before.get(name)?.old ?? today, after.get(name)?.old ?? today];
        if (old !== now) revised.set(name, [old, now]);
      }
      const rest = between.filter((file) => realPath(file) !== realPath(output));
      return {
        before,
        after,
        revised,
        isEmpty: rest.length === 0,
        isOnlyProse: this.#prose(rest).length === rest.length,
      };
    });
  }

  /** What each later commit made of the files that may hold prose. They count as one text, so that a move is no change. */
  revisedSince(commit: string): Revised[] {
    return remembered(this.#revised, commit, () => {
      const isProse = (file: string): boolean => this.#prose([file]).length > 0;
      const changes = this.repository.changesSince(commit, this.subject.document.files.root, isProse);
      const sideOf = (files: (Buffer | undefined)[][], side: number): string =>
        files.map((blobs) => this.#decode(blobs[side])).join('\n');
      return changes.map((files) => [sideOf(files, 0), sideOf(files, 1)]);
    });
  }

  /** The commits that changed the files at that place, and the index. */
  commitsAt(range: Range, since: string | undefined): string[] {
    const { files } = this.subject.document;
    const names = new Set(this.subject.spansAround(range).map(({ file }) => file));
    const commitsOf = (name: string): string[] =>
      remembered(this.#commits, `${since} ${name}`, () => [
        INDEX,
        ...this.repository.commitsOf(files.resolve(name), since),
      ]);
    return [...names].filter((name) => isOwnSource(files, name)).flatMap(commitsOf);
  }

  /** The files that tags named then and no longer do. One that has not changed is on disk, beside a template or the root. */
  #formerPartials(changed: ChangedFiles): string[] {
    const { files } = this.subject.document;
    const tags = [...changed.values()].flatMap(({ old, now }) => without(tagsIn(old), tagsIn(now)));
    const names = tags.flatMap((tag) => /\((['"])(.+?)\1/.exec(tag)?.[2] ?? []).flatMap((name) => [name, `${name}.md`]);
    const folders = new Set(['.', ...[...this.templates].map((name) => path.dirname(name))]);
    const candidates = [...folders].flatMap((folder) => names.map((name) => files.resolve(folder, name)));
    return this.#prose(candidates.filter(exists)).map((file) => files.name(file));
  }

  #prose(candidates: string[]): string[] {
    const { files, path: output } = this.subject.document;
    const written = this.#ofKinds(candidates, [output, ...this.templates]);
    return written.filter((file) => realPath(file) !== realPath(output) && !files.outputs.has(file));
  }

  #ofKinds(candidates: string[], models: string[]): string[] {
    const kinds = new Set(models.map((file) => path.extname(file)));
    return candidates.filter((file) => kinds.has(path.extname(file)));
  }

  #read(commits: string[], others: string[]): ChangedFiles[] {
    const { files } = this.subject.document;
    return this.repository.filesAt(commits, [...new Set([...this.#inputs, ...others])]).map((found) => {
      const changed: ChangedFiles = new Map();
      for (const [file, bytes] of found) {
        const name = files.name(file);
        const [old, now] = [this.#decode(bytes), this.text(name)];
        if (old !== now) changed.set(name, changedFile(old, now));
      }
      return changed;
    });
  }

  #decode(bytes: Buffer | undefined): string {
    return bytes ? textOf(bytes, this.subject.document.files) : '';
  }
}
