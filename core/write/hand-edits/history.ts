/** What git remembers of documents and of their sources. It only reads, and never fetches. */
import path from 'node:path';
import { realPath, toSlashes } from '../../files/files.ts';
import type { WorkTree } from '../../package/git-folder.ts';
import { byRepository, git, readBlobs } from '../git.ts';

/** A file as one commit has it. */
export interface Revision {
  /** A commit's id, or `INDEX`. */
  commit: string;
  bytes: Buffer;
}

/** A file's bytes, if the commit has it. */
type Blob = Buffer | undefined;

/** How git names the staged files. */
export const INDEX = ':0';
/** The last build of a document is seldom more than a few of its commits back. */
const MOST_REVISIONS = 20;
/** An edit that is adopted at all is adopted soon, so these are the earliest changes after it. */
const MOST_CHANGES = 200;
/** A commit that changes more pages is no adoption, and would take long to read. */
const MOST_FILES = 50;
const COMMIT_FORMAT = '--format=%x01%H';
/** A partial clone would otherwise download what it lacks, and a user's settings would change the output. */
const SETTINGS = ['protocol.allow=never', 'log.follow=false', 'log.showRoot=true', 'log.showSignature=false'];

function read(tree: WorkTree, args: string[], input = ''): Buffer {
  const { stdout } = git(tree, [...SETTINGS.flatMap((each) => ['-c', each]), '--literal-pathspecs', ...args], input);
  return stdout ?? Buffer.alloc(0);
}

function readObjects(tree: WorkTree, names: string[]): Blob[] {
  return names.length > 0 ? readBlobs(read(tree, ['cat-file', '--batch'], `${names.join('\n')}\n`)) : [];
}

/** A request to git is one line, so a name with a line break cannot be asked for. */
const isOneLine = (file: string): boolean => !/[\r\n]/.test(file);
const grouped = (files: string[]): ReturnType<typeof byRepository> => byRepository(files.filter(isOneLine), realPath);

/** Each file as it is staged, and then in the commits that changed it, newest first. Two git processes serve them all. */
export function revisionsOf(files: string[]): Map<string, Revision[]> {
  const revisions = new Map(files.map((file): [string, Revision[]] => [file, []]));
  for (const { tree, files: named } of grouped(files)) {
    const commits = new Map(named.map(({ name }) => [name, [INDEX]]));
    const limit = `-${MOST_REVISIONS * named.length}`;
    const args = ['log', limit, '-z', '-c', '--name-only', '--no-renames', COMMIT_FORMAT, '--stdin'];
    const log = read(tree, args, `HEAD\n--\n${[...commits.keys()].join('\n')}\n`).toString();
    for (const entry of log.split('\x01').slice(1)) {
      const [commit = '', ...names] = entry.split(/[\0\n]+/);
      for (const list of names.map((name) => commits.get(name)))
        if (list && list.length <= MOST_REVISIONS) list.push(commit);
    }
    const wanted = named.flatMap(
      ({ name, file }) => commits.get(name)?.map((commit) => ({ name, file, commit })) ?? [],
    );
    const blobs = readObjects(
      tree,
      wanted.map(({ commit, name }) => `${commit}:${name}`),
    );
    for (const [index, { file, commit }] of wanted.entries()) {
      const bytes = blobs[index];
      if (bytes) revisions.get(file)?.push({ commit, bytes });
    }
  }
  return revisions;
}

/** The repository that holds one document. */
export class Repository {
  readonly #tree: WorkTree | undefined;

  constructor(document: string) {
    this.#tree = grouped([document])[0]?.tree;
  }

  isShallow(): boolean {
    return this.#tree !== undefined && String(read(this.#tree, ['rev-parse', '--is-shallow-repository'])) === 'true\n';
  }

  /** Those of the files that lie in this repository, as each commit has them. One that it lacks is undefined. */
  filesAt(commits: string[], files: string[]): Map<string, Blob>[] {
    const tree = this.#tree;
    const named = grouped(files).find((group) => group.tree.top === tree?.top)?.files ?? [];
    const names = commits.flatMap((commit) => named.map(({ name }) => `${commit}:${name}`));
    const blobs = tree ? readObjects(tree, names) : [];
    return commits.map(
      (_commit, row) => new Map(named.map(({ file }, index) => [file, blobs[row * named.length + index]])),
    );
  }

  /** The latest commits that changed a file, newest first. With `since`, only those after that commit. */
  commitsOf(file: string, since?: string): string[] {
    const [group] = grouped([file]);
    if (!group || group.tree.top !== this.#tree?.top) return [];
    const range = since === undefined ? 'HEAD' : `${since}..HEAD`;
    const names = group.files.map(({ name }) => name);
    return String(read(group.tree, ['rev-list', `-${MOST_REVISIONS}`, range, '--', ...names])).match(/\w+/g) ?? [];
  }

  /** The files that the commit has below the folder, and the work tree has not. */
  deletedSince(commit: string, folder: string): string[] {
    const command = commit === INDEX ? ['diff-files'] : ['diff-index', commit];
    return this.#listFiles([...command, '--diff-filter=D'], folder)[0]?.files ?? [];
  }

  /** The files below the folder in which two commits differ, and those that commits have changed since the newer one. */
  changedBetween(older: string, newer: string, folder: string): { between: string[]; since: string[] } {
    if (newer === INDEX)
      return { between: this.#listFiles(['diff-index', '--cached', older], folder)[0]?.files ?? [], since: [] };
    // One process compares its arguments first, and then the commit in its input with the parent that is given there.
    const args = ['diff-tree', '-r', '--stdin', COMMIT_FORMAT, newer, 'HEAD'];
    const [since, between] = this.#listFiles(args, folder, `${newer} ${older}\n`);
    return { between: between?.files ?? [], since: since?.files ?? [] };
  }

  /** For each later commit, the wanted files below the folder that it changed, before and after. */
  changesSince(commit: string, folder: string, isWanted: (file: string) => boolean): [Blob, Blob][][] {
    const tree = this.#tree;
    if (!tree || commit === INDEX) return [];
    const nameOf = (file: string): string => toSlashes(path.join(this.#fromTop(folder), path.relative(folder, file)));
    const changes = this.#listFiles(['log', '--no-renames', COMMIT_FORMAT, `${commit}..HEAD`], folder)
      .map(({ id, files }) => ({ id, names: files.filter((file) => isWanted(file) && isOneLine(file)).map(nameOf) }))
      .filter(({ names }) => names.length > 0 && names.length <= MOST_FILES)
      .slice(-MOST_CHANGES);
    const requests = changes.flatMap(({ id, names }) => names.flatMap((name) => [`${id}^:${name}`, `${id}:${name}`]));
    const blobs = readObjects(tree, requests);
    return changes.map(({ names }) => names.map(() => blobs.splice(0, 2) as [Blob, Blob]));
  }

  /** The files that a command lists before any commit, and then under each commit. Their paths start with `folder`. */
  #listFiles(command: string[], folder: string, input = ''): { id: string; files: string[] }[] {
    if (!this.#tree) return [];
    const below = this.#fromTop(folder);
    const output = String(read(this.#tree, [...command, '-z', '--name-only', '--', below], input));
    return output.split('\x01').map((entry, index) => {
      const id = index === 0 ? '' : (/^\w*/.exec(entry)?.[0] ?? '');
      const names = entry.slice(id.length).replace(/^\0\n/, '').split('\0').filter(Boolean);
      return { id, files: names.map((name) => path.join(folder, path.relative(below, name))) };
    });
  }

  #fromTop(folder: string): string {
    return toSlashes(path.relative(this.#tree?.top ?? folder, realPath(folder))) || '.';
  }
}
