/** What a reader meets first of a package's exports. */
import { toText } from '../../base/values.ts';
import { documentedEntries } from '../../package/documented-entries.ts';
import { exampleBlock } from '../../reference/markdown/prose.ts';
import type { ApiSymbol } from '../../reference/model.ts';
import { languageOf } from '../../reference/source/language.ts';
import { mainExportOf } from '../../reference/symbols.ts';
import type { HelperCall } from '../context.ts';
import { type Section, readExports, select } from '../reference/sources.ts';

export interface MainExport {
  /** Of each entry point that exports something, the package's own first. */
  sections: Section[];
  /** Those of the first section that exist at run time and are not deprecated. */
  values: ApiSymbol[];
  /** The default export, the export with the package's name, or the only one. */
  main: ApiSymbol | undefined;
  /** The package's name as an identifier. */
  identifier: string;
  /** The comments of the entry point itself. */
  introductions: ApiSymbol[];
}

export function mainExport(call: HelperCall): MainExport | undefined {
  if (documentedEntries(call.files, call.project.manifest).length === 0) return undefined;
  const reference = readExports(call, undefined);
  const sections = select(reference, undefined, undefined);
  const [first] = sections;
  if (!first) return undefined;
  const values = first.symbols.filter(
    ({ kind, tags }) => !['type', 'interface', 'import'].includes(kind) && !tags.deprecated,
  );
  const identifier = toText(first.specifier)
    .replace(/.*\//, '')
    .replace(/[^\p{L}\d$]+(.?)/gu, (_gap, letter: string) => letter.toUpperCase())
    .replace(/^\d|^$/, '_$&');
  const main = mainExportOf(values, toText(first.specifier)) ?? (values.length === 1 ? values[0] : undefined);
  const introductions = first.files.flatMap((file) => reference.reader.introduction(file) ?? []);
  return { sections, values, main, identifier, introductions };
}

/** Its first `@example` as Markdown, or empty. */
export function firstExample({ file, tags }: ApiSymbol, level: number): string {
  const [example] = tags.example ?? [];
  return example?.trim() ? exampleBlock(example, languageOf(file), level, () => undefined) : '';
}
