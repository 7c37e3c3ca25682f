/** From hand edits to the changes of sources that may give them. */
import type { Edit } from '../../base/traced.ts';
import { type Difference, wordsOf } from '../../base/word-diff.ts';
import type { Syntax } from '../../template/syntax.ts';
import { type Placement, placementsOf } from './placements.ts';
import type { SourceMap } from './source-map.ts';
import { type MovedTag, spellingsOf } from './spelling.ts';

export interface HandEdit {
  map: SourceMap;
  difference: Difference;
}

export interface SourceEdit extends Edit {
  /** Absolute. */
  path: string;
  syntax: Syntax;
}

/** Hand edits that stand or fall together, and the ways to make them in the sources, the likeliest first. */
export interface Proposal {
  edits: HandEdit[];
  ways: SourceEdit[][];
}

/** Each way that is tried costs a rendering. */
const MOST_WAYS = 12;
/** What git leaves of a merge that it could not finish. */
const CONFLICT_MARKER = /^(?:<{7}|>{7}) /m;

export const removedBy = ({ map, difference: { start, end } }: HandEdit): string =>
  map.subject.rendered.slice(start, end);

const keyOf = (way: SourceEdit[]): string =>
  JSON.stringify(way.map(({ path, start, end, text }) => [path, start, end, text]));

export function hasConflictMarkers({ subject }: SourceMap): boolean {
  return CONFLICT_MARKER.test(subject.existing) && !CONFLICT_MARKER.test(subject.rendered);
}

export function propose(edits: HandEdit[]): Proposal[] {
  const proposals = groupMoves(edits).map(proposalFor);
  // The same edit in each turn of a loop, or in each document that has the partial, is one change.
  const byChange = new Map<unknown, Proposal>();
  for (const proposal of proposals) {
    const key = proposal.ways[0] ? keyOf(proposal.ways[0]) : proposal;
    const same = byChange.get(key);
    if (same) same.edits.push(...proposal.edits);
    else byChange.set(key, proposal);
  }
  return [...byChange.values()];
}

/** Moved text is removed in one place and added in another. Half of that would lose it, or double it. */
function groupMoves(edits: HandEdit[]): HandEdit[][] {
  const linesIn = (text: string): string[] =>
    text.split('\n').flatMap((line) => (wordsOf(line).join('').length >= 4 ? wordsOf(line).join(' ') : []));
  const isWholeLines = (text: string): boolean => text.includes('\n');
  const groups = new Map(edits.map((edit) => [edit, [edit]]));
  const adders = new Map<string, HandEdit>();
  for (const edit of edits.filter(({ difference }) => isWholeLines(difference.text)))
    for (const line of linesIn(edit.difference.text)) adders.set(line, edit);
  for (const edit of edits.filter((each) => isWholeLines(removedBy(each)))) {
    for (const line of linesIn(removedBy(edit))) {
      const [own, other] = [groups.get(edit) ?? [], groups.get(adders.get(line) ?? edit) ?? []];
      if (own === other) continue;
      own.push(...other);
      for (const member of other) groups.set(member, own);
    }
  }
  return [...new Set(groups.values())];
}

function proposalFor(edits: HandEdit[]): Proposal {
  const placements = edits.map(({ map, difference }) =>
    placementsOf(map, difference, isMoved(edits, removedBy({ map, difference }))),
  );
  const moved =
    edits.length > 1 ? edits.flatMap(({ map }, index) => tagsRemoved(map, placements[index]?.[0] ?? [])) : [];
  if (edits.length > 1 && freezesValue(edits, moved)) return { edits, ways: [] };
  const each = edits.map(({ map }, index) => waysFor(map, placements[index] ?? [], moved));
  if (each.some((ways) => ways.length === 0)) return { edits, ways: [] };
  // Each edit's other ways in turn, beside the likeliest of the rest.
  const ways = byRank(
    each.map((own, index) => own.map((way) => each.flatMap((other, at) => (at === index ? way : (other[0] ?? []))))),
  );
  return { edits, ways: distinct(ways).slice(0, MOST_WAYS) };
}

function isMoved(edits: HandEdit[], removed: string): boolean {
  return edits.some(({ difference }) => difference.text.includes(removed.trim()));
}

function tagsRemoved(map: SourceMap, placement: Placement): MovedTag[] {
  return placement.flatMap(({ printed, slot, start, end }) =>
    printed?.trim() ? { printed, tag: map.text(slot.file).slice(start, end) } : [],
  );
}

/** Moved text must take its tags along. Written out, their values would never change again. */
function freezesValue(edits: HandEdit[], moved: MovedTag[]): boolean {
  const added = edits.map(({ difference }) =>
    moved.reduce((so, { printed }) => so.replaceAll(printed, ''), difference.text),
  );
  return edits.some(({ map, difference }, index) =>
    map.subject.visibleIn(difference).some((span) => {
      const text = span.text.trim();
      const isFixed = !map.slotOf(span);
      return (
        isFixed && !difference.text.includes(text) && added.some((other, at) => at !== index && other.includes(text))
      );
    }),
  );
}

function waysFor(map: SourceMap, placements: Placement[], moved: MovedTag[]): SourceEdit[][] {
  const { files } = map.subject.document;
  const spelled = placements.map((placement) => {
    const spellings = placement.map((share) => spellingsOf(map, share, moved));
    return Array.from({ length: Math.max(0, ...spellings.map(({ length }) => length)) }, (_none, rank) =>
      placement.flatMap(({ slot: { file, syntax }, start, end }, index) => {
        const text = spellings[index]?.[rank] ?? spellings[index]?.[0] ?? '';
        const edit = narrowed(map.text(file), { start, end, text });
        return edit.start === edit.end && edit.text === '' ? [] : { ...edit, path: files.resolve(file), syntax };
      }),
    );
  });
  return distinct(byRank(spelled)).filter((way) => way.length > 0);
}

/** Less the start and the end that it leaves as they are. */
function narrowed(source: string, { start, end, text }: Edit): Edit {
  const shortest = Math.min(end - start, text.length);
  let [head, tail] = [0, 0];
  while (head < shortest && source[start + head] === text[head]) head++;
  while (tail < shortest - head && source[end - 1 - tail] === text.at(-1 - tail)) tail++;
  return { start: start + head, end: end - tail, text: text.slice(head, text.length - tail) };
}

/** The first of each list, then the second of each, and so on. */
function byRank<Item>(lists: Item[][]): Item[] {
  const ranked = lists.flatMap((list) => list.map((item, rank) => ({ item, rank })));
  return ranked.toSorted((a, b) => a.rank - b.rank).map(({ item }) => item);
}

function distinct(ways: SourceEdit[][]): SourceEdit[][] {
  return [...new Map(ways.map((way) => [keyOf(way), way])).values()];
}
