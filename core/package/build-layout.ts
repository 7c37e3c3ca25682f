/** Where the source of a built file lies. The answer never depends on whether the built file exists. */
import path from 'node:path';
import { once, toArray } from '../base/values.ts';
import { type Files, isWithin, toSlashes } from '../files/files.ts';
import { globBase, isGlob } from '../files/glob.ts';
import { SCRIPT_ENDING, isScript, isTypeScriptSource } from './scripts.ts';
import { type Tsconfig, allTsconfigs } from './tsconfig.ts';

const SOURCE_ENDINGS = ['.ts', '.tsx', '.mts', '.cts', '.js', '.jsx', '.mjs', '.cjs'];
const SOURCE_FOLDERS = ['src', 'source'];
const BUILD_FOLDER = /^(?:dist|distribution|lib|build|out|types|esm|cjs|es)$|^(?:dist|lib|build)[-.]/;
/** A folder within the build for one module system, such as the second of `dist/esm/`. */
const FORMAT_FOLDER = /^(?:[cm]js|esm?\d*|esnext|commonjs|umd|module|node|types|typings|dts|src|source|lib)$/;
/** What bundlers put before the ending, as in `index.esm.min.js`. */
const FORMAT_SUFFIX = /(?:[.-](?:[cm]js|esm?|umd|module|modern|min|development|production))+$/;

/** Absolute folders: the compiler writes what is in one of `sources` to `output`. */
interface Mapping {
  output: string;
  sources: string[];
}

export class BuildLayout {
  readonly #files: Files;
  readonly #mappings: () => Mapping[];

  constructor(files: Files) {
    this.#files = files;
    this.#mappings = once(() =>
      allTsconfigs(files)
        .flatMap(mappingsOf)
        .toSorted((a, b) => b.output.length - a.output.length),
    );
  }

  /** Whether tsconfig.json says that the compiler writes this file. */
  isCompilerOutput(file: string): boolean {
    return this.#mappings().some(({ output }) => output !== this.#files.root && isWithin(output, file));
  }

  /** Whether the file lies where builds are usually written, or where tsconfig.json puts them. */
  isInBuildFolder(file: string): boolean {
    const [first = '', ...rest] = this.#files.name(file).split('/');
    return (BUILD_FOLDER.test(first) && (rest.length > 0 || !isScript(first))) || this.isCompilerOutput(file);
  }

  /** Paths without an ending at which the source of a built path may lie, the likeliest first. A `*` is kept. */
  sourceStems(built: string): string[] {
    const stem = built.replace(SCRIPT_ENDING, '');
    const compiled = this.#mappings()
      .filter(({ output }) => isWithin(output, stem))
      .flatMap(({ output, sources }) => within(sources, path.relative(output, stem)));
    const [first = '', ...rest] = this.#files.name(stem).split('/');
    const folders = SOURCE_FOLDERS.map((folder) => this.#files.resolve(folder));
    const usual = BUILD_FOLDER.test(first) && this.isInBuildFolder(built) ? within(folders, rest.join('/')) : [];
    const stems = [...compiled, ...usual];
    return [...new Set([...stems, ...stems.map((each) => each.replace(FORMAT_SUFFIX, ''))])];
  }

  /** The source of a built file, or undefined if the file is not built from another or its source is not there. */
  sourceOf(built: string): string | undefined {
    if (isTypeScriptSource(built) || /\.(?:json|css|node|wasm|md)$/.test(built)) return undefined;
    const kind = /\.([cm])[jt]s$/.exec(built)?.[1];
    const source = this.firstSource(this.sourceStems(built), kind ? [`.${kind}ts`] : []);
    return source === built ? undefined : source;
  }

  /** Where a bundler's input for a subpath usually lies: `src/index.ts` for `.`, and `src/tools.ts` for `./tools`. */
  usualSource(subpath: string): string | undefined {
    const folders = SOURCE_FOLDERS.map((folder) => this.#files.resolve(folder));
    const names = subpath === '.' ? ['index', 'main'] : [subpath.replace(SCRIPT_ENDING, '')];
    return this.firstSource(folders.flatMap((folder) => names.map((name) => path.join(folder, name))));
  }

  firstSource(stems: string[], preferredEndings: string[] = []): string | undefined {
    const endings = [...preferredEndings, ...SOURCE_ENDINGS];
    return stems
      .filter((stem) => this.#files.kind(path.dirname(stem)) === 'folder')
      .flatMap((stem) => [stem, path.join(stem, 'index')].flatMap((each) => endings.map((ending) => each + ending)))
      .find((file) => this.#files.kind(file) === 'file' && !this.isCompilerOutput(file));
  }
}

/** The path below each folder: first as it is, then without each leading folder that only names a module system. */
function within(folders: string[], relative: string): string[] {
  const [first = '', ...rest] = toSlashes(relative).split('/');
  const here = folders.map((folder) => path.join(folder, relative || 'index'));
  return rest.length > 0 && FORMAT_FOLDER.test(first) ? [...here, ...within(folders, rest.join('/'))] : here;
}

function mappingsOf({ path: file, config }: Tsconfig): Mapping[] {
  const folder = path.dirname(file);
  const { outDir, declarationDir, rootDir } = config.compilerOptions ?? {};
  const absolute = (each: string): string => path.resolve(folder, each);
  const included = [...toArray(config.include), ...toArray(config.files)].map((pattern) => {
    if (isGlob(pattern)) return globBase(pattern);
    return path.extname(pattern) ? path.dirname(pattern) : pattern;
  });
  // Without `rootDir`, the root is the inputs' common folder up to TypeScript 5, and the configuration's folder after it.
  const roots = rootDir ? [rootDir] : [...(included.length > 0 ? included : [...SOURCE_FOLDERS, 'lib']), '.'];
  const sources = [...new Set(roots.map(absolute))];
  return [outDir, declarationDir].flatMap((output) => (output ? { output: absolute(output), sources } : []));
}
