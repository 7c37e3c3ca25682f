/** Compares two texts by way of a third from which both derive, so that no change on one side is paired with one on the other. */
import { type Difference, collide, differences, shifted } from '../../base/word-diff.ts';

/** An edit to the base. `side` is 0 if it leads to the first text, and 1 if to the second. */
type Change = Difference & { side: 0 | 1 };

/** Edits to `before` that give `after`. The changes are edits to `base` that give each of the two. */
export function differencesVia(
  base: string,
  [before, toBefore]: [string, Difference[]],
  [after, toAfter]: [string, Difference[]],
): Difference[] {
  const changes = [
    ...toBefore.map((each): Change => ({ ...each, side: 0 })),
    ...toAfter.map((each): Change => ({ ...each, side: 1 })),
  ];
  /** How much longer than the base each text is, up to the present place. */
  const growth: [number, number] = [0, 0];
  return overlapping(base, changes).flatMap((group) => {
    const from = group[0]?.start ?? 0;
    const to = group.reduce((last, { end }) => Math.max(last, end), from);
    const [start, newStart] = [from + growth[0], from + growth[1]];
    for (const change of group) growth[change.side] += change.text.length - (change.end - change.start);
    const [end, text] = [to + growth[0], after.slice(newStart, to + growth[1])];
    if (group.length === 1) return { start, end, text, newStart };
    return differences(before.slice(start, end), text).map((each) => shifted(each, { start, newStart }));
  });
}

/** In order, with those together that change the same place. */
function overlapping(base: string, changes: Change[]): Change[][] {
  const groups: Change[][] = [];
  let end = 0;
  for (const change of changes.toSorted((a, b) => a.start - b.start || a.end - b.end)) {
    const group = groups.at(-1);
    const other = group?.findLast(({ side }) => side !== change.side);
    if (group && (change.start < end || (other && collide(base, other, change)))) group.push(change);
    else groups.push([change]);
    end = Math.max(end, change.end);
  }
  return groups;
}
