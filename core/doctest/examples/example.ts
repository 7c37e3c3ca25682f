/** The JavaScript and TypeScript examples of a page: the code blocks of Markdown, or the `@example`s of a source file. */
import { lineEnd } from '../../base/diagnostics.ts';
import { Markdown } from '../../markdown/parse.ts';
import { parseSource } from '../../reference/source/parse.ts';
import type { Block } from '../annotations.ts';
import type { TestedPage } from '../page.ts';

export interface Example {
  page: TestedPage;
  code: string;
  /** The line of the page on which `code` starts. */
  line: number;
  /** In lower case. Empty if none is given. */
  language: string;
  mark: Block['mark'];
  /** Where a character of `code` is in the page. */
  offsetInPage(offset: number): number;
}

const SCRIPT_LANGUAGE = /^(?:[cm]?[jt]s|[jt]sx|javascript|typescript|node|es6|)$/;

export function isTypeScript({ language }: Example): boolean {
  return /^(?:[cm]?ts|tsx|typescript)$/.test(language);
}

export function examplesOf(page: TestedPage): Example[] {
  const { text, marks } = page;
  const all = marks
    ? marks.blocks.map((block) => exampleIn(page, block, (line) => lineEnd(text, marks.markdown.offsetOf(line - 1))))
    : docExamples(page);
  return all.filter(({ language }) => SCRIPT_LANGUAGE.test(language));
}

/** A line of code is the end of its line in the page: only an indent, `>` or `*` stands before it. */
function exampleIn(page: TestedPage, { code, mark }: Block, endOfLine: (line: number) => number): Example {
  const { text, line } = code;
  return {
    page,
    code: text,
    line,
    // A language may be followed by a title or by lines to highlight, as in `js{2}` and `ts:a.ts`.
    language: code.language.toLowerCase().replace(/[{:,].*/, ''),
    mark,
    offsetInPage: (offset) =>
      endOfLine(line + text.slice(0, offset).split('\n').length - 1) - (lineEnd(text, offset) - offset),
  };
}

interface CommentLine {
  text: string;
  number: number;
  /** Where it ends in the file. */
  end: number;
}

function docExamples(page: TestedPage): Example[] {
  const { text, file } = page;
  if (!text.includes('@example')) return [];
  let [number, counted] = [1, 0];
  return parseSource(file, text).comments.flatMap(({ type, value, start }) => {
    if (type !== 'Block' || !value.startsWith('*') || !value.includes('@example')) return [];
    number += text.slice(counted, (counted = start)).split('\n').length - 1;
    let end = start + 1;
    const lines = value.split('\n').map((line, index): CommentLine => {
      end += line.length + 1;
      return { text: line.replace(/^\s*\*(?!\*) ?/, ''), number: number + index, end };
    });
    return exampleTags(lines).flatMap((tag) => examplesInTag(page, tag));
  });
}

/** The lines of each `@example`, up to the next tag. Within a fence, a line that starts with `@` is a decorator. */
function exampleTags(lines: CommentLine[]): CommentLine[][] {
  const tags: CommentLine[][] = [];
  let open: CommentLine[] | undefined;
  let isFenced = false;
  for (const line of lines) {
    const [opening, name] = (!isFenced && /^\s*@([a-z]\w*)\s*(?:<caption>.*<\/caption>)?/.exec(line.text)) || [];
    const text = line.text.slice(opening?.length);
    if (name) open = name === 'example' ? [] : undefined;
    if (name && open) tags.push(open);
    if (/^\s*```[^`]*$/.test(text)) isFenced = !isFenced;
    open?.push({ ...line, text });
  }
  return tags;
}

/** A tag holds either Markdown with fences, or nothing but code. */
function examplesInTag(page: TestedPage, lines: CommentLine[]): Example[] {
  const first = lines[0]?.number ?? 1;
  const isMarkdown = lines.some(({ text }) => /^\s*(?:```|~~~)/.test(text));
  const body = lines.map(({ text }) => `${text}\n`).join('');
  const ownLanguage = /\.([cm]?[jt]sx?)$/i.exec(page.file)?.[1] ?? '';
  // As MDX, which has no indented code, so that a fence is found at any indent.
  const fences = isMarkdown ? new Markdown(body, { mdx: true }).tokens.filter(({ type }) => type === 'fence') : [];
  const parts = isMarkdown
    ? fences.map(({ content, info, map }) => ({ text: content, info, from: (map?.[0] ?? 0) + 1 }))
    : [{ text: body, info: '', from: 0 }];
  const mark = /<!--\s*!test\s+skip\s*-->/.test(body) ? 'skip' : undefined;
  return parts.map(({ text, info, from }) => {
    const code = { text, language: info.trim().split(/\s/)[0] || ownLanguage, line: first + from };
    return exampleIn(page, { code, mark }, (line) => lines[line - first]?.end ?? 0);
  });
}
