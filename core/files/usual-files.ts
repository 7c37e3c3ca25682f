import path from 'node:path';
import type { HelperContext } from '../base/contract.ts';
import type { Files } from './files.ts';

/** Enough to look for files. Both `Files` and a helper's context have it. */
export type Folders = Pick<HelperContext, 'root' | 'kind' | 'list'>;

const USUAL_FILES = {
  changelog: { name: /^(?:change_?log|changes|history|releases)(?:\.(?:md|markdown|txt))?$/i, folders: ['.'] },
  license: { name: /^(?:licen[cs]e|copying)(?:-[\w.-]+|\.(?:md|markdown|txt))?$/i, folders: ['.'] },
  contributing: { name: /^contributing(?:\.(?:md|markdown|txt|rst|adoc))?$/i, folders: ['.', '.github', 'docs'] },
};

export type UsualFile = keyof typeof USUAL_FILES;

/** The first of the folders that has one of these files. */
export function findIn(files: Files, folders: string[], ...names: string[]): string | undefined {
  for (const folder of folders) {
    const found = files.find(folder, ...names);
    if (found) return found;
  }
  return undefined;
}

/** One of the files that most projects have, under any of its common names. */
export function findUsualFile(files: Folders, kind: UsualFile): string | undefined {
  const { name, folders } = USUAL_FILES[kind];
  for (const folder of folders) {
    const found = files.list(folder, name).find((entry) => entry.kind === 'file');
    if (found) return path.resolve(files.root, folder, found.name);
  }
  return undefined;
}
