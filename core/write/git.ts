import path from 'node:path';
import { fail } from '../base/diagnostics.ts';
import { realPath, statOf } from '../files/files.ts';
import { ancestors } from '../package/packages.ts';

export async function git(folder: string, ...args: string[]): Promise<{ ok: boolean; output: string }> {
  const { spawnSync } = await import('node:child_process');
  const { status, stdout, stderr, error } = spawnSync('git', args, { cwd: folder, encoding: 'utf8' });
  return { ok: status === 0, output: (error?.message ?? (status === 0 ? stdout : stderr)).trim() };
}

/** Whether the file, as it is now, is the version in git's last commit, or in an index that will stay as it is. */
export async function gitHolds(file: string, trustsIndex: boolean): Promise<boolean> {
  const folder = path.dirname(file);
  if (!ancestors(folder).some((above) => statOf(path.join(above, '.git')))) return false;
  const name = `./${path.basename(file)}`;
  const current = await git(folder, 'hash-object', '--', name);
  const versions = [...(trustsIndex ? [`:${name}`] : []), `HEAD:${name}`];
  for (const version of current.ok ? versions : []) {
    if ((await git(folder, 'rev-parse', '--verify', '--quiet', version)).output === current.output) return true;
  }
  return false;
}

/** A link's target is staged with it. */
export async function gitAdd(root: string, documents: string[]): Promise<void> {
  const files = new Set(
    documents.flatMap((file) => [path.relative(root, file), path.relative(realPath(root), realPath(file))]),
  );
  const { ok, output } = await git(root, '--literal-pathspecs', 'add', '--', ...files);
  if (!ok) fail('git', 'The documents were written, but git could not stage them.', { detail: output });
}
