/** Documentation sites, known by their configuration files. Their links follow other rules than a code host's. */
import path from 'node:path';
import { quietly, remembered } from '../../base/values.ts';
import { type Files, isWithin } from '../../files/files.ts';
import { findFrontMatter } from '../../markdown/front-matter.ts';
import { ancestors } from '../../package/packages.ts';
import type { ParsedFile } from '../parsed-file.ts';
import type { Disk } from './disk.ts';

export interface SiteRules {
  /** A page's address is its file's path, so a link needs no ending. Elsewhere only a link to a `.md` file is sure. */
  routesByFile?: boolean;
  /** A relative link may also start from the site's root. */
  linksFromRoot?: boolean;
  /** Markdown images are files beside the page. */
  bundlesImages?: boolean;
  keepsPipesInCode?: boolean;
  /** `[text][name]` may refer to any heading or symbol of the site. */
  resolvesLabels?: boolean;
}

export interface Site extends SiteRules {
  /** The folders that a link starting with `/` may start from. */
  roots: string[];
  /** The configuration may add, move or excuse pages, so a missing file proves nothing. */
  hasHiddenPages: boolean;
  /** Every page and asset is a file under `roots`, so any link can be judged. */
  isFullyKnown: boolean;
}

interface Generator extends SiteRules {
  /** The name of a file or folder that marks the site's folder. */
  marker: RegExp;
  /** What the marker must contain, if its name is not enough. */
  content?: RegExp;
  /** The folders of its pages, from the marker's folder. */
  pages: (config: string) => string[];
  assets?: string[];
  /** Matches a configuration that adds, moves or excuses pages. */
  hidesPages?: RegExp;
  /** Matches a configuration after which only links to Markdown files can be judged. Default: any. */
  hidesRoutes?: RegExp;
}

const HERE = (): string[] => ['.'];
/** From `key: 'folder'`, also within `path.join(__dirname, …)`. */
const foldersAt = (key: string, config: string): string[] =>
  [...config.matchAll(new RegExp(`\\b${key}\\s*:[^\\n'"]*['"]([\\w.][^'"\\n]*)`, 'g'))].map(
    ([, folder = '']) => folder,
  );
const DOCSIFY = { pages: HERE, routesByFile: true, linksFromRoot: true, hidesPages: /\b(?:alias|basePath)\b/ };

const GENERATORS: Record<string, Generator> = {
  vitepress: {
    marker: /^\.vitepress$/,
    pages: (config) => [/\bsrcDir\s*:\s*['"`]([^'"`]+)/.exec(config)?.[1] ?? '.', '.'],
    assets: ['public'],
    routesByFile: true,
    bundlesImages: true,
    hidesPages: /\b(?:rewrites|ignoreDeadLinks)\b/,
    // A configuration that is blank or imports its parts does not show all that it does.
    hidesRoutes: /^\s*$|\b(?:srcDir|publicDir|buildEnd|plugins|extends)\b|from\s*['"]\./,
  },
  vuepress: { marker: /^\.vuepress$/, pages: HERE, assets: ['.vuepress/public'], routesByFile: true },
  docusaurus: {
    marker: /^docusaurus\.config\.[cm]?[jt]s$/,
    pages: (config) => [
      'docs',
      'blog',
      'src',
      'versioned_docs',
      'i18n',
      'community',
      '../docs',
      ...foldersAt('path', config),
    ],
    assets: ['static'],
    linksFromRoot: true,
    bundlesImages: true,
  },
  mkdocs: {
    marker: /^mkdocs\.ya?ml$/,
    pages: (config) => [/^docs_dir:\s*['"]?([^\s'"]+)/m.exec(config)?.[1] ?? 'docs'],
    bundlesImages: true,
    keepsPipesInCode: true,
    resolvesLabels: true,
    hidesPages: /^INHERIT|^hooks:|\b(?:gen-files|i18n|monorepo|multirepo|autolinks|ezlinks|roamlinks|autoapi)\b/m,
  },
  docsify: { ...DOCSIFY, marker: /^index\.html$/, content: /docsify/i },
  docsifySidebar: { ...DOCSIFY, marker: /^_(?:sidebar|coverpage|navbar)\.md$/ },
  starlight: { marker: /^astro\.config\.[cm]?[jt]s$/, pages: () => ['src'], assets: ['public'], bundlesImages: true },
  rspress: {
    marker: /^rspress\.config\.[cm]?[jt]s$/,
    pages: (config) => ['docs', 'doc', 'src', ...foldersAt('root', config)],
    assets: ['docs/public'],
    routesByFile: true,
    bundlesImages: true,
  },
  wiki: { marker: /^(?:_Sidebar|_Footer|Home)\.md$/, pages: HERE, routesByFile: true, linksFromRoot: true },
  // Of these, only that they are sites is known.
  other: {
    marker:
      /^(?:hugo\.(?:toml|ya?ml)|book\.(?:toml|json)|\.?eleventy\.\S+|\.dumirc\.\w+|(?:next|nuxt|svelte|vocs)\.config\.\S+|gatsby-config\.\S+)$/,
    pages: () => ['content', 'docs', 'pages', 'src', 'app', 'blog', 'posts'],
    keepsPipesInCode: true,
  },
  otherInItsPages: { marker: /^(?:retype\.ya?ml|mint\.json|_quarto\.yml)$/, pages: HERE, keepsPipesInCode: true },
  sphinx: { marker: /^conf\.py$/, content: /myst|recommonmark|m2r/, pages: HERE, hidesPages: /^/ },
};

const UNKNOWN_SITE: Site = { roots: [], keepsPipesInCode: true, hasHiddenPages: false, isFullyKnown: false };
/** Front matter that is written for a site generator. */
const PAGE_KEY = /^(?:title|id|slug|layout|permalink|sidebar\w*|nav\w*|weight|order)\s*:/m;
/** At the top of a repository these are read on the code host, whatever else is made of them. */
const HOST_FILE = /^(?:readme|contributing|security|code.of.conduct)\b/i;

export class Sites {
  readonly #files: Files;
  readonly #disk: Disk;
  readonly #top: string;
  readonly #configured = new Map<string, { site: Site; pages: string[] }[]>();

  constructor(files: Files, disk: Disk, top: string) {
    this.#files = files;
    this.#disk = disk;
    this.#top = top;
  }

  /** Undefined for a file that is read on a code host. */
  of({ path: file, markdown }: ParsedFile, isInWiki: boolean): Site | undefined {
    const folder = path.dirname(file);
    if (isInWiki || path.basename(folder) === 'wiki')
      return { ...GENERATORS.wiki, roots: [folder, this.#top], hasHiddenPages: false, isFullyKnown: false };
    if (folder === this.#top ? HOST_FILE.test(path.basename(file)) : isWithin(path.join(this.#top, '.github'), file))
      return undefined;
    const above = ancestors(folder).filter((each) => isWithin(this.#top, each));
    // A site in a folder of its own may take its pages from the folder beside it.
    const beside = (each: string): string[] =>
      [...this.#disk.entries(each).keys()]
        .filter((name) => /^(?:website|site|www|web|docs?[-_]?(?:site|website)|docusaurus)$/.test(name))
        .map((name) => path.join(each, name));
    for (const place of [...above, ...above.flatMap(beside)]) {
      const found = this.#configuredIn(place).find(({ pages }) => pages.some((each) => isWithin(each, file)));
      if (found) return found.site;
    }
    const isJekyll = above.some((each) => each !== this.#top && this.#disk.entries(each).has('_config.yml'));
    const isPage = markdown.mdx || isJekyll || PAGE_KEY.test(findFrontMatter(markdown.text)?.yaml ?? '');
    return isPage ? UNKNOWN_SITE : undefined;
  }

  #configuredIn(folder: string): { site: Site; pages: string[] }[] {
    return remembered(this.#configured, folder, () => {
      const names = [...this.#disk.entries(folder).keys()];
      return Object.values(GENERATORS).flatMap((generator) => {
        const marker = names.find((name) => generator.marker.test(name));
        if (!marker) return [];
        const config = this.#read(path.join(folder, marker));
        const { content, assets = [], hidesPages, hidesRoutes } = generator;
        if (content && !content.test(config)) return [];
        const pages = generator.pages(config).map((name) => path.resolve(folder, name));
        const hasHiddenPages = hidesPages?.test(config) ?? false;
        const roots = [...pages, ...assets.map((name) => path.join(folder, name))];
        const isFullyKnown = !hasHiddenPages && hidesRoutes?.test(config) === false;
        return { pages, site: { ...generator, roots, hasHiddenPages, isFullyKnown } };
      });
    });
  }

  /** A configuration is read as text, and never run. */
  #read(marker: string): string {
    const inside = [...this.#disk.entries(marker).keys()].find((name) => /^config\.[cm]?[jt]s$/.test(name));
    return quietly(() => this.#files.read(inside ? path.join(marker, inside) : marker)) ?? '';
  }
}
