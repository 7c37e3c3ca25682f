/** A document's HTML, much as GitHub shows it. */
import { libraries } from '../base/libraries.ts';
import { applyEdits } from '../base/traced.ts';
import { escapeHtml } from '../markdown/escape.ts';
import { headingsOf } from '../markdown/headings.ts';
import { attributeOf, tagAt } from '../markdown/html.ts';
import { Markdown, type Token } from '../markdown/parse.ts';
import { highlighted } from './highlight.ts';
import { tokensOf } from './tree.ts';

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

export function toHtml(text: string): string {
  const tokens = tokensOf(withHeadingIds(text));
  const safe = createFilter();
  for (const [index, token] of tokens.entries()) {
    for (const each of [token, ...(token.children ?? [])])
      if (each.type.startsWith('html_')) each.content = safe(each.content);
    if (token.type === 'inline') decorate(token, tokens[index - 2]);
  }
  const { renderer, options } = libraries.markdownIt({
    html: true,
    highlight: (code, info) => highlighted(code, info) ?? '',
  });
  return renderer.render(tokens, options, {});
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
    return tag && !attributeOf(tag, 'id')
      ? { start: start + 3, end: start + 3, text: ` id="${escapeHtml(anchor)}"` }
      : [];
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
