/** What TypeScript adds to Node's way from an import to a file. */
import { createRequire, isBuiltin } from 'node:module';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { once, quietly, toText } from '../base/values.ts';
import { readManifest, readMapping } from '../files/data-file.ts';
import { type Files, realPath } from '../files/files.ts';
import { entryPoints } from '../package/entry-points.ts';
import { TYPESCRIPT, isInstalled } from './file-kinds.ts';
import { type ImportRequest, type OwnPackage, namesOwnPackage, withOwnName } from './own-name.ts';
import type { Tsconfigs } from './tsconfigs.ts';

const ENDINGS = ['.ts', '.tsx', '.jsx', '.js', '.json'];
const SOURCE_ENDINGS: Record<string, string[]> = {
  '.js': ['.ts', '.tsx', '.js', '.jsx'],
  '.jsx': ['.tsx', '.ts', '.jsx', '.js'],
  '.cjs': ['.cts'],
  '.mjs': ['.mts'],
};
const NOT_FOUND = new Set(['MODULE_NOT_FOUND', 'ERR_MODULE_NOT_FOUND', 'ERR_UNSUPPORTED_DIR_IMPORT']);

const isPath = (specifier: string): boolean => /^\.\.?(?:[\\/]|$)/.test(specifier) || path.isAbsolute(specifier);

export class Resolver {
  readonly #files: Files;
  readonly #own: OwnPackage;
  readonly #tsconfigs: Tsconfigs;
  readonly #entryPoints = once(() => entryPoints(this.#files, readManifest(this.#files)));

  constructor(files: Files, own: OwnPackage, tsconfigs: Tsconfigs) {
    this.#files = files;
    this.#own = own;
    this.#tsconfigs = tsconfigs;
  }

  /** For an import in a TypeScript program, before Node is asked: `paths` come first, and source hides what was built from it. */
  preferred({ specifier, from }: ImportRequest): string | undefined {
    if (isInstalled(this.#own.root, from) || isBuiltin(specifier) || /^[a-z]{2,}:/.test(specifier)) return undefined;
    if (!isPath(specifier)) return this.#first(this.#tsconfigs.aliasesOf(specifier, from));
    if (!TYPESCRIPT.test(from) && !this.#tsconfigs.allowsJavaScript()) return undefined;
    return this.#fileAt(path.resolve(path.dirname(from), specifier), /(?:^|\/)\.{0,2}$/.test(specifier));
  }

  /** For any import that Node did not find: a folder, a missing ending, or the source of what is not built. */
  fallback(request: ImportRequest, error: unknown): string | undefined {
    if (!NOT_FOUND.has(toText((error as NodeJS.ErrnoException | undefined)?.code))) return undefined;
    const { specifier, from } = request;
    const isOwn = namesOwnPackage(this.#own, request);
    const source = isOwn ? this.#sourceOf(specifier) : undefined;
    if (source) return source;
    const wanted = isOwn ? withOwnName(this.#own, request).specifier : specifier;
    const missing = isPath(wanted) ? path.resolve(path.dirname(from), wanted) : missingPathIn(error);
    // JavaScript runs without a tsconfig.json, so a fault in that must not hide Node's own error.
    const preferred = (): string | undefined => this.preferred(request);
    return (missing && this.#fileAt(missing)) ?? (TYPESCRIPT.test(from) ? preferred() : quietly(preferred));
  }

  /** The file that `require` gives compiled code. Throws Node's error if there is none. */
  required(request: ImportRequest): string {
    try {
      const { specifier, from } = withOwnName(this.#own, request);
      return this.preferred(request) ?? createRequire(from).resolve(specifier);
    } catch (error) {
      const found = this.fallback(request, error);
      if (found === undefined) throw error;
      return found;
    }
  }

  #sourceOf(specifier: string): string | undefined {
    const file = this.#entryPoints().find((each) => each.specifier === specifier)?.source;
    return file && !/\.d\.[cm]?ts$/.test(file) ? realPath(file) : undefined;
  }

  #first(paths: string[]): string | undefined {
    return paths.reduce<string | undefined>((found, wanted) => found ?? this.#fileAt(wanted), undefined);
  }

  #fileAt(wanted: string, isFolder = false): string | undefined {
    const found = (isFolder ? undefined : this.#withEnding(wanted)) ?? this.#inFolder(wanted);
    return found && realPath(found);
  }

  #withEnding(wanted: string): string | undefined {
    const ending = path.extname(wanted);
    const swapped = SOURCE_ENDINGS[ending]?.map((each) => wanted.slice(0, -ending.length) + each) ?? [];
    const added = TYPESCRIPT.test(wanted) ? [] : ENDINGS.map((each) => wanted + each);
    const installed = isInstalled(this.#own.root, wanted) ? [wanted, `${wanted}.js`] : [];
    return [...installed, ...swapped, wanted, ...added].find((file) => this.#files.kind(file) === 'file');
  }

  #inFolder(folder: string): string | undefined {
    if (this.#files.kind(folder) !== 'folder') return undefined;
    const manifest = path.join(folder, 'package.json');
    const main = this.#files.kind(manifest) ? toText(readMapping(this.#files, manifest).main) : '';
    const stems = main ? [main, path.join(main, 'index'), 'index'] : ['index'];
    const found = stems.map((stem) => this.#withEnding(path.join(folder, stem))).find(Boolean);
    return found ?? (folder === this.#own.root ? this.#sourceOf(this.#own.name) : undefined);
  }
}

/** Where `exports` or `imports` led, if nothing is there. */
function missingPathIn(error: unknown): string | undefined {
  const { url, message } = error as { url?: string; message: string };
  if (url?.startsWith('file:')) return fileURLToPath(url);
  const named = /^(?:Cannot find module|Directory import) '(.+?)'(?: imported from| is not supported|$)/m.exec(message);
  return named?.[1] && path.isAbsolute(named[1]) ? named[1] : undefined;
}
