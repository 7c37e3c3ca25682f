/** A document as a tree, with the node names of CommonMark's XML. */
import type { MarkdownIt, MarkdownItOptions } from 'markdown-it';
import { applyEdits } from '../base/traced.ts';
import { findFrontMatter } from '../markdown/front-matter.ts';
import { headingsOf } from '../markdown/headings.ts';
import { Markdown, type Token } from '../markdown/parse.ts';
import { definitionsOf } from '../markdown/references.ts';
import { createParser } from '../markdown/syntax.ts';

export interface TreeNode {
  type: string;
  /** The text of a leaf. */
  literal?: string;
  level?: number;
  anchor?: string;
  info?: string;
  destination?: string;
  title?: string;
  ordered?: boolean;
  start?: number;
  tight?: boolean;
  align?: string;
  children?: TreeNode[];
}

const RENAMED: Record<string, string> = {
  blockquote: 'block_quote',
  bullet_list: 'list',
  ordered_list: 'list',
  list_item: 'item',
  fence: 'code_block',
  code_inline: 'code',
  hr: 'thematic_break',
  em: 'emph',
  s: 'strikethrough',
  hardbreak: 'linebreak',
  tr: 'table_row',
  th: 'table_cell',
  td: 'table_cell',
};
const LEAVES = /^(?:text|code|code_block|html_block|html_inline)$/;

/** GitHub links an address, but not a word such as README.md. */
export function createLinkingParser(options: MarkdownItOptions = {}): MarkdownIt {
  const parser = createParser({ linkify: true, ...options });
  parser.linkify.set({ fuzzyLink: false });
  return parser;
}

export function withoutFrontMatter(whole: string): string {
  return whole.slice(findFrontMatter(whole)?.end);
}

/** With GitHub's anchor as the id of each Markdown heading. */
export function tokensOf(text: string, parser: MarkdownIt): Token[] {
  const markdown = new Markdown(text, { mdx: false });
  const tokens = parser.parse(text, {});
  const headings = headingsOf(markdown).filter(({ form }) => form === 'hashes' || form === 'underlined');
  const anchors = new Map(headings.map(({ start, anchor }) => [markdown.lineAt(start), anchor]));
  for (const token of tokens) {
    if (token.type === 'heading_open') token.attrSet('id', anchors.get(token.map?.[0] ?? -1) ?? '');
  }
  return tokens;
}

/** Footnotes stay where they are, as text. */
export function treeOf(whole: string): TreeNode {
  const text = withoutFrontMatter(whole);
  // A footnote of one word would be taken for a link's definition, and vanish.
  const notes = definitionsOf(new Markdown(text, { mdx: false })).filter(({ isFootnote }) => isFootnote);
  const escaped = applyEdits(
    text,
    notes.map(({ start }) => ({ start, end: start, text: '\\' })),
  );
  return { type: 'document', children: nodesOf(tokensOf(escaped, createLinkingParser())) };
}

function nodesOf(tokens: Token[]): TreeNode[] {
  const root: TreeNode = { type: '', children: [] };
  const open = [root];
  for (const token of tokens) {
    const siblings = open.at(-1)?.children ?? [];
    if (/^(?:thead|tbody|reference)/.test(token.type) || (token.type === 'text' && token.content === '')) continue;
    const list = open.at(-2);
    if (token.type === 'paragraph_open' && list?.type === 'list') list.tight = token.hidden;
    if (token.nesting < 0) open.pop();
    else if (token.type === 'inline') for (const node of nodesOf(token.children ?? [])) siblings.push(node);
    else siblings.push(nodeOf(token));
    if (token.nesting > 0) open.push(siblings.at(-1) as TreeNode);
  }
  return root.children ?? [];
}

function nodeOf(token: Token): TreeNode {
  const name = token.type.replace(/_open$/, '');
  const type = RENAMED[name] ?? name;
  const attribute = (key: string): string | undefined => token.attrGet(key)?.toString();
  const ordered = name === 'ordered_list';
  return {
    type,
    ...(type === 'heading' && { level: Number(token.tag[1]), anchor: attribute('id') }),
    ...(type === 'list' && { ordered, start: ordered ? Number(attribute('start') ?? 1) : undefined, tight: true }),
    info: (type === 'code_block' && token.info.trim()) || undefined,
    destination: attribute('href') ?? attribute('src'),
    title: attribute('title'),
    align: attribute('style')?.replace('text-align:', ''),
    literal: LEAVES.test(type) ? token.content : undefined,
    children: token.nesting > 0 ? [] : type === 'image' ? nodesOf(token.children ?? []) : undefined,
  };
}

/** A node's words, without markup. */
export function wordsOf({ type, literal, children = [] }: TreeNode): string {
  if (type.endsWith('break')) return ' ';
  return type.startsWith('html') ? '' : (literal ?? children.map(wordsOf).join(''));
}
