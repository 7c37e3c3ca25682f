/** What rendering does to one source's text, as its stretches in the document show. */
import path from 'node:path';
import { lineStart } from '../../base/diagnostics.ts';
import { relativeLink } from '../../files/files.ts';
import { pathToUrl } from '../../markdown/escape.ts';
import { localTarget } from '../../markdown/links.ts';
import { codeRanges } from '../../template/source-shift.ts';
import type { Span } from '../../write/hand-edits/subject.ts';
import type { SourceMap } from './source-map.ts';

export interface Habits {
  indent: string;
  /** Unknown if the file has no heading. */
  shift: number | undefined;
  linksFromDocument: boolean;
}

export const DESTINATION = /(?<=\]\(|\]: *|(?:src|href|poster|srcset)=["'])[^\s)"'<>]+/g;

export function habitsOf(map: SourceMap, file: string): Habits {
  const own = map.subject.spans.filter((span) => span.file === file);
  return { indent: indentOf(map, own), shift: shiftOf(map, own), linksFromDocument: linksFromDocument(map, own) };
}

/** What a list or a quote puts before each line of the file. */
function indentOf({ subject }: SourceMap, own: Span[]): string {
  const indents = own.filter(
    ({ replaces, text, start }) => replaces === 0 && /^[ \t>]+$/.test(text) && subject.rendered[start - 1] === '\n',
  );
  const longest = indents.toSorted((a, b) => b.text.length - a.text.length)[0]?.text;
  const [first] = own;
  // A partial of one line shows its indent only by where it starts.
  const before = first ? subject.rendered.slice(lineStart(subject.rendered, first.start), first.start) : '';
  return longest ?? (/^[ \t>]*$/.test(before) ? before : '');
}

/** By how many levels the file's first heading has moved. */
function shiftOf(map: SourceMap, own: Span[]): number | undefined {
  const { rendered } = map.subject;
  const code = codeRanges(rendered);
  const levelAt = (text: string, at: number): number => /^#*/.exec(text.slice(at, at + 7))?.[0].length ?? 0;
  for (const span of own) {
    const slot = map.slotOf(span);
    for (const { index } of slot ? span.text.matchAll(/^#/gm) : []) {
      const at = span.start + index;
      if (!slot || code.some(([from, to]) => from <= at && at < to) || /[^\s>]/.test(rendered[at - 1] ?? '')) continue;
      const level = levelAt(map.text(slot.file), slot.source.start + index);
      if (level > 0) return levelAt(rendered, at) - level;
    }
  }
  return undefined;
}

/** A link of the document, as the file would write it. Undefined if rendering would not turn that back. */
export function unrebased({ subject }: SourceMap, file: string, url: string): string | undefined {
  const { files, path: document } = subject.document;
  const target = localTarget(url);
  if (!target?.path || target.path.startsWith('/')) return undefined;
  const meant = files.resolve(path.dirname(document), target.path);
  const fromSource = relativeLink(files.resolve(file), meant);
  // Rendering rebases only a link that leads somewhere from its source, and nowhere from the document.
  if (!files.kind(meant) || files.kind(files.resolve(path.dirname(document), fromSource))) return undefined;
  return pathToUrl(fromSource) + (target.path.endsWith('/') ? '/' : '') + target.suffix;
}

/** Whether the file's habit is to write its links as the document needs them. */
function linksFromDocument(map: SourceMap, own: Span[]): boolean {
  const isRebased = ({ replaces = 0, text }: Span): boolean => replaces > 1 && !text.startsWith('#');
  const hasOwnLink = ({ text, file, kind }: Span): boolean =>
    kind === 'copied' && [...text.matchAll(DESTINATION)].some(([url]) => unrebased(map, file, url) !== undefined);
  return !own.some(isRebased) && own.some(hasOwnLink);
}
