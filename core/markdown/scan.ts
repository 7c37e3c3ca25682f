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
  /** The range is that of the destination as written, without angle brackets. `text` is what the link shows. */
  | ({ kind: 'link' | 'image' | 'definition'; url: string; text?: Range } & Range)
  /** A pair of square brackets that no destination follows. */
  | ({ kind: 'brackets' } & Range)
  /** A web address in running text, which GitHub makes a link. */
  | ({ kind: 'address'; url: string } & Range);

export interface Leaf extends Range {
  token: Token;
}

const LEAF_TYPES = new Set(['paragraph_open', 'heading_open', 'tr_open', 'html_block', 'reference_definition']);
const LONGEST_ADDRESS = 2048;
const RAW_TEXT = new Set(['script', 'style', 'textarea']);
const AFTER_DESTINATION =
  /(?:\s*(?:"(?:[^"\\]|\\.){0,2048}"|'(?:[^'\\]|\\.){0,2048}'|\((?:[^()\\]|\\.){0,2048}\)))?\s*\)/y;

/** The blocks that hold text, which is all but code. */
export function leavesOf(markdown: Markdown): Leaf[] {
  const leaves: Leaf[] = [];
  for (const token of markdown.tokens) {
    const { map } = token;
    if (map && LEAF_TYPES.has(token.type))
      leaves.push({ token, start: markdown.offsetOf(map[0]), end: markdown.offsetOf(map[1]) });
  }
  return leaves;
}

/** Comments, HTML tags, link destinations, brackets and web addresses outside code, in the order in which they end. */
export function constructsOf(markdown: Markdown, leaves = leavesOf(markdown)): Construct[] {
  const all: Construct[] = [];
  for (const { token, start, end } of leaves) {
    const text = markdown.text.slice(start, end);
    const found =
      token.type === 'reference_definition' ? scanDefinition(text) : scanText(text, token.type === 'html_block');
    for (const construct of found) {
      move(construct, start);
      if (construct.kind === 'tag') for (const attribute of construct.attributes) move(attribute, start);
      else if ('text' in construct && construct.text) move(construct.text, start);
      all.push(construct);
    }
  }
  return all;
}

function move(range: Range, by: number): void {
  range.start += by;
  range.end += by;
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
  const pattern = isHtml ? /</g : /\\.|`+|!?\[|\](?:\([ \t]*(?:\n[ \t>]*)?)?|<|https?:\/\//g;
  const brackets: { start: number; isImage: boolean }[] = [];
  const closers = new Closers(text);
  let addressEnd = 0;
  for (let match = pattern.exec(text); match; match = pattern.exec(text)) {
    const { 0: token, index: start } = match;
    if (token.startsWith('`')) {
      pattern.lastIndex = closers.afterBackticks(token.length, pattern.lastIndex) ?? pattern.lastIndex;
    } else if (token.endsWith('[') && !token.startsWith('\\')) {
      brackets.push({ start: pattern.lastIndex - 1, isImage: token === '![' });
    } else if (token.startsWith(']')) {
      const opener = brackets.pop();
      const destination = opener && token.length > 1 ? destinationAt(text, pattern.lastIndex) : undefined;
      const end = destination && endOfLink(text, destination.next);
      if (opener && destination && end) {
        const { range, url } = destination;
        const shown = { start: opener.start + 1, end: start };
        found.push({ kind: opener.isImage ? 'image' : 'link', start: range.start, end: range.end, url, text: shown });
        pattern.lastIndex = end;
      } else if (opener) found.push({ kind: 'brackets', start: opener.start, end: start + 1 });
    } else if (token.startsWith('http')) {
      // Within brackets it is the text of another link.
      if (brackets.length > 0 || start < addressEnd) continue;
      const url = addressAt(text, start);
      addressEnd = start + url.length;
      found.push({ kind: 'address', start, end: addressEnd, url });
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

function endOfLink(text: string, destinationEnd: number): number | undefined {
  if (text[destinationEnd] === ')') return destinationEnd + 1;
  const rest = new RegExp(AFTER_DESTINATION);
  rest.lastIndex = destinationEnd;
  return rest.test(text) ? rest.lastIndex : undefined;
}

/** As on GitHub, final punctuation is no part of an address, nor is a parenthesis that it did not open. */
function addressAt(text: string, start: number): string {
  const [whole = ''] =
    /^(?:(?!&\w+;)[^\s<>|`\\\u3000-\u303f\uff00-\uffef])*/.exec(text.slice(start, start + LONGEST_ADDRESS)) ?? [];
  let unopened = whole.split(')').length - whole.split('(').length;
  let end = whole.length;
  while (/[?!.,:;*_~'"]/.test(whole[end - 1] ?? '') || (whole[end - 1] === ')' && unopened-- > 0)) end--;
  return whole.slice(0, end);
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
