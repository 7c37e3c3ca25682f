/** Undoes what rendering does to a source's text: the indent of a list, the shift of headings, the rebasing of links. */
import { lineStart } from '../../base/diagnostics.ts';
import { type Edit, applyEdits } from '../../base/traced.ts';
import { once } from '../../base/values.ts';
import { codeRanges } from '../../template/source-shift.ts';
import { asWords } from './groups.ts';
import { DESTINATION, type Habits, unrebased } from './habits.ts';
import type { Share } from './placements.ts';
import { quotesFor, unshiftedHash } from './quoting.ts';
import type { SourceMap } from './source-map.ts';

/** Text that a tag printed elsewhere, and that an edit has moved. It is written as that tag again. */
export interface MovedTag {
  printed: string;
  tag: string;
}

/** Tried after the shift that the file's other headings show. */
const USUAL_SHIFTS = [1, 0, 2, -1, 3];
/** Private-use characters, which hold a place through the escaping. */
const [HASH, FIRST_TAG] = ['\uE000', 0xe001];

/** The ways to write a share's text in its file, the likeliest first. Rendering tells which is right. */
export function spellingsOf(map: SourceMap, share: Share, habits: Habits, moved: MovedTag[]): string[] {
  const { slot, above } = share;
  if (share.text === '') return [''];
  const carried = moved.filter(({ printed }) => asWords(printed).test(share.text));
  const marks = carried.map((_each, index) => String.fromCharCode(FIRST_TAG + index));
  const text = carried.reduce((so, { printed }, index) => so.replace(asWords(printed), marks[index] ?? ''), share.text);
  const code = once(() => codeRanges(above + text));
  const inProse = ({ start }: Edit): boolean =>
    !code().some(([from, to]) => from <= above.length + start && above.length + start < to);

  const dedents = lineStartsIn(above, text).map((start) => ({
    start,
    end: start + indentAt(text, start, habits.indent),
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

  const shifts = [...new Set([habits.shift ?? [], USUAL_SHIFTS].flat())];
  const linkings = habits.linksFromDocument ? [[], links] : [links, []];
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
