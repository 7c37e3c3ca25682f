// For unit tests, which run the TypeScript source and need no build.
import 'tsx';
import { createRequire } from 'node:module';
import path from 'node:path';
import { ROOT, projectWith } from './folder.mjs';

export * from './folder.mjs';

const require = createRequire(import.meta.url);

/** A module of the source, by its path from the repository's root. */
export const source = (file) => require(path.join(ROOT, file));

export const project = (files, folderName) => projectWith(source('library/index.ts'), files, folderName);
