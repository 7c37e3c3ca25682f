/** Where a project's files are on its code host. */
import path from 'node:path';
import { toSlashes } from '../files/files.ts';
import { pathToUrl } from '../markdown/escape.ts';
import { foldersInRepository } from './packages.ts';
import type { Repository } from './repository.ts';

/** `page` shows a file, `folder` lists one, and `raw` is a file's own bytes, as an image needs. */
export type View = 'page' | 'folder' | 'raw';

/** The top of the repository that holds the package in `folder`. */
export function repositoryTop({ directory }: Repository, folder: string): string {
  const depth = directory.split('/').filter((part) => part !== '' && part !== '.').length;
  return depth > 0 ? path.join(folder, '../'.repeat(depth)) : (foldersInRepository(folder).at(-1) ?? folder);
}

/** The path from the top of the repository, of a file of the package in `folder`. */
export function pathInRepository(repository: Repository, folder: string, file: string): string {
  const isInstalled = folder.split(path.sep).includes('node_modules');
  const above = repository.directory || (isInstalled ? '' : path.relative(repositoryTop(repository, folder), folder));
  return path.posix.join(toSlashes(above), toSlashes(path.relative(folder, file))).replace(/^\.$|^\//, '');
}

export function hostUrl({ host, slug, url }: Repository, file: string, view: View, ref: string): string {
  const rest = [ref, file].filter(Boolean).map(pathToUrl).join('/');
  if (host === 'github.com' && view === 'raw') return `https://raw.githubusercontent.com/${slug}/${rest}`;
  if (view !== 'raw' && /bitbucket|codeberg|gitea|forgejo/.test(host)) return `${url}/src/${rest}`;
  return `${url}/${host.includes('gitlab') ? '-/' : ''}${{ page: 'blob', folder: 'tree', raw: 'raw' }[view]}/${rest}`;
}
