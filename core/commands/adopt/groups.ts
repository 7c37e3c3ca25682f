/** Hand edits that stand or fall together. */
import { escapeRegExp } from '../../base/values.ts';
import { type Difference, wordsOf } from '../../base/word-diff.ts';
import { placementsOf } from './placements.ts';
import type { SourceMap } from './source-map.ts';

export interface HandEdit {
  map: SourceMap;
  difference: Difference;
}

export interface Group {
  edits: HandEdit[];
  /** Some remove text that others add. Half of that would lose the text, or double it. */
  isMove: boolean;
}

/** A shorter value or line is too likely to turn up elsewhere by chance. */
const SHORTEST_MOVED = 3;

export function removedBy({ map, difference: { start, end } }: HandEdit): string {
  return map.subject.rendered.slice(start, end);
}

/** What tags printed in the text that an edit replaces, and is not in its new text. */
export function valuesRemovedBy({ map, difference }: HandEdit): string[] {
  return map.subject
    .visibleIn(difference)
    .filter((span) => !map.slotOf(span) && span.start < difference.end && difference.start < difference.end)
    .map(({ text }) => text.trim())
    .filter((text) => wordsOf(text).join('').length >= SHORTEST_MOVED && !difference.text.includes(text));
}

/** Finds the text wherever it is no part of a longer word. */
export function asWords(text: string): RegExp {
  return new RegExp(`(?<!\\w(?=\\w))${escapeRegExp(text)}(?!(?<=\\w)\\w)`, 'g');
}

export function groupsOf(edits: HandEdit[]): Group[] {
  const groups = new Map(edits.map((edit) => [edit, { edits: [edit], isMove: false }]));
  const join = (a: HandEdit, b: HandEdit, isMove: boolean): void => {
    const [own, other] = [groups.get(a), groups.get(b)];
    if (!own || !other || a === b) return;
    own.isMove ||= isMove || other.isMove;
    if (own !== other) own.edits.push(...other.edits);
    for (const member of other.edits) groups.set(member, own);
  };

  const adders = new Map(edits.flatMap((edit) => linesIn(edit.difference.text).map((line) => [line, edit])));
  for (const edit of edits) {
    for (const line of linesIn(removedBy(edit))) join(edit, adders.get(line) ?? edit, true);
    for (const value of valuesRemovedBy(edit).map(asWords))
      for (const other of edits) if (other.difference.text.search(value) >= 0) join(edit, other, true);
  }
  // Half of the changes to a sentence may make nonsense of it. A change to a value in it is another matter.
  const placeable = edits.filter(({ map, difference }) => placementsOf(map, difference, false).length > 0);
  for (const [index, edit] of placeable.entries()) {
    const last = placeable[index - 1];
    if (last && areOnOneLine(last, edit)) join(last, edit, false);
  }
  const inOrder = (a: HandEdit, b: HandEdit): number => edits.indexOf(a) - edits.indexOf(b);
  return [...new Set(groups.values())].map((group) => ({ ...group, edits: group.edits.toSorted(inOrder) }));
}

/** By their words alone, since a moved heading may change its level. */
function linesIn(text: string): string[] {
  const lines = text.includes('\n') ? text.split('\n').map((line) => wordsOf(line).join(' ')) : [];
  return lines.filter((line) => line.length >= SHORTEST_MOVED);
}

function areOnOneLine(first: HandEdit, second: HandEdit): boolean {
  const { rendered } = first.map.subject;
  const stretch = rendered.slice(first.difference.start, second.difference.start) + first.difference.text;
  return first.map === second.map && !stretch.includes('\n');
}
