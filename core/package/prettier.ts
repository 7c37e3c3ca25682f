import path from 'node:path';
import { readMapping } from '../files/data-file.ts';
import type { Files } from '../files/files.ts';
import { foldersInRepository, listedPackages } from './packages.ts';

export function usesPrettier(files: Files): boolean {
  return foldersInRepository(files.root).some((folder) => {
    if (files.list(folder, /^(?:\.prettierrc|prettier\.config\.)/).length > 0) return true;
    const file = path.join(folder, 'package.json');
    const manifest = files.kind(file) ? readMapping(files, file) : {};
    return 'prettier' in manifest || listedPackages(manifest).includes('prettier');
  });
}
