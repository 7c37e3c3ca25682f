// For tests of the built package. Run `npm run build` first.
import * as library from 'readwright';
import { projectWith } from './folder.mjs';

export * from './folder.mjs';

export const project = (files, folderName) => projectWith(library, files, folderName);
