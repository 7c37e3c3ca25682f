/** A document that differs from what its sources give. */
import { lineEnd, lineStart } from '../../base/diagnostics.ts';
import { type Difference, type Range, differences, widened, wordsOf } from '../../base/word-diff.ts';
import { type Edit, type Piece, Traced } from '../../base/traced.ts';
import type { Files } from '../../files/files.ts';
import type { Rendered } from '../rendered.ts';

/** A piece of rendered text, with its range in that text. */
export type Span = Piece & Range;

/** A line of a table of contents. */
const ENTRY = String.raw`[ \t>]*(?:[-*+]|\d+[.)]) +\[.*\]\(\S*#\S*\) *`;
export const ONLY_ENTRIES = new RegExp(String.raw`^(?:(?:${ENTRY}|[ \t>]*)(?:\n|$))*$`);
const LEADING_ENTRIES = new RegExp(String.raw`^(?:${ENTRY}\n)+`);
const TRAILING_ENTRIES = new RegExp(String.raw`(?<=^|\n)(?:${ENTRY}\n)+$`);

export class Subject {
  readonly document: Rendered;
  /** What the sources give, and what the file holds, both with LF line ends. */
  readonly rendered: string;
  readonly existing: string;
  readonly spans: Span[];

  /** `traced` stands in for the document's own text, which may have other dates. */
  constructor(document: Rendered, traced: Traced, existing: string) {
    const returns = [...traced.text.matchAll(/\r(?=\n)/g)];
    const plain = traced.edit(returns.map(({ index }) => ({ start: index, end: index + 1, text: '' })));
    let end = 0;
    this.document = document;
    this.rendered = plain.text;
    this.existing = existing;
    this.spans = plain.pieces.map((piece) => ({ ...piece, start: end, end: (end += piece.text.length) }));
  }

  /** The spans that overlap the range. An empty range has the one that it lies strictly within. */
  spansIn({ start, end }: Range): Span[] {
    let [low, high] = [0, this.spans.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if ((this.spans[middle] as Span).end <= start) low = middle + 1;
      else high = middle;
    }
    while ((this.spans[high]?.start ?? Infinity) < end) high++;
    return this.spans.slice(low, high);
  }

  /** Those of which the range covers more than white space. */
  visibleIn(range: Range): Span[] {
    const partOf = ({ start, end, text }: Span): string =>
      range.start === range.end ? text : this.rendered.slice(Math.max(start, range.start), Math.min(end, range.end));
    return this.spansIn(range).filter((span) => partOf(span).trim() !== '');
  }

  /** Also the spans of the nearest visible text on both sides. */
  spansAround(range: Range): Span[] {
    const { start, end } = widened(this.rendered, range);
    return this.spansIn({ start: start - 1, end: end + 1 });
  }

  /** Whether all the visible text in a range is a value or is installed. For padding, or a mere position, its edges count. */
  isGenerated(range: Range): boolean {
    const visible = this.visibleIn(range);
    const spans = visible.length > 0 ? visible : this.spansIn({ start: range.start - 1, end: range.end + 1 });
    const isInside = visible.length > 0 || (range.start > 0 && range.end < this.rendered.length);
    return isInside && spans.every((span) => !isWritten(span) || !isOwnSource(this.document.files, span.file));
  }

  /** For a change that leaves words of its line standing, the inside of that line: its neighbours have no part in it. */
  lineRewordedBy({ start, end, text }: Edit): Range | undefined {
    const { rendered } = this;
    const [from, to] = [lineStart(rendered, start), lineEnd(rendered, start)];
    const isReworded =
      end <= to && !text.includes('\n') && wordsOf(rendered.slice(from, start) + rendered.slice(end, to)).length > 1;
    return isReworded ? { start: from + 1, end: to - 1 } : undefined;
  }

  /** The in-place block that holds the difference, as it is in the file. */
  blockOf({ newStart }: Difference): { opening: string; body: string } | undefined {
    const { document, existing } = this;
    const block = document.inPlace?.edits.findLast(({ start }) => start <= newStart);
    if (!block) return undefined;
    const opening = existing.slice(existing.lastIndexOf('readwright', block.start), block.start);
    return { opening, body: existing.slice(block.start, block.end) };
  }

  /** Edits to the rendered text that give the file's. The contents are rebuilt anyway, so they are left out of `all`. */
  differences(all = differences(this.rendered, this.existing)): Difference[] {
    return all.flatMap((found) => this.#withoutContents(found));
  }

  #withoutContents(found: Difference): Difference | [] {
    if (!this.spansAround(found).some(({ fromDraft }) => fromDraft)) return found;
    const covered = this.visibleIn(found);
    const { existing } = this;
    const from = found.newStart;
    const indent = found.text.length - found.text.trimStart().length;
    // The lines of the file that hold the new text.
    const lines = existing.slice(
      lineStart(existing, from + indent),
      lineEnd(existing, from + found.text.trimEnd().length),
    );
    const isIndent = !(found.text + this.rendered.slice(found.start, found.end)).includes('\n');
    const isEntries = found.text.trim() === '' && !isIndent ? covered.length > 0 : ONLY_ENTRIES.test(lines);
    const isWithinLine = covered.length > 0 && !found.text.includes('\n');
    if (covered.every(({ fromDraft }) => fromDraft) && (isEntries || isWithinLine)) return [];
    if (found.start !== found.end) return found;
    // New text right beside the list, typed together with its entry.
    const rest = found.text.replace(LEADING_ENTRIES, '');
    const newStart = found.newStart + found.text.length - rest.length;
    return { ...found, newStart, text: rest === found.text ? rest.replace(TRAILING_ENTRIES, '') : rest };
  }
}

/** Whether a file is the project's own, and not installed, bundled or built. */
export function isOwnSource(files: Files, name: string): boolean {
  const path = files.resolve(name);
  const isMade = files.outputs.has(path) || files.placeholders.has(path);
  return name !== '' && !isMade && !files.isBundled(path) && !name.split('/').includes('node_modules');
}

/** Whether the text was written in its file, and not computed by a tag. */
export function isWritten({ kind, replaces, fromDraft }: Piece): boolean {
  return !fromDraft && (kind === 'copied' || replaces !== undefined);
}
