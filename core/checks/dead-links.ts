/** Follows relative links and anchors, through the documents as they would be built. Nothing uses the network. */
import path from 'node:path';
import type { Diagnostic } from '../base/contract.ts';
import { countLines, lineStart } from '../base/diagnostics.ts';
import { libraries } from '../base/libraries.ts';
import { didYouMean } from '../base/suggest.ts';
import type { Traced } from '../base/traced.ts';
import { remembered, toArray } from '../base/values.ts';
import { Files, isWithin, statOf } from '../files/files.ts';
import { isMarkdownFile, isMdx } from '../files/sections.ts';
import { headingsOf } from '../markdown/headings.ts';
import { attributeOf } from '../markdown/html.ts';
import { type Link, linksOf, localTarget } from '../markdown/links.ts';
import { Markdown } from '../markdown/parse.ts';
import { constructsOf } from '../markdown/scan.ts';
import { foldersInRepository } from '../package/packages.ts';
import type { Rendered } from '../write/rendered.ts';

/** Fragments that browsers or code hosts answer themselves. */
const ALWAYS_THERE = /^(?:|top|readme|L\d+(?:C\d+)?(?:-L?\d+(?:C\d+)?)?)$/i;
const HOST_PAGE = /\.\.\/(?:actions|workflows|releases|wiki|blob|raw|tree|archive|compare|-)\//;
/** Suggestions compare with every anchor, so they stop when a document has very many dead links. */
const MOST_SUGGESTIONS = 50;

type LinkSource = Pick<Rendered, 'files' | 'path' | 'traced'>;

export function findDeadLinks(documents: Rendered[], ignored?: string | string[]): Diagnostic[] {
  const isIgnored = (url: string): boolean =>
    toArray(ignored).some((pattern) =>
      libraries.minimatch().minimatch(url.replace(/^\.\//, ''), pattern, { dot: true, nocomment: true }),
    );
  const targets = new Targets(documents);
  return documents
    .filter((document) => isMarkdownFile(document.path))
    .flatMap((document) => {
      const { text } = document.traced;
      const dead = linksOf(targets.parse(document.files, document.path)).flatMap((link) => {
        const problem = isIgnored(link.url) ? undefined : targets.problemWith(document, link.url);
        return problem && isUsed(text, link) ? { link, problem } : [];
      });
      const origins = document.traced.origins(dead.map(({ link }) => link.start));
      let line = 1;
      return dead.map(({ link, problem }, index): Diagnostic => {
        line += countLines(text, dead[index - 1]?.link.start ?? 0, link.start);
        const trace = origins.slice(index, index + 1).filter(({ file }) => file !== document.name);
        // A file with blocks is its own source, and has the link on that line even while a block is stale.
        const own = trace.length === 0 ? origins[index] : undefined;
        const message = `The link ${link.url} is dead: ${problem}`;
        return { severity: 'error', code: 'dead-link', message, file: document.name, line: own?.line ?? line, trace };
      });
    });
}

/** The text with each dead link reduced to its label, and each dead image to its description. */
export function withoutDeadLinks(document: LinkSource): Traced {
  const { text } = document.traced;
  const targets = new Targets([document]);
  const edits = linksOf(new Markdown(text, { mdx: isMdx(document.path) })).flatMap(({ url, start, end }) => {
    const opening = /!?\[([^[\]]*)\]\(<?$/.exec(text.slice(Math.max(0, start - 500), start));
    if (!opening || !targets.problemWith(document, url)) return [];
    return { start: start - opening[0].length, end: text.indexOf(')', end) + 1, text: opening[1] ?? '' };
  });
  return document.traced.edit(edits);
}

/** A definition that nothing refers to is no link, and is a common way to write a comment. */
function isUsed(text: string, { kind, start }: Link): boolean {
  const label = kind === 'definition' && /\[.*\](?=:)/.exec(text.slice(lineStart(text, start), start))?.[0];
  return !label || text.toLowerCase().replaceAll(`${label.toLowerCase()}:`, '').includes(label.toLowerCase());
}

class Targets {
  readonly #documents: Map<string, LinkSource>;
  readonly #parsed = new Map<string, Markdown>();
  readonly #anchors = new Map<string, Set<string>>();
  #suggestions = 0;
  #top: string | undefined;

  constructor(documents: LinkSource[]) {
    this.#documents = new Map(documents.map((document) => [document.path, document]));
  }

  parse(files: Files, file: string): Markdown {
    const text = (): string => this.#documents.get(file)?.traced.text ?? new Files(files.root).read(file);
    return remembered(this.#parsed, file, () => new Markdown(text(), { mdx: isMdx(file) }));
  }

  problemWith({ files, path: from }: LinkSource, url: string): string | undefined {
    const target = localTarget(url);
    if (!target || (isMdx(from) && url.startsWith('{'))) return undefined;
    this.#top ??= foldersInRepository(files.root).at(-1) ?? files.root;
    const base = target.path.startsWith('/') ? this.#top : path.dirname(from);
    let file = target.path === '' ? from : path.join(base, target.path).replace(/(?<=.)[\\/]$/, '');
    // `../../issues` leaves the repository on purpose, for one of the host's own pages.
    if (!isWithin(this.#top, file) && !statOf(file) && (path.extname(file) === '' || HOST_PAGE.test(target.path)))
      return undefined;
    // A wiki links to its pages without their extension.
    if (!files.kind(file) && this.#documents.has(`${file}.md`)) file = `${file}.md`;
    if (!files.kind(file)) return `there is no ${files.name(file)}.${this.#suggest(() => files.suggest(file))}`;

    const page = files.kind(file) === 'folder' ? files.find(file, 'README.md') : file;
    if (ALWAYS_THERE.test(target.fragment) || !page || !isMarkdownFile(page)) return undefined;
    const anchors = this.#anchorsOf(files, page);
    const fragment = target.fragment.replace(/^user-content-/, '');
    // GitHub tries a fragment in lower case too.
    if (anchors.has(target.fragment) || anchors.has(fragment) || anchors.has(fragment.toLowerCase())) return undefined;
    return `${files.name(page)} has no such anchor.${this.#suggest(() => didYouMean(fragment, anchors))}`;
  }

  #suggest(suggestion: () => string): string {
    return this.#suggestions++ < MOST_SUGGESTIONS ? suggestion() : '';
  }

  #anchorsOf(files: Files, file: string): Set<string> {
    return remembered(this.#anchors, file, () => {
      const markdown = this.parse(files, file);
      const tags = constructsOf(markdown).filter((construct) => construct.kind === 'tag');
      const named = tags.flatMap((tag) => [attributeOf(tag, 'id') ?? [], attributeOf(tag, 'name') ?? []].flat());
      return new Set([
        ...headingsOf(markdown).map(({ anchor }) => anchor),
        ...named,
        ...named.map((name) => name.toLowerCase()),
      ]);
    });
  }
}
