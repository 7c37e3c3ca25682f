/** Undoes what rendering does to a source's text: the indent of a list, the shift of headings, the rebasing of links. */
import path from 'node:path';
import { lineStart } from '../../base/diagnostics.ts';
import { type Edit, applyEdits } from '../../base/traced.ts';
import { relativeLink } from '../../files/files.ts';
import { pathToUrl } from '../../markdown/escape.ts';
import { localTarget } from '../../markdown/links.ts';
import { codeRanges } from '../../template/source-shift.ts';
import type { Span } from '../../write/hand-edits/subject.ts';
import { asWords } from './groups.ts';
import type { Share } from './placements.ts';
import { quotesFor, unshiftedHash } from './quoting.ts';
import type { SourceMap } from './source-map.ts';

/** Text that a tag printed elsewhere, and that an edit has moved. It is written as that tag again. */
export interface MovedTag {
  printed: string;
  tag: string;
}

const DESTINATION = /(?<=\]\(|\]: *|(?:src|href|poster|srcset)=["'])[^\s)"'<>]+/g;
/** Tried after the shift that the file's other headings show. */
const USUAL_SHIFTS = [1, 0, 2, -1, 3];
/** Private-use characters, which hold a place through the escaping. */
const [HASH, FIRST_TAG] = ['\uE000', 0xe001];

/** The ways to write a share's text in its file, the likeliest first. Rendering tells which is right. */
export function spellingsOf(map: SourceMap, share: Share, moved: MovedTag[]): string[] {
  const { slot, above } = share;
  if (share.text === '') return [''];
  const carried = moved.filter(({ printed }) => asWords(printed).test(share.text));
  const marks = carried.map((_each, index) => String.fromCharCode(FIRST_TAG + index));
  const text = carried.reduce((so, { printed }, index) => so.replace(asWords(printed), marks[index] ?? ''), share.text);
  const own = map.subject.spans.filter(({ file }) => file === slot.file);
  const indent = indentOf(map, own);
  const code = codeRanges(above + text);
  const inProse = ({ start }: Edit): boolean =>
    !code.some(([from, to]) => from <= above.length + start && above.length + start < to);

  const dedents = lineStartsIn(above, text).map((start) => ({
    start,
    end: start + indentAt(text, start, indent),
    text: '',
  }));
  const unshifts = (shift: number): Edit[] => dedents.flatMap(({ end }) => unshifted(text, end, shift)).filter(inProse);
  const lead = above.slice(lineStart(above, above.length));
  const links = [...(lead + text).matchAll(DESTINATION)]
    .flatMap(({ 0: url, index }) => {
      const [start, written] = [index - lead.length, unrebased(map, slot.file, url)];
      return start >= 0 && written !== undefined ? { start, end: start + url.length, text: written } : [];
    })
    .filter(inProse);
  const restored = (quoted: string): string =>
    carried.reduce(
      (so, { tag }, index) => so.replaceAll(marks[index] ?? '', () => tag),
      share.text.includes(HASH) ? quoted : quoted.replaceAll(HASH, unshiftedHash(slot.syntax)),
    );

  const shifts = [...new Set([shiftOf(map, own) ?? USUAL_SHIFTS, USUAL_SHIFTS].flat())];
  const linkings = linksFromDocument(map, own) ? [[], links] : [links, []];
  const spellings = shifts.flatMap((shift) =>
    linkings.flatMap((linking) => {
      const plain = applyEdits(text, [...dedents, ...unshifts(shift), ...linking]);
      return quotesFor(slot.syntax).map((quote) => restored(quote(plain)));
    }),
  );
  // The first line of an indented partial has its indent from the file that includes it.
  return [...new Set([...spellings, ...quotesFor(slot.syntax).map((quote) => restored(quote(text)))])];
}

/** The offsets in the text at which a line of the document starts, or goes on after nothing but an indent. */
function lineStartsIn(above: string, text: string): number[] {
  const later = [...text.matchAll(/\n/g)].map(({ index }) => index + 1);
  return above === '' || above.endsWith('\n') ? [0, ...later] : later;
}

/** What a list or a quote puts before each line of the file. */
function indentOf({ subject }: SourceMap, own: Span[]): string {
  const indents = own.filter(
    ({ replaces, text, start }) => replaces === 0 && /^[ \t>]+$/.test(text) && subject.rendered[start - 1] === '\n',
  );
  const longest = indents.toSorted((a, b) => b.text.length - a.text.length)[0]?.text;
  const [first] = own;
  // A partial of one line shows its indent only by where it starts.
  const before = first ? subject.rendered.slice(lineStart(subject.rendered, first.start), first.start) : '';
  return longest ?? (/^[ \t>]*$/.test(before) ? before : '');
}

function indentAt(text: string, start: number, indent: string): number {
  if (text.startsWith(indent, start)) return indent.length;
  return text.startsWith(`${indent.trimEnd()}\n`, start) ? indent.trimEnd().length : 0;
}

function unshifted(text: string, start: number, shift: number): Edit | [] {
  const [hashes] = /^(?:#{2,6}(?!#)|#(?![#!\d]))/.exec(text.slice(start, start + 8)) ?? [];
  if (!hashes || shift === 0) return [];
  const level = hashes.length - shift;
  return {
    start,
    end: start + hashes.length,
    text: level < 1 ? HASH + hashes.slice(1) : '#'.repeat(Math.min(6, level)),
  };
}

/** By how many levels the file's first heading has moved. */
function shiftOf(map: SourceMap, own: Span[]): number | undefined {
  const { rendered } = map.subject;
  const code = codeRanges(rendered);
  const levelAt = (text: string, at: number): number => /^#*/.exec(text.slice(at, at + 7))?.[0].length ?? 0;
  for (const span of own) {
    const slot = map.slotOf(span);
    for (const { index } of slot ? span.text.matchAll(/^#/gm) : []) {
      const at = span.start + index;
      if (!slot || code.some(([from, to]) => from <= at && at < to) || /[^\s>]/.test(rendered[at - 1] ?? '')) continue;
      const level = levelAt(map.text(slot.file), slot.source.start + index);
      if (level > 0) return levelAt(rendered, at) - level;
    }
  }
  return undefined;
}

function unrebased({ subject }: SourceMap, file: string, url: string): string | undefined {
  const { files, path: document } = subject.document;
  const target = localTarget(url);
  if (!target?.path || target.path.startsWith('/')) return undefined;
  const meant = files.resolve(path.dirname(document), target.path);
  const fromSource = relativeLink(files.resolve(file), meant);
  // Rendering rebases only a link that leads somewhere from its source, and nowhere from the document.
  if (!files.kind(meant) || files.kind(files.resolve(path.dirname(document), fromSource))) return undefined;
  return pathToUrl(fromSource) + (target.path.endsWith('/') ? '/' : '') + target.suffix;
}

/** Whether the file's habit is to write its links as the document needs them. */
function linksFromDocument(map: SourceMap, own: Span[]): boolean {
  const isRebased = ({ replaces = 0, text }: Span): boolean => replaces > 1 && !text.startsWith('#');
  const hasOwnLink = ({ text, file, kind }: Span): boolean =>
    kind === 'copied' && [...text.matchAll(DESTINATION)].some(([url]) => unrebased(map, file, url) !== undefined);
  return !own.some(isRebased) && own.some(hasOwnLink);
}
