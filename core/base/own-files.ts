/** Where readwright's own files are, whether it runs from `dist` or, in unit tests, from the source. */
import path from 'node:path';

const isBuilt = path.basename(__dirname) === 'dist';

export const PACKAGE_ROOT = path.join(__dirname, isBuilt ? '..' : '../..');

/** A script in `dist` that another process runs. */
export function builtScript(name: string): string {
  return path.join(PACKAGE_ROOT, 'dist', name);
}
