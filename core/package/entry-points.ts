/** How a package's files are reached from outside it, and the source behind each of them. */
import path from 'node:path';
import type { Data } from '../base/contract.ts';
import { isRecord, toText } from '../base/values.ts';
import { type Files, isWithin } from '../files/files.ts';
import { glob } from '../files/glob.ts';
import { BuildLayout } from './build-layout.ts';
import { withoutScope } from './computed.ts';
import { exportsBySubpath } from './packages.ts';
import { SCRIPT_ENDING, isDeclarationFile, isScript, isTypeScriptSource, resolveScript } from './scripts.ts';
import { decidingKey, matchStar, subpathTargets, targetsOf } from './subpaths.ts';

export { isScript, resolveScript } from './scripts.ts';

export interface EntryPoint {
  /** What a user imports. */
  specifier: string;
  /** The key of `exports` that offers it, such as `./tools/*`. It is `.` for `main`. */
  key: string;
  /** The code that its authors write. Where that is not there, as in an installed package, the file that Node loads. */
  source: string | undefined;
  /** The files that stand for it and exist: the source first, then declarations, then what is run. */
  files: string[];
  /** Those of `files` that are built from `source`, and so may be stale. */
  built: string[];
}

/** Every entry point that has a file, built or not. A subpath with `*` gives one for each file that it matches. */
export function entryPoints(files: Files, manifest: Data, wants = (_key: string): boolean => true): EntryPoint[] {
  const layout = new BuildLayout(files);
  const map = exportsBySubpath(manifest);
  const keys = Object.keys(map).filter((key) => !key.endsWith('/') && wants(key));
  const entry = (subpath: string): EntryPoint | [] => entryAt(files, layout, manifest, subpath) ?? [];
  if (Object.keys(map).length === 0) return ['.'].flatMap(entry);
  return keys.flatMap((key) => {
    if (!key.includes('*')) return entry(key);
    const subpaths = starsOf(files, layout, targetsOf(map[key])).map((star) => key.replace('*', () => star));
    return subpaths.filter((subpath) => decidingKey(map, subpath) === key).flatMap(entry);
  });
}

/** What an import of the package's own name means, such as `kit` or `kit/tools`. Undefined if nothing is exported so. */
export function entryPointFor(files: Files, manifest: Data, specifier: string): EntryPoint | undefined {
  const name = toText(manifest.name);
  if (!name || (specifier !== name && !specifier.startsWith(`${name}/`))) return undefined;
  return entryAt(files, new BuildLayout(files), manifest, `.${specifier.slice(name.length)}`);
}

/** The source of a file that is built, such as a command's `dist/cli.js`, whether or not that file exists. */
export function sourceOfBuilt(files: Files, built: string): string | undefined {
  return new BuildLayout(files).sourceOf(files.resolve(built));
}

function entryAt(files: Files, layout: BuildLayout, manifest: Data, subpath: string): EntryPoint | undefined {
  const map = exportsBySubpath(manifest);
  const fields = (...names: string[]): string[] => names.map((name) => toText(manifest[name])).filter(Boolean);
  const isMain = subpath === '.';
  const withoutExports = isMain
    ? [...fields('main'), ...(manifest.main ? [] : ['index']), ...fields('module')]
    : [subpath];
  const own = Object.keys(map).length > 0 ? subpathTargets(map, subpath) : withoutExports;
  if (own.length === 0) return undefined;

  const stated = isMain ? fields('source') : [];
  const targets = [...(isMain ? fields('types', 'typings') : []), ...own].map((target) => files.resolve(target));
  const existing = (wanted: string[], prefersTypes: boolean): string[] =>
    wanted.flatMap((target) => resolveScript(files, files.resolve(target), prefersTypes) ?? []);
  const present = [...existing(targets, true), ...existing(targets, false)];
  const written =
    existing(stated, false)[0] ??
    writtenSource(files, layout, targets) ??
    (own.some(isScript) ? bundledSource(layout, subpath, targets, present) : undefined);

  const found = [...new Set([...(written ? [written] : []), ...present])];
  if (found.length === 0) return undefined;
  // Declarations in `types/` beside JavaScript source are as often written by hand as built.
  const isByHand = (file: string): boolean =>
    files.name(file).startsWith('types/') && !isTypeScriptSource(written ?? '') && !layout.isCompilerOutput(file);
  const isBuilt = (file: string): boolean => file !== written && layout.isInBuildFolder(file) && !isByHand(file);
  return {
    specifier: toText(manifest.name) + subpath.slice(1),
    key: decidingKey(map, subpath) ?? subpath,
    source: written ?? [...existing(own, false), ...found].find((file) => !isDeclarationFile(file)),
    files: found,
    built: written ? found.filter(isBuilt) : [],
  };
}

/** The first target that is TypeScript itself, or else has a source. What runs says more of that than its declarations. */
function writtenSource(files: Files, layout: BuildLayout, targets: string[]): string | undefined {
  for (const target of targets.toSorted((a, b) => Number(isDeclarationFile(a)) - Number(isDeclarationFile(b)))) {
    const source = isTypeScriptSource(target) && files.kind(target) === 'file' ? target : layout.sourceOf(target);
    if (source) return source;
  }
  return undefined;
}

/** A bundler may give its output any name, such as `dist/kit.js` for `src/index.ts`. */
function bundledSource(layout: BuildLayout, subpath: string, targets: string[], present: string[]): string | undefined {
  const isBundled = targets.every((target) => layout.isInBuildFolder(target) || isDeclarationFile(target));
  if (!isBundled && present.length > 0) return undefined;
  const source = layout.usualSource(subpath);
  // A stray `src/index.js` does not make a library of a package whose `main` is only npm's default.
  return source && (isBundled || isTypeScriptSource(source)) ? source : undefined;
}

/** What `*` can stand for in these targets. If they have source, a file that only an old build holds does not count. */
function starsOf(files: Files, layout: BuildLayout, targets: string[]): string[] {
  const patterns = targets.map((target) => files.resolve(target));
  const folderOf = (pattern: string): string => path.dirname(`${pattern.replace(/\*.*/s, '')}x`);
  const below = (pattern: string): string[] => glob(files, '**', folderOf(pattern));
  const fromSource = patterns.flatMap((pattern) =>
    (isScript(pattern) || pattern.endsWith('*') ? layout.sourceStems(pattern) : [])
      .filter((stem) => stem.includes('*'))
      .flatMap((stem) =>
        below(stem)
          .filter((file) => isScript(file) && !isDeclarationFile(file) && !layout.isCompilerOutput(file))
          .flatMap((file) => {
            const star = matchStar(files.name(stem), files.name(file).replace(SCRIPT_ENDING, ''));
            if (star === undefined) return [];
            // Where the target ends in `*`, users write the built file's ending themselves.
            return isScript(pattern) ? star : `${star}.${/\.([cm]?)[jt]sx?$/.exec(file)?.[1]}js`;
          }),
      ),
  );
  // With `./*.js` and `./esm/*.mjs` under two conditions, the files in `esm/` are copies, not further subpaths.
  const asTheyAre = patterns
    .filter((pattern) => pattern.includes('*'))
    .flatMap((pattern) =>
      below(pattern)
        .filter((file) => fromSource.length === 0 || !isScript(file) || !layout.isInBuildFolder(file))
        .filter(
          (file) =>
            !patterns.some(
              (other) => folderOf(other).length > folderOf(pattern).length && isWithin(folderOf(other), file),
            ),
        )
        .flatMap((file) => matchStar(files.name(pattern), files.name(file)) ?? []),
    );
  return [...new Set([...fromSource, ...asTheyAre])];
}

/** Each command's name, with its file. */
export function commandsOf({ name, bin }: Data): [name: string, file: string][] {
  const entries = typeof bin === 'string' ? [[withoutScope(name), bin]] : Object.entries(isRecord(bin) ? bin : {});
  return entries.flatMap(([command = '', file]): [string, string][] =>
    command && typeof file === 'string' ? [[path.basename(command), file]] : [],
  );
}
