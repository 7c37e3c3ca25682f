/** The packages of an npm, Yarn or pnpm monorepo. */
import path from 'node:path';
import { fail } from '../base/diagnostics.ts';
import { libraries } from '../base/libraries.ts';
import { isRecord } from '../base/values.ts';
import { readManifest, readMapping } from '../files/data-file.ts';
import { type Files, toSlashes } from '../files/files.ts';
import { globAll } from '../files/glob.ts';

export const PNPM_LIST = 'pnpm-workspace.yaml';

/** Their folders, without the root. Undefined if the project is no monorepo. */
export function findWorkspaces(files: Files): string[] | undefined {
  const manifests = workspacePatterns(files)?.map((pattern) => toSlashes(pattern).replace(/\/?$/, '/package.json'));
  return (
    manifests &&
    globAll(files, manifests)
      .map((file) => path.dirname(file))
      .filter((folder) => folder !== files.root && !files.name(folder).split('/').includes('node_modules'))
  );
}

function workspacePatterns(files: Files): string[] | undefined {
  const forPnpm = files.kind(PNPM_LIST) ? readMapping(files, PNPM_LIST).packages : undefined;
  if (forPnpm !== undefined && forPnpm !== null) return exclusionsLast(asPatterns(forPnpm, 'packages', PNPM_LIST));
  const { workspaces } = readManifest(files);
  if (workspaces === undefined) return undefined;
  const patterns = asPatterns(
    isRecord(workspaces) ? (workspaces.packages ?? []) : workspaces,
    'workspaces',
    'package.json',
  );
  // npm drops an exclusion only for a later pattern that the exclusion itself matches, as in `!a/*`, `a/b`.
  const isUndone = (pattern: string, index: number): boolean =>
    pattern.startsWith('!') &&
    patterns.slice(index + 1).some((later) => libraries.minimatch().minimatch(plain(later), plain(pattern.slice(1))));
  return exclusionsLast(patterns.filter((pattern, index) => !isUndone(pattern, index)));
}

const plain = (pattern: string): string => toSlashes(pattern).replace(/^\.?\/+/, '');

/** An exclusion holds wherever it stands. */
function exclusionsLast(patterns: string[]): string[] {
  return patterns.toSorted((a, b) => Number(a.startsWith('!')) - Number(b.startsWith('!')));
}

function asPatterns(value: unknown, key: string, file: string): string[] {
  if (Array.isArray(value) && value.every((item) => typeof item === 'string')) return value.filter(Boolean);
  return fail('bad-data', `"${key}" must be a list of folders and globs.`, { file });
}
