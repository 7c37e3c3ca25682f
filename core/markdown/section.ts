import { Traced } from '../base/traced.ts';
import type { Heading } from './headings.ts';
import type { Markdown } from './parse.ts';
import { definitionsUsedBy } from './references.ts';

/** By its text; failing that, in any letter case or by its anchor. Leading hashes choose the level. */
export function findSection(headings: Heading[], title: string): Heading | undefined {
  return findSections(headings, title)[0];
}

export function findSections(headings: Heading[], title: string): Heading[] {
  const [, hashes = '', name = ''] = /^(?:(#{1,6}) )?(.*)/s.exec(title) ?? [];
  const candidates = headings.filter(({ form, level }) => form !== 'anchor' && (!hashes || level === hashes.length));
  const exact = candidates.filter(({ text, label }) => text.trim() === name || label === name);
  if (exact.length > 0) return exact;
  return candidates.filter(
    ({ text, anchor }) => text.trim().toLowerCase() === name.toLowerCase() || anchor === name.replace(/^#/, ''),
  );
}

/** The heading that ends a section. Undefined if the section runs to the end. */
export function headingAfter(headings: Heading[], heading: Heading): Heading | undefined {
  return headings.find(
    ({ start, level, form }) => start > heading.start && level <= heading.level && form !== 'anchor',
  );
}

/** The heading with all that is under it, and the link definitions and footnotes from elsewhere in the file that it uses. */
export function cutSection(whole: Traced, markdown: Markdown, headings: Heading[], heading: Heading): Traced {
  const end = headingAfter(headings, heading)?.start ?? whole.text.length;
  const section = whole.slice(heading.start, whole.text.slice(0, end).trimEnd().length);
  const needed = definitionsUsedBy(markdown, [section.text]).filter(
    ({ start }) => start < heading.start || start >= end,
  );
  // A link's definition directly below a footnote would be read as more of its text.
  const definitions = [false, true].flatMap((wanted) =>
    needed.filter(({ isFootnote }) => isFootnote === wanted).map((each) => whole.slice(each.start, each.end)),
  );
  const lineBreak = Traced.value('\n', section.origins([section.text.length])[0] ?? { file: '', line: 1 });
  const parts = definitions.length > 0 ? [section, new Traced([]), ...definitions] : [section];
  return Traced.join([Traced.join(parts, lineBreak), lineBreak]);
}
