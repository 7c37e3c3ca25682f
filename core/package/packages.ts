import path from 'node:path';
import type { Data } from '../base/contract.ts';
import { fail } from '../base/diagnostics.ts';
import { didYouMean } from '../base/suggest.ts';
import { isRecord, toText } from '../base/values.ts';
import { readMapping } from '../files/data-file.ts';
import { type Files, realPath, statOf } from '../files/files.ts';

const DEPENDENCY_FIELDS = ['devDependencies', 'dependencies', 'optionalDependencies', 'peerDependencies'];
const MAIN_ENDINGS = ['', '.js', '.json', '.md', '/index.js', '/index.json'];

/** The folder and each one above it. */
export function ancestors(folder: string): string[] {
  const parent = path.dirname(folder);
  return parent === folder ? [folder] : [folder, ...ancestors(parent)];
}

export function listedPackages(manifest: Data): string[] {
  const fields = DEPENDENCY_FIELDS.map((field) => manifest[field]).filter(isRecord);
  return [...new Set(fields.flatMap((field) => Object.keys(field)))];
}

/** Searches node_modules as Node does. `require.resolve` would not do: `exports` may hide package.json. */
export function findPackage(files: Files, name: string, from = files.root): string | undefined {
  return [...ancestors(from), ...ancestors(realPath(from))]
    .map((folder) => path.join(folder, 'node_modules', name))
    .find((folder) => files.kind(path.join(folder, 'package.json')) === 'file');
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

/** `exports` by subpath, whichever short form it is written in. */
export function exportsBySubpath(manifest: Data): Data {
  const { exports } = manifest;
  if (isRecord(exports) && Object.keys(exports).some((key) => key.startsWith('.'))) return exports;
  return exports ? { '.': exports } : {};
}

export function mainFile(files: Files, folder: string): string {
  const manifest = readMapping(files, path.join(folder, 'package.json'));
  const exported = exportTargets(exportsBySubpath(manifest)['.']).filter((file) => !/\.d\.[cm]?ts$/.test(file));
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
