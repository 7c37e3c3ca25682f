/** Which symbols a call of `_.api` or one of its relatives means. */
import { fail } from '../../base/diagnostics.ts';
import { isRecord, once, remembered, toArray } from '../../base/values.ts';
import { globAll, isGlob } from '../../files/glob.ts';
import { documentedEntries } from '../../package/documented-entries.ts';
import type { ApiSymbol } from '../../reference/model.ts';
import type { ParsedFiles } from '../../reference/modules/modules.ts';
import { withWordsFrom } from '../../reference/reader/inherited-words.ts';
import { ApiReader } from '../../reference/reader/read.ts';
import {
  fullName,
  isType,
  isWholeExport,
  symbolFinder,
  symbolPath,
  symbolsByPath,
  withoutHidden,
} from '../../reference/symbols.ts';
import type { HelperCall } from '../context.ts';

export interface Selection {
  only?: string | string[];
  private?: boolean;
}

/** The symbols of one entry point, or of all the named files. */
export interface Section {
  specifier?: string;
  /** The files that were asked for. Their `@module` comments open the section. */
  files: string[];
  symbols: ApiSymbol[];
}

/** What one source gives. A document reads it once, however many tags ask for parts of it. */
export interface Reference {
  reader: ApiReader;
  sections: Section[];
  find(name: string, where: string): ApiSymbol[];
  isExport(symbol: ApiSymbol): boolean;
  /** The address that types.xml gives for a type. */
  linkOf(name: string): string | undefined;
  /** Whether a symbol or member of that name was read, whether or not it is shown. */
  knows(name: string): boolean;
}

const createParsedFiles = (): ParsedFiles => new Map();
const createReferences = (): Map<string, { reference: Reference; warnings: string[] }> => new Map();

function filesNamed(call: HelperCall, given: unknown): string[] {
  const patterns = toArray(given).map((each) => call.text(each, 'a path or glob'));
  for (const pattern of patterns.filter((each) => !each.startsWith('!') && globAll(call.files, [each]).length === 0)) {
    fail(
      'missing-file',
      isGlob(pattern) ? `No file matches ${pattern}.` : `There is no file ${pattern}.${call.files.suggest(pattern)}`,
    );
  }
  return globAll(call.files, patterns);
}

/** `source` is a path, a glob, a list of them, symbols from `_.symbols`, or nothing for the package's entry points. */
export function readExports(call: HelperCall, source: unknown, showsPrivate = false): Reference {
  const isModel = toArray(source).every(isRecord) && source !== undefined && source !== null;
  if (isModel)
    return referenceOf(readerFor(call, []), [{ files: [], symbols: toArray(source as ApiSymbol[]) }], showsPrivate);
  return cached(call, 'exports', source, showsPrivate, (reader) => {
    if (!source) return entrySections(call, reader);
    const files = filesNamed(call, source);
    return [{ files, symbols: reader.read(files) }];
  });
}

/** The types of the files, exported or not, each with all that it inherits. */
export function readTypes(call: HelperCall, source: unknown, showsPrivate = false): Reference {
  return cached(call, 'types', source, showsPrivate, (reader) =>
    filesNamed(call, source).map((file) => ({ files: [file], symbols: reader.types(file) })),
  );
}

/** The sections that have something to show, or one with the symbols that `only` names. */
export function select({ sections, ...reference }: Reference, source: unknown, only: Selection['only']): Section[] {
  if (only === undefined) return sections.filter(({ symbols }) => symbols.length > 0);
  const where = typeof source === 'string' ? source : 'the exports';
  const symbols = toArray(only).flatMap((name) =>
    reference
      .find(name, where)
      .map((symbol) =>
        reference.isExport(symbol) ? symbol : { ...symbol, namespace: symbolPath(name).replace(/\.[^.]*$/, '') },
      ),
  );
  return [{ files: [], symbols }];
}

function readerFor({ files, project }: HelperCall, warnings: string[]): ApiReader {
  return new ApiReader(
    files,
    project.manifest.name,
    (message) => warnings.push(message),
    project.store(createParsedFiles),
  );
}

function cached(
  call: HelperCall,
  kind: string,
  source: unknown,
  showsPrivate: boolean,
  read: (reader: ApiReader) => Section[],
): Reference {
  const patterns = toArray(source).map((each) => (each === '' ? each : call.text(each, 'a path or glob')));
  const key = JSON.stringify([kind, patterns, showsPrivate]);
  const { reference, warnings } = remembered(call.store(createReferences), key, () => {
    const found: string[] = [];
    const reader = readerFor(call, found);
    return { reference: referenceOf(reader, read(reader), showsPrivate), warnings: found };
  });
  for (const message of warnings) call.warn(message, 'missing-file');
  return reference;
}

function referenceOf(reader: ApiReader, read: Section[], showsPrivate: boolean): Reference {
  const sections = showsPrivate
    ? read
    : read.map((section) => ({ ...section, symbols: withoutHidden(section.symbols) }));
  const exports = new Set(sections.flatMap(({ symbols }) => symbols));
  const finder = once(() => symbolFinder([...exports]));
  const names = once(
    () => new Set(symbolsByPath(read.flatMap(({ symbols }) => symbols)).flatMap(([path, { name }]) => [path, name])),
  );
  const links = once(
    () =>
      new Map(
        [...exports]
          .toReversed()
          .flatMap((symbol) =>
            symbol.link ? [[symbol.name, symbol.link] as const, [fullName(symbol), symbol.link] as const] : [],
          ),
      ),
  );
  return {
    reader,
    sections,
    find: (name, where) => finder()(name, where),
    isExport: (symbol) => exports.has(symbol),
    linkOf: (name) => links().get(name),
    knows: (name) => names().has(name),
  };
}

/** The main entry first. What several entries export is listed under the first, its values before its types. */
function entrySections({ files, project }: HelperCall, reader: ApiReader): Section[] {
  const entries = documentedEntries(files, project.manifest);
  if (entries.length === 0) fail('missing-file', 'package.json names no entry point that is there. Give _.api a path.');
  const rank = (symbol: ApiSymbol): number => (isType(symbol) ? 2 : Number(!isWholeExport(symbol)));
  // Not by file: a package often has a copy for each module system.
  const keyOf = ({ kind, name, description, signatures, type, value, members }: ApiSymbol): string =>
    JSON.stringify([kind, name, description, signatures, type, value, members.slice(0, 1).map((each) => each.name)]);
  const listed = new Set<string>();
  const read = reader.readSections(entries.map(({ file }) => [file]));
  return entries.map(({ specifier, file, implementation }, index) => {
    const declared = read[index] ?? [];
    const lacksWords = implementation && symbolsByPath(declared).every(([, { description }]) => !description);
    const all =
      lacksWords && files.read(implementation).includes('/**')
        ? withWordsFrom(declared, reader.read([implementation]))
        : declared;
    const keys = new Map(all.map((symbol) => [symbol, keyOf(symbol)]));
    const symbols = all.filter((symbol) => !listed.has(keys.get(symbol) ?? ''));
    for (const key of keys.values()) listed.add(key);
    return { specifier, files: [file], symbols: symbols.toSorted((a, b) => rank(a) - rank(b)) };
  });
}
