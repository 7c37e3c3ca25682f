/** Keeps or drops blocks by their type. */
import type { Rule } from '../base/option-rules.ts';
import { type Edit, Traced } from '../base/traced.ts';
import { toArray } from '../base/values.ts';
import { containerPrefix } from '../markdown/container.ts';
import type { Markdown, Token } from '../markdown/parse.ts';
import { FOOTNOTE, definitionsUsedBy } from '../markdown/references.ts';
import { removeLines } from '../markdown/remove.ts';
import type { BuiltInStage } from './contract.ts';

const TYPES: Record<string, string[]> = {
  heading: ['heading_open'],
  paragraph: ['paragraph_open'],
  list: ['bullet_list_open', 'ordered_list_open'],
  code: ['fence', 'code_block'],
  quote: ['blockquote_open'],
  table: ['table_open'],
  rule: ['hr'],
  html: ['html_block'],
  definition: ['reference_definition', FOOTNOTE],
};

const rule: Rule = {
  expected: `one or more of ${Object.keys(TYPES).join(', ')}`,
  accepts: (value) => [value].flat().every((name) => typeof name === 'string' && Object.hasOwn(TYPES, name)),
};

interface Found {
  range: [start: number, end: number];
  /** The marks of the lists and quotes around it, on its first line. */
  prefix: string;
}

/** The outermost blocks of these types, at any depth. The text of a tight list's item is no paragraph. */
function blocksOf(markdown: Markdown, names: string | string[]): Found[] {
  const types = new Set(toArray(names).flatMap((name) => TYPES[name] ?? []));
  const found: Found[] = [];
  let footnoteEnd = 0;
  for (const token of markdown.tokens) {
    // A footnote is a definition, whatever blocks it holds.
    const isFootnote = token.type === FOOTNOTE;
    const isWanted = types.has(token.type) && !token.hidden;
    if (!isWanted && !isFootnote) continue;
    const range = markdown.rangeOf(token);
    if (range[0] < footnoteEnd) continue;
    if (isFootnote) footnoteEnd = range[1];
    if (isWanted && range[0] >= (found.at(-1)?.range[1] ?? 0))
      found.push({ range, prefix: outerPrefix(markdown.text.slice(...range), token) });
  }
  return found;
}

function outerPrefix(source: string, { type, level, markup }: Token): string {
  const prefix = level === 0 ? '' : containerPrefix(source);
  if (type === 'code_block') return prefix.replace(/ {4}$|\t$/, '');
  // A list's or quote's own mark is the last of its kind.
  const own = /list|quote/.test(type) ? prefix.lastIndexOf(markup) : -1;
  return own < 0 ? prefix : prefix.slice(0, own).replace(/\d+$/, '');
}

export const drop: BuiltInStage<string | string[]> = {
  rule,
  run(names, { traced, parse }) {
    const blocks = blocksOf(parse(), names);
    const opensItem = ({ prefix }: Found): boolean => /[^\s>]/.test(prefix);
    const emptied = blocks
      .filter(opensItem)
      .map(({ range: [start, end], prefix }): Edit => ({ start: start + prefix.trimEnd().length, end, text: '\n' }));
    const removed = removeLines(
      traced.text,
      blocks.filter((block) => !opensItem(block)).map(({ range }) => range),
    );
    return traced.edit([...emptied, ...removed]);
  },
};

export const keep: BuiltInStage<string | string[]> = {
  rule,
  run(names, { traced, parse, output }) {
    const markdown = parse();
    const chosen = blocksOf(markdown, names);
    const texts = chosen.map(({ range }) => traced.text.slice(...range));
    const needed = definitionsUsedBy(markdown, texts)
      .filter(({ start }) => !chosen.some(({ range }) => start >= range[0] && start < range[1]))
      .map(({ start, end }): Found => ({ range: [start, end], prefix: '' }));
    const blocks = [...chosen, ...needed].toSorted((a, b) => a.range[0] - b.range[0]);
    const parts = traced.cut(blocks.flatMap(({ range }) => range));
    const lineBreak = Traced.value('\n', { file: output, line: 1 });
    const kept = blocks.map(({ prefix }, index) => {
      const part = parts[index * 2 + 1] as Traced;
      const margins = [...part.text.trimEnd().matchAll(new RegExp(`(?<=\\n)[ \\t>]{0,${prefix.length}}`, 'g'))];
      const edits = margins.map(({ 0: margin, index: start }) => ({ start, end: start + margin.length, text: '' }));
      const ending = { start: part.text.trimEnd().length, end: part.text.length, text: '\n' };
      return part.edit([{ start: 0, end: prefix.length, text: '' }, ...edits, ending]);
    });
    return Traced.join(kept, lineBreak);
  },
};
