/** Follows a link as a documentation site does. Where that cannot be known, the link passes. */
import path from 'node:path';
import { isMarkdownFile } from '../../files/sections.ts';
import { type Link, type LocalTarget, decoded } from '../../markdown/links.ts';
import type { ParsedFile } from '../parsed-file.ts';
import type { LinkContext } from './context.ts';
import type { Problem } from './problem.ts';
import type { Site } from './sites.ts';

const PAGE_ENDINGS = ['.md', '.mdx', '/index.md', '/index.mdx', '/README.md', '.html'];
/** A file that other pages include. Its links are read from wherever that is. */
const SNIPPET =
  /(?:^|\/)(?:_(?!sidebar|navbar|coverpage|footer|index)[^/]*|snippets|partials|parts|includes|shared)(?:\/|$)/i;
/** A page that gets some of its text from elsewhere. */
const INCLUDES =
  /<!--\s*@include|--8<--|\{[%!]|\{\{[<%#]|^::: +\w+\.\w|:include\b|^import .* from|^<script\b|^#+ .*\{\{/m;

export function isAssembled({ markdown }: ParsedFile): boolean {
  return INCLUDES.test(markdown.text);
}

export function isSnippet({ files }: LinkContext, file: string): boolean {
  return SNIPPET.test(files.name(file));
}

export function followOnSite(
  context: LinkContext,
  site: Site,
  from: string,
  link: Link,
  target: LocalTarget,
): Problem | undefined {
  const { files, disk } = context;
  if (isSnippet(context, from)) return undefined;
  const isRooted = target.path.startsWith('/');
  const bases = isRooted
    ? [...site.roots, context.top]
    : [path.dirname(from), ...(site.linksFromRoot ? site.roots : [])];
  const places = bases.map((base) => path.join(base, target.path).replace(/(?<=.)[\\/]$/, ''));
  const candidates = places.flatMap((place) => [
    place,
    ...PAGE_ENDINGS.map((ending) => path.normalize(place.replace(/\.(?:html|mdx?)$/, '') + ending)),
  ]);
  const page = target.path === '' ? from : candidates.find((file) => disk.kind(file, from) === 'file');
  if (!page) {
    const [file = ''] = places;
    if (places.some((place) => disk.kind(place, from)) || !isSurelyMissing(context, site, from, link, target, file))
      return undefined;
    return { reason: `there is no ${files.name(file)}.`, advice: () => disk.suggest(file, from) };
  }

  const isKnownPage = page === from ? target.path === '' : site.routesByFile || isMarkdownFile(target.path);
  // docsify has its anchors in the query.
  const fragment = target.fragment || (/^\?id=([^&#]+)/.exec(target.suffix)?.[1] ?? '');
  const found = fragment && isKnownPage && isMarkdownFile(page) ? context.parse(page) : undefined;
  if (!found || isAssembled(found.parsed) || found.anchors.mayHaveElsewhere(decoded(fragment))) return undefined;
  return { reason: `${files.name(page)} has no such anchor.`, advice: () => found.anchors.suggest(fragment) };
}

function isSurelyMissing(
  { disk, git, isInstalled, files }: LinkContext,
  site: Site,
  from: string,
  { kind, inHtml }: Link,
  target: LocalTarget,
  file: string,
): boolean {
  // A translation falls back on the original's files, `@` and `~` start aliases, and what git ignores is generated.
  if (isInstalled || site.hasHiddenPages || /(?:^|\/)i18n\//.test(files.name(from)) || /^[@~]/.test(target.path))
    return false;
  if (git.matches(file, false) || git.matches(`${file}.md`, false)) return false;
  let folder = path.dirname(file);
  while (disk.entries(folder).size === 0 && folder !== path.dirname(folder)) folder = path.dirname(folder);
  // `[name].md` stands for any number of pages.
  if ([...disk.entries(folder).keys()].some((name) => name.startsWith('['))) return false;
  if (inHtml) return false;
  if (site.isFullyKnown) return true;
  return !target.path.startsWith('/') && (isMarkdownFile(file) || (kind === 'image' && site.bundlesImages === true));
}
