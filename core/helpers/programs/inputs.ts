/** The files and folders behind a program's `inputs`. */
import path from 'node:path';
import { toArray } from '../../base/values.ts';
import { type Files, realPath } from '../../files/files.ts';
import { glob } from '../../files/glob.ts';
import type { HelperCall } from '../context.ts';

/** Undefined also if one of them matches nothing, since the list is then not to be trusted. */
export function inputPaths(call: HelperCall, inputs: string | string[] | undefined): string[] | undefined {
  if (inputs === undefined) return undefined;
  const { files } = call;
  const found = new Set<string>();
  let isWhole = true;
  for (const pattern of toArray(inputs)) {
    const isExclusion = pattern.startsWith('!');
    const matches = matchesOf(files, pattern.slice(Number(isExclusion)));
    for (const match of matches) found[isExclusion ? 'delete' : 'add'](match);
    if (isExclusion || matches.length > 0) continue;
    call.warn(`No file matches the input ${pattern}.${files.suggest(pattern)}`, 'missing-file');
    isWhole = false;
  }
  return isWhole ? [...found] : undefined;
}

function matchesOf(files: Files, pattern: string): string[] {
  const folder = files.resolve(pattern.replace(/(?:^|\/)\*\*(?:\/\*)?$/, ''));
  return files.kind(folder) === 'folder' ? everythingIn(files, folder, new Set()) : glob(files, pattern);
}

/** Unlike a glob, it takes in dot files and follows links. The root's node_modules holds the cache itself. */
function everythingIn(files: Files, folder: string, seen: Set<string>): string[] {
  if (seen.has(realPath(folder))) return [folder];
  seen.add(realPath(folder));
  const below = files.list(folder).flatMap(({ name, kind }) => {
    if (name === '.git' || (name === 'node_modules' && folder === files.root)) return [];
    return kind === 'folder' ? everythingIn(files, path.join(folder, name), seen) : path.join(folder, name);
  });
  return [folder, ...below];
}
