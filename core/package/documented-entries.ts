/** The entry points that belong in a package's reference, and the file that each is read from. */
import type { Data } from '../base/contract.ts';
import { toArray, toText } from '../base/values.ts';
import type { Files } from '../files/files.ts';
import { type EntryPoint, entryPoints } from './entry-points.ts';
import { exportsBySubpath } from './packages.ts';
import { isScript, isTypeScriptSource } from './scripts.ts';
import { targetsOf } from './subpaths.ts';

export interface DocumentedEntry {
  specifier: string;
  file: string;
}

/** Tests and the configuration of tools, which a `*` in `exports` matches only by accident. */
const TOOLING =
  /(?:^|\/)(?:\.|__\w+__\/|(?:gruntfile|gulpfile)\.)|\.(?:config|conf|setup|test|test-d|spec|stories|bench)\.[^/]+$|^(?:tests?|scripts|examples?|bench|benchmarks?|coverage|docs)\//i;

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
  if (key.includes('*') && scripts.some((file) => TOOLING.test(files.name(file)))) return [];
  // Declarations without a word of comment say less than the commented JavaScript beside them.
  const file =
    source && isTypeScriptSource(source)
      ? source
      : (scripts.find((each) => files.read(each).includes('/**')) ?? scripts[0]);
  return file ? [{ specifier, file }] : [];
}

/** By the plain names in `files` of package.json. A pattern there is taken to cover its whole folder. */
function isPublished(name: string, manifest: Data): boolean {
  const listed = toArray(manifest.files).map((each) => toText(each).replace(/^\.?\/|\/?[^/]*\*.*|\/$/g, ''));
  return listed.length === 0 || listed.some((each) => each === '' || `${name}/`.startsWith(`${each}/`));
}
