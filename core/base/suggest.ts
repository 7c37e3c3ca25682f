import { libraries } from './libraries.ts';

/** A sentence, with a leading space, that offers the nearest candidate; empty if none is close. */
export function didYouMean(name: string, candidates: Iterable<string>): string {
  const { distance } = libraries.levenshtein();
  let nearest: string | undefined;
  let least = Math.max(2, Math.floor(name.length / 3)) + 1;
  for (const candidate of candidates) {
    const edits = distance(name.toLowerCase(), candidate.toLowerCase());
    if (edits < least && edits < name.length && candidate !== name) [nearest, least] = [candidate, edits];
  }
  return nearest === undefined ? '' : ` Did you mean "${nearest}"?`;
}
