/** Leads from a web address in the project's own repository to the file on disk that it shows. */
import path from 'node:path';
import { quietly } from '../../base/values.ts';
import { readMapping } from '../../files/data-file.ts';
import { type Files, toSlashes } from '../../files/files.ts';
import { type Checkout, type GitFacts, readGitFacts } from '../../package/checkout.ts';
import { type Repository, parseRepository } from '../../package/repository.ts';
import type { LinkSettings } from './settings.ts';

/** A folder on disk, and the rest of the address as a relative link from there. */
export interface OwnAddress {
  folder: string;
  rest: string;
}

const VIEW = /^\/(?:-\/)?(?:blob|tree|raw|blame|edit|src(?:\/branch)?)\//;
/** `v4`, `4.x`, `next`, `release/2`: a line of development whose files are not the main branch's. */
const OTHER_LINE = /^(?:v?\d+(?:\.[\dx]+)*|next|beta|canary|(?:releases?|maintenance|support)[/-].*)$/;

/** In an address that a package manager installs from, the fragment names a branch, tag or commit. */
const REVISION = /^#(?:v?\d+\.[\dx].*|v\d+|semver:.*|[\da-f]{7,40}|main|master|next|dev|develop|canary|beta)$/;

export class OwnRepository {
  /** Anchors are GitHub's, unless the project is known to be hosted elsewhere. */
  readonly isOnGitHub: boolean;
  readonly isWiki: boolean;
  readonly #places: { repository: Repository; folder: string }[];
  /** In lower case. Most addresses hold none of them. */
  readonly #slugs: string[];
  readonly #branches: string[];
  readonly #settings: LinkSettings;
  readonly #root: string;

  constructor(files: Files, { top, isInstalled }: Checkout, settings: LinkSettings) {
    const git = readGitFacts(top);
    const fieldIn = (folder: string): unknown => {
      const manifest = path.join(folder, 'package.json');
      return files.kind(manifest) ? quietly(() => readMapping(files, manifest).repository) : undefined;
    };
    const own = parseRepository(settings.repository ?? fieldIn(files.root));
    const outer = [top === files.root ? undefined : fieldIn(top), git.origin].flatMap(
      (each) => parseRepository(each) ?? [],
    );
    this.#places = outer.filter(({ directory }) => !directory).map((repository) => ({ repository, folder: top }));
    // A package below the top that names no `directory` may be a copy of some other repository.
    if (own && (own.directory || top === files.root)) this.#places.unshift({ repository: own, folder: files.root });
    const isWhereItSays = own && (own.directory ? path.resolve(top, own.directory) === files.root : settings.ref);
    if (own && isWhereItSays) this.#places.push({ repository: { ...own, directory: '' }, folder: top });
    this.#slugs = this.#places.map(({ repository }) => repository.slug.toLowerCase());
    this.isOnGitHub = !/gitlab|bitbucket|codeberg|gitea|gitee|azure/.test((own ?? outer[0])?.host ?? '');
    this.isWiki = /\.wiki(?:\.git)?$/.test(git.origin ?? top);
    // An installed package is a past version, whatever the main branch has now.
    this.#branches = isInstalled ? [] : branchesOnDisk(git);
    this.#settings = settings;
    this.#root = files.root;
  }

  /** `/owner/name/blob/…` is meant from the host's root, and not from the repository's. */
  withHost(url: string): string {
    const own = url.startsWith('/') && this.#places.find(({ repository }) => url.startsWith(`/${repository.slug}/`));
    return own ? `https://${own.repository.host}${url}` : url;
  }

  /** In a document that `isBuilt`, the stage `absoluteLinks` may have made the address from a relative link. */
  locate(url: string, isBuilt: boolean): OwnAddress | undefined {
    const { bases = [], ref } = isBuilt ? this.#settings : {};
    const base = bases.find((each) => url.startsWith(each));
    if (base) return { folder: this.#root, rest: url.slice(base.length) };
    const lower = url.toLowerCase();
    if (!this.#slugs.some((slug) => lower.includes(slug))) return undefined;
    const address = url.replace(/^https?:\/\/(?:www\.)?/i, '');
    for (const { repository, folder } of this.#places) {
      const inRepository = pathOnBranch(address, repository, ref ? [ref, ...this.#branches] : this.#branches);
      const directory = path.posix.join(toSlashes(repository.directory), '/').replace(/^\.?\//, '');
      if (inRepository?.startsWith(directory)) return { folder, rest: inRepository.slice(directory.length) };
    }
    return undefined;
  }
}

/** The names that stand for the files that are checked out, now or once they are merged. */
function branchesOnDisk({ defaultBranch, branch }: GitFacts): string[] {
  if (branch && branch !== defaultBranch && OTHER_LINE.test(branch)) return [branch];
  // GitHub redirects `master` in a repository whose default branch was renamed.
  return ['HEAD', ...(!defaultBranch || defaultBranch === 'main' ? ['main', 'master'] : [defaultBranch])];
}

/** With its query and fragment. Undefined for another repository, another branch, or a page that shows no file. */
function pathOnBranch(address: string, { host, slug }: Repository, branches: string[]): string | undefined {
  const after = (prefix: string): string | undefined =>
    address.slice(0, prefix.length).toLowerCase() === prefix.toLowerCase() ? address.slice(prefix.length) : undefined;
  const page = after(`${host}/${slug}`);
  const front = page === undefined ? undefined : /^\/?(?:\?tab=readme-ov-file)?(#.*)$/s.exec(page)?.[1];
  if (front) return branches.includes('HEAD') && !REVISION.test(front) ? front : undefined;
  const raw = host === 'github.com' ? after(`raw.githubusercontent.com/${slug}/`) : undefined;
  const rest = (page && VIEW.test(page) ? page.replace(VIEW, '') : raw)?.replace(/^refs\/heads\//, '');
  const branch = branches.find((name) => rest?.startsWith(name) && /^(?:[/?#]|$)/.test(rest.slice(name.length)));
  return branch === undefined ? undefined : rest?.slice(branch.length).replace(/^\//, '');
}
