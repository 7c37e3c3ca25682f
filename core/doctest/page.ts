/** The files whose code is tested. */
import { fail } from '../base/diagnostics.ts';
import type { Edit } from '../base/traced.ts';
import type { Project } from '../config/project.ts';
import { type Decoded, decode, normalizeLineEnds } from '../files/encoding.ts';
import { globAll, isGlob } from '../files/glob.ts';
import { isMdx } from '../files/sections.ts';
import { Markdown } from '../markdown/parse.ts';
import { isScript } from '../package/scripts.ts';
import { findOtherReadme, readmePath } from '../plan/lookup.ts';
import { type Marks, readMarks } from './annotations.ts';

export interface TestedPage {
  /** From the project root. */
  file: string;
  original: Decoded;
  /** With LF line ends, as the offsets of `edits` count them. */
  text: string;
  /** Absent for a source file, whose examples are in its doc comments. */
  marks?: Marks;
  edits: Edit[];
}

/** Unless `readsSource` is set, every file is read as Markdown, whatever its name. */
export function readPages(
  { files, warnings }: Project,
  named: string[],
  { stdin, readsSource }: { stdin?: Buffer; readsSource: boolean },
): TestedPage[] {
  const pageOf = (file: string, original: Decoded): TestedPage => {
    const text = normalizeLineEnds(original.text);
    if (readsSource && isScript(file)) return { file, original, text, edits: [] };
    const markdown = new Markdown(text, { mdx: isMdx(file) });
    return { file, original, text, edits: [], marks: readMarks(markdown, file, warnings.add) };
  };
  if (stdin) return [pageOf('<stdin>', decode(stdin, '<stdin>'))];
  const patterns = named.length > 0 ? named : [findOtherReadme(files) ?? readmePath(files)];
  for (const pattern of patterns.filter((each) => !each.startsWith('!') && globAll(files, [each]).length === 0)) {
    fail(
      'missing-file',
      isGlob(pattern)
        ? `No file matches ${pattern}.`
        : `There is no file ${files.name(pattern)}.${files.suggest(pattern)}`,
    );
  }
  // Apart from the project's own reads, which would count a built page among its own sources.
  return globAll(files, patterns).map((file) => pageOf(files.name(file), files.fork(file).readFromDisk(file)));
}
