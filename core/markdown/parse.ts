import type { Env, MarkdownIt, Token } from 'markdown-it';
import { libraries } from '../base/libraries.ts';
import { once } from '../base/values.ts';
import { findFrontMatter } from './front-matter.ts';

export type { Token };

const createParser = once((): MarkdownIt => {
  const parser = libraries.markdownIt({ html: true });
  // Destinations are wanted as they were written; nothing is rendered with this instance.
  parser.normalizeLink = (url) => url;
  parser.normalizeLinkText = (text) => text;
  parser.validateLink = () => true;
  return parser;
});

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
    const parser = createParser();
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

  /** The offsets of the whole lines that a token covers. */
  rangeOf(token: Token): [start: number, end: number] {
    const [first, last] = token.map ?? [0, 0];
    return [this.offsetOf(first), this.offsetOf(last)];
  }

  inline(content: string): Token[] {
    const parser = createParser();
    const tokens: Token[] = [];
    parser.inline.parse(content, parser, this.#env, tokens);
    return tokens;
  }
}

/** Resolves backslash escapes and entities. */
export function unescapeMarkdown(text: string): string {
  return /[\\&]/.test(text) ? createParser().utils.unescapeAll(text) : text;
}

export function decodeEntities(text: string): string {
  return text.replace(/&#?\w{1,32};/g, unescapeMarkdown);
}

export function parseDestination(text: string, start: number): { ok: boolean; pos: number; str: string } {
  return createParser().helpers.parseLinkDestination(text, start, text.length);
}

export function normalizeLabel(label: string): string {
  return createParser().utils.normalizeReference(label);
}
