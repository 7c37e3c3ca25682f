/** markdown-magic's built-in transforms, by their names in lower case, and its package.json plugin. */
import path from 'node:path';
import { escapeRegExp } from '../../../base/values.ts';
import { ownDocsFolders } from '../../../config/project.ts';
import { toSlashes } from '../../../files/files.ts';
import { findFrontMatter } from '../../../markdown/front-matter.ts';
import { readsTheSame, shareOfWordsKept } from './likeness.ts';
import { contentsBlock } from './contents.ts';
import type { Block, Found, Page } from './contract.ts';
import { codeCall, textOf } from './embedded-code.ts';
import { Code, type Value, call, interpolated, literal, pathFromRoot } from './expression.ts';
import { withPackageFacts } from './package-facts.ts';
import { type Between, blockFor, left } from './pairs.ts';

export type Arguments = Record<string, string | undefined>;
type Transform = (page: Page, pair: Between, args: Arguments) => Found;

const NETWORK = 'it comes from the network, which readwright never uses';

export const TRANSFORMS: Record<string, Transform> = {
  toc,
  code: fromFile(code),
  file: fromFile(file),
  install: (page, pair) => withPackageFacts(page, pair),
  remote: (_page, pair) => left(pair, NETWORK),
  filetree: (_page, pair) => left(pair, '_.tree draws a tree in another shape. Use it if you like that one'),
};

function isSet(value: string | undefined): boolean {
  return value !== undefined && value !== 'false';
}

function toc(page: Page, pair: Between, args: Arguments): Found {
  const isOfSection = isSet(args.sub);
  return contentsBlock(page, pair, {
    scope: isOfSection ? 'section' : 'all',
    max: isOfSection ? undefined : Number(args.maxDepth) || undefined,
    defaultMax: isOfSection ? undefined : 4,
    listsTitle: isSet(args.firsth1),
    excluded: args.excludeText,
    skipsHtml: true,
  });
}

function fromFile(convert: (page: Page, pair: Between, args: Arguments, source: string) => Block): Transform {
  return (page, pair, args) => {
    if (!args.src) return left(pair, 'it names no "src"');
    if (/^(?:https?:\/\/|(?:raw\.)?github(?:usercontent)?\.com\/)/.test(args.src)) return left(pair, NETWORK);
    // A script may have given the name another meaning, which shows only in the text.
    const objection = (value: string): string | undefined =>
      shareOfWordsKept(pair.body, value) < 0.5 ? `its text is not that of ${args.src}` : undefined;
    return { objection, ...convert(page, pair, args, pathFromRoot(page, args.src)) };
  };
}

function code(page: Page, pair: Between, { lines, syntax, header, id }: Arguments, source: string): Block {
  const [from, to = from] = lines?.match(/\d+/g)?.map(Number) ?? [];
  const lang = syntax ?? path.extname(source).slice(1);
  const replace = id === undefined ? undefined : sectionCuts(textOf(page, source) ?? '', id, header);
  return blockFor(pair, codeCall(page, { file: source, lang, from, to, header, replace, keepsIndent: !replace }));
}

/** Replacements that leave the lines between `CODE_SECTION:id:START` and `:END`, without the first marker's indent. */
function sectionCuts(text: string, id: string, header: string | undefined): Value {
  const marker = `CODE_SECTION:${escapeRegExp(id).replaceAll('/', '\\/')}`;
  const indent = new RegExp(String.raw`^([ \t]*).*${marker}:START`, 'm').exec(text)?.[1] ?? '';
  return [
    [new Code(String.raw`/^[^]*${marker}:START.*\n|.*${marker}:END[^]*/g`), ''],
    ...(indent ? [[new Code(String.raw`/^[ \t]{${indent.length}}/gm`), '']] : []),
    ...(header ? [[new Code('/^/'), `${header.replaceAll('$', '$$$$')}\n`]] : []),
  ];
}

function file(page: Page, pair: Between, args: Arguments, source: string): Block {
  const { files, options } = page.project;
  const { section, shiftHeaders, removeLeadingH1, sections, headings } = args;
  const isCut = [section, shiftHeaders, removeLeadingH1, sections, headings].some(isSet);
  // Only the later versions take front matter away.
  const dropsFrontMatter = findFrontMatter(textOf(page, source) ?? '') && !pair.body.startsWith('---');
  if (!isCut && !dropsFrontMatter) return blockFor(pair, call('read', source));
  const fromDocs = toSlashes(path.relative(ownDocsFolders(files, options)[0] ?? files.root, files.resolve(source)));
  const partial = call('doc', fromDocs, { section, shift: Number(shiftHeaders) || 0 });
  return {
    ...blockFor(pair, isSet(removeLeadingH1) ? String.raw`${partial}.replace(/^\s*#+ .*\n/, '')` : partial),
    // A partial's tags run and its links are rebased, so only the same text shows that it can stand in.
    objection: (value) => (readsTheSame(pair.body, value) ? undefined : `_.doc gives other text for ${source}`),
  };
}

/** The plugin markdown-magic-package-json, under whatever name the project gave it. */
export function packageTemplate(page: Page, pair: Between, { template = '', unknownTxt, pkg }: Arguments): Found {
  if (pkg !== undefined && path.dirname(pathFromRoot(page, `${pkg.replace(/\/?package\.json$/, '')}/x`)) !== '.')
    return left(pair, 'it reads another package.json. Use JSON.parse(_.read(…))');
  const fallback = unknownTxt?.trim() ? ` || ${literal(unknownTxt)}` : '';
  const pieces = template
    .replaceAll('\\n', '\n')
    .replaceAll('\\t', '\t')
    .split(/\$\{\s*([^}]*?)\s*\}/);
  const parts = pieces.map((piece, index) => (index % 2 ? new Code(call('pkg', piece) + fallback) : piece));
  const namesField = pieces.some((piece, index) => index % 2 && (piece.split('.')[0] ?? '') in page.project.manifest);
  return {
    ...blockFor(pair, interpolated(parts, false)),
    // Other plugins have an option of this name too.
    objection: (value) =>
      namesField || readsTheSame(pair.body, value) ? undefined : 'its template names no field of package.json',
  };
}
