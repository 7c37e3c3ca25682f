/** Types and doc comments as Markdown. */
import { escapeText, escapeUrl, fence, inlineCode } from '../../markdown/escape.ts';
import { escapeStrayTags, outsideCode } from '../../markdown/inline.ts';
import { dedentText } from '../source/excerpt.ts';

/** The address of a symbol's entry, if it has one. `isRequested` is true where a `{@link}` asks for it. */
export type Linker = (name: string, isRequested?: boolean) => string | undefined;

const TYPE_PART = /'[^'\n]*'|"[^"\n]*"|[\p{L}_$][\p{L}\p{N}_$]*(?:\.[\p{L}_$][\p{L}\p{N}_$]*)*(\??:)?/gu;
const BLOCK_TAG =
  /(<\/?(?:blockquote|caption|dd|div|dl|dt|figcaption|figure|h[1-6]|hr|table|tbody|td|tfoot|th|thead|tr)(?:\s[^<>]*|\/)?>)/i;
const LIST_ITEM = /^ *(?:[-*+]|\d+[.)]) /;
const KEYWORDS = new Set(
  'any bigint boolean extends false infer keyof never new null number object readonly string symbol this true typeof undefined unknown void'.split(
    ' ',
  ),
);

/** As code, with a link on each name that has an entry. */
export function typeText(type: string, link: Linker): string {
  if (KEYWORDS.has(type)) return inlineCode(type);
  const parts: string[] = [];
  let from = 0;
  for (const { 0: name, 1: colon, index } of type.matchAll(TYPE_PART)) {
    const url = colon || /^['"]/.test(name) || KEYWORDS.has(name) ? undefined : link(name);
    if (!url) continue;
    if (name === type) return `[${inlineCode(name)}](${escapeUrl(url)})`;
    parts.push(inHtmlCode(type.slice(from, index)), `[${escapeText(name)}](${escapeUrl(url)})`);
    from = index + name.length;
  }
  // A code span cannot hold a link.
  return from === 0 ? inlineCode(type) : `<code>${parts.join('')}${inHtmlCode(type.slice(from))}</code>`;
}

function inHtmlCode(text: string): string {
  return text
    .replace(/\s+/g, ' ')
    .replace(/[<>&]|[\\`*_[\]~!]/g, (sign) => ({ '<': '&lt;', '>': '&gt;', '&': '&amp;' })[sign] ?? `\\${sign}`);
}

function inlineText(text: string, link: Linker, escapeTags = escapeStrayTags): string {
  const withLinks = text.replace(
    /(?:\[([^[\]\n]*)\])?\{@link(code|plain)?\s+([^\s|{}]+)[\s|]*([^{}]{0,500})\}|(`+)[^`\n]{0,500}\5/g,
    (all, before?: string, style?: string, target?: string, after?: string) => {
      if (target === undefined) return all;
      const isUrl = /^[a-z]+:\/\//i.test(target);
      const label =
        before ||
        after?.replace(/\s+/g, ' ').trim() ||
        (isUrl || style === 'plain' ? escapeText(target) : inlineCode(target));
      const url = isUrl ? target : link(target, true);
      return url ? `[${label}](${escapeUrl(url)})` : label;
    },
  );
  return outsideCode(withLinks, escapeTags);
}

interface Stretch {
  text: string;
  /** Set for fenced code. */
  language?: string;
  /** That of a fence. */
  indent: string;
}

/** A fence that the comment leaves open ends with it. */
function stretchesOf(markdown: string): Stretch[] {
  const stretches: Stretch[] = [{ text: '', indent: '' }];
  let closing: RegExp | undefined;
  for (const line of markdown.split('\n')) {
    const opening = closing ? null : /^(\s*)(`{3,}(?=[^`]*$)|~{3,})(.*)/.exec(line);
    const current = stretches.at(-1) as Stretch;
    if (opening) {
      closing = new RegExp(`^\\s*${opening[2]}+\\s*$`);
      stretches.push({ text: '', language: opening[3]?.trim(), indent: opening[1] ?? '' });
    } else if (closing?.test(line)) {
      closing = undefined;
      stretches.push({ text: '', indent: '' });
    } else current.text += `${line.startsWith(current.indent) ? line.slice(current.indent.length) : line}\n`;
  }
  return stretches.filter(({ text, language }) => text.trim() !== '' || language !== undefined);
}

/** Blocks of Markdown, whose own headings go below `level`. */
export function proseBlocks(markdown: string, level: number, link: Linker, usualLanguage = ''): string {
  if (!/[<{#`~]/.test(markdown)) return markdown;
  const escapeTags = hasHtmlBlock(markdown) ? escapeBesideBlocks : escapeStrayTags;
  let isInList = false;
  const paragraph = (text: string): string => {
    const isCode = !isInList && /^(?: {4}|\t)/.test(text);
    if (isCode) return text;
    isInList = text.split('\n').some((line) => LIST_ITEM.test(line)) || (isInList && /^\s/.test(text));
    return inlineText(text, link, escapeTags).replace(
      /^(#{1,6}) /gm,
      (_all, hashes: string) => `${'#'.repeat(Math.min(6, Math.max(level + 1, hashes.length)))} `,
    );
  };
  const blocks = stretchesOf(markdown).map(({ text, language, indent }) => {
    if (language === undefined)
      return text
        .replace(/^\n+/, '')
        .trimEnd()
        .split(/\n\s*\n/)
        .map(paragraph)
        .join('\n\n');
    isInList &&= indent.length > 1;
    // A fence without a language is in that of its source, unless it starts with a shell's prompt.
    return fence(text, language || (/^\$ \w/.test(text) ? '' : usualLanguage)).replace(
      /^(?=.)/gm,
      isInList ? indent : '',
    );
  });
  return blocks.join('\n\n');
}

/** An element such as `<table>` that opens a line and is closed. One that a sentence mentions is text. */
export function hasHtmlBlock(markdown: string): boolean {
  const opened = [...markdown.matchAll(/^ {0,3}<(\w+)[^<>]*>/gm)].filter(([tag]) => BLOCK_TAG.test(tag));
  return opened.some(([, name]) => name === 'hr' || markdown.includes(`</${name}>`));
}

function escapeBesideBlocks(text: string): string {
  return text
    .split(BLOCK_TAG)
    .map((part, index) => (index % 2 === 1 ? part : escapeStrayTags(part)))
    .join('');
}

/** For a table's cell or the rest of a line: wrapped lines are joined, and code becomes spans. */
export function proseLines(markdown: string, link: Linker): string {
  if (!/[<{`~\n]/.test(markdown)) return markdown.trim();
  const parts = stretchesOf(markdown).map(({ text, language }) => {
    if (language !== undefined)
      return text
        .trimEnd()
        .split('\n')
        .map((line) => inlineCode(line.trim()))
        .join('\n');
    const lines = text
      .trim()
      .split('\n')
      .map((line) => line.trim());
    const joined = lines.map((line, index) =>
      line === '' || index === 0
        ? line
        : (lines[index - 1] === '' || /^(?:[-*+]|\d+\.) /.test(line) ? '\n' : ' ') + line,
    );
    return inlineText(joined.join(''), link);
  });
  return parts.join('\n');
}

export function exampleBlock(example: string, language: string, level: number, link: Linker): string {
  const [, caption, code = example] = /^\s*<caption>(.*?)<\/caption>\s*([^]*)/.exec(example) ?? [];
  const body = /^[ \t]*(?:```|~~~)/m.test(code)
    ? proseBlocks(code, level, link, language)
    : fence(dedentText(code), language);
  return caption ? `${inlineText(caption, link)}\n\n${body}` : body;
}
