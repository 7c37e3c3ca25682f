/** How a package's files are reached from outside it. */
import path from 'node:path';
import type { Data } from '../base/contract.ts';
import { escapeRegExp, isRecord, toText } from '../base/values.ts';
import { type Files, toSlashes } from '../files/files.ts';
import { glob } from '../files/glob.ts';
import { withoutScope } from './computed.ts';
import { exportTargets, exportsBySubpath } from './packages.ts';

export interface EntryPoint {
  /** What a user imports. */
  specifier: string;
  /** The files that stand for it: the source first, then declarations, then what is run. */
  files: string[];
}

const SCRIPT_ENDING = /(?:\.d)?\.[cm]?[jt]sx?$/;
const ENDINGS = ['.js', '.ts', '.mjs', '.mts', '.cjs', '.cts', '.tsx', '.jsx', '.d.ts', '.d.mts', '.d.cts', '.json'];
const BUILT = /^(?:dist|lib|build|out|types)(?:\/(?:cjs|esm|es|commonjs|types|src))*\//;

export function isScript(file: string): boolean {
  return SCRIPT_ENDING.test(file.toLowerCase());
}

/** The file that an import of this path means, by Node's rules and TypeScript's. */
export function resolveScript(files: Files, wanted: string, prefersTypes = false): string | undefined {
  const stem = wanted.replace(SCRIPT_ENDING, '');
  const kind = /\.([cm]?)jsx?$/.exec(wanted)?.[1];
  const typed = kind === undefined ? [] : [`.${kind}ts`, '.tsx', `.d.${kind}ts`].map((ending) => stem + ending);
  const endings = prefersTypes ? [...ENDINGS.filter((ending) => ending.includes('ts')), ...ENDINGS] : ENDINGS;
  const candidates = [
    ...(prefersTypes ? [...typed, wanted] : [wanted, ...typed]),
    ...endings.map((ending) => wanted + ending),
    ...endings.map((ending) => path.join(wanted, `index${ending}`)),
  ];
  return candidates.find((file) => files.kind(file) === 'file');
}

export function entryPoints(files: Files, manifest: Data): EntryPoint[] {
  const name = toText(manifest.name);
  const declared = ['source', 'types', 'typings'].map((field) => toText(manifest[field])).filter(Boolean);
  const subpaths = Object.entries(exportsBySubpath(manifest)).flatMap(([subpath, entry]) =>
    expand(files, subpath, exportTargets(entry)),
  );
  if (subpaths.length === 0)
    subpaths.push(['.', [toText(manifest.main) || 'index', toText(manifest.module)].filter(Boolean)]);
  return subpaths.flatMap(([subpath, own]) => {
    const targets = (subpath === '.' ? [...declared, ...own] : own).map((target) => files.name(target));
    const sources = targets
      .filter((target) => BUILT.test(target))
      .map((target) => target.replace(BUILT, 'src/').replace(SCRIPT_ENDING, ''));
    const find = (wanted: string[], prefersTypes: boolean): string[] =>
      wanted.flatMap((target) => resolveScript(files, files.resolve(target), prefersTypes) ?? []);
    const found = [...find(sources, false), ...find(targets, true), ...find(targets, false)];
    return found.length > 0 ? { specifier: name + subpath.slice(1), files: [...new Set(found)] } : [];
  });
}

/** A subpath with `*` stands for one for each file that its targets match, built or not. */
function expand(files: Files, subpath: string, targets: string[]): [string, string[]][] {
  if (!subpath.includes('*')) return [[subpath, targets]];
  const stars = targets.flatMap((target) => {
    const built = toSlashes(path.normalize(target));
    const source = BUILT.test(built) ? [built.replace(BUILT, 'src/').replace(SCRIPT_ENDING, '.ts')] : [];
    return [built, ...source].flatMap((form) => {
      const [before = '', after = ''] = form.split('*');
      const pattern = new RegExp(`^${escapeRegExp(before)}(.+)${escapeRegExp(after)}$`);
      return glob(files, `${before.replace(/[^/]*$/, '')}**`).flatMap(
        (file) => pattern.exec(files.name(file))?.[1] ?? [],
      );
    });
  });
  return [...new Set(stars)].map((star) => [
    subpath.replace('*', () => star),
    targets.map((target) => target.replaceAll('*', () => star)),
  ]);
}

/** Each command's name, with its file. */
export function commandsOf({ name, bin }: Data): [name: string, file: string][] {
  const entries = typeof bin === 'string' ? [[withoutScope(name), bin]] : Object.entries(isRecord(bin) ? bin : {});
  return entries.flatMap(([command = '', file]): [string, string][] =>
    command && typeof file === 'string' ? [[path.basename(command), file]] : [],
  );
}
