/**
 * Keeps a partial's links to its own headings. Repeated headings are numbered, so a twin above the partial changes the
 * anchor. The link and its heading are marked while the partial is alone, and matched up in the finished document.
 */
import { type Edit, type Piece, Traced } from '../base/traced.ts';
import { once, remembered } from '../base/values.ts';
import { containerPrefix } from '../markdown/container.ts';
import { pathToUrl } from '../markdown/escape.ts';
import { type Heading, headingsOf } from '../markdown/headings.ts';
import { attributeOf } from '../markdown/html.ts';
import { type Link, destinationFor, linksOf, localTarget } from '../markdown/links.ts';
import { mayLinkToOwnHeading } from '../markdown/own-links.ts';
import { Markdown } from '../markdown/parse.ts';
import { constructsOf } from '../markdown/scan.ts';
import { createSlugger } from '../markdown/slugger.ts';
import { relativeLink } from '../files/files.ts';
import { isMarkdownFile } from '../files/sections.ts';
import { isPublished } from './rebase.ts';
import type { DocumentState } from './state.ts';

/** A heading, as its partial knows it. Each inclusion of the partial makes its own. */
interface OwnAnchor {
  file: string;
  anchor: string;
}

/** Edits hand a piece's fields on, so the marks last through shifts, sections and indents. */
interface Marks {
  leadsTo?: OwnAnchor;
  /** One for each of the enclosing partials that links to this heading. */
  answersTo?: OwnAnchor[];
}

/** A marked link starts a piece, so it does not match again in an enclosing partial. */
const LINK_TO_ANCHOR = /(?:\]\(|\]:|href\s*=\s*["']?)\s*<?#/i;

export function markOwnAnchors({ files, isMdx }: DocumentState, partial: Traced, file: string): Traced {
  if (!partial.pieces.some(({ kind, text }) => kind === 'copied' && LINK_TO_ANCHOR.test(text))) return partial;
  if (!mayLinkToOwnHeading(partial.text)) return partial;
  const markdown = new Markdown(partial.text, { mdx: isMdx });
  const headings = headingsByAnchor(partial, markdown, files.name(file));
  const links = linksToAnchors(markdown);
  const targets = new Map<string, OwnAnchor>();
  const marks = new Map<number, Marks>();
  for (const [index, piece] of marksAt(partial, links).entries()) {
    const { url, start } = links[index] as Link;
    const anchor = localTarget(url)?.fragment.toLowerCase() ?? '';
    const heading = headings.get(anchor);
    if (!heading || piece.kind !== 'copied' || piece.leadsTo) continue;
    const leadsTo = remembered(targets, anchor, () => {
      const target = { file, anchor };
      marks.set(heading.start, { answersTo: [...(marks.get(heading.start)?.answersTo ?? []), target] });
      return target;
    });
    marks.set(start, { leadsTo });
  }
  return withMarks(partial, marks);
}

/** The headings that are written in the file called `name` come before those that it includes or generates. */
function headingsByAnchor(partial: Traced, markdown: Markdown, name: string): Map<string, Heading> {
  const all = sluggedHeadings(markdown);
  const byAnchor = new Map(all.map((heading) => [heading.anchor, heading]));
  const nextAnchor = createSlugger();
  // The last character, since shifting rewrites the first.
  const pieces = partial.piecesAt(all.map(({ end }) => end - 1));
  for (const [index, heading] of all.entries()) {
    if (pieces[index]?.file === name && pieces[index].kind === 'copied')
      byAnchor.set(nextAnchor(heading.text), heading);
  }
  return byAnchor;
}

/** The edits that lead each marked link to its heading's anchor in the whole document. */
export function ownAnchorEdits(state: DocumentState, document: Traced): Edit[] {
  if (!document.pieces.some((piece) => 'leadsTo' in piece)) return [];
  const markdown = new Markdown(document.text, { mdx: state.isMdx });
  const headings = sluggedHeadings(markdown);
  const keyOf = ({ file, anchor }: OwnAnchor): string => `${file}#${anchor}`;
  const anchors = new Map<OwnAnchor | string, string>();
  for (const [index, { answersTo = [] }] of marksAt(document, headings).entries()) {
    // A link in one section of a file may find its heading in a section that another tag included.
    for (const key of [...answersTo, ...answersTo.map(keyOf)])
      remembered(anchors, key, () => (headings[index] as Heading).anchor);
  }
  const inDocument = once(() => new Set([...headings.map(({ anchor }) => anchor), ...namedAnchors(markdown)]));
  const links = linksToAnchors(markdown);
  return marksAt(document, links).flatMap(({ leadsTo }, index) => {
    const link = links[index] as Link;
    if (!leadsTo) return [];
    const anchor = anchors.get(leadsTo) ?? anchors.get(keyOf(leadsTo));
    if (anchor === leadsTo.anchor || (anchor === undefined && inDocument().has(leadsTo.anchor))) return [];
    const url = anchor === undefined ? linkToLeftOut(state, leadsTo) : `#${anchor}`;
    return url ? { start: link.start, end: link.end, text: destinationFor(link, url) } : [];
  });
}

/** A heading that was not included is still in its file, which is better than a dead link. */
function linkToLeftOut({ files, path }: DocumentState, { file, anchor }: OwnAnchor): string | undefined {
  return isPublished(files, file) && isMarkdownFile(file)
    ? `${pathToUrl(relativeLink(path, file))}#${anchor}`
    : undefined;
}

function namedAnchors(markdown: Markdown): (string | undefined)[] {
  return constructsOf(markdown).flatMap((tag) =>
    tag.kind === 'tag' ? [attributeOf(tag, 'id'), attributeOf(tag, 'name')] : [],
  );
}

/** Each starts after the marks of the lists and quotes around it, which may be another file's. */
function sluggedHeadings(markdown: Markdown): Heading[] {
  const headings = headingsOf(markdown).filter(({ form }) => form !== 'anchor');
  for (const heading of headings)
    heading.start += containerPrefix(markdown.text.slice(heading.start, heading.end)).length;
  return headings;
}

function linksToAnchors(markdown: Markdown): Link[] {
  return linksOf(markdown)
    .filter(({ url }) => url.startsWith('#') && url !== '#')
    .toSorted((a, b) => a.start - b.start);
}

function marksAt(traced: Traced, places: { start: number }[]): (Omit<Piece, 'text'> & Marks)[] {
  return traced.piecesAt(places.map(({ start }) => start));
}

/** Marks the one character at each offset. */
function withMarks(traced: Traced, marks: Map<number, Marks>): Traced {
  const offsets = [...marks.keys()].toSorted((a, b) => a - b);
  const pieces = traced.cut(offsets.flatMap((offset) => [offset, offset + 1])).flatMap((part, index) => {
    const added = index % 2 === 1 && marks.get(offsets[index >> 1] as number);
    if (!added) return part.pieces;
    return part.pieces.map((piece: Piece & Marks) => {
      const answersTo = [...(piece.answersTo ?? []), ...(added.answersTo ?? [])];
      return { ...piece, ...added, answersTo };
    });
  });
  return new Traced(pieces, traced.text);
}
