/** Tells brackets that are meant as Markdown from those in code or formulas that nobody marked as such. */
import { lineStart } from '../base/diagnostics.ts';
import type { Reference } from '../markdown/references.ts';
import type { ParsedFile } from './parsed-file.ts';

const LITERAL_ELEMENTS = new Set(['code', 'pre', 'kbd', 'samp', 'tt', 'var', 'math']);
/** How far around a reference its context is read. */
const REACH = 500;

/** The undefined references that stand in running text. */
export function undefinedInProse(file: ParsedFile): Reference[] {
  const references = file.references().filter(({ isDefined }) => !isDefined);
  if (references.length === 0) return [];
  const { text, mdx } = file.markdown;
  const literal = new Uint8Array(text.length);
  let opened: number | undefined;
  for (const tag of file.constructs()) {
    if (tag.kind !== 'tag' || !LITERAL_ELEMENTS.has(tag.name)) continue;
    if (tag.closing && opened !== undefined) literal.fill(1, opened, tag.start);
    opened = tag.closing ? undefined : tag.end;
  }
  // Formulas, and the tags of a site's template language.
  for (const { 0: found, index } of text.matchAll(/\$\$[^$]+\$\$|\$[^\s$][^\n$]*\$(?!\d)|\{[{%][^\n{}]*[%}]\}/g))
    if (!found.includes('`')) literal.fill(1, index, index + found.length);
  return references.filter(({ start }) => {
    const before = text.slice(Math.max(0, start - REACH), start);
    return !literal[start] && !(mdx && /\{[^}]*$/.test(before.slice(lineStart(before, before.length))));
  });
}

/** Within `$$`, `f[x](y)` is no link. */
export function isInFormula({ markdown: { text } }: ParsedFile, offset: number): boolean {
  const around =
    text
      .slice(Math.max(0, offset - REACH), offset)
      .split('\n\n')
      .at(-1) ?? '';
  return /^[ \t>]*\$\$/.test(around) && around.split('$$').length === 2;
}

/** `a-z`, `0-9_`, `\w`, `^/`: the inside of a character class in a regular expression or glob. */
export function isCharacterClass(inside: string): boolean {
  return /^\^?(?:[a-z]-[a-z]|[A-Z]-[A-Z]|\d-\d|\\.|[!-/:-@[\]-`{-~])+$/.test(inside);
}
