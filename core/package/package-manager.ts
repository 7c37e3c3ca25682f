import path from 'node:path';
import type { Data } from '../base/contract.ts';
import { toText } from '../base/values.ts';
import type { Folders } from '../files/usual-files.ts';
import { ancestors } from './packages.ts';

const LOCKFILES = [
  ['pnpm-lock.yaml', 'pnpm'],
  ['pnpm-workspace.yaml', 'pnpm'],
  ['yarn.lock', 'yarn'],
  ['bun.lock', 'bun'],
  ['bun.lockb', 'bun'],
  ['package-lock.json', 'npm'],
] as const;

/** From package.json's `packageManager`, or else the nearest lockfile up to the repository's root. */
export function packageManager(files: Folders, manifest: Data): string {
  const declared = /^(?:npm|pnpm|yarn|bun)\b/.exec(toText(manifest.packageManager))?.[0];
  if (declared) return declared;
  for (const folder of ancestors(files.root)) {
    const found = LOCKFILES.find(([name]) => files.kind(path.join(folder, name)));
    if (found) return found[1];
    if (files.kind(path.join(folder, '.git'))) break;
  }
  return 'npm';
}
