/** Text made safe for the place where it is written. */
import { unicodePattern } from './unicode-pattern.ts';

const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;', "'": '&#39;' };

/** For HTML text and attributes. */
export function escapeHtml(text: string): string {
  return text.replace(/[&<>"']/g, (character) => ENTITIES[character] ?? character);
}

const MARKUP = unicodePattern(String.raw`[\\\x60*[\]<~]|&(?=#?\w+;)|(?<![\p{L}\p{N}])_|_(?![\p{L}\p{N}])`, 'g');

/** For running Markdown text, so that it shows as it is. An underscore inside a word is harmless and stays bare. */
export function escapeText(text: string): string {
  return text.replace(MARKUP(), '\\$&');
}

/** For the destination of a Markdown link. */
export function escapeUrl(url: string): string {
  const percent = (character: string): string =>
    `%${character.charCodeAt(0).toString(16).toUpperCase().padStart(2, '0')}`;
  return url.replace(/[\0- "'()<>\\`|]/g, percent);
}

/** A file's path as a link's destination: `%`, `#` and `?` are part of its name. */
export function pathToUrl(file: string): string {
  return escapeUrl(file.replace(/[%#?&]/g, encodeURIComponent));
}

export function link(text: string, url: string): string {
  return url ? `[${escapeText(text).replaceAll('|', '&#124;')}](${escapeUrl(url)})` : escapeText(text);
}

function longestRun(text: string, pattern: RegExp): number {
  return (text.match(pattern) ?? []).reduce((longest, run) => Math.max(longest, run.length), 0);
}

export function inlineCode(text: string): string {
  const ticks = '`'.repeat(longestRun(text, /`+/g) + 1);
  const content = text.replaceAll('\n', ' ');
  const padding =
    /^`|`$/.test(content) || (content.startsWith(' ') && content.endsWith(' ') && content.trim()) ? ' ' : '';
  return content === '' ? '' : `${ticks}${padding}${content}${padding}${ticks}`;
}

/** The lines that stand before and after code. No line of the code can close them. */
export function fenceAround(code: string, language = ''): [opening: string, closing: string] {
  const ticks = '`'.repeat(Math.max(3, longestRun(code, /`+/g) + 1));
  const lineEnd = code === '' || code.endsWith('\n') ? '' : '\n';
  return [`${ticks}${language.replace(/[`\r\n]/g, '')}\n`, `${lineEnd}${ticks}`];
}

export function fence(code: string, language = ''): string {
  return fenceAround(code, language).join(code);
}
