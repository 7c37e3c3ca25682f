/** Spells text so that a template prints it, and does not run it. */
import { quietly } from '../../base/values.ts';
import { without } from '../../base/word-diff.ts';
import { isMdx } from '../../files/sections.ts';
import { findFrontMatter } from '../../markdown/front-matter.ts';
import { markerOffsets, mayHoldBlocks } from '../../markdown/markers.ts';
import { Markdown } from '../../markdown/parse.ts';
import { angles } from '../../template/angles.ts';
import { braces } from '../../template/braces.ts';
import { literal } from '../../template/literal.ts';
import type { Syntax } from '../../template/syntax.ts';

type Quote = (text: string) => string;

/** The code of a tag that prints one character, which is how a syntax without a fitting escape gets one. */
const QUOTING_CODE = /^ "[{[<`#]" $/;
const inBraces = (character: string): string => `{%= "${character}" %}`;

/** Whatever opens a tag, a comment or an escape, and then the same with whole tags and comments first. */
const BRACE_OPENER = /\{(?=%|\{!)|\[(?=%(?!\])|\[!(?!\[))|^`(?=#)/gm;
const BRACE_CONSTRUCT = new RegExp(
  String.raw`\{%((?:(?![{[]%|%\])[^])*?)%\}|\{\{(!.*?)\}\}|${BRACE_OPENER.source}`,
  'gm',
);

/** For each syntax, its usual escapes, and then a spelling that always works. */
const QUOTES = new Map<Syntax, Quote[]>([
  [
    braces,
    [
      (text) =>
        text.replace(BRACE_CONSTRUCT, (found, tag?: string, comment?: string) =>
          tag !== undefined ? `[%${tag}%]` : comment !== undefined ? `[[${comment}]]` : inBraces(found),
        ),
      (text) => text.replace(BRACE_OPENER, inBraces),
    ],
  ],
  [
    angles,
    [
      (text) => text.replace(/<(?=!?%)/g, (_found, at: number) => (text[at + 1] === '%' ? '<!' : '<%= "<" %>')),
      (text) => text.replace(/<(?=!?%)/g, '<%= "<" %>'),
    ],
  ],
  [literal, [(text) => text.replace(/\\|\$(?=\{)/g, '\\$&')]],
]);

export function quotesFor(syntax: Syntax): Quote[] {
  return QUOTES.get(syntax) ?? [(text) => text];
}

/** Stands for a `#` that the shift of a partial's headings passes over. */
export function unshiftedHash(syntax: Syntax): string {
  return syntax === braces ? inBraces('#') : '#';
}

export interface ChangedSource {
  file: string;
  before: string;
  after: string;
  /** All in which the file is read. */
  syntaxes: Set<Syntax>;
}

/**
 * An edit may come from anybody, and the changed sources are about to be rendered. So, however the edit was escaped,
 * they must hold no tag or block that they did not hold before.
 */
export function addsCode(sources: ChangedSource[]): boolean {
  const codeIn = (side: 'before' | 'after'): string[] =>
    sources.flatMap(({ file, syntaxes, [side]: text }) => {
      const body = text.slice((findFrontMatter(text)?.end ?? -1) + 1);
      const tagsIn = (part: string, syntax: Syntax): string[] =>
        quietly(() => syntax.tags({ file, text: part, firstLine: 1 }).map(({ code }) => code)) ?? [];
      return [
        ...markersIn(text, file),
        ...[...syntaxes].flatMap((each) => [...tagsIn(text, each), ...tagsIn(body, each)]),
      ];
    });
  return without(codeIn('after'), codeIn('before')).some((code) => !QUOTING_CODE.test(code));
}

function markersIn(text: string, file: string): string[] {
  const offsets = mayHoldBlocks(text) ? markerOffsets(new Markdown(text, { mdx: isMdx(file) })) : [];
  return offsets.map((offset) => /^[^]*?(?:-->|\*\/\}|$)/.exec(text.slice(offset))?.[0] ?? '');
}
