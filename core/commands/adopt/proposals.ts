/** From hand edits to the changes of sources that may give them. */
import type { Edit } from '../../base/traced.ts';
import { remembered } from '../../base/values.ts';
import type { Syntax } from '../../template/syntax.ts';
import { type Group, type HandEdit, asWords, groupsOf, removedBy, valuesRemovedBy } from './groups.ts';
import { type Habits, habitsOf } from './habits.ts';
import { type Placement, placementsOf } from './placements.ts';
import type { SourceMap } from './source-map.ts';
import { type MovedTag, spellingsOf } from './spelling.ts';

export interface SourceEdit extends Edit {
  /** Absolute. */
  path: string;
  syntax: Syntax;
}

/** Hand edits that stand or fall together, and the ways to make them in the sources, the likeliest first. */
export interface Proposal extends Group {
  ways: SourceEdit[][];
}

type HabitsIn = (map: SourceMap, file: string) => Habits;

/** Each way that is tried costs a rendering. */
const MOST_WAYS = 12;

const keyOf = (way: SourceEdit[]): string =>
  JSON.stringify(way.map(({ path, start, end, text }) => [path, start, end, text]));

export function propose(edits: HandEdit[]): Proposal[] {
  const known = new Map<string, Habits>();
  const habitsIn: HabitsIn = (map, file) =>
    remembered(known, `${map.subject.document.path}\0${file}`, () => habitsOf(map, file));
  const proposals = groupsOf(edits).map((group) => proposalFor(group, habitsIn));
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

function proposalFor({ edits, isMove }: Group, habitsIn: HabitsIn): Proposal {
  const placements = edits.map((edit) => placementsOf(edit.map, edit.difference, isMove && reappears(edit, edits)));
  const moved = isMove ? edits.flatMap(({ map }, index) => tagsRemoved(map, placements[index]?.[0] ?? [])) : [];
  if (isMove && freezesValue(edits, moved)) return { edits, isMove, ways: [] };
  const each = edits.map(({ map }, index) => waysFor(map, placements[index] ?? [], moved, habitsIn));
  if (each.some((ways) => ways.length === 0)) return { edits, isMove, ways: [] };
  // Each edit's other ways in turn, beside the likeliest of the rest.
  const ways = byRank(
    each.map((own, index) => own.map((way) => each.flatMap((other, at) => (at === index ? way : (other[0] ?? []))))),
  );
  return { edits, isMove, ways: distinct(ways.map(withoutRepeats)).slice(0, MOST_WAYS) };
}

function reappears(edit: HandEdit, edits: HandEdit[]): boolean {
  return edits.some(({ difference }) => difference.text.includes(removedBy(edit).trim()));
}

function tagsRemoved(map: SourceMap, placement: Placement): MovedTag[] {
  return placement.flatMap(({ printed, slot, start, end }) =>
    printed?.trim() ? { printed, tag: map.text(slot.file).slice(start, end) } : [],
  );
}

/** Moved text must take its tags along. Written out, their values would never change again. */
function freezesValue(edits: HandEdit[], moved: MovedTag[]): boolean {
  const added = edits.map(({ difference: { text } }) =>
    moved.reduce((so, { printed }) => so.replace(asWords(printed), ''), text),
  );
  return edits.flatMap(valuesRemovedBy).some((value) => added.some((text) => asWords(value).test(text)));
}

function waysFor(map: SourceMap, placements: Placement[], moved: MovedTag[], habitsIn: HabitsIn): SourceEdit[][] {
  const { files } = map.subject.document;
  const spelled = placements.map((placement) => {
    const spellings = placement.map((share) => spellingsOf(map, share, habitsIn(map, share.slot.file), moved));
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

function withoutRepeats(way: SourceEdit[]): SourceEdit[] {
  return [...new Map(way.map((edit) => [keyOf([edit]), edit])).values()];
}

function distinct(ways: SourceEdit[][]): SourceEdit[][] {
  return [...new Map(ways.map((way) => [keyOf(way), way])).values()];
}
