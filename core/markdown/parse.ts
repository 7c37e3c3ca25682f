import type { Env, MarkdownIt, Token } from 'markdown-it';
import { once } from '../base/values.ts';
import { findFrontMatter } from './front-matter.ts';
import { createParser, mayDefineFootnotes, withFootnotes } from './syntax.ts';

export type { Token };

/** Destinations are wanted as they were written; nothing is rendered with these instances. */
function keepingDestinations(parser: MarkdownIt): MarkdownIt {
  parser.normalizeLink = (url) => url;
  parser.normalizeLinkText = (text) => text;
  parser.validateLink = () => true;
  return parser;
}

const plainParser = once(() => keepingDestinations(createParser()));
const footnoteParser = once(() => keepingDestinations(withFootnotes(createParser())));

/** A document's blocks. Inline content is parsed only where it is asked for, which halves the cost. */
export class Markdown {
  readonly text: string;
  readonly mdx: boolean;
  readonly tokens: Token[] = [];
  readonly #env: Env = {};
  readonly #lineStarts: number[] = [0];

  /** `mdx` has neither indented code nor HTML blocks. */
  constructor(text: string, { mdx }: { mdx: boolean }) {
    this.text = text;
    this.mdx = mdx;
    for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) this.#lineStarts.push(at + 1);
    // Front matter would read as a rule and an underlined heading.
    const { end = 0 } = findFrontMatter(text) ?? {};
    const body = text.slice(0, end).replace(/[^\n]/g, ' ') + text.slice(end);
    const parser = mayDefineFootnotes(body) ? footnoteParser() : plainParser();
    if (mdx) parser.block.ruler.disable(['code', 'html_block']);
    try {
      parser.block.parse(body, parser, this.#env, this.tokens);
    } finally {
      if (mdx) parser.block.ruler.enable(['code', 'html_block']);
    }
  }

  /** Where a line starts, counting lines from 0; past the last line, the end of the text. */
  offsetOf(line: number): number {
    return this.#lineStarts[line] ?? this.text.length;
  }

  /** The line that holds an offset, counting lines from 0. */
  lineAt(offset: number): number {
    let [low, high] = [0, this.#lineStarts.length - 1];
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (this.offsetOf(middle) <= offset) low = middle;
      else high = middle - 1;
    }
    return low;
  }

  /** The offsets of the whole lines that a token covers. */
  rangeOf(token: Token): [start: number, end: number] {
    const [first, last] = token.map ?? [0, 0];
    return [this.offsetOf(first), this.offsetOf(last)];
  }

  inline(content: string): Token[] {
    const parser = plainParser();
    const tokens: Token[] = [];
    parser.inline.parse(content, parser, this.#env, tokens);
    return tokens;
  }
}

/** Resolves backslash escapes and entities. */
export function unescapeMarkdown(text: string): string {
  return /[\\&]/.test(text) ? plainParser().utils.unescapeAll(text) : text;
}

export function decodeEntities(text: string): string {
  return text.includes('&') ? text.replace(/&#?\w{1,32};/g, unescapeMarkdown) : text;
}

export function parseDestination(text: string, start: number): { ok: boolean; pos: number; str: string } {
  return plainParser().helpers.parseLinkDestination(text, start, text.length);
}

export function normalizeLabel(label: string): string {
  return plainParser().utils.normalizeReference(label);
}
