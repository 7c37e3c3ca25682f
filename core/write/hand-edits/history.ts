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

/** How git names the staged files. */
export const INDEX = ':0';
/** The last build of a document is seldom more than a few of its commits back. */
const MOST_REVISIONS = 20;
/** A partial clone would otherwise download what it lacks, and a user's settings would change the output. */
const SETTINGS = ['protocol.allow=never', 'log.follow=false', 'log.showRoot=true', 'log.showSignature=false'];

function read(tree: WorkTree, args: string[], input = ''): Buffer {
  const { stdout } = git(tree, [...SETTINGS.flatMap((each) => ['-c', each]), '--literal-pathspecs', ...args], input);
  return stdout ?? Buffer.alloc(0);
}

function readObjects(tree: WorkTree, names: string[]): (Buffer | undefined)[] {
  return names.length > 0 ? readBlobs(read(tree, ['cat-file', '--batch'], `${names.join('\n')}\n`)) : [];
}

/** A request to git is one line, so a name with a line break cannot be asked for. */
const grouped = (files: string[]): ReturnType<typeof byRepository> =>
  byRepository(
    files.filter((file) => !/[\r\n]/.test(file)),
    realPath,
  );

/** Each file as it is staged, and then in the commits that changed it, newest first. Two git processes serve them all. */
export function revisionsOf(files: string[]): Map<string, Revision[]> {
  const revisions = new Map(files.map((file): [string, Revision[]] => [file, []]));
  for (const { tree, files: named } of grouped(files)) {
    const commits = new Map(named.map(({ name }) => [name, [INDEX]]));
    const limit = `-${MOST_REVISIONS * named.length}`;
    const args = ['log', limit, '-z', '-c', '--name-only', '--no-renames', '--format=%x01%H', '--stdin'];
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

  /** Those of the files that lie in this repository, as the commit has them. One that it lacks is undefined. */
  filesAt(commit: string, files: string[]): Map<string, Buffer | undefined> {
    const tree = this.#tree;
    const named = grouped(files).find((group) => group.tree.top === tree?.top)?.files ?? [];
    const names = named.map(({ name }) => `${commit}:${name}`);
    const blobs = tree ? readObjects(tree, names) : [];
    return new Map(named.map(({ file }, index) => [file, blobs[index]]));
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
    const tree = this.#tree;
    if (!tree) return [];
    const command = commit === INDEX ? ['diff-files'] : ['diff-index', commit];
    const below = toSlashes(path.relative(tree.top, realPath(folder))) || '.';
    const names = read(tree, [...command, '-z', '--name-only', '--diff-filter=D', '--', below]).toString();
    return names.split('\0').flatMap((name) => (name ? path.join(tree.top, name) : []));
  }
}
