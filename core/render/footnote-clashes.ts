/** Partials are written apart, so several may each have a `[^1]`. In one document only the first would show. */
import type { Edit, Traced } from '../base/traced.ts';
import { remembered } from '../base/values.ts';
import { Markdown, normalizeLabel } from '../markdown/parse.ts';
import { definitionsOf, referencesOf } from '../markdown/references.ts';
import { constructsOf } from '../markdown/scan.ts';

/** Edits that give a label of its own to each file's footnote, but the first. The `host` file always keeps its labels. */
export function footnoteEdits(document: Traced, isMdx: boolean, host?: string): Edit[] {
  const { text } = document;
  const labels = (text.match(/\[\^[^\s\]]{1,999}\]:/g) ?? []).map((mark) => mark.toLowerCase());
  if (new Set(labels).size === labels.length) return [];

  const markdown = new Markdown(text, { mdx: isMdx });
  const notes = definitionsOf(markdown).filter(({ isFootnote }) => isFootnote);
  const marks = referencesOf(markdown, constructsOf(markdown), notes).filter(({ form }) => form === 'footnote');
  const withFiles = <Found extends { start: number }>(all: Found[]): (Found & { file: string })[] =>
    document.origins(all.map(({ start }) => start)).map(({ file }, index) => ({ ...(all[index] as Found), file }));
  const [defined, used] = [withFiles(notes), withFiles(marks)];

  const taken = new Set([...notes, ...marks].map(({ label }) => label));
  const keepers = new Map(defined.flatMap(({ label, file }) => (file === host ? [[label, file]] : [])));
  const suffixes = new Map<string, string>();
  for (const { label, file } of defined) {
    if (remembered(keepers, label, () => file) === file) continue;
    remembered(suffixes, `${label} ${file}`, () => {
      let number = 2;
      while (taken.has(normalizeLabel(`${label}-${number}`))) number++;
      taken.add(normalizeLabel(`${label}-${number}`));
      return `-${number}`;
    });
  }
  return [...defined, ...used].flatMap(({ label, file, start }) => {
    const [suffix, end] = [suffixes.get(`${label} ${file}`), text.indexOf(']', start)];
    return suffix ? { start: end, end, text: suffix } : [];
  });
}
