/** From the stretches of a rendered document back to the ranges of its sources. */
import { once, remembered } from '../../base/values.ts';
import type { Range } from '../../base/word-diff.ts';
import { isMarkdownFile } from '../../files/sections.ts';
import { findFrontMatter } from '../../markdown/front-matter.ts';
import { codeRanges } from '../../template/source-shift.ts';
import { type Syntax, plainText } from '../../template/syntax.ts';
import { type Span, type Subject, isOwnSource, isWritten } from '../../write/hand-edits/subject.ts';

/** A stretch of the document that an edit can be written into. */
export interface Slot extends Range {
  file: string;
  /** Where it stands in the file's LF text. */
  source: Range;
  /** It is a rewriting of its source, such as a rebased link, and can only be replaced as a whole. */
  isRewritten: boolean;
  syntax: Syntax;
}

/** Why a stretch is no slot. */
export type Obstacle = 'value' | 'code' | 'installed' | 'built';

export class SourceMap {
  readonly subject: Subject;
  readonly #templates: string[];
  readonly #texts = new Map<string, { text: string; lineStarts: number[] }>();
  readonly #fences = once(() => codeRanges(this.subject.rendered));

  /** `templates` are the names of the document's own templates, in order. */
  constructor(subject: Subject, templates: string[]) {
    this.subject = subject;
    this.#templates = templates;
  }

  text(file: string): string {
    return this.#read(file).text;
  }

  obstacleIn(span: Span): Obstacle | undefined {
    const { files } = this.subject.document;
    if (this.#isEmbedded(span)) return 'code';
    if (!isWritten(span)) return 'value';
    if (isOwnSource(files, span.file)) return span.syntax || isMarkdownFile(span.file) ? undefined : 'code';
    return files.outputs.has(files.resolve(span.file)) ? 'built' : 'installed';
  }

  slotOf(span: Span | undefined): Slot | undefined {
    if (!span || this.obstacleIn(span)) return undefined;
    const { text, lineStarts } = this.#read(span.file);
    const start = (lineStarts[span.line - 1] ?? text.length) + (span.column ?? 0);
    const isRewritten = span.kind === 'value';
    if (!isRewritten && !text.startsWith(span.text, start)) return undefined;
    const source = { start, end: start + (isRewritten ? (span.replaces ?? 0) : span.text.length) };
    const syntax = (span.syntax as Syntax | undefined) ?? plainText;
    return { start: span.start, end: span.end, file: span.file, source, isRewritten, syntax };
  }

  /** The slots that end and that start at an offset. A template that starts or ends with a tag has an empty one there. */
  slotsBeside(offset: number): [before: Slot | undefined, after: Slot | undefined] {
    const { subject } = this;
    const at = (start: number): Slot | undefined => this.slotOf(subject.spansIn({ start, end: start + 1 })[0]);
    return [
      offset === 0 ? this.#edge(this.#templates[0], offset) : at(offset - 1),
      offset === subject.rendered.length ? this.#edge(this.#templates.at(-1), offset) : at(offset),
    ];
  }

  #edge(file: string | undefined, offset: number): Slot | undefined {
    const { spans, document } = this.subject;
    const syntax = spans.find((span) => span.file === file && span.syntax)?.syntax as Syntax | undefined;
    if (!file || !syntax || !isOwnSource(document.files, file)) return undefined;
    const text = this.text(file);
    const at = offset === 0 ? (findFrontMatter(text)?.end ?? -1) + 1 : text.length;
    return { start: offset, end: offset, file, source: { start: at, end: at }, isRewritten: false, syntax };
  }

  /** It stands in a fence that its own file did not open. */
  #isEmbedded({ start, file, kind }: Span): boolean {
    const fence = kind === 'copied' && this.#fences().find(([from, to]) => from <= start && start < to);
    if (!fence) return false;
    const { rendered } = this.subject;
    const marks = Math.max(...['```', '~~~', '<'].map((each) => rendered.lastIndexOf(each, fence[0] - 1)));
    const [opening] = this.subject.spansIn({ start: marks, end: marks + 1 });
    // Lines after the closing marks belong to the file that holds the tag.
    return opening !== undefined && opening.file !== file;
  }

  #read(file: string): { text: string; lineStarts: number[] } {
    return remembered(this.#texts, file, () => {
      const text = this.subject.document.files.read(file);
      return { text, lineStarts: [0, ...[...text.matchAll(/\n/g)].map(({ index }) => index + 1)] };
    });
  }
}

/** Where an offset of the document lies in a slot's file. */
export function sourceOffset(slot: Slot, offset: number): number {
  if (slot.isRewritten) return offset <= slot.start ? slot.source.start : slot.source.end;
  return slot.source.start + Math.min(Math.max(offset, slot.start), slot.end) - slot.start;
}
