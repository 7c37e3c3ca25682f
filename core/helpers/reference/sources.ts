/** Which symbols a call of `_.api` or one of its relatives means. */
import { fail } from '../../base/diagnostics.ts';
import { isRecord, toArray } from '../../base/values.ts';
import { globAll, isGlob } from '../../files/glob.ts';
import { documentedEntries } from '../../package/documented-entries.ts';
import type { ApiSymbol } from '../../reference/model.ts';
import { ApiReader } from '../../reference/read.ts';
import { findSymbols, symbolPath, withoutHidden } from '../../reference/symbols.ts';
import type { HelperCall } from '../context.ts';

export interface Selection {
  only?: string | string[];
  private?: boolean;
}

/** The symbols of one entry point, or of all the named files. */
interface Group {
  specifier?: string;
  symbols: ApiSymbol[];
}

export function readerFor(call: HelperCall): ApiReader {
  return new ApiReader(call.files, call.project.manifest.name, (message) => call.warn(message, 'missing-file'));
}

export function filesNamed(call: HelperCall, given: unknown): string[] {
  const patterns = toArray(given).map((each) => call.text(each, 'a path or glob'));
  for (const pattern of patterns.filter((each) => !each.startsWith('!') && globAll(call.files, [each]).length === 0)) {
    fail(
      'missing-file',
      isGlob(pattern) ? `No file matches ${pattern}.` : `There is no file ${pattern}.${call.files.suggest(pattern)}`,
    );
  }
  return globAll(call.files, patterns);
}

export function readGroups(call: HelperCall, source: unknown, { only, private: showsPrivate }: Selection): Group[] {
  const reader = readerFor(call);
  const isModel = toArray(source).every(isRecord) && source !== undefined && source !== null;
  let groups: Group[];
  if (isModel) groups = [{ symbols: toArray(source as ApiSymbol[]) }];
  else if (source) groups = [{ symbols: reader.read(filesNamed(call, source)) }];
  else groups = entryGroups(call, reader);
  const visible = groups.map((group) => ({
    ...group,
    symbols: showsPrivate ? group.symbols : withoutHidden(group.symbols),
  }));
  if (only === undefined) return visible.filter(({ symbols: found }) => found.length > 0);
  const where = typeof source === 'string' ? source : 'the exports';
  const all = visible.flatMap((group) => group.symbols);
  return [
    {
      symbols: toArray(only).flatMap((name) =>
        findSymbols(all, name, where).map((symbol) =>
          all.includes(symbol) ? symbol : { ...symbol, namespace: symbolPath(name).replace(/\.[^.]*$/, '') },
        ),
      ),
    },
  ];
}

/** The main entry first. What several entries export is listed under the first, its values before its types. */
function entryGroups({ files, project }: HelperCall, reader: ApiReader): Group[] {
  const rank = ({ kind, modifiers }: ApiSymbol): number =>
    kind === 'interface' || kind === 'type' ? 2 : Number(!modifiers.includes('default') && !modifiers.includes('main'));
  // Not by file: a package often has a copy for each module system.
  const keyOf = ({ kind, name, description, signatures }: ApiSymbol): string =>
    JSON.stringify([kind, name, description, signatures]);
  const listed = new Set<string>();
  const groups = documentedEntries(files, project.manifest).map(({ specifier, file }) => {
    const symbols = reader.read([file]).filter((symbol) => !listed.has(keyOf(symbol)));
    for (const symbol of symbols) listed.add(keyOf(symbol));
    return { specifier, symbols: symbols.toSorted((a, b) => rank(a) - rank(b)) };
  });
  return groups.length > 0
    ? groups
    : fail('missing-file', 'package.json names no entry point that is there. Give _.api a path.');
}
