/** Finds a file's links, and follows each by the rules of the place where the file is read. */
import path from 'node:path';
import { countLines } from '../../base/diagnostics.ts';
import { libraries } from '../../base/libraries.ts';
import { once, quietly, remembered } from '../../base/values.ts';
import { type Files, relativeLink } from '../../files/files.ts';
import { GitIgnore } from '../../files/git-ignore.ts';
import { type Link, linksIn, localTarget } from '../../markdown/links.ts';
import { checkoutOf } from '../../package/checkout.ts';
import type { ParsedFile, ParsedFiles } from '../parsed-file.ts';
import { isInFormula } from '../prose.ts';
import { Anchors } from './anchors.ts';
import type { LinkContext } from './context.ts';
import { Disk } from './disk.ts';
import { followOnHost } from './on-host.ts';
import { followOnSite, isAssembled, isSnippet } from './on-site.ts';
import { OwnRepository } from './own-repository.ts';
import type { Problem } from './problem.ts';
import type { LinkSettings } from './settings.ts';
import { type Site, Sites } from './sites.ts';

export interface DeadLink {
  link: Link;
  problem: Problem;
}

/** An address that a template language or MDX has yet to fill in. */
const UNFINISHED = /\{[{%]|\$\{|<%|^\{|^\$[A-Z_]+|^%\w+%/;
/** A pattern in running text, such as `…/docs/{name}.md`. */
const PATTERN = /[{*]/;
/** A code host removes other elements with an address, such as `script`, so no reader can follow those. */
const LINKING_ELEMENTS = new Set(['a', 'img', 'source', 'video']);
/** GitHub shows these within an issue or a pull request, where a relative link starts from that page. */
const FORM = /(?:^|\/)(?:issue|pull_request|discussion)_template[/.]/i;

export class LinkFollower {
  /** How many links have been followed. */
  followed = 0;
  readonly #context: LinkContext;
  readonly #ignored: string[];
  readonly #repository: () => OwnRepository;
  readonly #sites: Sites;
  readonly #siteByFile = new Map<ParsedFile, Site | undefined>();
  readonly #deadByFile = new Map<ParsedFile, DeadLink[]>();

  constructor(files: Files, parsed: ParsedFiles, settings: LinkSettings = {}) {
    const checkout = checkoutOf(files.root);
    const disk = new Disk(files, checkout.top);
    const targets = new Map<string, ReturnType<LinkContext['parse']>>();
    const lineCounts = new Map<string, number | undefined>();
    const parse: LinkContext['parse'] = (file) => {
      const { text } = parsed.get(file).markdown;
      // Where git cannot make symbolic links, as on Windows, it writes the target's path as the file's text.
      const isLink = text.length < 300 && /^\S+\.md$/i.test(text);
      const target = parsed.get(isLink ? path.join(path.dirname(file), text) : file);
      return { parsed: target, anchors: new Anchors(target) };
    };
    const linesIn = (text: string): number => countLines(text) + Number(/[^\n]$/.test(text.slice(-1)));
    this.#context = {
      ...checkout,
      files,
      disk,
      git: new GitIgnore(files, checkout.top),
      parse: (file) => remembered(targets, file, () => quietly(() => parse(file))),
      countLines: (file) => remembered(lineCounts, file, () => quietly(() => linesIn(parsed.read(file)))),
    };
    this.#ignored = settings.ignored ?? [];
    this.#repository = once(() => new OwnRepository(files, checkout, settings));
    this.#sites = new Sites(files, disk, checkout.top);
  }

  siteOf(file: ParsedFile): Site | undefined {
    return remembered(this.#siteByFile, file, () => this.#sites.of(file, this.#repository().isWiki));
  }

  /** A site may put a page together from several files, or resolve labels itself. */
  mayDefineLabelsElsewhere(file: ParsedFile): boolean {
    const site = this.siteOf(file);
    return site !== undefined && (site.resolvesLabels || isAssembled(file) || isSnippet(this.#context, file.path));
  }

  /** The links that a reader can follow: not one without text, nor a definition that nothing uses. */
  linksIn(file: ParsedFile): Link[] {
    const { text } = file.markdown;
    const links = file.constructs().flatMap((construct): Link | Link[] => {
      if (construct.kind === 'address')
        return PATTERN.test(construct.url) ? [] : { ...construct, kind: 'link', inHtml: false };
      if (construct.kind === 'tag' && !LINKING_ELEMENTS.has(construct.name)) return [];
      const isEmpty =
        construct.kind === 'tag'
          ? construct.name === 'a' && text.startsWith('</a>', construct.end)
          : construct.kind === 'link' && text.slice(construct.text?.start, construct.text?.end).trim() === '';
      return isEmpty || construct.kind === 'definition' ? [] : linksIn(text, construct);
    });
    if (file.definitions().length === 0) return links;
    const used = new Set(file.references().map(({ label }) => label));
    for (const [{ label }, link] of file.destinations()) {
      // Only the first definition of a label counts. An unused one may be a comment, but not if it is a web address.
      if (used.delete(label) || (!file.traced && /^https?:/.test(link.url))) links.push(link);
    }
    return links;
  }

  deadIn(file: ParsedFile): DeadLink[] {
    return remembered(this.#deadByFile, file, () => {
      const dead: DeadLink[] = [];
      const isForm = FORM.test(this.#context.files.name(file.path));
      for (const link of withoutContributorBadges(file, this.linksIn(file))) {
        const problem = this.#follow(file, link, isForm);
        if (problem && !this.#isIgnored(file, link.url) && !isInFormula(file, link.start)) dead.push({ link, problem });
      }
      return dead;
    });
  }

  #follow(file: ParsedFile, link: Link, isForm: boolean): Problem | undefined {
    const context = this.#context;
    // A text fragment, `:~:text=…`, is the browser's to find.
    const url = this.#repository().withHost(link.url.trim().replace(/:~:.*/s, ''));
    if (UNFINISHED.test(url)) return undefined;
    const { isOnGitHub } = this.#repository();
    const from = file.path;
    const target = localTarget(url);
    if (!target) {
      const own = this.#repository().locate(url, file.traced !== undefined);
      const inside = own && localTarget(`./${own.rest}`);
      if (!own || !inside) return undefined;
      this.followed++;
      // An address that is not the code host's may be a site's, with anchors of its own.
      const hasGitHubAnchors = isOnGitHub && url.includes('github');
      return followOnHost(context, {
        from,
        base: own.folder,
        target: inside,
        isOnGitHub: hasGitHubAnchors,
        isAbsolute: true,
      });
    }
    if (isForm) return undefined;
    this.followed++;
    const site = this.siteOf(file);
    if (site) return followOnSite(context, site, from, link, target);
    const base = target.path.startsWith('/') ? context.top : path.dirname(from);
    return followOnHost(context, { from, base, target, isOnGitHub, isAbsolute: false });
  }

  /** A pattern may name a web address into the repository as it is written, or as the relative link that it was. */
  #isIgnored(file: ParsedFile, url: string): boolean {
    if (this.#ignored.length === 0) return false;
    const own = this.#repository().locate(url, file.traced !== undefined);
    const relative = own && path.posix.join(relativeLink(file.path, own.folder), own.rest);
    const forms = [url.replace(/^\.\//, ''), ...(own && relative ? [own.rest, relative] : [])];
    const { minimatch } = libraries.minimatch();
    return this.#ignored.some((pattern) =>
      forms.some((form) => minimatch(form, pattern, { dot: true, nocomment: true })),
    );
  }
}

/** The all-contributors bot links each emoji to an anchor that it never makes, only to give it a tooltip. */
function withoutContributorBadges({ markdown: { text } }: ParsedFile, links: Link[]): Link[] {
  const start = text.indexOf('ALL-CONTRIBUTORS-LIST:START');
  if (start < 0) return links;
  const end = text.indexOf('ALL-CONTRIBUTORS-LIST:END', start);
  return links.filter((link) => !(link.url.startsWith('#') && link.start > start && link.start < end));
}
