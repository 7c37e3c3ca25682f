/** Finds the in-place blocks of a hand-kept file. */
import { fail, lineEnd, lineStart, placeAt } from '../base/diagnostics.ts';
import { containerPrefix, continuation } from './container.ts';
import type { Markdown } from './parse.ts';
import { Closers, type Leaf, leavesOf, scanText } from './scan.ts';

export interface InPlaceBlock {
  /** Where the opening marker starts. */
  at: number;
  code: string;
  codeStart: number;
  /** The body: all that lies between the two markers. */
  start: number;
  end: number;
  /** `lines` and `html` have the end marker on a line of its own; `alone` has nothing else on the markers' line. */
  layout: 'lines' | 'html' | 'alone' | 'inline';
  /** What each line of the body needs before it, and what stands before the end marker. */
  prefix: string;
  endPrefix: string;
  /** The prefix, less any indent beyond what the list item or quote asks for. */
  leastPrefix: string;
  /** The kind of Markdown block that holds the opening marker. */
  within: string;
  /** Both markers start their lines, outside any list, quote or HTML element. */
  isTopLevel: boolean;
}

interface Marker {
  start: number;
  end: number;
  content: string;
  leaf: Leaf;
}

const OPENING = /^\s*readwright\s*:/;
const CLOSING = /^\s*\/readwright\s*$/;

/** False only for text that has no marker, so that most files need no parse. */
export function mayHoldBlocks(text: string): boolean {
  return /(?:<!--|\{\/\*)\s*(?:readwright\s*:|\/readwright)/.test(text);
}

export function findBlocks(markdown: Markdown, file: string): InPlaceBlock[] {
  const { text } = markdown;
  const ending = markdown.mdx ? '{/* /readwright */}' : '<!-- /readwright -->';
  const refuse = (message: string, { start }: Marker): never => fail('marker', message, placeAt(file, text, start));
  const blocks: InPlaceBlock[] = [];
  let open: Marker | undefined;
  for (const marker of markersOf(markdown)) {
    if (OPENING.test(marker.content)) {
      const line = open && placeAt(file, text, marker.start).line;
      if (open) refuse(`This block has no ${ending} before the next one opens on line ${line}.`, open);
      open = marker;
    } else {
      const opening = open ?? refuse('This end marker closes no block.', marker);
      if (leavesContainer(text, opening, marker))
        refuse(`This block has no ${ending} within its list item or quote.`, opening);
      blocks.push(blockBetween(text, opening, marker));
      open = undefined;
    }
  }
  return open ? refuse(`This block is never closed. End it with ${ending}.`, open) : blocks;
}

/** Text at the margin is none that we wrote into a list item or quote. */
function leavesContainer(text: string, opening: Marker, closing: Marker): boolean {
  const isContained = opening.leaf.token.type !== 'tr_open' && closing.leaf.token.level < opening.leaf.token.level;
  return isContained && /\n[ \t]*\n[^\s>]/.test(text.slice(opening.end, closing.start));
}

/** Where each marker outside code starts, whether or not they pair up. */
export function markerOffsets(markdown: Markdown): number[] {
  return markersOf(markdown).map(({ start }) => start);
}

function markersOf(markdown: Markdown): Marker[] {
  return leavesOf(markdown).flatMap((leaf) => {
    const text = markdown.text.slice(leaf.start, leaf.end);
    if (!text.includes('readwright')) return [];
    const comments = markdown.mdx
      ? mdxComments(text)
      : scanText(text, leaf.token.type === 'html_block').filter((found) => found.kind === 'comment');
    return comments
      .filter(({ content }) => OPENING.test(content) || CLOSING.test(content))
      .map(({ start, end, content }) => ({ start: leaf.start + start, end: leaf.start + end, content, leaf }));
  });
}

export function mdxComments(text: string): Omit<Marker, 'leaf'>[] {
  const comments: Omit<Marker, 'leaf'>[] = [];
  const closers = new Closers(text);
  const pattern = /\\.|`+|\{\/\*/g;
  for (let match = pattern.exec(text); match; match = pattern.exec(text)) {
    const { 0: token, index: start } = match;
    if (token.startsWith('\\')) continue;
    const isCode = token.startsWith('`');
    const end = isCode ? closers.afterBackticks(token.length, pattern.lastIndex) : closers.after('*/}', start + 3);
    if (end && !isCode) comments.push({ start, end, content: text.slice(start + 3, end - 3) });
    pattern.lastIndex = end ?? pattern.lastIndex;
  }
  return comments;
}

function blockBetween(text: string, opening: Marker, closing: Marker): InPlaceBlock {
  const before = ({ start }: Marker): string => text.slice(lineStart(text, start), start);
  const [lead, closingLead] = [before(opening), before(closing)];
  const enclosing = containerPrefix(text.slice(opening.leaf.start, opening.start));
  const within = opening.leaf.token.type;
  const prefix = continuation(within === 'html_block' ? enclosing : containerPrefix(lead));
  const hasOwnLine = /^[ \t>]*$/.test(closingLead);
  const isAlone = containerPrefix(lead) === lead && text.slice(closing.end, lineEnd(text, closing.end)).trim() === '';
  // Deep within HTML, a blank line would turn the end marker into indented code.
  const isDeep = within === 'html_block' && closingLead.replaceAll('\t', '    ').length >= prefix.length + 4;
  const layout = hasOwnLine
    ? isDeep && opening.start > opening.leaf.start + enclosing.length
      ? 'html'
      : 'lines'
    : isAlone
      ? 'alone'
      : 'inline';

  const label = OPENING.exec(opening.content)?.[0] ?? '';
  const code = opening.content.slice(label.length);
  return {
    at: opening.start,
    // An expression of several lines has the marks of the quote that it stands in.
    code: prefix.includes('>') ? code.replace(/(?<=\n)[ \t>]+/g, (marks) => ' '.repeat(marks.length)) : code,
    codeStart: opening.end - 3 - code.length,
    start: opening.end,
    end: closing.start,
    layout,
    prefix: layout === 'html' ? closingLead : prefix,
    leastPrefix: layout === 'html' ? closingLead : withoutExcess(prefix, opening.leaf),
    endPrefix: hasOwnLine ? closingLead : prefix,
    within,
    isTopLevel: within === 'html_block' && opening.start === opening.leaf.start && closingLead === '',
  };
}

/** An HTML block's content keeps the indent that its container does not take. */
function withoutExcess(prefix: string, { token }: Leaf): string {
  const excess = token.type === 'html_block' ? token.content.search(/[^ ]/) : 0;
  if (excess <= 0) return prefix;
  const columns = prefix.replace(/([^\t]*)\t/g, (_all, before: string) => before + ' '.repeat(4 - (before.length % 4)));
  return columns.slice(0, -excess);
}
