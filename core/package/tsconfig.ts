/** tsconfig.json and its relatives, with `extends` applied. */
import path from 'node:path';
import type { TsConfigResult } from 'get-tsconfig';
import { fail, messageOf, ReadwrightError } from '../base/diagnostics.ts';
import { isRecord, toArray } from '../base/values.ts';
import type { Files } from '../files/files.ts';
import { parseJson } from '../files/json.ts';

export type Tsconfig = TsConfigResult;

const tsconfigLibrary = (): typeof import('get-tsconfig') => require('get-tsconfig');

/** Stands in for get-tsconfig's cache of file system calls, so that it reads through `files`. */
class RecordedReads extends Map<string, unknown> {
  /** Values of `extends` that lead to no file. */
  readonly missing = new Set<unknown>();
  readonly #files: Files;

  constructor(files: Files) {
    super();
    this.#files = files;
  }

  override get(key: string): unknown {
    const [, call, file = ''] = /^(existsSync|readFileSync):(.*?)(?::utf8)?$/s.exec(key) ?? [];
    if (!call) return super.get(key);
    if (call === 'existsSync') return this.#files.kind(file) !== undefined || undefined;
    const config = readConfigFile(this.#files, file);
    const parents = toArray(config.extends).filter((name) => typeof name === 'string' && !this.missing.has(name));
    return JSON.stringify({ ...config, extends: parents });
  }
}

/** A file that `extends` names but that is not there is skipped: its package may not be installed yet. */
export function readTsconfig(files: Files, file: string): Tsconfig {
  const absolute = files.resolve(file);
  const reads = new RecordedReads(files);
  for (;;) {
    try {
      return { path: absolute, config: tsconfigLibrary().parseTsconfig(absolute, reads as Map<string, string>) };
    } catch (error) {
      if (error instanceof ReadwrightError) throw error;
      const missing = /^File '(.*)' not found/.exec(messageOf(error))?.[1];
      if (missing === undefined || reads.missing.has(missing)) return failToRead(files, absolute, error);
      reads.missing.add(missing);
    }
  }
}

/** The project's tsconfig.json, or else its jsconfig.json. */
export function projectTsconfig(files: Files): Tsconfig | undefined {
  const file = files.find('.', 'tsconfig.json', 'jsconfig.json');
  return file ? readTsconfig(files, file) : undefined;
}

/** The project's own configuration, those beside it such as tsconfig.build.json, and those that they refer to. */
export function allTsconfigs(files: Files): Tsconfig[] {
  const beside = files.list('.', /^tsconfig\..+\.json$/).map(({ name }) => files.resolve(name));
  const found = new Set([...toArray(files.find('.', 'tsconfig.json', 'jsconfig.json')), ...beside]);
  const configs: Tsconfig[] = [];
  for (const file of found) {
    const tsconfig = readTsconfig(files, file);
    configs.push(tsconfig);
    for (const reference of toArray(tsconfig.config.references)) {
      if (typeof reference?.path !== 'string') continue;
      const named = files.resolve(path.dirname(file), reference.path);
      const referred = files.kind(named) === 'folder' ? path.join(named, 'tsconfig.json') : named;
      if (files.kind(referred) === 'file') found.add(referred);
    }
  }
  return configs;
}

/** Gives the absolute paths that `paths` and `baseUrl` offer for an import, which need not exist. */
export function pathsMatcher(files: Files, tsconfig: Tsconfig): (specifier: string) => string[] {
  const { config } = tsconfig;
  // get-tsconfig refuses a target such as `src/*` unless there is a `baseUrl`.
  const paths = Object.entries(config.compilerOptions?.paths ?? {}).map(([pattern, targets]) => [
    pattern,
    targets.map((target) => (path.isAbsolute(target) ? target : `./${target}`)),
  ]);
  const compilerOptions = { ...config.compilerOptions, ...(paths.length > 0 && { paths: Object.fromEntries(paths) }) };
  try {
    const match = tsconfigLibrary().createPathsMatcher({ ...tsconfig, config: { ...config, compilerOptions } });
    return (specifier) => match?.(specifier).map((file) => files.resolve(file)) ?? [];
  } catch (error) {
    return failToRead(files, tsconfig.path, error);
  }
}

function readConfigFile(files: Files, file: string): Record<string, unknown> {
  const config = parseJson(withoutExtras(files.read(file)).trimEnd() || '{}', files.name(file));
  return isRecord(config) ? config : {};
}

function failToRead(files: Files, file: string, error: unknown): never {
  // get-tsconfig hides why a file did not parse. Parsing it again throws our own error, which has the line.
  const unparsed = /^Cannot resolve tsconfig at path: (.*)/.exec(messageOf(error))?.[1];
  if (unparsed) readConfigFile(files, unparsed);
  const reason = messageOf(error).startsWith('Circularity')
    ? 'its "extends" leads in a circle'
    : `one of its settings is malformed (${messageOf(error)})`;
  return fail('bad-data', `Cannot use this configuration: ${reason}.`, { file: files.name(file), line: 1 }, error);
}

/** Blanks the comments and last commas that TypeScript allows, so that an error keeps its place. */
function withoutExtras(json: string): string {
  const blank = (all: string): string => (all.startsWith('"') ? all : all.replace(/./g, ' '));
  return json
    .replace(/"(?:[^"\\\n]|\\.)*"?|\/\/.*|\/\*[^]*?(?:\*\/|$)/g, blank)
    .replace(/"(?:[^"\\\n]|\\.)*"?|,(?=\s*[\]}])/g, blank);
}
