/** `_.toc` and `_.anchor`. */
import path from 'node:path';
import { fail } from '../base/diagnostics.ts';
import { BOOLEAN, STRING, STRINGS, integer, oneOf } from '../base/option-rules.ts';
import { didYouMean } from '../base/suggest.ts';
import { once, toArray } from '../base/values.ts';
import { holdsOnlyContents, isNamedContents } from '../markdown/contents-heading.ts';
import { type ContentsEntry, type ListStyle, formatContents } from '../markdown/contents.ts';
import { escapeHtml, escapeText } from '../markdown/escape.ts';
import { ENTRY_ATTRIBUTE, type Heading, headingsOf, plainText } from '../markdown/headings.ts';
import { oneLine } from '../markdown/inline.ts';
import type { Markdown } from '../markdown/parse.ts';
import { findSection, findSections, headingAfter } from '../markdown/section.ts';
import { slug } from '../markdown/slugger.ts';
import { type ListedFile, listedFiles } from './contents-files.ts';
import type { HelperCall } from './context.ts';

interface ContentsOptions extends ListStyle {
  min?: number;
  max?: number;
  after?: boolean;
  section?: string;
  files?: string | string[];
  title?: boolean;
  omit?: string | string[];
}

const RULES = {
  min: integer(1, 6),
  max: integer(1, 6),
  bullet: oneOf('*', '-', '+'),
  ordered: BOOLEAN,
  after: BOOLEAN,
  section: STRING,
  files: STRINGS,
  title: BOOLEAN,
  omit: STRINGS,
};

export function toc(this: HelperCall, given?: unknown): string {
  const options = this.options<ContentsOptions>(given, RULES);
  if (options.files !== undefined) return this.block(this.escapeMdx(contentsOfFiles(this, options)));
  const draft = this.draft();
  const above = this.textAbove();
  return draft ? this.block(contentsOfDraft(this, draft, above, options)) : '';
}

/** `above` is the document's text before the list. */
function contentsOfDraft(call: HelperCall, draft: Markdown, above: string, options: ContentsOptions): string {
  const { after, section, title, min = 1 } = options;
  const headings = headingsOf(draft);
  const countAbove = once(() => countMatching(headings, headingsOf(call.parse(above))));
  const parent = section === undefined ? undefined : findSection(headings, section);
  if (section !== undefined && !parent) {
    call.failIfDraftHolds('missing-section', missingSection(section, call.output, headings));
    return '';
  }
  const [first] = headings;
  // The draft may lack the list, so the heading below it would seem to open the document.
  const isFirstBelow = above.trim() === '' || (after === true && countAbove() === 0);
  const dropped = !title && first && isTitle(first, isFirstBelow, headings) ? first : undefined;
  const isOwnHeading = (heading: Heading): boolean => {
    if (!isNamedContents(heading)) return false;
    const index = headings.indexOf(heading);
    return holdsOnlyContents(draft, heading, headings[index + 1]) || index === countAbove() - 1;
  };
  const start = after ? (headings[countAbove()]?.start ?? Infinity) : 0;
  const wanted = headingsUnder(headings, parent).filter((heading) => heading.start >= start && heading !== dropped);
  const entries = entriesFor(wanted, options, '', isOwnHeading);
  const hasTopLevel = entries.some(({ level, link }) => link && level === 1);
  return formatContents(entries, hasTopLevel ? 1 : Math.max(2, min, (parent?.level ?? 0) + 1), options);
}

/** Each file is an entry, with its headings below it. */
function contentsOfFiles(call: HelperCall, options: ContentsOptions): string {
  const { after, section, min = 1 } = options;
  if (after) fail('bad-option', 'The option "after" is about this document, so it cannot go with "files".');
  const files = listedFiles(call, toArray(options.files));
  const entries = files.flatMap((file) => entriesOfFile(file, options));
  if (section !== undefined && files.length > 0 && !files.some(({ headings }) => findSection(headings, section))) {
    const names = files.map(({ name }) => name).join(', ');
    fail(
      'missing-section',
      missingSection(
        section,
        names,
        files.flatMap(({ headings }) => headings),
      ),
    );
  }
  return formatContents(entries, min > 1 ? min : 0, options);
}

function entriesOfFile(
  { name, url, markdown, headings, statedTitle }: ListedFile,
  options: ContentsOptions,
): ContentsEntry[] {
  const { section, min = 1 } = options;
  const parent = section === undefined ? undefined : findSection(headings, section);
  if (section !== undefined && !parent) return [];
  const title = headings[0] && isTitle(headings[0], false, headings) ? headings[0] : undefined;
  const wanted = headingsUnder(headings, parent).filter((heading) => heading !== title);
  const isOwnHeading = (heading: Heading): boolean =>
    isNamedContents(heading) && holdsOnlyContents(markdown, heading, headings[headings.indexOf(heading) + 1]);
  const entries = entriesFor(wanted, options, url, isOwnHeading);
  if (min > 1) return [{ level: 0 }, ...entries];
  const label = title?.label || escapeText(statedTitle ?? path.posix.parse(name).name);
  const top = wanted.reduce((least, { level }) => Math.min(least, level), Infinity);
  return [{ level: 0, link: { label, url } }, ...entries.map((entry) => ({ ...entry, level: entry.level - top + 1 }))];
}

function entriesFor(
  headings: Heading[],
  { min = 1, max = 6, omit }: ContentsOptions,
  url: string,
  isOwnHeading: (heading: Heading) => boolean,
): ContentsEntry[] {
  const named = new Set(toArray(omit).flatMap((title) => findSections(headings, title)));
  return headings.map((heading) => {
    const { level, anchor } = heading;
    const isInRange = level >= min && Math.min(level, 6) <= max;
    const isListed = isInRange && !heading.omitted && !named.has(heading) && anchor !== '' && heading.label !== '';
    return isListed && !isOwnHeading(heading)
      ? { level, link: { label: heading.label, url: `${url}#${anchor}` } }
      : { level };
  });
}

function headingsUnder(headings: Heading[], parent: Heading | undefined): Heading[] {
  if (!parent) return headings;
  const end = headingAfter(headings, parent)?.start ?? Infinity;
  return headings.filter(({ start }) => start > parent.start && start < end);
}

/** Below the list, the first of several top headings is a section like the others. */
function isTitle({ level, start }: Heading, isBelowList: boolean, all: Heading[]): boolean {
  if (isBelowList) return level === 1 && all.filter((heading) => heading.level === 1).length === 1;
  return level === 1 || start === 0;
}

/** How many of the document's headings the `printed` ones reach to. A stage may have shifted some, or added others. */
function countMatching(headings: Heading[], printed: Heading[]): number {
  let count = 0;
  for (const { text } of printed) {
    let index = count;
    while (index < headings.length && headings[index]?.text.trim() !== text.trim()) index++;
    if (index < headings.length) count = index + 1;
  }
  // A stage has reworded them.
  return count === 0 ? Math.min(printed.length, headings.length) : count;
}

function missingSection(section: string, where: string, headings: Heading[]): string {
  return `There is no heading "${section}" in ${where}.${didYouMean(
    section,
    headings.map(({ text }) => text.trim()),
  )}`;
}

const createIds = (): { taken?: Set<string> } => ({});

export function anchor(this: HelperCall, given: unknown, options?: unknown): string {
  const { level = '' } = this.options<{ level?: number }>(options, { level: integer(1, 6) });
  const label = oneLine(this.text(given, 'some text'));
  const draft = this.draft({ isShown: false });
  // A heading keeps its anchor wherever it stands, so it is this one that gets a number.
  const taken = (this.store(createIds).taken ??= new Set(
    (draft ? headingsOf(draft) : []).filter(({ form }) => form !== 'anchor').map((heading) => heading.anchor),
  ));
  const plain = slug(plainText(this.parse('').inline(label)) || 'anchor');
  let id = plain;
  for (let number = 1; taken.has(id); number++) id = `${plain}-${number}`;
  taken.add(id);
  return `<a id="${escapeHtml(id)}" ${ENTRY_ATTRIBUTE}="${level}">${label}</a>`;
}
