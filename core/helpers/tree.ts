import path from 'node:path';
import { fail } from '../base/diagnostics.ts';
import { libraries } from '../base/libraries.ts';
import { BOOLEAN, STRINGS, integer } from '../base/option-rules.ts';
import { toArray } from '../base/values.ts';
import { type Files, relativeLink, toSlashes } from '../files/files.ts';
import { isMdx, naturalOrder } from '../files/sections.ts';
import { escapeHtml, pathToUrl } from '../markdown/escape.ts';
import { ancestors, foldersInRepository } from '../package/packages.ts';
import type { HelperCall } from './context.ts';

interface TreeOptions {
  depth?: number;
  /** Patterns as in .gitignore, from the tree's folder. */
  ignore?: string | string[];
  links?: boolean;
  /** Show names that start with a dot. */
  dot?: boolean;
}

/** True if these patterns ignore the path, false if they bring it back, and undefined if they say nothing of it. */
type Verdict = (file: string, isFolder: boolean) => boolean | undefined;

export function tree(this: HelperCall, folder: unknown = '.', given?: unknown): string {
  const rules = { depth: integer(1), ignore: STRINGS, links: BOOLEAN, dot: BOOLEAN };
  const { depth = Infinity, ignore, links, dot } = this.options<TreeOptions>(given, rules);
  const { files } = this;
  const top = files.resolve(this.text(folder, 'a folder'));
  if (files.kind(top) !== 'folder') fail('missing-file', `There is no folder ${files.name(top)}.${files.suggest(top)}`);

  const label = (file: string, text: string): string =>
    links ? `<a href="${escapeHtml(pathToUrl(relativeLink(this.state.path, file)))}">${escapeHtml(text)}</a>` : text;
  const unwanted = verdictOf(top, toArray(ignore).join('\n'));
  const draw = (at: string, outer: Verdict[], indent: string, level: number): string[] => {
    const verdicts = [...gitignoreIn(files, at), ...outer];
    const entries = files
      .list(at, dot ? /^(?!\.git$|node_modules$)/ : /^(?!\.|node_modules$)/)
      .map((entry) => ({ ...entry, file: path.join(at, entry.name), isFolder: entry.kind === 'folder' }))
      .filter(({ file, isFolder }) => !isIgnored([unwanted, ...verdicts], file, isFolder))
      .toSorted((a, b) => naturalOrder(a.name, b.name));
    return entries.flatMap(({ name, file, isFolder, isLink }, index) => {
      const [branch, below] = index === entries.length - 1 ? ['└── ', '    '] : ['├── ', '│   '];
      const line = indent + branch + label(file, name.replace(/[\r\n]/g, ' ') + (isFolder ? '/' : ''));
      return isFolder && !isLink && level < depth ? [line, ...draw(file, verdicts, indent + below, level + 1)] : line;
    });
  };
  const highest = foldersInRepository(files.root).at(-1) ?? files.root;
  const above = ancestors(top).slice(1, ancestors(top).indexOf(highest) + 1);
  // A folder that is asked for by name is shown even if git ignores it.
  const inherited = above.flatMap((each) => gitignoreIn(files, each)).filter((verdict) => !verdict(top, true));
  const text = [top === files.root ? '.' : label(top, `${files.name(top)}/`), ...draw(top, inherited, '', 1)].join(
    '\n',
  );
  if (!links) return this.fence(text, 'text');
  // MDX reads Markdown within HTML, and wants an element that opens within a line to close on it.
  const lines = isMdx(this.state.path)
    ? text.replace(/[{}*_`[\\~]/g, (sign) => `&#${sign.charCodeAt(0)};`).replaceAll('\n', '<br />')
    : `${text}\n`;
  return this.traced(this.atTag(`<pre><code>${lines}</code></pre>`), 'block');
}

function gitignoreIn(files: Files, folder: string): Verdict[] {
  const file = path.join(folder, '.gitignore');
  return files.kind(file) === 'file' ? [verdictOf(folder, files.read(file))] : [];
}

function verdictOf(folder: string, patterns: string): Verdict {
  const matcher = libraries.ignore()({ ignorecase: false, allowRelativePaths: true }).add(patterns);
  return (file, isFolder) => {
    const { ignored, unignored } = matcher.test(toSlashes(path.relative(folder, file)) + (isFolder ? '/' : ''));
    return ignored || (unignored ? false : undefined);
  };
}

/** The nearest patterns that mention the path decide. */
function isIgnored(verdicts: Verdict[], file: string, isFolder: boolean): boolean {
  return verdicts.map((verdict) => verdict(file, isFolder)).find((answer) => answer !== undefined) ?? false;
}
