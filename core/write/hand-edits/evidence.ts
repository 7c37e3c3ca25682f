/** Whether the sources of an earlier commit account for a difference. In doubt they do, so no newer source is undone. */
import type { Edit } from '../../base/traced.ts';
import { wordsOf } from '../../base/word-diff.ts';
import type { OldSources } from './old-sources.ts';
import {
  type ChangedFile,
  type ChangedFiles,
  type SourceChange,
  changesNear,
  frontMatterOf,
  haveSameTags,
  phraseOf,
  proseWords,
  shareIn,
  tagsIn,
} from './source-changes.ts';
import { isWritten } from './subject.ts';

/**
 * `same`: they are as today at that place. `explain`: they would have given the file's text. `differ`: they had yet
 * other words there. `maybe`: data has changed that could have had any effect there.
 */
export type Evidence = 'same' | 'explain' | 'differ' | 'maybe';

export class SourceEvidence {
  readonly #sources: OldSources;

  constructor(sources: OldSources) {
    this.#sources = sources;
  }

  /** With `since`, an older commit, only what changed between the two counts: a change that was made and taken back. */
  at(difference: Edit, commit: string, since?: string): Evidence {
    const [files, earlier] = this.#changedBetween(commit, since);
    const inProse = this.#inProse(difference, files, earlier);
    const inData =
      inProse === 'explain' || lostElsewhere(difference, files, this.#sources.templates)
        ? 'explain'
        : this.#inData(difference, files);
    return inData === 'explain' || inProse === 'same' ? inData : inProse;
  }

  /** Whether any commit to the files at that place, whether or not it changed the document, had the file's text. */
  haveHad(difference: Edit, since?: string): boolean {
    return this.#sources
      .commitsAt(difference, since)
      .some((commit) => this.#inProse(difference, ...this.#changedBetween(commit, since)) === 'explain');
  }

  /** Whether the prose of that commit had the file's words at that place. */
  hadWordsIn(difference: Edit, commit: string): boolean {
    const changes = changesNear(this.#sources.subject, difference, this.#sources.changedSince(commit));
    return changes.length > 0 && this.#hadWords(difference, changes);
  }

  /** The files that were not as today in `commit`, nor as in `since`; and all that were not as today in `since`. */
  #changedBetween(commit: string, since: string | undefined): [ChangedFiles, ChangedFiles?] {
    if (since === undefined) return [this.#sources.changedSince(commit)];
    const { before, after } = this.#sources.step(since, commit);
    return [new Map([...after].filter(([name, { old }]) => before.get(name)?.old !== old)), before];
  }

  #inProse(difference: Edit, files: ChangedFiles, earlier?: ChangedFiles): Evidence {
    const { subject } = this.#sources;
    const near = changesNear(subject, difference, files);
    const older = new Set(earlier && changesNear(subject, difference, earlier).map(({ old, now }) => `${old}\0${now}`));
    const changes = near.filter(({ old, now }) => !older.has(`${old}\0${now}`));
    if (changes.length === 0) return 'same';
    if (changes.some(({ isWholeFile }) => isWholeFile)) return 'maybe';
    if (changes.some(({ changesTags }) => changesTags)) return 'explain';
    return this.#hadWords(difference, changes) ? 'explain' : 'differ';
  }

  /** Before these changes the source had the file's words, and lacked those that it gives today. */
  #hadWords(difference: Edit, changes: SourceChange[]): boolean {
    const then = changes.flatMap(({ oldLines }) => wordsOf(oldLines));
    const today = changes.flatMap(({ now }) => wordsOf(now));
    const removed = this.#sources.subject.rendered.slice(difference.start, difference.end);
    const hasValues = changes.some(({ oldLines }) => tagsIn(oldLines).length > 0);
    const wasThere = shareIn(proseWords(difference.text), then) >= (hasValues ? 0.75 : 1);
    return wasThere && shareIn(proseWords(removed), today) >= 0.5;
  }

  /** Data decides values, and which stretches of prose are printed. It cannot change the inside of such a stretch. */
  #inData(difference: Edit, changed: ChangedFiles): Evidence {
    const { subject, templates } = this.#sources;
    const data = [...changed].filter(
      ([name, { old, now }]) =>
        !templates.has(name) || old === '' || !haveSameTags(old, now) || frontMatterOf(old) !== frontMatterOf(now),
    );
    if (data.length === 0) return 'same';
    if (subject.isGenerated(difference)) {
      const oldData = data.map(([, { old }]) => old).join('\n');
      return mayComeFrom(oldData, difference.text) ? 'explain' : 'maybe';
    }
    const around = subject.spansAround(difference).filter(({ replaces }) => replaces === undefined);
    const atEdge = around.length > 1 || difference.start === 0 || difference.end === subject.rendered.length;
    const addsLines = difference.text.includes('\n');
    const removesStretch = around.some(({ start, text }) => {
      const [from, to] = [start + text.length - text.trimStart().length, start + text.trimEnd().length];
      return from < to && difference.start <= from && difference.end >= to;
    });
    if (!atEdge || (difference.start < difference.end && !removesStretch)) return 'same';
    if (difference.text.trim() === '') return removesStretch ? 'explain' : 'maybe';

    const texts = [...data.map(([, { old }]) => old), ...[...templates].map((name) => this.#sources.text(name))];
    const known = phraseOf(texts.join('\n'));
    const lines = difference.text
      .split('\n')
      .map(phraseOf)
      .filter((line) => line.trim() !== '');
    const found = lines.filter((line) => known.includes(line));
    if ((addsLines || removesStretch) && found.length * 2 >= lines.length) return 'explain';
    if (around.every((span) => isWritten(span) || span.text.trim() === '') && !removesStretch) return 'same';
    // A list or a reference may have had one more entry.
    const inData = data.flatMap(([name, { old }]) => (templates.has(name) ? [] : wordsOf(old)));
    return shareIn(wordsOf(difference.text), inData) >= 0.75 ? 'explain' : 'maybe';
  }
}

/** A helper may compute numbers and change the case of words, but it seldom makes up words. */
function mayComeFrom(data: string, value: string): boolean {
  const words = proseWords(value.toLowerCase()).filter((word) => !/\d/.test(word));
  const known = data.toLowerCase();
  return words.filter((word) => known.includes(word)).length * 2 >= words.length;
}

/**
 * The text that the document has in addition stood in a source that has since been renamed, or has lost it. A template that
 * only reworded it still shows it in its own place, so it does not account for a copy in another.
 */
function lostElsewhere({ text }: Edit, files: ChangedFiles, templates: Set<string>): boolean {
  const phrase = phraseOf(text);
  const holds = (source: string): boolean => phraseOf(source).includes(phrase);
  const isReworded = ({ changes }: ChangedFile): boolean =>
    changes().some(
      ({ oldLines, nowLines }) => holds(oldLines) && shareIn(wordsOf(phrase), proseWords(nowLines)) >= 0.5,
    );
  return (
    wordsOf(phrase).length >= 3 &&
    [...files].some(([name, file]) => holds(file.old) && !holds(file.now) && !(templates.has(name) && isReworded(file)))
  );
}
