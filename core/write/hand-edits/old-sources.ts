/**
 * Whether the sources of an earlier commit account for a difference. They are compared with today's and not rendered:
 * that would run old programs, and a build must not call a helper twice.
 */
import path from 'node:path';
import { countLines, lineEnd, lineStart } from '../../base/diagnostics.ts';
import type { Edit } from '../../base/traced.ts';
import { once, quietly, remembered } from '../../base/values.ts';
import { differences, widened, wordsOf } from '../../base/word-diff.ts';
import { normalizeLineEnds } from '../../files/encoding.ts';
import { readBytes } from '../../files/files.ts';
import { findFrontMatter } from '../../markdown/front-matter.ts';
import { textOf } from '../existing.ts';
import { INDEX, Repository } from './history.ts';
import { type Span, type Subject, isOwnSource, isWritten } from './subject.ts';

/**
 * `same`: they are as today at that place. `explain`: they would have given the file's text. `differ`: they had yet
 * other words there. `maybe`: data has changed that could have had any effect there.
 */
export type Evidence = 'same' | 'explain' | 'differ' | 'maybe';

/** A source that has changed since. A file that does not exist counts as empty. */
interface ChangedFile {
  old: string;
  now: string;
  changes: () => SourceChange[];
}

/** By name. */
type ChangedFiles = Map<string, ChangedFile>;

/** A stretch of today's source that was different then. */
interface SourceChange {
  firstLine: number;
  lastLine: number;
  /** The stretch itself, today and then, and the whole lines that held it then. */
  now: string;
  old: string;
  oldLines: string;
  /** It lies in a tag, or adds or removes one. */
  changesTags: boolean;
  /** The file was not there yet. */
  isWholeFile: boolean;
}

const TAG = /\{%[^]*?%\}|<%[^]*?%>|\$\{[^]*?\}/g;
/** A link's destination is rewritten on its way into the document. */
const DESTINATION = /(?:\]\(|\]:\s*|(?:src|href)=["']?)[^\s)"']*/g;

/** Only the words, so that one text can be looked for in another. */
const phraseOf = (text: string): string => ` ${wordsOf(text.replace(DESTINATION, '')).join(' ')} `;
const tagsOf = (text: string): string => String(text.match(TAG));
const frontMatterOf = (text: string): string | undefined => findFrontMatter(text)?.yaml;
const share = (items: string[], isFound: (item: string) => boolean): number =>
  items.length === 0 ? 1 : items.filter(isFound).length / items.length;

export class OldSources {
  readonly repository: Repository;
  readonly #subject: Subject;
  readonly #changed = new Map<string, ChangedFiles>();
  readonly #commits = new Map<string, string[]>();
  readonly #texts = new Map<string, string>();
  /** The sources that are rendered, and so hold prose. */
  readonly #templates: Set<string>;

  constructor(subject: Subject) {
    this.#subject = subject;
    this.repository = new Repository(subject.document.path);
    this.#templates = new Set(subject.spans.flatMap(({ syntax, file }) => (syntax ? file : [])));
  }

  /** With `since`, an older commit, only what changed between the two counts: a change that was made and taken back. */
  evidence(difference: Edit, commit: string, since?: string): Evidence {
    const [files, earlier] = this.#changedBetween(commit, since);
    const inProse = this.#inProse(difference, files, earlier);
    const inData =
      inProse === 'explain' || lostElsewhere(difference, files) ? 'explain' : this.#inData(difference, [...files]);
    return inData === 'explain' || inProse === 'same' ? inData : inProse;
  }

  /** Whether any commit to the files at that place, whether or not it changed the document, had the file's text. */
  haveHad(difference: Edit, since?: string): boolean {
    return this.#commitsAt(difference, since).some(
      (commit) => this.#inProse(difference, ...this.#changedBetween(commit, since)) === 'explain',
    );
  }

  /**
   * Whether the words that `commit` gave the document were typed where the sources have since gained a tag. They had no
   * tag there, so they printed nothing but their prose.
   */
  isTypedAtNewTag(difference: Edit, commit: string): boolean {
    const changed = this.#changedSince(commit);
    const near = this.#changesNear(difference, changed);
    if (!near.some(({ changesTags, isWholeFile }) => changesTags || isWholeFile)) return false;
    if (near.some(({ old, oldLines }) => old !== '' && oldLines.search(TAG) >= 0)) return false;
    const isNew = ({ file, line }: Span): boolean =>
      (changed.get(file)?.changes() ?? []).some(({ firstLine, lastLine }) => firstLine <= line && line <= lastLine);
    const visible = this.#subject.visibleIn(difference);
    if (visible.length === 0 || !visible.every((span) => isWritten(span) || isNew(span))) return false;
    const known = this.#wordsSince(difference, commit);
    return share(wordsOf(difference.text.replace(DESTINATION, '')), (word) => known.has(word)) < 0.75;
  }

  /**
   * Whether `commit` added words by hand beside a value whose data has changed since. No source changed between the
   * document's version `before` and that commit, and today's data accounts for all that stands in their place.
   */
  isTypedBesideValue(difference: Edit, commit: string, before: { commit: string; text: string }): boolean {
    const changed = this.#changedSince(commit);
    if ([...changed.values()].some(({ old, now }) => old === '' || tagsOf(old) !== tagsOf(now))) return false;
    const data = new Set([...changed].flatMap(([name, { now }]) => (this.#templates.has(name) ? [] : wordsOf(now))));
    const removed = wordsOf(this.#subject.rendered.slice(difference.start, difference.end));
    if (removed.length === 0 || !removed.every((word) => data.has(word))) return false;
    const had = new Set(wordsOf(before.text));
    const added = wordsOf(difference.text).filter((word) => /^\p{L}+$/u.test(word) && !had.has(word));
    if (added.length === 0) return false;
    const earlier = this.#changedSince(before.commit);
    if (earlier.size !== changed.size || [...changed].some(([name, { old }]) => earlier.get(name)?.old !== old))
      return false;
    const known = this.#wordsSince(difference, commit);
    return added.some((word) => !known.has(word));
  }

  /** The words of the templates and of the changed files, as `commit` and later commits at that place had them. */
  #wordsSince(difference: Edit, commit: string): Set<string> {
    const old = [commit, ...this.#commitsAt(difference, commit)].flatMap((each) =>
      [...this.#changedSince(each).values()].map((file) => file.old),
    );
    return new Set([...old, ...[...this.#templates].map((name) => this.#text(name))].flatMap(wordsOf));
  }

  /** The commits that changed the files at that place, and the index. */
  #commitsAt(difference: Edit, since: string | undefined): string[] {
    const { files } = this.#subject.document;
    const names = new Set(this.#subject.spansAround(difference).map(({ file }) => file));
    const commitsOf = (name: string): string[] =>
      remembered(this.#commits, `${since} ${name}`, () => [
        INDEX,
        ...this.repository.commitsOf(files.resolve(name), since),
      ]);
    return [...names].filter((name) => isOwnSource(files, name)).flatMap(commitsOf);
  }

  /** The files that were not as today in `commit`, nor as in `since`; and all that were not as today in `since`. */
  #changedBetween(commit: string, since: string | undefined): [ChangedFiles, ChangedFiles | undefined] {
    const changed = this.#changedSince(commit);
    const earlier = since === undefined || changed.size === 0 ? undefined : this.#changedSince(since);
    return [new Map([...changed].filter(([name, { old }]) => earlier?.get(name)?.old !== old)), earlier];
  }

  #inProse(difference: Edit, files: ChangedFiles, earlier?: ChangedFiles): Evidence {
    const near = this.#changesNear(difference, files);
    const older = new Set(earlier && this.#changesNear(difference, earlier).map(({ old, now }) => `${old}\0${now}`));
    const changes = near.filter(({ old, now }) => !older.has(`${old}\0${now}`));
    if (changes.length === 0) return 'same';
    if (changes.some(({ isWholeFile }) => isWholeFile)) return 'maybe';
    if (changes.some(({ changesTags }) => changesTags)) return 'explain';
    const [then, today] = [
      new Set(changes.flatMap(({ oldLines }) => wordsOf(oldLines))),
      new Set(changes.flatMap(({ now }) => wordsOf(now))),
    ];
    const removed = this.#subject.rendered.slice(difference.start, difference.end);
    const proseWords = (text: string): string[] => wordsOf(text.replace(DESTINATION, ''));
    const hasValues = changes.some(({ oldLines }) => oldLines.search(TAG) >= 0);
    const wasThere = share(proseWords(difference.text), (word) => then.has(word)) >= (hasValues ? 0.75 : 1);
    return wasThere && share(proseWords(removed), (word) => today.has(word)) >= 0.5 ? 'explain' : 'differ';
  }

  /** Those on the lines that the difference comes from, or between them and their neighbours. */
  #changesNear(difference: Edit, files: ChangedFiles): SourceChange[] {
    const subject = this.#subject;
    const { start, end } = widened(subject.rendered, difference);
    const near = subject.spansIn({ start: start - 1, end: end + 1 }).flatMap((span) => {
      const lineAt = (offset: number): number =>
        span.line + (span.kind === 'copied' ? countLines(span.text, 0, Math.max(0, offset - span.start)) : 0);
      const [first, last] = [lineAt(start), lineAt(end)];
      const changes = files.get(span.file)?.changes() ?? [];
      // Text that was added beside a line break is a line further on.
      const slack = (change: SourceChange): number => Number(change.now === '' || change.old === '');
      return changes.filter((each) => each.firstLine - slack(each) <= last && each.lastLine + slack(each) >= first);
    });
    return [...new Set(near)];
  }

  /** Data decides values, and which stretches of prose are printed. It cannot change the inside of such a stretch. */
  #inData(difference: Edit, changed: [string, ChangedFile][]): Evidence {
    const subject = this.#subject;
    const data = changed.filter(
      ([name, { old, now }]) =>
        !this.#templates.has(name) ||
        old === '' ||
        tagsOf(old) !== tagsOf(now) ||
        frontMatterOf(old) !== frontMatterOf(now),
    );
    if (data.length === 0) return 'same';
    if (isGenerated(subject, difference)) return 'explain';
    const around = subject.spansAround(difference).filter(({ replaces }) => replaces === undefined);
    const atEdge = around.length > 1 || difference.start === 0 || difference.end === subject.rendered.length;
    const addsLines = difference.text.includes('\n');
    const removesStretch = around.some(({ start, text }) => {
      const [from, to] = [start + text.length - text.trimStart().length, start + text.trimEnd().length];
      return from < to && difference.start <= from && difference.end >= to;
    });
    if (!atEdge || (difference.start < difference.end && !removesStretch)) return 'same';
    if (difference.text.trim() === '') return removesStretch ? 'explain' : 'maybe';

    const texts = [...data.map(([, { old }]) => old), ...[...this.#templates].map((name) => this.#text(name))];
    const known = phraseOf(texts.join('\n'));
    const lines = difference.text
      .split('\n')
      .map(phraseOf)
      .filter((line) => line.trim() !== '');
    if ((addsLines || removesStretch) && share(lines, (line) => known.includes(line)) >= 0.5) return 'explain';
    if (around.every((span) => isWritten(span) || span.text.trim() === '') && !removesStretch) return 'same';
    // A list or a reference may have had one more entry.
    const inData = new Set(data.flatMap(([name, { old }]) => (this.#templates.has(name) ? [] : wordsOf(old))));
    return share(wordsOf(difference.text), (word) => inData.has(word)) >= 0.75 ? 'explain' : 'maybe';
  }

  /** A deleted file counts if it is of the same kind as a source, since it may have been one. */
  #changedSince(commit: string): ChangedFiles {
    return remembered(this.#changed, commit, () => {
      const { files, path: output } = this.#subject.document;
      const isOwn = (file: string): boolean => files.outputs.has(file) || isOwnSource(files, files.name(file));
      const inputs = [...files.inputs].filter((file) => file !== output && isOwn(file));
      const kinds = new Set(inputs.map((file) => path.extname(file)));
      const deleted = this.repository.deletedSince(commit, files.root).filter((file) => kinds.has(path.extname(file)));
      const changed = new Map<string, ChangedFile>();
      for (const [file, bytes] of this.repository.filesAt(commit, [...inputs, ...deleted])) {
        const name = files.name(file);
        const [old, now] = [bytes ? normalizeLineEnds(textOf(bytes, files)) : '', this.#text(name)];
        if (old !== now) changed.set(name, { old, now, changes: once(() => changesOf(now, old)) });
      }
      return changed;
    });
  }

  #text(name: string): string {
    const { files } = this.#subject.document;
    const read = (): string => normalizeLineEnds(textOf(readBytes(files.resolve(name), name), files));
    return remembered(this.#texts, name, () => quietly(read) ?? '');
  }
}

/** The text that the document has in addition stood in a source that has since been renamed, or has lost it. */
function lostElsewhere({ text }: Edit, files: ChangedFiles): boolean {
  const phrase = phraseOf(text);
  return (
    wordsOf(phrase).length >= 3 &&
    [...files.values()].some(({ old, now }) => phraseOf(old).includes(phrase) && !phraseOf(now).includes(phrase))
  );
}

/** Whether all the visible text that a difference replaces, or stands within, is a value or is installed. */
export function isGenerated(subject: Subject, difference: Edit): boolean {
  const { files } = subject.document;
  const visible = subject.visibleIn(difference);
  return visible.length > 0 && visible.every((span) => !isWritten(span) || !isOwnSource(files, span.file));
}

function changesOf(now: string, old: string): SourceChange[] {
  let [line, counted] = [1, 0];
  return differences(now, old).map(({ start, end, text, newStart }) => {
    [line, counted] = [line + countLines(now, counted, start), start];
    const linesAround = (whole: string, from: number, to: number): string =>
      whole.slice(lineStart(whole, from), lineEnd(whole, Math.max(from, to - 1)));
    const [stretch, oldLines] = [now.slice(start, end), linesAround(old, newStart, newStart + text.length)];
    const isWholeLines = [stretch, text].every((each) => each === '' || each.endsWith('\n'));
    const [left, right] = isWholeLines ? [stretch, text] : [linesAround(now, start, end), oldLines];
    const lastLine = line + countLines(stretch.replace(/\n$/, ''));
    return {
      firstLine: line,
      lastLine,
      now: stretch,
      old: text,
      oldLines,
      changesTags: tagsOf(left) !== tagsOf(right),
      isWholeFile: old === '',
    };
  });
}
