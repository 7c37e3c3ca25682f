import { once } from '../base/values.ts';
import { escapeText } from './escape.ts';
import { attributeOf, tagAt } from './html.ts';
import { type Markdown, type Token, decodeEntities } from './parse.ts';
import { type Construct, constructsOf, leavesOf } from './scan.ts';
import { createSlugger } from './slugger.ts';

export interface Heading {
  /** `anchor` is inline text that `_.anchor` made into a target. */
  form: 'hashes' | 'underlined' | 'html' | 'anchor';
  level: number;
  /** As a reader sees it. */
  text: string;
  /** Markdown that can stand inside a link. */
  label: string;
  anchor: string;
  /** Asked to be left out of the contents. */
  omitted: boolean;
  /** Whole lines for Markdown headings; the element for the others. */
  start: number;
  end: number;
}

/** Marks an `<a>` as an entry of the contents. Its value is a level, or empty for "below the last heading". */
export const ENTRY_ATTRIBUTE = 'data-toc';

const OMIT = /(?:<!--|\{\/\*)\s*omit (?:from|in) toc\s*(?:-->|\*\/\})/i;
const MDX_COMMENT = /\{\/\*(?:(?!\{\/\*).)*?\*\/\}/g;
const FOOTNOTE_MARK = /\[\^[^\s[\]]+\]/g;
const MARKUP = /[\\`*_~[\]<&\n]/;

/** Only a table of contents needs the label, so it is worked out when it is first read. */
type Words = { text: string; label: () => string };
type Unslugged = Omit<Heading, 'anchor' | 'text' | 'label'> & { words: Words; anchor?: string };

/** Every heading in order, with the anchor that GitHub gives it. All are slugged, since repeats are numbered. */
export function headingsOf(markdown: Markdown): Heading[] {
  const nextAnchor = createSlugger();
  const found = [...markdownHeadings(markdown), ...htmlHeadings(markdown)].toSorted((a, b) => a.start - b.start);
  let above = 1;
  return found.map(({ form, level, words, anchor, omitted, start, end }) => {
    if (form !== 'anchor') above = level;
    return {
      form,
      level: level || above + 1,
      text: words.text,
      get label() {
        return words.label();
      },
      anchor: anchor ?? nextAnchor(words.text),
      omitted,
      start,
      end,
    };
  });
}

function markdownHeadings(markdown: Markdown): Unslugged[] {
  const headings: Unslugged[] = [];
  markdown.tokens.forEach((token, index) => {
    if (token.type !== 'heading_open') return;
    const content = markdown.tokens[index + 1]?.content ?? '';
    const before = markdown.tokens[index - 1];
    const commentAbove = before?.type === 'html_block' && before.content.replace(OMIT, '').trim() === '';
    const [start, end] = markdown.rangeOf(token);
    const form = token.markup.startsWith('#') ? 'hashes' : 'underlined';
    const omitted = OMIT.test(content) || commentAbove;
    headings.push({
      form,
      level: Number(token.tag.slice(1)),
      words: readInline(markdown, markdown.mdx ? content.replace(MDX_COMMENT, '').trim() : content),
      omitted,
      start,
      end,
    });
  });
  return headings;
}

function readInline(markdown: Markdown, content: string): Words {
  if (!MARKUP.test(content)) return { text: content, label: () => content };
  return { text: plainText(markdown.inline(content)), label: once(() => labelOf(markdown, content)) };
}

function labelOf(markdown: Markdown, whole: string): string {
  // A footnote's mark is a link, so the label goes without it.
  const content = whole.replace(FOOTNOTE_MARK, (mark) => (markdown.text.includes(`${mark}:`) ? '' : mark)).trim();
  if (!/[[\]<\n]|\\$/.test(content)) return content;
  const tokens = markdown.inline(content);
  if (keepsShapeInLink(tokens)) return content;
  const altTexts = tokens.map((token) => (token.type === 'image' ? token.content : ''));
  return tokens.map(labelPart).join('').replace(/\s+/g, ' ').trim() || escapeText(altTexts.join(' ').trim());
}

/** Links do not nest, and a stray bracket or final backslash would end the label early. */
function keepsShapeInLink(tokens: Token[]): boolean {
  return tokens.every(({ type, content }) => {
    if (type === 'text') return !/[[\]]|\\$/.test(content.replace(/\[[^[\]]*\]/g, ''));
    return !/^(?:link|image|html|softbreak|hardbreak)/.test(type);
  });
}

export function plainText(tokens: Token[]): string {
  const textOf = ({ type, content }: Token): string => {
    if (type.endsWith('break')) return '\n';
    return type.startsWith('text') || type === 'code_inline' ? content : '';
  };
  return tokens.map(textOf).join('');
}

function labelPart({ type, content, markup }: Token): string {
  if (type === 'text') return escapeText(content);
  if (type === 'code_inline')
    return /^`|`$/.test(content) ? `${markup} ${content} ${markup}` : markup + content + markup;
  if (type.endsWith('break')) return ' ';
  if (type === 'html_inline') {
    const name = tagAt(content, 0)?.name;
    if (name === 'br') return ' ';
    return name === undefined || name === 'a' || name === 'img' ? '' : content;
  }
  return type.startsWith('link') || type === 'image' ? '' : markup;
}

function htmlHeadings(markdown: Markdown): Unslugged[] {
  const wanted = new RegExp(`</?h[1-6]|${ENTRY_ATTRIBUTE}`, 'i');
  if (!wanted.test(markdown.text)) return [];
  const leaves = leavesOf(markdown).filter(({ start, end }) => wanted.test(markdown.text.slice(start, end)));
  const constructs = constructsOf(markdown, leaves);
  const headings: Unslugged[] = [];
  const open = new Map<string, number>();
  for (const [index, tag] of constructs.entries()) {
    if (tag.kind !== 'tag') continue;
    if (!tag.closing) {
      if (/^h[1-6]$/.test(tag.name) || attributeOf(tag, ENTRY_ATTRIBUTE) !== undefined) open.set(tag.name, index);
    } else if (open.has(tag.name)) {
      headings.push(readElement(markdown, constructs.slice(open.get(tag.name), index + 1)));
      open.delete(tag.name);
    }
  }
  return headings;
}

/** `parts` runs from the element's opening tag to its closing one. */
function readElement(markdown: Markdown, parts: Construct[]): Unslugged {
  const [opening, closing] = [parts[0], parts.at(-1)] as [Construct & { kind: 'tag' }, Construct];
  const range = { start: opening.start, end: closing.end };
  const inner = markdown.text.slice(opening.end, closing.start);
  if (opening.name === 'a') {
    const anchor = attributeOf(opening, 'id') ?? attributeOf(opening, 'name') ?? '';
    const level = Number(attributeOf(opening, ENTRY_ATTRIBUTE)) || 0;
    return { form: 'anchor', level, anchor, words: readInline(markdown, inner), omitted: false, ...range };
  }
  const markup = parts.filter(({ kind }) => kind === 'tag' || kind === 'comment');
  const text = decodeEntities(
    markup
      .slice(1)
      .map((part, index) => markdown.text.slice(markup[index]?.end, part.start))
      .join(''),
  );
  const label = (): string => escapeText(text.replace(/\s+/g, ' ').trim());
  return { form: 'html', level: Number(opening.name[1]), words: { text, label }, omitted: OMIT.test(inner), ...range };
}
