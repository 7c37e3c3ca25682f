/** The subpaths of `exports` and `imports`, matched as Node matches them. */
import type { Data } from '../base/contract.ts';
import { isRecord } from '../base/values.ts';

const NODE_CONDITIONS = new Set(['types', 'node', 'node-addons', 'module-sync', 'import', 'require', 'default']);

/** What `*` stands for if the pattern matches the name. A pattern without `*` gives '' for its own name. */
export function matchStar(pattern: string, name: string): string | undefined {
  const [before = '', after] = pattern.split('*');
  if (after === undefined) return pattern === name ? '' : undefined;
  const matches = name.length >= pattern.length && name.startsWith(before) && name.endsWith(after);
  return matches ? name.slice(before.length, name.length - after.length) : undefined;
}

/** The key that decides a subpath: itself, or else the pattern with the longest start, and then the longest of all. */
export function decidingKey(map: Data, subpath: string): string | undefined {
  if (Object.hasOwn(map, subpath) && !subpath.includes('*')) return subpath;
  return Object.keys(map)
    .filter((key) => key.includes('*') && matchStar(key, subpath) !== undefined)
    .toSorted((a, b) => b.indexOf('*') - a.indexOf('*') || b.length - a.length)[0];
}

/** The paths that a subpath leads to, under any conditions. None if it is not exported, or is set to null. */
export function subpathTargets(map: Data, subpath: string): string[] {
  const key = decidingKey(map, subpath);
  if (key === undefined) return [];
  const star = matchStar(key, subpath);
  return targetsOf(map[key]).map((target) => (star ? target.replaceAll('*', () => star) : target));
}

/** The targets under conditions that Node and TypeScript match come before others, such as `browser`. */
export function targetsOf(entry: unknown): string[] {
  if (typeof entry === 'string') return [entry];
  if (Array.isArray(entry)) return entry.flatMap(targetsOf);
  if (!isRecord(entry)) return [];
  const rank = (condition: string): number =>
    /\bsource$/.test(condition) ? 0 : NODE_CONDITIONS.has(condition) ? 1 : 2;
  return Object.keys(entry)
    .toSorted((a, b) => rank(a) - rank(b))
    .flatMap((condition) => targetsOf(entry[condition]));
}
