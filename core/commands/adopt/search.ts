/** Finds the proposals that hold together, with few renderings: all at once, and by halves only if that fails. */
import type { Disproof, Prover } from './proof.ts';
import type { Proposal, SourceEdit } from './proposals.ts';

export interface Outcome {
  /** With the way that was proved. */
  adopted: Map<Proposal, SourceEdit[]>;
  /** With what was wrong with the likeliest way, if there was a way. */
  refused: Map<Proposal, Disproof | undefined>;
}

export async function search(proposals: Proposal[], prover: Prover): Promise<Outcome> {
  const { adopted, refused }: Outcome = { adopted: new Map(), refused: new Map() };
  const attempt = async (chosen: [Proposal, SourceEdit[]][]): Promise<Disproof | undefined> => {
    const all = [...adopted, ...chosen];
    const disproof = await prover.disprove(
      all.flatMap(([{ edits }]) => edits),
      all.flatMap(([, way]) => way),
    );
    for (const [proposal, way] of disproof ? [] : chosen) {
      adopted.set(proposal, way);
      refused.delete(proposal);
    }
    return disproof;
  };
  const settle = async (group: Proposal[]): Promise<void> => {
    const [first] = group;
    const disproof = first && (await attempt(group.map((each) => [each, each.ways[0] ?? []])));
    if (!disproof) return;
    if (group.length > 1) {
      await settle(group.slice(0, group.length >> 1));
      return settle(group.slice(group.length >> 1));
    }
    refused.set(first, disproof);
    for (const way of first.ways.slice(1)) {
      const found = await attempt([[first, way]]);
      if (!found) return;
      if (found.kind === 'other') refused.set(first, found);
    }
  };

  for (const proposal of proposals) if (proposal.ways.length === 0) refused.set(proposal, undefined);
  await settle(proposals.filter(({ ways }) => ways.length > 0));
  // An edit may need a later one, as the start of a fence needs its end.
  const left = [...refused.keys()].filter(({ ways }) => ways.length > 0);
  if (left.length > 0 && left.length < proposals.length) await attempt(left.map((each) => [each, each.ways[0] ?? []]));
  return { adopted, refused };
}
