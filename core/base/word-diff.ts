/** Differences between two texts, as small as a word. */
import { libraries } from './libraries.ts';
import type { Edit } from './traced.ts';

export interface Range {
  start: number;
  end: number;
}

/** An edit to the old text. */
export interface Difference extends Edit {
  /** Where `text` stands in the new text. */
  newStart: number;
}

/** A word, with the dots and hyphens of a version or a name; the marks of a heading; spaces; or any one character. */
const TOKEN = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}]|[\p{L}\p{N}\p{M}]+(?:[.-][\p{L}\p{N}]+)*|#+| +|[^]/gu;
/** The search is quadratic in the number of edits; past this, the whole stretch counts as replaced. */
const MOST_EDITS = 3000;

export const wordsOf = (text: string): string[] => text.match(/[\p{L}\p{N}]+/gu) ?? [];

const linesOf = (text: string): string[] => text.match(/[^\n]*\n|[^\n]+/g) ?? [];

/** Lines are compared first. Lines that replace similar ones are then compared word by word. */
export function differences(before: string, after: string): Difference[] {
  const compacted = (all: Difference[]): Difference[] => joined(all, (a, b) => slidTogether(before, a, b));
  const lines = compacted(compare(linesOf(before), linesOf(after)));
  const blocks = joined(lines, (a, b) => acrossBlankLines(before, a, b));
  const isMoved = movedLines(before, blocks);
  const found = blocks.flatMap((block) => {
    const old = before.slice(block.start, block.end);
    if (old === '' || block.text === '') return block;
    // Moved lines have nothing to do with those that take their place, however alike they are.
    if (linesOf(old + block.text).some(isMoved))
      return [
        { ...block, text: '' },
        { ...block, start: block.end },
      ];
    if (!areSimilar(old, block.text)) return block;
    const words = compare(old.match(TOKEN) ?? [], block.text.match(TOKEN) ?? []);
    const edits = joined(words, (a, b) => withinOneWord(old, a, b)).flatMap((each) => apartFromLines(old, each));
    return edits.map((each) => shifted(each, block));
  });
  return compacted(found);
}

/** A test for the lines that one block removes and another adds. */
function movedLines(before: string, blocks: Edit[]): (line: string) => boolean {
  const removed = new Set(blocks.flatMap(({ start, end }) => linesOf(before.slice(start, end))));
  const added = new Set(blocks.flatMap(({ text }) => linesOf(text)));
  return (line) => removed.has(line) && added.has(line) && wordsOf(line).length > 1;
}

/** `join` gives the edit that does the work of two neighbours, if they belong together. */
function joined(all: Difference[], join: (a: Edit, b: Edit) => Edit | undefined): Difference[] {
  const found: Difference[] = [];
  for (const next of all) {
    const last = found.at(-1);
    const both = last && join(last, next);
    if (both) Object.assign(last, both, { newStart: last.newStart + both.start - last.start });
    else found.push(next);
  }
  return found;
}

/** The blank lines within added or removed text can be matched with others, which cuts that text in two. */
function slidTogether(text: string, a: Edit, b: Edit): Edit | undefined {
  const isSameKind = (a.start === a.end && b.start === b.end) || (a.text === '' && b.text === '');
  const isBlank = ({ start, end, text: added }: Edit): boolean => (text.slice(start, end) + added).trim() === '';
  if (!isSameKind && !isBlank(a) && !isBlank(b)) return undefined;
  const gap = b.start - a.end;
  const [first, second] =
    leeway(text, b).back >= gap
      ? [a, slid(text, b, -gap)]
      : leeway(text, a).forward >= gap
        ? [slid(text, a, gap), b]
        : [];
  return first && second && { start: first.start, end: second.end, text: first.text + second.text };
}

/** A paragraph that is edited, beside one that is added or removed, can be paired with the wrong one. */
function acrossBlankLines(text: string, a: Edit, b: Edit): Edit | undefined {
  const between = text.slice(a.end, b.start);
  const isRewording = ({ start, end, text: added }: Edit): boolean =>
    [text.slice(start, end), added].every((side) => wordsOf(side).length > 1) &&
    areSimilar(text.slice(start, end), added);
  const both = { start: a.start, end: b.end, text: a.text + between + b.text };
  return between.trim() === '' && !isRewording(a) && !isRewording(b) && isRewording(both) ? both : undefined;
}

/** A change at the end or the start of a line is another matter than the whole lines that come or go beside it. */
function apartFromLines(text: string, found: Difference): Difference[] {
  const { start, end, text: added, newStart } = found;
  const removed = text.slice(start, end);
  if (removed === '' || added === '' || removed.includes('\n') === added.includes('\n')) return [found];
  const [endsLine, startsLine] = [(text[end] ?? '\n') === '\n', (text[start - 1] ?? '\n') === '\n'];
  if (!endsLine && !startsLine) return [found];
  const cutOf = (side: string): number => (endsLine ? `${side}\n`.indexOf('\n') : side.lastIndexOf('\n') + 1);
  const [middle, cut] = [start + cutOf(removed), cutOf(added)];
  const parts = [
    { start, end: middle, text: added.slice(0, cut), newStart },
    { start: middle, end, text: added.slice(cut), newStart: newStart + cut },
  ];
  return parts.filter((part) => part.start < part.end || part.text !== '');
}

/** Changes with only punctuation between them are one, since half of it would mean nothing. */
function withinOneWord(text: string, a: Edit, b: Edit): Edit | undefined {
  const between = text.slice(a.end, b.start);
  return /[\s\p{L}\p{N}]/u.test(between) ? undefined : { start: a.start, end: b.end, text: a.text + between + b.text };
}

/** Compares lines or tokens. Those with a word are matched first, or the many blank ones could leave them unmatched. */
function compare(before: string[], after: string[]): Difference[] {
  const found: Difference[] = [];
  let [from, newFrom, start, newStart] = [0, 0, 0, 0];
  const skipTo = (to: number, newTo: number): void => {
    const [removed, text] = [before.slice(from, to).join(''), after.slice(newFrom, newTo).join('')];
    if (removed !== '' || text !== '') found.push({ start, end: start + removed.length, text, newStart });
    const length = before[to]?.length ?? 0;
    [from, newFrom] = [to + 1, newTo + 1];
    [start, newStart] = [start + removed.length + length, newStart + text.length + length];
  };
  const [old, now] = [wordedIn(before), wordedIn(after)];
  for (const [index, newIndex] of [
    ...equalItems(old.items, now.items),
    [old.items.length, now.items.length] as const,
  ]) {
    const [to, newTo] = [old.places[index] ?? before.length, now.places[newIndex] ?? after.length];
    const [gap, newGap] = [from, newFrom];
    for (const pair of equalItems(before.slice(gap, to), after.slice(newGap, newTo)))
      skipTo(gap + pair[0], newGap + pair[1]);
    skipTo(to, newTo);
  }
  return found;
}

/** The items that hold a word, and the index of each. */
function wordedIn(all: string[]): { items: string[]; places: number[] } {
  const places = [...all.keys()].filter((index) => /[\p{L}\p{N}]/u.test(all[index] ?? ''));
  return { items: places.map((index) => all[index] ?? ''), places };
}

/** The index in each list of every item that the two have in common, in order. */
function equalItems(before: string[], after: string[]): [number, number][] {
  const shortest = Math.min(before.length, after.length);
  let [head, tail] = [0, 0];
  while (head < shortest && before[head] === after[head]) head++;
  while (tail < shortest - head && before.at(-1 - tail) === after.at(-1 - tail)) tail++;
  const pairs: [number, number][] = [];
  const pair = (index: number, newIndex: number, count: number): void => {
    for (let step = 0; step < count; step++) pairs.push([index + step, newIndex + step]);
  };
  pair(0, 0, head);
  const [removed, added] = [before.slice(head, before.length - tail), after.slice(head, after.length - tail)];
  const parts = head + tail < shortest && libraries.diff().diffArrays(removed, added, { maxEditLength: MOST_EDITS });
  let [index, newIndex] = [head, head];
  for (const part of parts || []) {
    if (!part.added && !part.removed) pair(index, newIndex, part.count);
    if (!part.added) index += part.count;
    if (!part.removed) newIndex += part.count;
  }
  pair(before.length - tail, after.length - tail, tail);
  return pairs;
}

/** A difference between two stretches, as one between the whole texts, in which the stretches start at these offsets. */
export function shifted(
  { start, end, text, newStart }: Difference,
  by: { start: number; newStart: number },
): Difference {
  return { start: by.start + start, end: by.start + end, text, newStart: by.newStart + newStart };
}

/** Unrelated sentences share a few small words, which would cut one rewrite into many meaningless edits. */
function areSimilar(a: string, b: string): boolean {
  const [left, right] = [wordsOf(a), wordsOf(b)];
  const shortest = Math.min(left.length, right.length);
  return shortest < 2 || (left.length - without(left, right).length) * 2 >= shortest;
}

/** The items that are left when each of `others` has taken one equal item away. */
export function without(items: string[], others: string[]): string[] {
  const counts = new Map<string, number>();
  for (const item of others) counts.set(item, (counts.get(item) ?? 0) + 1);
  return items.filter((item) => {
    const count = counts.get(item) ?? 0;
    counts.set(item, count - 1);
    return count <= 0;
  });
}

/** About how many lines and words differ, whatever their order. It takes linear time. */
export function distance(a: string, b: string, lineWeight = 1): number {
  if (a === b) return 0;
  const [lines, otherLines] = [linesOf(a), linesOf(b)];
  const [left, right] = [without(lines, otherLines), without(otherLines, lines)];
  const [words, otherWords] = [wordsOf(left.join('')), wordsOf(right.join(''))];
  return (
    1 +
    (left.length + right.length) * lineWeight +
    without(words, otherWords).length +
    without(otherWords, words).length
  );
}

/**
 * An insertion or a deletion has the same result at other places if the text repeats there, as blank lines do. Gives how
 * far back and forward it can move.
 */
export function leeway(text: string, { start, end, text: inserted }: Edit): { back: number; forward: number } {
  const moved = start === end ? inserted : inserted === '' ? text.slice(start, end) : '';
  const { length } = moved;
  let [back, forward] = [0, 0];
  while (length > 0 && back < start && text[start - 1 - back] === moved[length - 1 - (back % length)]) back++;
  while (length > 0 && end + forward < text.length && text[end + forward] === moved[forward % length]) forward++;
  return { back, forward };
}

/** The edit, moved by a distance that `leeway` allows. */
export function slid(text: string, { start, end, text: inserted }: Edit, by: number): Edit {
  const around = by < 0 ? text.slice(start + by, start) + inserted : inserted + text.slice(start, start + by);
  const from = Math.max(0, by);
  return { start: start + by, end: end + by, text: around.slice(from, from + inserted.length) };
}

/** The range with the white space on both sides of it. */
export function widened(text: string, { start, end }: Range): Range {
  const range = { start, end };
  while (/\s/.test(text[range.start - 1] ?? '')) range.start--;
  while (/\s/.test(text[range.end] ?? '')) range.end++;
  return range;
}

/** The same difference as an edit to the new text. */
export function inverted(before: string, { start, end, text, newStart }: Difference): Difference {
  return { start: newStart, end: newStart + text.length, text: before.slice(start, end), newStart: start };
}

/** Whether two edits to a text change the same place in it. Edits that merely follow each other do not. */
export function collide(text: string, a: Edit, b: Edit): boolean {
  const [isInsertion, isOtherInsertion] = [a.start === a.end, b.start === b.end];
  if (isInsertion !== isOtherInsertion || (!isInsertion && (a.text !== '' || b.text !== '')))
    return a.start < b.end && b.start < a.end;
  if (a.start < b.end && b.start < a.end) return true;
  const [first, second] = a.start <= b.start ? [a, b] : [b, a];
  const reach = leeway(text, first).forward + leeway(text, second).back;
  return isInsertion ? second.start - first.end <= reach : second.start - first.start <= reach;
}
