import type { Git, GitVersions } from './git.ts';
import type { Revision } from './hand-edits/history.ts';
import { loadGit, loadHandEdits } from './safeguards.ts';

/** Stands in for git during the builds of many workspaces, so that it is started once to read and once to stage. */
export class GitBatch implements Git {
  /** The files that later builds will probably ask about. They are fetched with the first question. */
  #likely: string[];
  readonly #known = new Map<string, GitVersions>();
  readonly #revisions = new Map<string, Revision[]>();
  readonly #toStage: string[] = [];

  constructor(likely: string[]) {
    this.#likely = likely;
  }

  gitVersions(files: string[]): Map<string, GitVersions> {
    const wanted = [...new Set([...files, ...this.#likely])].filter((file) => !this.#known.has(file));
    this.#likely = [];
    const found = wanted.length > 0 ? loadGit().gitVersions(wanted) : undefined;
    for (const file of wanted) this.#known.set(file, found?.get(file) ?? {});
    return this.#known;
  }

  /** Asked after `gitVersions`, and for all the files that were found there. */
  revisionsOf(files: string[]): Map<string, Revision[]> {
    const held = [...this.#known].flatMap(([file, { staged, committed }]) => (staged || committed ? file : []));
    const wanted = [...new Set([...files, ...held])].filter((file) => !this.#revisions.has(file));
    for (const [file, revisions] of loadHandEdits().revisionsOf(wanted)) this.#revisions.set(file, revisions);
    return this.#revisions;
  }

  gitAdd(files: string[]): void {
    this.#toStage.push(...files);
  }

  /** Stages all that `gitAdd` was given. */
  stage(): void {
    if (this.#toStage.length > 0) loadGit().gitAdd(this.#toStage.splice(0));
  }
}
