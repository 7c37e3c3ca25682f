/** A table of contents that is kept by hand and has a dead entry. The hint shows what would keep it right. */
import type { Heading } from '../markdown/headings.ts';
import { type Link, localTarget } from '../markdown/links.ts';
import type { Token } from '../markdown/parse.ts';
import type { BuiltInCheck } from './contract.ts';
import type { ParsedFile } from './parsed-file.ts';

const FEWEST_ENTRIES = 3;
/** An item that is nothing but a link within the document. */
const ENTRY = /^[*_]*\[.*\]\(#[^\n]*\)[*_]*$/;
const OTHER_TOOLS = /<!--\s*(?:START doctoc|toc\s*-->|AUTO-GENERATED-CONTENT:START \(TOC|docs? TOC|automd:toc)/i;

export const findStaleContents: BuiltInCheck = (text, { file, links, output }) => {
  const dead = links.deadIn(file).flatMap(({ link }) => (link.url.startsWith('#') ? link : []));
  if (dead.length === 0) return [];
  return listsOfEntries(file).flatMap((list) => {
    const [start, end] = file.markdown.rangeOf(list);
    const isWithin = (link: Link): boolean => link.start >= start && link.start < end;
    const count = dead.filter(isWithin).length;
    const [piece] = file.piecesAt([start]);
    if (count === 0 || piece?.kind === 'value') return [];
    const entries = links.linksIn(file).filter(isWithin);
    const call = `_.toc(${optionsFor(file.headings(), entries, list, end)})`;
    const [open, close] = file.markdown.mdx ? ['{/*', '*/}'] : ['<!--', '-->'];
    const isInTemplate = piece !== undefined && piece.file !== output;
    const block = isInTemplate
      ? [`{%= ${call} %}`]
      : [`${open} readwright: ${call} ${close}`, `${open} /readwright ${close}`];
    const summary = `This table of contents has ${count === 1 ? 'a dead entry' : `${count} dead entries`}.`;
    const remedy = OTHER_TOOLS.test(text.slice(Math.max(0, start - 500), start))
      ? 'To keep it right, run "readwright init", or replace it and its markers with this:'
      : 'To keep it right, replace it with this, and run "readwright":';
    return { ...file.at(start), message: `${summary} ${remedy}`, detail: block.map((line) => `  ${line}`).join('\n') };
  });
};

/** The outermost lists in which most items are entries. */
function listsOfEntries({ markdown }: ParsedFile): Token[] {
  const lists: { opening: Token; items: number; entries: number }[] = [];
  let depth = 0;
  for (const token of markdown.tokens) {
    if (/_list_(?:open|close)$/.test(token.type)) {
      if (depth === 0) lists.push({ opening: token, items: 0, entries: 0 });
      depth += token.nesting;
    }
    const list = depth > 0 ? lists.at(-1) : undefined;
    if (list && token.type === 'list_item_open') list.items++;
    else if (list && token.type === 'inline' && token.content.length < 1000 && ENTRY.test(token.content))
      list.entries++;
  }
  return lists.flatMap(({ opening, items, entries }) =>
    entries >= Math.max(FEWEST_ENTRIES, items * 0.7) ? opening : [],
  );
}

/** The options with which `_.toc` lists the same part of the document, in the same style. */
function optionsFor(headings: Heading[], entries: Link[], list: Token, end: number): string {
  const wanted = new Set(entries.map(({ url }) => localTarget(url)?.fragment.toLowerCase()));
  const listed = headings.filter(({ anchor }) => wanted.has(anchor));
  const deepest = (some: Heading[]): number => some.reduce((most, { level }) => Math.max(most, level), 0);
  const section = listed.length > 0 ? sectionAround(headings, listed) : undefined;
  // Two headings above the list are usual: the title, and its own.
  const leavesOutAbove = headings.filter(({ start }) => start < end).length > 2 && (listed[0]?.start ?? 0) >= end;
  const options = [
    section
      ? `section: ${JSON.stringify(section.text.trim()).replaceAll('-->', '--\\>')}`
      : leavesOutAbove && 'after: true',
    listed.length > 0 && deepest(listed) < deepest(headings) && `max: ${deepest(listed)}`,
    list.type === 'ordered_list_open' ? 'ordered: true' : list.markup !== '*' && `bullet: '${list.markup}'`,
  ].filter(Boolean);
  return options.length > 0 ? `{ ${options.join(', ')} }` : '';
}

/** The heading, other than the title, that has all the listed ones under it. */
function sectionAround(headings: Heading[], listed: Heading[]): Heading | undefined {
  const [first, last] = [listed[0], listed.at(-1)].map((heading) => headings.indexOf(heading as Heading));
  const top = headings.slice(first, Number(last) + 1).reduce((least, { level }) => Math.min(least, level), Infinity);
  const parent = headings.slice(0, first).findLast(({ level }) => level < top);
  const hasSibling = headings.some((other) => other !== parent && other.level === parent?.level);
  return parent !== headings[0] && hasSibling ? parent : undefined;
}
