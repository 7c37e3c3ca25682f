/** What a build would have printed in the commit that changed a document, as far as its sources show without running them. */
import path from 'node:path';
import type { Edit } from '../../base/traced.ts';
import { once, remembered } from '../../base/values.ts';
import { type Range, without, wordsOf } from '../../base/word-diff.ts';
import type { OldSources, Step } from './old-sources.ts';
import { changesNear, frontMatterOf, linesNear, phraseOf, proseWords, shareIn, tagsIn } from './source-changes.ts';
import { type SourceLine, canPrint, flattened, sourceLines } from './source-lines.ts';
import { isOwnSource, isWritten } from './subject.ts';
import type { Committed } from './version.ts';

/**
 * `typed`: the sources of that commit cannot have printed it, and have not taken it in since. `built`: they hold it, or did
 * later. `computed`: a tag may well have printed it. `unclear`: it looks typed, but a tag beside it may have printed it.
 */
export type Author = 'typed' | 'unclear' | 'computed' | 'built';

/** With fewer letters of its own, a source's line fits too many lines of the document. */
const FEWEST_LETTERS = 6;
const LONGEST_JOINED = 40;
const VARIABLE = /^.%[=-]\s*(?:\w+\.)*(\w+)\s*%.$/;
const PARTIAL = /\b(?:doc|include|contrib)\(/;
const INCLUDE = /^.%[=-]\s*(?:_\.)?(?:doc|include|code|read)\((['"])([^'"]+)\1\)\s*%.$/;

/** Whether the tag shows the whole of that file. */
function includes(tag: string, file: string): boolean {
  const named = INCLUDE.exec(tag)?.[2];
  return named !== undefined && path.parse(named).name === path.parse(file).name;
}

const ownLetters = ({ parts }: SourceLine): number => wordsOf(parts.join('')).join('').length;

export class Commit {
  readonly #sources: OldSources;
  readonly #step: Step;
  /** The document's lines on both sides of the commit, flattened. */
  readonly #before: string[];
  readonly #after: string[];
  /** The commit's sources by name; the lines of each template; and the text of all else that a tag could print. */
  readonly #texts: Map<string, string>;
  readonly #templates = new Map<string, SourceLine[]>();
  readonly #lines: SourceLine[];
  readonly #data: string;
  readonly #dataWords = once(() => new Set(wordsOf(this.#data)));
  readonly #phrases = once(() => [...this.#texts.values()].map(phraseOf).join('\0'));
  readonly #opaque = new Map<string, boolean>();

  constructor(sources: OldSources, before: Committed, after: Committed) {
    this.#sources = sources;
    this.#step = sources.step(before.commit, after.commit);
    this.#before = before.text.split('\n').map(flattened);
    this.#after = after.text.split('\n').map(flattened);
    this.#texts = sources.textsWith(this.#step.after);
    const data = [...this.#texts].map(([name, text]) => {
      if (!sources.mayBeTemplate(name)) return text;
      this.#templates.set(name, sourceLines(text));
      return [frontMatterOf(text), ...tagsIn(text)].join('\n');
    });
    this.#data = data.join('\n');
    this.#lines = [...this.#templates.values()].flat();
  }

  /** Who can have made a line that the document gained. `added` is the new text, and `place` is where it lies today. */
  printerOf(line: string, added: string, place: Edit): Author {
    const flat = flattened(line);
    if (wordsOf(line).length === 0) return 'built';
    if (this.#phrases().includes(phraseOf(line))) return this.#isMovedTo(place, line) ? 'unclear' : 'built';
    const fitting = this.#lines.filter((each) => canPrint(each, flat));
    const [worded, bare] = [fitting.filter(ownLetters), fitting.filter((each) => !ownLetters(each))];
    const parts = worded.flatMap((each) => each.parts);
    const news = proseWords(line).filter((word) => added.includes(word) && !parts.some((part) => part.includes(word)));
    if (fitting.length > 0 && news.every((word) => this.#isInData(word, parts))) return 'built';

    // The line has words that no source has, so only a helper can have made it.
    const opaqueIn = (lines: SourceLine[]): string[] =>
      lines.flatMap(({ tags }) => tags.filter((tag) => this.#isOpaque(tag)));
    if (opaqueIn(worded).length > 0) return 'computed';
    return this.#helperAt(place, opaqueIn(bare), news);
  }

  /** Whether the sources still had a line that the document lost, in a place where it is always printed. */
  wouldHaveKept(line: string): boolean {
    const flat = flattened(line);
    const count = (each: SourceLine, lines: string[]): number => lines.filter((other) => canPrint(each, other)).length;
    return [...this.#templates].some(([name, template]) => {
      const sure = template.filter((each) => !each.isConditional && ownLetters(each) >= FEWEST_LETTERS);
      const kept = sure.filter((each) => canPrint(each, flat));
      if (!kept.some((each) => count(each, this.#after) < Math.min(kept.length, count(each, this.#before))))
        return false;
      const showsOtherLine = sure.some((each) => !kept.includes(each) && count(each, this.#after) > 0);
      const isIncluded = showsOtherLine || this.#isStillIncluded(name);
      // An option can select a part of a file.
      return isIncluded && !this.#gainedTags().some((tag) => /\b(?:doc|include)\([^)]*[,#]/.test(tag));
    });
  }

  /** Whether a source lost most of these words in that commit. */
  hasLost(text: string): boolean {
    const lostBy = (old: string, now: string): string[] =>
      proseWords(without(old.split('\n'), now.split('\n')).join('\n'));
    return [...this.#step.revised.values()].some(([old, now]) => shareIn(proseWords(text), lostBy(old, now)) >= 0.5);
  }

  /** A commit that changed no source brought a line from elsewhere to a place where the sources had nothing, then as now. */
  #isMovedTo(place: Edit, line: string): boolean {
    const { isEmpty, after } = this.#step;
    const isAddition = place.start === place.end && wordsOf(line).length > 2;
    const { subject } = this.#sources;
    return (
      isEmpty && isAddition && this.#before.includes(flattened(line)) && changesNear(subject, place, after).length === 0
    );
  }

  #isStillIncluded(template: string): boolean {
    if (this.#step.isEmpty) return true;
    const tagsOf = (isConditional: boolean): string[] =>
      this.#lines.flatMap((line) => (line.isConditional === isConditional ? line.tags : []));
    if (tagsOf(false).some((tag) => includes(tag, template))) return true;
    const lost = [...this.#step.revised.values()].flatMap(([old, now]) => without(tagsIn(old), tagsIn(now)));
    return this.#sources.templates.has(template) && ![...tagsOf(true), ...lost].some((tag) => PARTIAL.test(tag));
  }

  /** A value can be joined to the text beside its tag, as in `v2` or `20px`. `parts` are the texts round the tags. */
  #isInData(word: string, parts: string[]): boolean {
    const known = this.#dataWords();
    for (let cut = 1; cut < Math.min(word.length, LONGEST_JOINED); cut++) {
      if (known.has(word.slice(cut)) && parts.some((part) => part.endsWith(word.slice(0, cut)))) return true;
      if (known.has(word.slice(0, -cut)) && parts.some((part) => part.startsWith(word.slice(-cut)))) return true;
    }
    return known.has(word);
  }

  /** `tags` are those of the commit that can print whole lines of any words. */
  #helperAt(difference: Edit, tags: string[], words: string[]): Author {
    const { subject } = this.#sources;
    const place = subject.lineRewordedBy(difference) ?? difference;
    const [near, today] = [this.#tagsNear(place), this.#sources.tags()];
    const isBeside = tags.some((tag) => near.includes(tag)) || this.#isBesideUnknownValue(place);
    // It is not known where a tag stood that is gone.
    const suspects = tags.filter((tag) => near.includes(tag) || !today.includes(tag));
    if (!isBeside && suspects.length === 0) return 'typed';
    const hasCause = !this.#step.isOnlyProse || this.#gainedTags().some((tag) => suspects.includes(tag));
    if (hasCause || subject.isGenerated(difference) || words.every((word) => /\d/.test(word))) return 'computed';
    return isBeside ? 'unclear' : 'typed';
  }

  /** The tag may print words that stand in no source. A field of the data does not, nor a file of the project. */
  #isOpaque(tag: string): boolean {
    return remembered(this.#opaque, tag, () => {
      const field = VARIABLE.exec(tag)?.[1];
      if (field) return !new RegExp(String.raw`^\s*"?${field}"?: *[^\s[{]`, 'm').test(this.#data);
      return ![...this.#texts].some(([name, text]) => text !== '' && includes(tag, name));
    });
  }

  #gainedTags(): string[] {
    return [...this.#step.revised.values()].flatMap(([old, now]) => without(tagsIn(now), tagsIn(old)));
  }

  /** The tags that stand at that place today, or stood there in the commit. */
  #tagsNear(place: Range): string[] {
    const { subject } = this.#sources;
    const today = linesNear(subject, place).map(({ file, first, last }) =>
      this.#sources
        .text(file)
        .split('\n')
        .slice(first - 1, last)
        .join('\n'),
    );
    const then = changesNear(subject, place, this.#step.after).map(({ oldLines }) => oldLines);
    return [...today, ...then].flatMap(tagsIn);
  }

  /** Text whose source cannot be read in an old commit: it is installed, or no tag on its line prints it. */
  #isBesideUnknownValue(place: Range): boolean {
    const { subject } = this.#sources;
    return subject.spansAround(place).some((span) => {
      if (!isOwnSource(subject.document.files, span.file)) return true;
      return !isWritten(span) && tagsIn(this.#sources.text(span.file).split('\n')[span.line - 1] ?? '').length === 0;
    });
  }
}
