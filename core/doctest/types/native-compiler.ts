/** From version 7, `tsc` is a script that only starts a native program. Starting that ourselves spares a start of Node. */
import fs from 'node:fs';
import module from 'node:module';
import path from 'node:path';
import url from 'node:url';
import { quietly } from '../../base/values.ts';
import { exists } from '../../files/files.ts';

/**
 * TypeScript's own lookup is asked, since it also checks who owns the program. It is no public interface, so if it is
 * missing or fails, the answer is undefined and the script is left to do the work, or to say what is wrong.
 */
export function nativeCompilerIn(folder: string): string | undefined {
  const lookup = path.join(folder, 'lib', 'getExePath.js');
  if (process.versions.pnp || !exists(lookup)) return undefined;
  const found: unknown = quietly(() => module.createRequire(lookup)(lookup).default({ fs, module, path, url }));
  return typeof found === 'string' && exists(found) ? found : undefined;
}
