/**
 * Whether the commit that gave a document its text got it from a build, or from a person. A build prints what the sources
 * of that commit hold, so the answer does not depend on what has happened to them since.
 */
import { lineEnd, lineStart } from '../../base/diagnostics.ts';
import { remembered } from '../../base/values.ts';
import { type Difference, without, wordsOf } from '../../base/word-diff.ts';
import { type Author, Commit } from './commit.ts';
import type { OldSources, Revised } from './old-sources.ts';
import { proseWords, shareIn, tagsIn } from './source-changes.ts';
import { flattened } from './source-lines.ts';
import { ONLY_ENTRIES } from './subject.ts';
import type { Committed } from './version.ts';

/** One change that the commit made to the document. */
interface Change {
  added: string;
  removed: string;
  /** The whole lines that hold it, before and after, less the entries of a table of contents. */
  oldLines: string[];
  newLines: string[];
}

/** Where one place has several changes, the first of these prevails. */
const AUTHORS: Author[] = ['typed', 'unclear', 'computed', 'built'];
/** Fewer words are likely to stand together by chance. */
const SHORTEST_PHRASE = 3;

export class Authorship {
  readonly #sources: OldSources;
  readonly #commits = new Map<Committed, Commit>();

  constructor(sources: OldSources) {
    this.#sources = sources;
  }

  /** `before` and `after` are the document's versions on both sides of the commit. */
  at(difference: Difference, before: Committed, after: Committed): Author {
    const sources = this.#sources;
    const authors = changesAt(sources, difference, before).flatMap((change): Author | Author[] => {
      const commit = remembered(this.#commits, after, () => new Commit(sources, before, after));
      const found = change.newLines.map((line) => commit.printerOf(line, change.added, difference));
      if (change.oldLines.some((line) => commit.wouldHaveKept(line))) found.push('typed');
      if (found.length === 0) found.push(commit.hasLost(change.removed) ? 'built' : 'computed');
      const isSuspect = found.includes('typed') || found.includes('unclear');
      return isSuspect && sources.revisedSince(after.commit).some((each) => takesIn(each, change)) ? 'built' : found;
    });
    return AUTHORS.find((author) => authors.includes(author)) ?? 'computed';
  }
}

function changesAt({ subject: { existing } }: OldSources, difference: Difference, before: Committed): Change[] {
  return before.changesAt(difference).flatMap(({ start, end, text: removed, newStart }): Change | [] => {
    const added = existing.slice(start, end);
    // Text that was removed is not brought back where the sources give none.
    if (flattened(added) === flattened(removed) || (added.trim() === '' && difference.start === difference.end))
      return [];
    const [old, now] = [linesOver(before.text, newStart, newStart + removed.length), linesOver(existing, start, end)];
    return { added, removed, oldLines: without(old, now), newLines: without(now, old) };
  });
}

function linesOver(text: string, start: number, end: number): string[] {
  const lines = text.slice(lineStart(text, start), lineEnd(text, end)).split('\n');
  return lines.filter((line) => !ONLY_ENTRIES.test(line));
}

/** Whether a later commit made the whole change in the sources, as `adopt` does. */
function takesIn([before, after]: Revised, { added, removed, newLines }: Change): boolean {
  const [old, now] = [before.split('\n'), after.split('\n')];
  const [lost, gained] = [without(old, now).join('\n'), without(now, old).join('\n')];
  if (wordsOf(added + removed).length > 0) return partIn(added, gained) >= 0.75 && partIn(removed, lost) >= 0.75;
  const marks = (text: string): number => flattened(text).split(flattened(added) || flattened(removed)).length;
  const isSameWay = Math.sign(marks(gained) - marks(lost)) === (flattened(added) ? 1 : -1);
  return isSameWay && partIn(newLines.join('\n'), gained) >= 0.5;
}

/** The part of a text that stands in these lines of a source. The order of words counts, unless values stand among them. */
function partIn(text: string, lines: string): number {
  const pairsOf = (words: string[]): string[] => words.slice(1).map((word, index) => `${words[index]} ${word}`);
  const [words, others] = [proseWords(text), proseWords(lines)];
  const isLoose = words.length < SHORTEST_PHRASE || tagsIn(lines).length > 0;
  return isLoose ? shareIn(words, others) : shareIn(pairsOf(words), pairsOf(others));
}
