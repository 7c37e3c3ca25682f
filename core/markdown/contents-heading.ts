/** Knows the heading that a table of contents stands under. */
import type { Heading } from './headings.ts';
import type { Markdown } from './parse.ts';
import { unicodePattern } from './unicode-pattern.ts';

/** In lower case, with a space for any punctuation. */
const NAMES = new Set(
  [
    'table of contents, table of content, contents, content, toc, index, on this page, in this document',
    'inhalt, inhaltsverzeichnis, inhoud, inhoudsopgave, innehåll, innehållsförteckning, indhold, indholdsfortegnelse',
    'innhold, innholdsfortegnelse, sisällys, sisällysluettelo, sisältö, tartalom, tartalomjegyzék, içindekiler',
    'table des matières, sommaire, índice, indice, contenido, contenidos, tabla de contenido, tabla de contenidos',
    'sumário, conteúdo, tabela de conteúdo, tabela de conteúdos, sommario, indice dei contenuti, cuprins',
    'содержание, оглавление, зміст, съдържание, садржај, sadržaj, spis treści, obsah, περιεχόμενα',
    '目次, もくじ, 目录, 目錄, 内容目录, 목차, 차례, mục lục, daftar isi, สารบัญ, विषय सूची',
    'المحتويات, جدول المحتويات, الفهرس, فهرست, فهرست مطالب, תוכן עניינים, תוכן העניינים',
  ].flatMap((names) => names.split(', ')),
);
/** "API table of contents" or "Table of contents (click to open)", but not "Adding a table of contents". */
const WITH_MORE_WORDS = /^(?:\S+ )?table of contents?$|^table of contents? /;
/** Comments, tags and the entries of a list of contents. */
const NO_PROSE = /<!--[^]*?-->|\{\/\*[^]*?\*\/\}|<[^<>]*>|^[ \t>]*(?:[-*+]|\d+[.)]) \[.*\]\(.*#.*\)$/gm;
const NO_WORD = unicodePattern(String.raw`(?:[^\p{L}\p{M}\p{N}]|\ufe0f)+`, 'g');

export function isNamedContents({ text }: Heading): boolean {
  if (text.length > 80) return false;
  const lower = text.replace(/:\w+:/g, '').replaceAll('İ', 'i').toLowerCase();
  // Unicode classes are slow to compile, and most headings do not need them.
  const others = /^[ -~]*$/.test(lower) ? /[^a-z\d]+/g : NO_WORD();
  const words = (part: string): string => part.normalize().replace(others, ' ').trim();
  // A heading may give its name in two languages.
  const parts = lower.split(/[/|(（]/).map(words);
  return WITH_MORE_WORDS.test(words(lower)) || (parts.some(Boolean) && parts.every((part) => !part || NAMES.has(part)));
}

/** Whether nothing stands under a heading, or nothing but a table of contents. `next` is the heading that follows it. */
export function holdsOnlyContents({ text }: Markdown, heading: Heading, next: Heading | undefined): boolean {
  if (next && next.level > heading.level) return false;
  return /^[\s*_-]*$/.test(text.slice(heading.end, next?.start).replace(NO_PROSE, ''));
}
