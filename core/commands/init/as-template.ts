/** Turns any text into a template that prints it. */
import path from 'node:path';
import { type Edit, applyEdits } from '../../base/traced.ts';
import type { Files } from '../../files/files.ts';
import { linksOf, localTarget } from '../../markdown/links.ts';
import { Markdown } from '../../markdown/parse.ts';
import { braces } from '../../template/braces.ts';
import { maskTags } from '../../template/syntax.ts';

/** `offsets` are further characters that must not stand in the template as they are. */
export function asTemplate(text: string, offsets: number[] = []): string {
  // Blank lines at the top would be trimmed, and a rule there could be front matter.
  const top = /^\s+[^]?|^-(?=--)/u.exec(text)?.[0] ?? '';
  const openers = [...text.matchAll(/\{%/g)].map(({ index }) => index);
  const singles = [...new Set([...openers, ...offsets])].filter((offset) => offset >= top.length);
  let template = applyEdits(text, [
    ...(top ? [printed(text, 0, top.length)] : []),
    ...singles.map((offset) => printed(text, offset)),
  ]);
  // Taking one escape apart can bring the halves of another together.
  for (;;) {
    const current = template;
    const escapes = braces.escapes(maskTags(current, braces.tags({ file: '', text: current, firstLine: 1 })));
    if (escapes.length === 0) return current;
    const starts = escapes.map(({ start, end }) => start + current.slice(start, end).search(/\S/));
    template = applyEdits(
      current,
      [...new Set(starts)].map((offset) => printed(current, offset)),
    );
  }
}

function printed(
  text: string,
  start: number,
  length = String.fromCodePoint(text.codePointAt(start) ?? 0).length,
): Edit {
  return { start, end: start + length, text: `{%= ${JSON.stringify(text.slice(start, start + length))} %}` };
}

/** The offsets of links that lead to a file only from the template's folder, and that a build would therefore rebase. */
export function linksThatWouldMove(files: Files, text: string, template: string, output: string): number[] {
  const exists = (from: string, file: string): unknown => files.kind(files.resolve(path.dirname(from), file));
  return linksOf(new Markdown(text, { mdx: false })).flatMap(({ url, start }) => {
    const file = localTarget(url)?.path;
    return file && !exists(output, file) && exists(template, file) ? start : [];
  });
}
