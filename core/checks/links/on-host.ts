/** Follows a link as a code host such as GitHub does. */
import path from 'node:path';
import { quietly } from '../../base/values.ts';
import { isWithin, realPath, statOf, toSlashes } from '../../files/files.ts';
import { isMarkdownFile } from '../../files/sections.ts';
import type { LocalTarget } from '../../markdown/links.ts';
import type { LinkContext } from './context.ts';
import { type Problem, offer } from './problem.ts';

export interface HostLink {
  /** The linking file. */
  from: string;
  /** The folder that the path starts from. */
  base: string;
  target: LocalTarget;
  isOnGitHub: boolean;
  /** It was written as a web address, so a relative path is no advice. */
  isAbsolute: boolean;
}

const LINES = /^L(\d+)(?:C\d+)?(?:-L?(\d+)(?:C\d+)?)?$/;
/** `../../issues` and `../main/a.md` leave the repository's files on purpose, for another page of the host. */
const HOST_PAGE =
  /\.\.\/(?:[^/]+\/){0,2}(?:actions|workflows|releases|wiki|blob|raw|tree|archive|compare|-|main|master)\//;
const HOST_NAME = /^(?:www\.[\w.-]+|[\w.-]+\.(?:com|org|net|io|dev|app))(?:\/|$)/i;

export function followOnHost(context: LinkContext, link: HostLink): Problem | undefined {
  const { files, disk, git } = context;
  const { from, base, target } = link;
  if (target.path.includes('\\'))
    return { reason: 'a web address needs / and not \\.', advice: () => offer(toSlashes(target.path) + target.suffix) };
  const file = target.path === '' && !link.isAbsolute ? from : path.join(base, target.path).replace(/(?<=.)[\\/]$/, '');
  const kind = disk.kind(file, from);
  if (!kind) return whyMissing(context, link, file);
  // A file that git ignores itself is read on this machine, where its links work.
  if (file !== from && git.isSurelyIgnored(file, kind === 'folder') && !git.isIgnored(from, false))
    return { reason: `git ignores ${files.name(file)}, so it is not in the repository.` };

  const page = kind === 'folder' ? disk.readmeIn(file) : file;
  if (target.fragment === '' || !page) return undefined;
  const lines = kind === 'file' && LINES.exec(target.fragment);
  if (lines) {
    const count = context.countLines(page) ?? Infinity;
    const isPastEnd = Math.max(Number(lines[1]), Number(lines[2] ?? 0)) > count;
    return isPastEnd
      ? { reason: `${files.name(page)} has only ${count} ${count === 1 ? 'line' : 'lines'}.` }
      : undefined;
  }
  const anchors = isMarkdownFile(page) ? context.parse(page)?.anchors : undefined;
  if (!anchors || anchors.hasOnGitHub(target.fragment)) return undefined;
  if (!link.isOnGitHub && anchors.mayHaveElsewhere(target.fragment)) return undefined;
  return { reason: `${files.name(page)} has no such anchor.`, advice: () => anchors.suggest(target.fragment) };
}

function whyMissing(context: LinkContext, { from, target, isAbsolute }: HostLink, file: string): Problem | undefined {
  const { files, disk, top, isInstalled } = context;
  const reason = `there is no ${files.name(file)}.`;
  if (!isAbsolute && HOST_NAME.test(target.path))
    return { reason, advice: () => offer(`https://${target.path}${target.suffix}`) };
  // npm shows a package's README with links into its repository, which has more files than were published.
  if (isInstalled) return undefined;
  if (!isWithin(top, file) && (path.extname(file) === '' || HOST_PAGE.test(target.path))) return undefined;
  if (isInSubmodule(context, file)) return undefined;
  // Below the top, a link to the web page that a Markdown file becomes is written for some site generator.
  const asSource = file.replace(/\.html$/, '.md');
  if (!isAbsolute && asSource !== file && path.dirname(from) !== top && disk.kind(asSource)) return undefined;
  // A README that is a symbolic link was written for the place of its target.
  const real = realPath(from);
  if (!isAbsolute && real !== from && !disk.inOtherCase(file) && statOf(path.join(path.dirname(real), target.path)))
    return undefined;
  return { reason, advice: () => disk.suggest(file, isAbsolute ? path.join(top, path.basename(from)) : from) };
}

/** A submodule's files may not be checked out. */
function isInSubmodule({ files, disk, top }: LinkContext, file: string): boolean {
  const list = disk.entries(top).has('.gitmodules') ? quietly(() => files.read(path.join(top, '.gitmodules'))) : '';
  const folders = [...(list ?? '').matchAll(/^\s*path\s*=\s*(.+)/gm)].map(([, name = '']) =>
    path.join(top, name.trim()),
  );
  return folders.some((folder) => isWithin(folder, file) && disk.entries(folder).size === 0);
}
