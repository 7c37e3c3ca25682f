/** Footnotes that are undefined, or defined twice. */
import type { Reference } from '../markdown/references.ts';
import type { BuiltInCheck, BuiltInFinding } from './contract.ts';
import type { ParsedFile } from './parsed-file.ts';
import { isCharacterClass, undefinedInProse } from './prose.ts';

export const findFaultyFootnotes: BuiltInCheck = (text, { file, links }) => {
  if (!text.includes('[^')) return [];
  const marks = links.mayDefineLabelsElsewhere(file) ? [] : undefinedInProse(file);
  const hasFootnotes = file.definitions().some(({ isFootnote }) => isFootnote);
  const undefinedOnes = marks
    .filter((mark) => mark.form === 'footnote' && isMeantAsFootnote(text, mark, hasFootnotes))
    .map(({ written, start }) => ({ ...file.at(start), message: `The footnote [${written}] has no definition.` }));
  return [...undefinedOnes, ...definedTwice(text, file)];
};

/** `[^abc]` is also how a pattern says "none of these". A footnote's mark is a number, or clings to a word. */
function isMeantAsFootnote(text: string, { written, start, end }: Reference, hasFootnotes: boolean): boolean {
  if (/^\^\d+$/.test(written)) return true;
  if (!/^\^[\p{L}\p{N}_-]+$/u.test(written) || isCharacterClass(written)) return false;
  if (/^(?:[+{/$]|\*(?![\s*])|\[(?!\^))/.test(text.slice(end, end + 2))) return false;
  return hasFootnotes || /[\p{L}\p{N}.,;:!?)\]`"”。]$/u.test(text.slice(Math.max(0, start - 1), start));
}

function definedTwice(text: string, file: ParsedFile): BuiltInFinding[] {
  const footnotes = file.definitions().filter(({ isFootnote }) => isFootnote);
  const pieces = file.piecesAt(footnotes.map(({ start }) => start));
  const firsts = new Map<string, { place: string; note: string }>();
  return footnotes.flatMap(({ label, start, end }, index) => {
    const [piece, note] = [pieces[index], text.slice(start, end)];
    const place = piece ? `in ${piece.file}:${piece.line}` : `on line ${file.at(start).line}`;
    const first = firsts.get(label);
    if (!first) firsts.set(label, { place, note });
    // Two sections of one partial each bring the footnote that they share.
    if (!first || (first.place === place && first.note === note)) return [];
    const mark = note.slice(0, note.indexOf(']') + 1);
    return { ...file.at(start), message: `The footnote ${mark} is defined twice. Only the one ${first.place} shows.` };
  });
}
