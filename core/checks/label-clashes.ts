import type { Diagnostic } from '../base/contract.ts';
import { lineStart, warning } from '../base/diagnostics.ts';
import { remembered } from '../base/values.ts';
import { isMarkdownFile, isMdx } from '../files/sections.ts';
import { linksOf } from '../markdown/links.ts';
import { Markdown, normalizeLabel } from '../markdown/parse.ts';
import type { Rendered } from '../write/rendered.ts';

/** Each partial is right by itself, but in the document the first definition of a label wins. */
export function findLabelClashes({ path, traced, files }: Rendered): Diagnostic[] {
  const { text } = traced;
  if (!isMarkdownFile(path) || !text.includes(']:')) return [];
  const definitions = linksOf(new Markdown(text, { mdx: isMdx(path) })).filter(({ kind }) => kind === 'definition');
  const origins = traced.origins(definitions.map(({ start }) => start));
  const firsts = new Map<string, { url: string; file: string }>();
  return definitions.flatMap(({ url, start }, index) => {
    const origin = origins[index];
    const label = /^[^[]*\[(.*)\]:/.exec(text.slice(lineStart(text, start), start))?.[1];
    if (!origin || !label || url === '#' || files.isBundled(origin.file)) return [];
    const first = remembered(firsts, normalizeLabel(label), () => ({ url, file: origin.file }));
    if (first.url === url || first.file === origin.file) return [];
    return warning('label', `Links to [${label}] lead to ${first.url}, which ${first.file} gives it first.`, {
      file: origin.file,
      line: origin.line,
    });
  });
}
