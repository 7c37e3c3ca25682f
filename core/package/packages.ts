import path from 'node:path';
import type { Data } from '../base/contract.ts';
import { fail } from '../base/diagnostics.ts';
import { didYouMean } from '../base/suggest.ts';
import { isRecord, quietly, toText } from '../base/values.ts';
import { readMapping } from '../files/data-file.ts';
import { type Files, isWithin, realPath, statOf } from '../files/files.ts';

/** What Yarn adds to `node:module` in a project that has no node_modules. */
interface PlugAndPlay {
  findPnpApi?(issuer: string): { resolveToUnqualified(name: string, issuer: string): string | null } | null;
}

const DEPENDENCY_FIELDS = ['devDependencies', 'dependencies', 'optionalDependencies', 'peerDependencies'];
const MAIN_ENDINGS = ['', '.js', '.json', '.md', '/index.js', '/index.json'];

/** Not imported: loading it takes a measurable part of a short run. */
const nodeModule = (): typeof import('node:module') => process.getBuiltinModule('node:module');

/** The folder and each one above it. */
export function ancestors(folder: string): string[] {
  const parent = path.dirname(folder);
  return parent === folder ? [folder] : [folder, ...ancestors(parent)];
}

export function listedPackages(manifest: Data): string[] {
  const fields = DEPENDENCY_FIELDS.map((field) => manifest[field]).filter(isRecord);
  return [...new Set(fields.flatMap((field) => Object.keys(field)))];
}

/** The package's folder, wherever Node would find it. `require.resolve` alone would not do: `exports` may hide package.json. */
export function findPackage(files: Files, name: string, from = files.root): string | undefined {
  const isPackage = (folder: string): boolean => files.kind(path.join(folder, 'package.json')) === 'file';
  const issuer = path.join(from, 'package.json');
  const mapped = quietly(() => (nodeModule() as PlugAndPlay).findPnpApi?.(issuer)?.resolveToUnqualified(name, issuer));
  if (mapped && isPackage(mapped)) return path.resolve(mapped);
  // Through `files`, so that a watch sees the package arrive.
  const nearest = [...ancestors(from), ...ancestors(realPath(from))]
    .map((folder) => path.join(folder, 'node_modules', name))
    .find(isPackage);
  // NODE_PATH, and hooks that resolve packages.
  return nearest ?? quietly(() => path.dirname(nodeModule().createRequire(issuer).resolve(`${name}/package.json`)));
}

/** The file that importing a package, or a subpath of it, loads. Undefined if the package is not installed. */
export function findModule(
  files: Files,
  specifier: string,
  from: string,
): { file: string; folder: string } | undefined {
  const [, name = '', subpath = ''] = /^((?:@[^/]+\/)?[^/]*)(.*)$/s.exec(specifier) ?? [];
  // A folder within a package can be a package of its own.
  const inner = subpath ? findPackage(files, specifier, from) : undefined;
  const folder = inner ?? findPackage(files, name, from);
  if (!folder) return undefined;
  const resolved = quietly(() => nodeModule().createRequire(path.join(from, 'package.json')).resolve(specifier));
  // Node gives the path without links, and users know the one with them.
  if (resolved && isWithin(realPath(folder), resolved) && statOf(resolved))
    return { file: path.join(folder, path.relative(realPath(folder), resolved)), folder };
  // `require` refuses a package that exports only to `import`.
  if (inner || !subpath) return { file: mainFile(files, folder), folder };
  const exported = exportsBySubpath(readMapping(files, path.join(folder, 'package.json')))[`.${subpath}`];
  const target = codeTargets(exported)[0] ?? fail('missing-file', `The package ${name} has no module ${specifier}.`);
  return { file: path.join(folder, target), folder };
}

export function installedPackage(files: Files, name: string, from = files.root): string {
  const message = `The package ${name} is not installed. Run "npm install", or your package manager's equivalent.`;
  return findPackage(files, name, from) ?? fail('not-installed', message);
}

/** As `installedPackage`, for a package that the project must list so that it is there for everyone. */
export function sharedPackage(files: Files, listed: string[], name: string): string {
  if (listed.includes(name)) return installedPackage(files, name);
  const advice = didYouMean(name, listed) || ` Run "npm install --save-dev ${name}".`;
  return fail('not-listed', `package.json does not list the package ${name}.${advice}`);
}

/** The files that an `exports` entry can lead to, in the order of its conditions. */
export function exportTargets(entry: unknown): string[] {
  if (typeof entry === 'string') return [entry];
  if (Array.isArray(entry)) return entry.flatMap(exportTargets);
  return isRecord(entry) ? Object.values(entry).flatMap(exportTargets) : [];
}

function codeTargets(entry: unknown): string[] {
  return exportTargets(entry).filter((file) => !/\.d\.[cm]?ts$/.test(file));
}

/** `exports` by subpath, whichever short form it is written in. */
export function exportsBySubpath(manifest: Data): Data {
  const { exports } = manifest;
  if (isRecord(exports) && Object.keys(exports).some((key) => key.startsWith('.'))) return exports;
  return exports ? { '.': exports } : {};
}

export function mainFile(files: Files, folder: string): string {
  const manifest = readMapping(files, path.join(folder, 'package.json'));
  const exported = codeTargets(exportsBySubpath(manifest)['.']);
  const named = [toText(manifest.main), ...exported, 'index'].filter(Boolean);
  const candidates = named.flatMap((file) => MAIN_ENDINGS.map((ending) => path.join(folder, file + ending)));
  const message = `The package ${toText(manifest.name)} has no main file: ${named[0]} is not there.`;
  return candidates.find((file) => files.kind(file) === 'file') ?? fail('missing-file', message);
}

/** The folder and those above it, as far as the top of its git repository. Outside a repository, the folder alone. */
export function foldersInRepository(folder: string): string[] {
  const above = ancestors(folder);
  return above.slice(
    0,
    Math.max(
      0,
      above.findIndex((each) => statOf(path.join(each, '.git'))),
    ) + 1,
  );
}
