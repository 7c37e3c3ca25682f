import path from 'node:path';
import { isRecord } from '../base/values.ts';
import { exportTargets } from './packages.ts';

/** A name with at most one `*`, and the absolute paths that it may stand for. */
export type Alias = [pattern: string, targets: string[]];

/** From a package's `imports`, or its `exports` by subpath, under any conditions. */
export function aliasesOf(map: unknown, folder: string): Alias[] {
  return Object.entries(isRecord(map) ? map : {}).map(([pattern, entry]) => [
    pattern,
    exportTargets(entry).map((target) => path.resolve(folder, target)),
  ]);
}

export function aliasedPaths(aliases: Alias[], specifier: string): string[] {
  return aliases.flatMap(([pattern, targets]) => {
    const [before = '', after] = pattern.split('*');
    if (after === undefined) return pattern === specifier ? targets : [];
    if (!specifier.startsWith(before) || !specifier.endsWith(after)) return [];
    const star = specifier.slice(before.length, specifier.length - after.length);
    return targets.map((target) => target.replaceAll('*', () => star));
  });
}
