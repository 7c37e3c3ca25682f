/** The entry points that belong in a package's reference, and the file that each is read from. */
import type { Data } from '../base/contract.ts';
import { toArray, toText } from '../base/values.ts';
import type { Files } from '../files/files.ts';
import { type EntryPoint, entryPoints } from './entry-points.ts';
import { exportsBySubpath } from './packages.ts';
import { isDeclarationFile, isScript, isTypeScriptSource, resolveScript } from './scripts.ts';
import { targetsOf } from './subpaths.ts';

export interface DocumentedEntry {
  specifier: string;
  file: string;
  /** The JavaScript that `file` declares. Its comments are used if the declarations have none. */
  implementation?: string;
}

/** Tests and the configuration of tools, which a `*` in `exports` matches only by accident. */
const TOOLING =
  /(?:^|\/)(?:\.|__\w+__\/|(?:gruntfile|gulpfile)\.)|\.(?:config|conf|setup|test|test-d|spec|stories|bench)\.[^/]+$|^(?:tests?|scripts|examples?|bench|benchmarks?|coverage|docs)\//i;

/** Copies of the whole package for an old TypeScript or another module system. */
const COPY = /^(?:ts\d[\d.]*|umd|system)\//;

/** The main entry first. */
export function documentedEntries(files: Files, manifest: Data): DocumentedEntry[] {
  const map = exportsBySubpath(manifest);
  // `"./*": "./*"` opens up every file of the package. It does not offer each one as a module.
  const opensFolder = (key: string): boolean => key.endsWith('*') && targetsOf(map[key]).join() === key;
  const offered = entryPoints(files, manifest, (key) => !opensFolder(key)).flatMap((entry) => documented(files, entry));
  const entries =
    offered.length > 0
      ? offered
      : entryPoints(files, manifest)
          .filter((entry) => isPublished(files.name(entry.files[0] ?? ''), manifest))
          .flatMap((entry) => documented(files, entry));
  return entries.toSorted((a, b) => Number(b.specifier === manifest.name) - Number(a.specifier === manifest.name));
}

function documented(files: Files, { specifier, key, source, built, ...entry }: EntryPoint): DocumentedEntry[] {
  const scripts = entry.files.filter((file) => isScript(file) && !built.includes(file));
  if (key.includes('*') && scripts.some((file) => [TOOLING, COPY].some((pattern) => pattern.test(files.name(file)))))
    return [];
  if (source && isTypeScriptSource(source)) return [{ specifier, file: source }];
  const beside = source && resolveScript(files, source, true);
  const file =
    [...scripts, beside ?? ''].find((each) => isDeclarationFile(each) || isTypeScriptSource(each)) ?? scripts[0];
  return file
    ? [{ specifier, file, implementation: source !== file && scripts.includes(source ?? '') ? source : undefined }]
    : [];
}

/** By the plain names in `files` of package.json. A pattern there is taken to cover its whole folder. */
function isPublished(name: string, manifest: Data): boolean {
  const listed = toArray(manifest.files).map((each) => toText(each).replace(/^\.?\/|\/?[^/]*\*.*|\/$/g, ''));
  return listed.length === 0 || listed.some((each) => each === '' || `${name}/`.startsWith(`${each}/`));
}
