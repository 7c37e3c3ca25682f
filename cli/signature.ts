import { createHash } from 'node:crypto';
import fs from 'node:fs';
import type { Observation } from '../core/index.ts';

/** An observation, and what it showed when it was made. */
export interface Signed extends Observation {
  signature: string;
}

/** Our own cache and temporary files. */
const OUR_OWN = /^(?:node_modules|\.readwright-.*\.tmp)$/;
const LARGEST_HASHED = 2 ** 24;

/** What the observation would show now. Content is hashed, so saving a file unchanged starts no build. */
export function signatureOf({ path, aspect, names }: Observation): string {
  try {
    if (aspect === 'entries') {
      return fs
        .readdirSync(path)
        .filter((name) => !OUR_OWN.test(name) && (names?.test(name) ?? true))
        .toSorted()
        .join('/');
    }
    const stats = fs.statSync(path);
    if (aspect === 'kind' || !stats.isFile()) return stats.isDirectory() ? 'folder' : 'file';
    if (stats.size > LARGEST_HASHED) return `${stats.size} ${stats.mtimeMs}`;
    return createHash('sha1').update(fs.readFileSync(path)).digest('hex');
  } catch {
    // Missing or unreadable: either way there is nothing in it.
    return '';
  }
}
