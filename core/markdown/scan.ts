/** Finds inline constructs with their exact offsets, which markdown-it does not keep. */
import { type HtmlTag, tagAt } from './html.ts';
import { type Markdown, type Token, parseDestination } from './parse.ts';

interface Range {
  start: number;
  end: number;
}

export type Construct =
  | ({ kind: 'comment'; content: string } & Range)
  | ({ kind: 'tag' } & HtmlTag)
  /** The range is that of the destination as written, without angle brackets. */
  | ({ kind: 'link' | 'image' | 'definition'; url: string } & Range);

export interface Leaf extends Range {
  token: Token;
}

const LEAF_TYPES = new Set(['paragraph_open', 'heading_open', 'tr_open', 'html_block', 'reference_definition']);
const RAW_TEXT = new Set(['script', 'style', 'textarea']);
const AFTER_DESTINATION =
  /(?:\s*(?:"(?:[^"\\]|\\.){0,2048}"|'(?:[^'\\]|\\.){0,2048}'|\((?:[^()\\]|\\.){0,2048}\)))?\s*\)/y;

/** The blocks that hold text, which is all but code. */
export function leavesOf(markdown: Markdown): Leaf[] {
  return markdown.tokens
    .filter((token) => LEAF_TYPES.has(token.type) && token.map)
    .map((token) => {
      const [start, end] = markdown.rangeOf(token);
      return { token, start, end };
    });
}

/** Comments, HTML tags and link destinations outside code, in order. */
export function constructsOf(markdown: Markdown, leaves = leavesOf(markdown)): Construct[] {
  return leaves.flatMap((leaf) => {
    const text = markdown.text.slice(leaf.start, leaf.end);
    const { type } = leaf.token;
    const found = type === 'reference_definition' ? scanDefinition(text) : scanText(text, type === 'html_block');
    return found.map((construct) => moved(construct, leaf.start));
  });
}

function moved<Found extends Range>(found: Found, by: number): Found {
  const shifted = { ...found, start: found.start + by, end: found.end + by };
  if (!('attributes' in found)) return shifted;
  return { ...shifted, attributes: (found.attributes as Range[]).map((attribute) => moved(attribute, by)) };
}

function scanDefinition(text: string): Construct[] {
  const opening = /\[(?:[^\\\]]|\\.)*\]:[ \t]*(?:\n[ \t>]*)?/s.exec(text);
  const found = opening && destinationAt(text, opening.index + opening[0].length);
  return found ? [{ kind: 'definition', ...found.range, url: found.url }] : [];
}

function destinationAt(text: string, start: number): { range: Range; url: string; next: number } | undefined {
  const { ok, pos, str } = parseDestination(text, start);
  const bracket = text[start] === '<' ? 1 : 0;
  return ok ? { range: { start: start + bracket, end: pos - bracket }, url: str, next: pos } : undefined;
}

/** In an HTML block, backslashes, backticks and brackets mean nothing. */
export function scanText(text: string, isHtml: boolean): Construct[] {
  const found: Construct[] = [];
  const pattern = isHtml ? /</g : /\\.|`+|!?\[|\](?:\([ \t]*(?:\n[ \t>]*)?)?|</g;
  const brackets: string[] = [];
  const closers = new Closers(text);
  for (let match = pattern.exec(text); match; match = pattern.exec(text)) {
    const [token] = match;
    const start = match.index;
    if (token.startsWith('`')) {
      pattern.lastIndex = closers.afterBackticks(token.length, pattern.lastIndex) ?? pattern.lastIndex;
    } else if (token.endsWith('[') && !token.startsWith('\\')) {
      brackets.push(token);
    } else if (token.startsWith(']')) {
      const opener = brackets.pop();
      const destination = opener && token.length > 1 ? destinationAt(text, pattern.lastIndex) : undefined;
      const rest = new RegExp(AFTER_DESTINATION);
      rest.lastIndex = destination?.next ?? 0;
      if (destination && rest.test(text)) {
        found.push({ kind: opener === '![' ? 'image' : 'link', ...destination.range, url: destination.url });
        pattern.lastIndex = rest.lastIndex;
      }
    } else if (text.startsWith('<!--', start)) {
      const end = closers.after('-->', start + 2);
      if (end) found.push({ kind: 'comment', start, end, content: text.slice(start + 4, end - 3) });
      pattern.lastIndex = end ?? (isHtml ? text.length : pattern.lastIndex);
    } else if (token === '<') {
      const tag = tagAt(text, start);
      if (!tag) continue;
      found.push({ kind: 'tag', ...tag });
      const isRaw = RAW_TEXT.has(tag.name) && !tag.closing;
      pattern.lastIndex = (isRaw && closers.after(`</${tag.name}`, tag.end)) || tag.end;
    }
  }
  return found;
}

/** Remembers which closers the rest of the text lacks, so that many unclosed openers stay linear. */
export class Closers {
  readonly #text: string;
  readonly #absent = new Set<string | number>();

  constructor(text: string) {
    this.#text = text;
  }

  after(closer: string, from: number): number | undefined {
    const at = this.#absent.has(closer) ? -1 : this.#text.indexOf(closer, from);
    if (at >= 0) return at + closer.length;
    this.#absent.add(closer);
    return undefined;
  }

  afterBackticks(length: number, from: number): number | undefined {
    if (this.#absent.has(length)) return undefined;
    const runs = /`+/g;
    runs.lastIndex = from;
    for (let run = runs.exec(this.#text); run; run = runs.exec(this.#text)) {
      if (run[0].length === length) return runs.lastIndex;
    }
    this.#absent.add(length);
    return undefined;
  }
}
