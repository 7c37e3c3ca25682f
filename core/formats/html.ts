/** A document's HTML, much as GitHub shows it. */
import type { MarkdownIt } from 'markdown-it';
import { libraries } from '../base/libraries.ts';
import { applyEdits } from '../base/traced.ts';
import { escapeHtml } from '../markdown/escape.ts';
import { headingsOf } from '../markdown/headings.ts';
import { attributeOf, tagAt } from '../markdown/html.ts';
import { Markdown, type Token } from '../markdown/parse.ts';
import { definitionsOf, referencesOf } from '../markdown/references.ts';
import { constructsOf } from '../markdown/scan.ts';
import { mayDefineFootnotes, withFootnotes } from '../markdown/syntax.ts';
import { highlighted } from './highlight.ts';
import { createLinkingParser, tokensOf, withoutFrontMatter } from './tree.ts';

const SHORTCODE = /:[\w+-]+:/;
const ANY_ELEMENT = ['id', 'name', 'align', 'title', 'lang', 'dir', 'class', 'width', 'height'];
const MORE_ELEMENTS = {
  picture: [],
  source: ['srcset', 'media', 'type'],
  q: [],
  samp: [],
  var: [],
  ol: ['start'],
  img: ['src', 'srcset', 'alt'],
};

/** `part` keeps the ids of footnotes apart, where several texts are on one page. */
export function toHtml(whole: string, part?: string): string {
  const text = withHeadingIds(withoutFrontMatter(whole));
  const parser = createLinkingParser({ highlight: (code, info) => highlighted(code, info) ?? '' });
  const hasFootnotes = mayDefineFootnotes(text);
  if (hasFootnotes) withFootnotes(parser);
  addEmoji(parser, text);
  const tokens = tokensOf(hasFootnotes ? withExactMarks(text) : text, parser);
  const safe = createFilter();
  for (const [index, token] of tokens.entries()) {
    for (const each of [token, ...(token.children ?? [])])
      if (each.type.startsWith('html_')) each.content = safe(each.content);
    if (token.type === 'inline') decorate(token, tokens[index - 2]);
  }
  return parser.renderer.render(tokens, parser.options, { docId: part });
}

/** The plain words of the `#` heading that a document starts with. Empty if it has none. */
export function titleOf(text: string): string {
  const [first] = headingsOf(new Markdown(text, { mdx: false }));
  if (first?.level !== 1) return '';
  const words = first.text.replace(/\[\^[^\s[\]]+\]/g, (mark) => (text.includes(`${mark}:`) ? '' : mark));
  const parser = createLinkingParser();
  addEmoji(parser, words);
  const emojiFor = (code: string): string =>
    parser.parseInline(code, {})[0]?.children?.find(({ type }) => type === 'emoji')?.content ?? code;
  return words.replace(new RegExp(SHORTCODE, 'g'), emojiFor).trim();
}

function addEmoji(parser: MarkdownIt, text: string): void {
  // Only shortcodes: GitHub leaves `:)` as it is.
  if (SHORTCODE.test(text)) parser.use(require('markdown-it-emoji').full, { shortcuts: {} });
}

/** GitHub matches a footnote's label in any letter case, and the plugin does not. */
function withExactMarks(text: string): string {
  const markdown = new Markdown(text, { mdx: false });
  const definitions = definitionsOf(markdown);
  const marks = new Map(
    definitions.map(({ label, start }) => [label, text.slice(start, text.indexOf(']', start) + 1)]),
  );
  const edits = referencesOf(markdown, constructsOf(markdown), definitions).flatMap(({ form, label, start, end }) => {
    const mark = form === 'footnote' && marks.get(label);
    return mark ? { start, end, text: mark } : [];
  });
  return applyEdits(text, edits);
}

/** A description or a program's output may be in the document, so raw HTML may lay things out but run nothing. */
function createFilter(): (html: string) => string {
  const { FilterXSS, getDefaultWhiteList, safeAttrValue } = libraries.xss();
  const elements = Object.entries({ ...getDefaultWhiteList(), ...MORE_ELEMENTS });
  const filter = new FilterXSS({
    whiteList: Object.fromEntries(elements.map(([name, own]) => [name, [...own, ...ANY_ELEMENT]])),
    // The library would drop a path that does not start with a dot or a slash.
    safeAttrValue: (tag, name, value, css) =>
      /^[\w%][\w%./ -]*(?:[?#]|$)/.test(value)
        ? value.replace(/["<>]/g, escapeHtml)
        : safeAttrValue(tag, name, value, css),
  });
  return (html) => filter.process(html);
}

function withHeadingIds(text: string): string {
  const headings = /<h[1-6]/i.test(text)
    ? headingsOf(new Markdown(text, { mdx: false })).filter(({ form }) => form === 'html')
    : [];
  const edits = headings.flatMap(({ start, anchor }) => {
    const tag = tagAt(text, start);
    const own = tag && attributeOf(tag, 'id');
    if (!tag || own === anchor) return [];
    // An element has one id, and on GitHub a heading with its own answers to its anchor too.
    return own
      ? { start: tag.end, end: tag.end, text: `<a id="${escapeHtml(anchor)}"></a>` }
      : { start: start + 3, end: start + 3, text: ` id="${escapeHtml(anchor)}"` };
  });
  return applyEdits(text, edits);
}

/** GitHub's task lists and alerts, both of which are marked by a block's first words. */
function decorate({ children }: Token, container: Token | undefined): void {
  const first = children?.[0];
  if (first?.type !== 'text' || !container) return;
  const task = container.type === 'list_item_open' && /^\[([ xX])\] (.*)/.exec(first.content);
  const alert =
    container.type === 'blockquote_open' &&
    /^\[!(NOTE|TIP|IMPORTANT|WARNING|CAUTION)\]$/i.exec(first.content)?.[1]?.toLowerCase();
  if (task)
    first.content = `<input type="checkbox" disabled${task[1] === ' ' ? '' : ' checked'}> ${escapeHtml(task[2] ?? '')}`;
  else if (alert) first.content = `<strong class="alert-title">${alert}</strong>`;
  else return;
  first.type = 'html_inline';
  container.attrSet('class', task ? 'task' : `alert ${alert}`);
}
