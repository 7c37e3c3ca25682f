import type { Comment, Node, Program, Span } from 'oxc-parser';
import type { Origin } from '../../base/traced.ts';
import { remembered } from '../../base/values.ts';
import { type Doc, NO_DOC, parseDoc } from '../comments/doc-comment.ts';
import { textOf } from '../source/imports.ts';
import { parseSource } from '../source/parse.ts';

/** Comments that speak of something other than the code below them. */
const STANDS_ALONE = /^(?:typedef|callback|module|file|fileoverview|overview|license|packageDocumentation|import)$/;
const MAY_STAND_ALONE = /@(?:typedef|callback|module|file|overview|license|packageDocumentation|import)/;
const ABOUT_MODULE = /^(?:module|packageDocumentation)$/;

/** The number of ascending values that are at most `limit`. */
function countUpTo(values: number[], limit: number): number {
  let [low, high] = [0, values.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if ((values[middle] ?? 0) <= limit) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** A parsed file, with its comments and the text of its nodes. */
export class SourceFile {
  readonly name: string;
  readonly text: string;
  readonly isTypeScript: boolean;
  readonly mentionsOverloads: boolean;
  readonly program: Program;
  readonly comments: Comment[];
  readonly #commentEnds: number[];
  readonly #lineStarts: number[];
  readonly #docs = new Map<number, Doc>();

  constructor(name: string, text: string) {
    this.name = name;
    this.text = text;
    this.isTypeScript = /\.[cm]?tsx?$/i.test(name);
    this.mentionsOverloads = text.includes('@overload');
    ({ program: this.program, comments: this.comments } = parseSource(name, text));
    this.#commentEnds = this.comments.map(({ end }) => end);
    this.#lineStarts = [0];
    for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) this.#lineStarts.push(at + 1);
  }

  placeOf({ start }: Pick<Span, 'start'>): Origin {
    return { file: this.name, line: countUpTo(this.#lineStarts, start) };
  }

  /** The doc comments that stand right above a node, nearest last. Others, such as a linter's, may come between. */
  commentsAbove(node: Span): Comment[] {
    const found: Comment[] = [];
    const { decorators, declaration } = node as { decorators?: Span[]; declaration?: { decorators?: Span[] } };
    let start = Math.min(node.start, (decorators ?? declaration?.decorators)?.[0]?.start ?? Infinity);
    for (let index = countUpTo(this.#commentEnds, start) - 1; index >= 0; index--) {
      const comment = this.comments[index] as Comment;
      if (this.text.slice(comment.end, start).trim() !== '' || this.#hasTag(comment, STANDS_ALONE)) break;
      if (isDocComment(comment)) found.unshift(comment);
      start = comment.start;
    }
    return found;
  }

  typedefComments(): Comment[] {
    return this.comments.filter((comment) => isDocComment(comment) && /@(?:typedef|callback)\b/.test(comment.value));
  }

  /** The comment about the file as a whole. */
  moduleDoc(): Doc {
    const comment = this.comments.find((each) => isDocComment(each) && this.#hasTag(each, ABOUT_MODULE));
    return comment ? this.parse(comment) : NO_DOC;
  }

  docOf(node: Span): Doc {
    const comment = this.commentsAbove(node).at(-1);
    const isNotice = comment === this.comments[0] && isCopyrightNotice(comment?.value ?? '');
    return comment && !isNotice ? this.parse(comment) : NO_DOC;
  }

  parse({ start, end }: Comment): Doc {
    return remembered(this.#docs, start, () => parseDoc(this.text.slice(start, end)));
  }

  /** A tag's name in an example, such as CSS's `@import`, is no tag. */
  #hasTag(comment: Comment, names: RegExp): boolean {
    if (!MAY_STAND_ALONE.test(comment.value)) return false;
    const tags = isDocComment(comment)
      ? this.parse(comment).tags.map(({ tag }) => tag)
      : (comment.value.match(/(?<=(?:^|\s)@)\w+/g) ?? []);
    return tags.some((tag) => names.test(tag));
  }

  /** The node's text without comments, at the margin. */
  codeOf({ start, end }: Span): string {
    const inside = this.comments.slice(countUpTo(this.#commentEnds, start), countUpTo(this.#commentEnds, end));
    const parts = [...inside, { start: end, end }].map((comment, index) =>
      this.text.slice(inside[index - 1]?.end ?? start, comment.start),
    );
    const lineStart = this.#lineStarts[countUpTo(this.#lineStarts, start) - 1];
    const indent = /^[ \t]*/.exec(this.text.slice(lineStart, start))?.[0] ?? '';
    const lines = parts
      .reduce((text, part) => text + (text.endsWith(' ') ? part.replace(/^ +/, '') : part))
      .split('\n')
      .map((line) => (line.startsWith(indent) ? line.slice(indent.length) : line).trimEnd());
    return lines.filter(Boolean).join('\n');
  }

  /** As `codeOf`, on one line. */
  lineOf(node: Span | null | undefined): string | undefined {
    if (!node) return undefined;
    const written = this.text.slice(node.start, node.end);
    if (!/[\n/]|^[|&]/.test(written)) return written;
    const lines = this.codeOf(node)
      .split('\n')
      .map((line) => line.trim());
    const joined = lines.reduce((text, line) => {
      if (/^[)\]>]/.test(line)) return text.replace(/,$/, '') + line;
      if (line.startsWith('}')) return `${text.replace(/[,;]$/, '')} ${line}`;
      if (/[([<]$/.test(text)) return text + line;
      // Members of a type need no separator at the end of a line, but do within one.
      return `${text}${/[,;{|&:?=]$|=>$/.test(text) || /^(?:[|&?:=.]|extends )/.test(line) ? '' : ';'} ${line}`;
    });
    return joined.replace(/^[|&] /, '');
  }

  /** The name of a property or export; a computed one in its brackets. */
  keyOf(key: Node, computed = false): string {
    if (key.type === 'PrivateIdentifier') return `#${key.name}`;
    if (key.type === 'Identifier' && !computed) return key.name;
    return textOf(key) ?? (computed ? `[${this.lineOf(key)}]` : (this.lineOf(key) ?? ''));
  }
}

function isDocComment({ type, value }: Comment): boolean {
  return type === 'Block' && value.startsWith('*') && !value.startsWith('**');
}

/** A call such as `darken(c)` makes no notice of a comment, and neither does a sentence about copyright. */
function isCopyrightNotice(comment: string): boolean {
  const claims = /^[\s*!]*@?copyright\b|copyright:?\s+(?:\(c\)|©|\d{4})|(?:^[\s*]*|\s)(?:\(c\)|©)\s*\d{4}/im;
  const isClaimed = claims.test(comment) || /^[\s*]*(?:\([cC]\)|©) +[A-Z]/.test(comment);
  return isClaimed && !/@(?:param|returns?|example)\b/.test(comment);
}
