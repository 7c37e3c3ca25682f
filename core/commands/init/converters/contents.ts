/** From another tool's table of contents to the call of `_.toc` that lists the same headings in the same style. */
import { type Heading, headingsOf, plainText } from '../../../markdown/headings.ts';
import type { Block, Found, Page } from './contract.ts';
import { type Settings, call } from './expression.ts';
import { type Between, blockFor, left } from './pairs.ts';

/** What the tool's defaults and options say. Where they are silent, the old list decides. */
export interface Known {
  /** Which headings it lists: those below its marker, those of the marker's section, or all. */
  scope: 'after' | 'section' | 'all';
  min?: number;
  max?: number;
  /** The depth if neither an option nor the list tells. */
  defaultMax?: number;
  bullet?: string;
  /** Whether it lists the title. Only an empty block needs to be told. */
  listsTitle?: boolean;
  /** A heading that it leaves out, with those under it. */
  excluded?: string;
  /** It may not see headings that are written in HTML. */
  skipsHtml?: boolean;
}

interface Entry {
  indent: number;
  marker: string;
  label: string;
  anchor: string;
}

const ENTRY = /^([ \t]*)([-*+]|\d+[.)]) +\[(.*)\]\(#(\S*)\)\s*$/;

export function contentsBlock(page: Page, pair: Between, known: Known): Found {
  const lines = pair.body.split('\n');
  const [first, last] = [lines.findIndex(isEntry), lines.findLastIndex(isEntry)];
  const [above, below] = first < 0 ? [lines, []] : [lines.slice(0, first), lines.slice(last + 1)];
  const list = lines.slice(above.length, last + 1).filter((line) => line.trim() !== '');
  // An entry in another form would be kept as text, and listed once more.
  if (!list.every(isEntry) || [...above, ...below].some((line) => /^\s*(?:[-*+] |\d+\. |<li>).*[("]#/.test(line)))
    return left(pair, 'it holds more than a list of headings');
  const entries = list.map(readEntry);
  const headings = headingsOf(page.markdown).filter(({ start }) => start < pair.start || start >= pair.end);
  const listed = listedHeadings(page, entries, headings, known.scope === 'all' ? 0 : pair.end);
  const marker = entries[0]?.marker ?? known.bullet ?? '-';
  const isOrdered = /\d/.test(marker);
  const options = {
    ...selection(headings, listed, pair, known),
    bullet: isOrdered || marker === '*' ? undefined : marker,
    ordered: isOrdered || undefined,
  };
  return {
    ...blockFor(pair, call('toc', options)),
    old: restyled(entries, marker),
    isInline: false,
    above: above.join('\n').trim(),
    below: below.join('\n').trim(),
  } satisfies Block;
}

function isEntry(line: string): boolean {
  return ENTRY.test(line);
}

function readEntry(line: string): Entry {
  const [, indent = '', marker = '', label = '', anchor = ''] = ENTRY.exec(line) ?? [];
  return { indent: indent.replaceAll('\t', '    ').length, marker, label, anchor };
}

/** The old list with our bullets and indent, so that a diff shows only the entries that differ. */
function restyled(entries: Entry[], marker: string): string {
  const open: number[] = [];
  const lines = entries.map((entry) => {
    while ((open.at(-1) ?? -1) >= entry.indent) open.pop();
    const indent = ' '.repeat((marker.length + 1) * (open.push(entry.indent) - 1));
    return `${indent}${/\d/.test(marker) ? entry.marker : marker} [${entry.label}](#${entry.anchor})`;
  });
  return lines.join('\n');
}

function lettersOf(text: string): string {
  return text.replace(/[^\p{L}\p{N}]+/gu, '').toLowerCase();
}

/** The heading of each entry that still has one. Old tools get anchors wrong, so the words count too. */
function listedHeadings({ markdown }: Page, entries: Entry[], headings: Heading[], from: number): Heading[] {
  const free = new Set([...headings.filter(({ start }) => start >= from), ...headings]);
  const letters = new Map(headings.map((heading) => [heading, lettersOf(heading.text)]));
  return entries.flatMap(({ label, anchor }) => {
    const wanted = lettersOf(plainText(markdown.inline(label)));
    const alike = [...free].filter((heading) => letters.get(heading) === wanted);
    const found =
      alike.find((heading) => heading.anchor === anchor && heading.start >= from) ??
      alike[0] ??
      [...free].find((heading) => heading.anchor === anchor);
    if (found) free.delete(found);
    return found ?? [];
  });
}

function selection(headings: Heading[], listed: Heading[], pair: Between, known: Known): Settings {
  const above = headings.filter(({ start }) => start < pair.start);
  const section = known.scope === 'section' ? above.at(-1) : undefined;
  const after = known.scope === 'after' && !listed.some((heading) => above.includes(heading));
  const inScope = section ? under(headings, section) : headings.slice(after ? above.length : 0);
  const title = headings[0] && (headings[0].level === 1 || headings[0].start === 0) ? headings[0] : undefined;
  const listsTitle =
    title && inScope.includes(title) && (listed.length > 0 ? listed.includes(title) : known.listsTitle);
  const unlisted = inScope.filter((heading) => heading !== title && !listed.includes(heading) && !heading.omitted);
  const excluded = headings.flatMap((each) =>
    each.text.trim() === known.excluded ? [each, ...under(headings, each)] : [],
  );
  const skipsHtml = known.skipsHtml && listed.length > 0 && !listed.some(({ form }) => form === 'html');
  const omitted = unlisted.filter((heading) => excluded.includes(heading) || (skipsHtml && heading.form === 'html'));
  const inferred = levelsOf(
    listed,
    unlisted.filter((heading) => !omitted.includes(heading)),
  );
  const defaultMax = listed.some(({ level }) => level > Number(known.defaultMax)) ? undefined : known.defaultMax;
  const [min = 1, max = 6] = [known.min ?? inferred.min, known.max ?? inferred.max ?? defaultMax];
  const omit = new Set(omitted.filter(({ level }) => level >= min && level <= max).map(({ text }) => text.trim()));
  return {
    after: after || undefined,
    section: section?.text.trim(),
    title: listsTitle || undefined,
    min: min > 1 ? min : undefined,
    max: max < 6 ? max : undefined,
    omit: omit.size > 0 ? [...omit] : undefined,
  };
}

function under(headings: Heading[], heading: Heading): Heading[] {
  const following = headings.slice(headings.indexOf(heading) + 1);
  const end = following.findIndex(({ level }) => level <= heading.level);
  return end < 0 ? following : following.slice(0, end);
}

/** A level is cut off if the document has it, and the list has neither it nor any beyond it. */
function levelsOf(listed: Heading[], unlisted: Heading[]): { min?: number; max?: number } {
  if (listed.length === 0) return {};
  const levelsIn = (some: Heading[]): number[] =>
    [...new Set(some.map(({ level }) => level))].toSorted((a, b) => a - b);
  const [shown, hidden] = [levelsIn(listed), levelsIn(unlisted)];
  const higher = hidden.findLast((level) => level < Number(shown[0]));
  const deeper = hidden.find((level) => level > Number(shown.at(-1)));
  return { min: higher && higher + 1, max: deeper && deeper - 1 };
}
