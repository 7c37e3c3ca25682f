import path from 'node:path';
import type { HelperContext } from '../base/contract.ts';
import { fail } from '../base/diagnostics.ts';
import { BOOLEAN, STRINGS, integer } from '../base/option-rules.ts';
import { didYouMean } from '../base/suggest.ts';
import { toArray } from '../base/values.ts';
import { relativeLink, toSlashes } from '../files/files.ts';
import { type Verdict, isIgnoredBy, verdictOf } from '../files/git-ignore.ts';
import { isMdx, naturalOrder } from '../files/sections.ts';
import { escapeHtml, pathToUrl } from '../markdown/escape.ts';
import { ancestors, foldersInRepository } from '../package/packages.ts';

interface TreeOptions {
  depth?: number;
  /** Patterns as in .gitignore, from the tree's folder. */
  ignore?: string | string[];
  links?: boolean;
  /** Show names that start with a dot. */
  dot?: boolean;
}

export function tree(this: HelperContext, folder = '.', given?: unknown): string {
  const rules = { depth: integer(1), ignore: STRINGS, links: BOOLEAN, dot: BOOLEAN };
  const { depth = Infinity, ignore, links, dot } = this.options<TreeOptions>(given, rules);
  const { root, output } = this;
  const kind = this.kind(folder);
  const top = path.resolve(root, toSlashes(folder));
  const shownName = toSlashes(path.relative(root, top)) || '.';
  if (kind !== 'folder') {
    const neighbours = this.list(path.dirname(top)).map(({ name }) => name);
    fail('missing-file', `There is no folder ${shownName}.${didYouMean(path.basename(top), neighbours)}`);
  }

  const label = (file: string, text: string): string =>
    links
      ? `<a href="${escapeHtml(pathToUrl(relativeLink(path.resolve(root, output), file)))}">${escapeHtml(text)}</a>`
      : text;
  const unwanted = verdictOf(top, toArray(ignore).join('\n'));
  const draw = (at: string, outer: Verdict[], indent: string, level: number): string[] => {
    const verdicts = [...gitignoreIn(this, at), ...outer];
    const entries = this.list(at, dot ? /^(?!\.git$|node_modules$)/ : /^(?!\.|node_modules$)/)
      .map((entry) => ({ ...entry, file: path.join(at, entry.name), isFolder: entry.kind === 'folder' }))
      .filter(({ file, isFolder }) => !isIgnoredBy([unwanted, ...verdicts], file, isFolder))
      .toSorted((a, b) => naturalOrder(a.name, b.name));
    return entries.flatMap(({ name, file, isFolder, isLink }, index) => {
      const [branch, below] = index === entries.length - 1 ? ['└── ', '    '] : ['├── ', '│   '];
      const line = indent + branch + label(file, name.replace(/[\r\n]/g, ' ') + (isFolder ? '/' : ''));
      return isFolder && !isLink && level < depth ? [line, ...draw(file, verdicts, indent + below, level + 1)] : line;
    });
  };
  const highest = foldersInRepository(root).at(-1) ?? root;
  const above = ancestors(top).slice(1, ancestors(top).indexOf(highest) + 1);
  // A folder that is asked for by name is shown even if git ignores it.
  const inherited = above.flatMap((each) => gitignoreIn(this, each)).filter((verdict) => !verdict(top, true));
  const text = [top === root ? '.' : label(top, `${shownName}/`), ...draw(top, inherited, '', 1)].join('\n');
  if (!links) return this.fence(text, 'text');
  // MDX reads Markdown within HTML, and wants an element that opens within a line to close on it.
  const lines = isMdx(output)
    ? text.replace(/[{}*_`[\\~]/g, (sign) => `&#${sign.charCodeAt(0)};`).replaceAll('\n', '<br />')
    : `${text}\n`;
  return this.block(`<pre><code>${lines}</code></pre>`, { standalone: true });
}

function gitignoreIn(context: HelperContext, folder: string): Verdict[] {
  const file = path.join(folder, '.gitignore');
  return context.kind(file) === 'file' ? [verdictOf(folder, context.read(file))] : [];
}
