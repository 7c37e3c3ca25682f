/** How a source of today differs from an old version of it, and which of those changes lie at a place in the document. */
import { countLines, lineEnd, lineStart } from '../../base/diagnostics.ts';
import { once } from '../../base/values.ts';
import { type Range, differences, widened, wordsOf } from '../../base/word-diff.ts';
import { findFrontMatter } from '../../markdown/front-matter.ts';
import type { Subject } from './subject.ts';

/** A source that has changed since. A file that does not exist counts as empty. */
export interface ChangedFile {
  old: string;
  now: string;
  changes: () => SourceChange[];
}

/** By name. */
export type ChangedFiles = Map<string, ChangedFile>;

/** A stretch of today's source that was different then. */
export interface SourceChange {
  firstLine: number;
  lastLine: number;
  /** The stretch itself, today and then, and the whole lines that hold it. */
  now: string;
  old: string;
  nowLines: string;
  oldLines: string;
  /** It lies in a tag, or adds or removes one. */
  changesTags: boolean;
  /** The file was not there yet. */
  isWholeFile: boolean;
}

export const TAG = /\{%[^]*?%\}|<%[^]*?%>|\$\{[^]*?\}/g;
/** A link's destination is rewritten on its way into the document. */
const DESTINATION = /(?:\]\(|\]:\s*|(?:src|href)=["']?)[^\s)"']*/g;

export const withoutDestinations = (text: string): string => text.replace(DESTINATION, '');
export const proseWords = (text: string): string[] => wordsOf(withoutDestinations(text));
/** Only the words, so that one text can be looked for in another. */
export const phraseOf = (text: string): string => ` ${proseWords(text).join(' ')} `;
export const tagsIn = (text: string): string[] => text.match(TAG) ?? [];
export const frontMatterOf = (text: string): string => findFrontMatter(text)?.yaml ?? '';
export const haveSameTags = (a: string, b: string): boolean => String(tagsIn(a)) === String(tagsIn(b));

/** The part of the words that are among the others, from 0 to 1. */
export function shareIn(words: string[], others: string[]): number {
  const known = new Set(others);
  return words.length === 0 ? 1 : words.filter((word) => known.has(word)).length / words.length;
}

export function changedFile(old: string, now: string): ChangedFile {
  return { old, now, changes: once(() => changesOf(now, old)) };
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
      nowLines: left,
      oldLines,
      changesTags: !haveSameTags(left, right),
      isWholeFile: old === '',
    };
  });
}

/** The lines of sources that a range of the document comes from, and those between them and their neighbours. */
export function linesNear(subject: Subject, range: Range): { file: string; first: number; last: number }[] {
  const { start, end } = widened(subject.rendered, range);
  return subject.spansAround(range).map((span) => {
    const lineAt = (offset: number): number =>
      span.line + (span.kind === 'copied' ? countLines(span.text, 0, Math.max(0, offset - span.start)) : 0);
    return { file: span.file, first: lineAt(start), last: lineAt(end) };
  });
}

export function changesNear(subject: Subject, range: Range, files: ChangedFiles): SourceChange[] {
  // Text that was added beside a line break is a line further on.
  const slack = ({ now, old }: SourceChange): number => Number(now === '' || old === '');
  const near = linesNear(subject, range).flatMap(({ file, first, last }) =>
    (files.get(file)?.changes() ?? []).filter(
      (change) => change.firstLine - slack(change) <= last && change.lastLine + slack(change) >= first,
    ),
  );
  return [...new Set(near)];
}
