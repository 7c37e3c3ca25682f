/** Imports that look like a package's name but mean one of the project's own files. */
import path from 'node:path';
import type { Data } from '../base/contract.ts';
import { isRecord, toArray, toText } from '../base/values.ts';
import { readManifest } from '../files/data-file.ts';
import type { Files } from '../files/files.ts';
import { parseJson } from '../files/json.ts';
import { type Alias, aliasesOf } from '../package/path-aliases.ts';

/** From `imports` in package.json, and `paths` in tsconfig.json or jsconfig.json. */
export function readAliases(files: Files): Alias[] {
  const own = aliasesOf(readManifest(files).imports, files.root);
  const config = files.find('.', 'tsconfig.json') ?? files.find('.', 'jsconfig.json');
  const { paths = {}, base = '.', baseUrl = base } = config ? pathOptions(files, config, []) : {};
  const mapped = Object.entries(paths).map(([pattern, targets]): Alias => [
    pattern,
    toArray(targets).map((target) => files.resolve(baseUrl, toText(target))),
  ]);
  return [...own, ...mapped].toSorted(([a], [b]) => b.length - a.length);
}

/** `base` is the folder of the file that gave `paths`. Of the files that one extends, only the project's own are read. */
function pathOptions(files: Files, file: string, above: string[]): { paths?: Data; base?: string; baseUrl?: string } {
  const config = parseJson(withoutExtras(files.read(file)).trimEnd() || '{}', files.name(file));
  if (!isRecord(config)) return {};
  const folder = path.dirname(file);
  const parents = toArray(config.extends)
    .map(toText)
    .filter((name) => name.startsWith('.'))
    .map((name) => files.resolve(folder, name.replace(/(?:\.json)?$/, '.json')))
    .filter((parent) => files.kind(parent) === 'file' && !above.includes(parent));
  const { paths, baseUrl } = isRecord(config.compilerOptions) ? config.compilerOptions : ({} as Data);
  return Object.assign(
    {},
    ...parents.map((parent) => pathOptions(files, parent, [...above, file])),
    isRecord(paths) && { paths, base: folder },
    typeof baseUrl === 'string' && { baseUrl: files.resolve(folder, baseUrl) },
  );
}

/** Blanks the comments and last commas that TypeScript allows, so that an error keeps its place. */
function withoutExtras(json: string): string {
  const blank = (all: string): string => (all.startsWith('"') ? all : all.replace(/./g, ' '));
  return json
    .replace(/"(?:[^"\\\n]|\\.)*"?|\/\/.*|\/\*[^]*?(?:\*\/|$)/g, blank)
    .replace(/"(?:[^"\\\n]|\\.)*"?|,(?=\s*[\]}])/g, blank);
}
