import path from 'node:path';
import { statOf } from './files.ts';
import { ancestors } from './packages.ts';

export function digest(content: string | Buffer): string {
  // Not imported: loading it takes longer than many a build's work.
  return process.getBuiltinModule('node:crypto').createHash('sha256').update(content).digest('hex').slice(0, 32);
}

/** Under the nearest node_modules of this package or its workspace, so that no workspace package gains one. */
export function cacheFolder(root: string): string {
  const isInstallRoot = (folder: string): boolean =>
    Boolean(
      statOf(path.join(folder, 'node_modules')) && (folder === root || statOf(path.join(folder, 'package.json'))),
    );
  return path.join(ancestors(root).find(isInstallRoot) ?? root, 'node_modules', '.cache', 'readwright');
}
