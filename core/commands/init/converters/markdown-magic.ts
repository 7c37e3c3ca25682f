import { escapeRegExp } from '../../../base/values.ts';
import type { ToolUse } from './tool-use.ts';
import type { Converter, Found, Page } from './contract.ts';
import { type Arguments, TRANSFORMS, packageTemplate } from './markdown-magic-transforms.ts';
import { type Pair, type Spelling, convertPairs, left } from './pairs.ts';

/** Up to version 2: `WORD:START (NAME:a=1&b=2)`, where a project may choose the word. */
const OLD_OPENING = /^[^\w(]*(?!ALL-CONTRIBUTORS)([\w-]+):START\s*\(([\w-]+)(?::([^]*))?\)/;
/** Versions 1 and 2 name a block's source in a comment. */
const SOURCE_NOTE = /^<!-- The below (?:code snippet|content) is automatically added from .*\n?/;
const ARGUMENT = /([\w-]+)(?:\s*=\s*(?:"([^"]*)"|'([^']*)'|`([^`]*)`|\{([^}]*)\}|(\S*)))?/g;

/** From version 3: `WORD NAME a=1 b="x y" flag`. */
function newSpelling(open: string, close: string): Spelling {
  return {
    opens: new RegExp(String.raw`^\s*${escapeRegExp(open)}\s+[([{]?([\w-]+)[)\]}]?(\s[^]*)?$`),
    closes: new RegExp(String.raw`^\s*${escapeRegExp(close)}(?:\s|$)`),
    closer: `<!-- ${close} -->`,
  };
}

function findBlocks(page: Page, use: ToolUse): Found[] {
  const convert = (pair: Pair, name: string, args: Arguments): Found =>
    convertBlock(page, use, { ...pair, body: pair.body.replace(SOURCE_NOTE, '') }, name, args);
  const words = new Set(page.comments.flatMap(({ content }) => OLD_OPENING.exec(content)?.[1] ?? []));
  const older = [...words].flatMap((word) => {
    const opens = new RegExp(OLD_OPENING.source.replace('([\\w-]+):START', `(${word}):START`));
    const spelling = { opens, closes: new RegExp(`^\\W*${word}:END\\b`), closer: `<!-- ${word}:END -->` };
    return convertPairs(page, spelling, (pair) => convert(pair, pair.opening[2] ?? '', oldArguments(pair.opening[3])));
  });
  const newer = newSpellings(use).flatMap((spelling) => {
    // `<!-- docs are built by hand -->` is no marker, so an opening one counts only beside a closing one or a known name.
    const isMarker = ({ start }: Found): boolean =>
      page.comments.some(({ content }) => spelling.closes.test(content)) ||
      /^<!--\s*\S+\s+\W?(?:TOC|CODE|FILE)\b/.test(page.markdown.text.slice(start, start + 80));
    return convertPairs(page, spelling, (pair) =>
      convert(pair, pair.opening[1] ?? '', newArguments(pair.opening[2])),
    ).filter(isMarker);
  });
  const found = [...older, ...newer];
  return found.length > 0 ? [...found, ...blocksInFences(page, found)] : [];
}

function newSpellings({ configuration }: ToolUse): Spelling[] {
  const setting = (key: string): string | undefined =>
    new RegExp(String.raw`\b${key}\s*:\s*['"\x60]([^'"\x60]+)`).exec(configuration)?.[1];
  const word = setting('matchWord');
  const open = setting('open') ?? word;
  const closers = new Map([
    ['doc-gen', 'end-doc-gen'],
    ['docs', '/docs'],
  ]);
  if (open) closers.set(open, setting('close') ?? closers.get(open) ?? `/${open}`);
  return [...closers].map(([opening, closing]) => newSpelling(opening, closing));
}

function oldArguments(written = ''): Arguments {
  return Object.fromEntries(written.split(/&(?=\w+=)/).map((each) => each.split(/=([^]*)/, 2)));
}

function newArguments(written = ''): Arguments {
  const entries = [...written.matchAll(ARGUMENT)].map(([, key, ...values]) => [
    key,
    values.find((value) => value !== undefined) ?? 'true',
  ]);
  return Object.fromEntries(entries);
}

function convertBlock(page: Page, use: ToolUse, pair: Pair, name: string, args: Arguments): Found {
  const transform = Object.hasOwn(TRANSFORMS, name.toLowerCase()) ? TRANSFORMS[name.toLowerCase()] : undefined;
  const isRedefined = new RegExp(String.raw`\btransforms\b[^]*(?:^|[\s{,])['"]?${name}['"]?\s*[:(,]`).test(
    use.configuration,
  );
  if (transform && !isRedefined) return transform(page, pair, args);
  if (args.template !== undefined) return packageTemplate(page, pair, args);
  return left(pair, `${name} is a plugin's or your own transform. Write it as a helper, or run it with _.exec`);
}

/** markdown-magic fills these too. They are named once for each file. */
function blocksInFences({ markdown }: Page, outside: Found[]): Found[] {
  const marker = /<!--[^\n]*?(?::START\s*\(|\b(?:doc-gen|docs) +\W?[A-Z]{3})/;
  const fences = markdown.tokens
    .filter(({ type, content }) => type === 'fence' && marker.test(content))
    .map((token) => markdown.rangeOf(token))
    .filter(([at]) => !outside.some(({ start, end }) => start < at && at < end));
  return fences
    .slice(0, 1)
    .map(([start, end]) => left({ start, end }, 'markers in code are text to readwright, here and in any later fence'));
}

export const markdownMagic: Converter = {
  name: 'markdown-magic',
  packages: /^(?:@[\w-]+\/)?markdown-magic(?:-.*)?$/,
  command: /^(?:md-magic|markdown-magic|mdm)$/,
  configuration: /^(?:md|markdown)\.config\.[cm]?js$/,
  sign: /<!--(?:[^\n]*:START\s*\(|\s*(?:doc-gen|docs)\s|\s*[\w-]+\s+\W?(?:TOC|CODE|FILE)\b)/,
  find: findBlocks,
};
