/** Which file an import means, by its ending. */
import path from 'node:path';
import type { Files } from '../files/files.ts';

export const SCRIPT_ENDING = /(?:\.d)?\.[cm]?[jt]sx?$/;
const ENDINGS = ['.js', '.ts', '.mjs', '.mts', '.cjs', '.cts', '.tsx', '.jsx', '.d.ts', '.d.mts', '.d.cts', '.json'];
const TYPES_FIRST = [...ENDINGS.filter((ending) => ending.includes('ts')), ...ENDINGS];

export function isScript(file: string): boolean {
  return SCRIPT_ENDING.test(file.toLowerCase());
}

export function isDeclarationFile(file: string): boolean {
  return /\.d\.[cm]?ts$/.test(file);
}

/** TypeScript that has code in it, so not a declaration file. */
export function isTypeScriptSource(file: string): boolean {
  return /\.[cm]?tsx?$/.test(file) && !isDeclarationFile(file);
}

/** The file that an import of this path means, by Node's rules and TypeScript's. */
export function resolveScript(files: Files, wanted: string, prefersTypes = false): string | undefined {
  const stem = wanted.replace(SCRIPT_ENDING, '');
  const kind = isDeclarationFile(wanted) ? undefined : /\.([cm]?)[jt]sx?$/.exec(wanted)?.[1];
  const typed = kind === undefined ? [] : [`.${kind}ts`, '.tsx', `.d.${kind}ts`].map((ending) => stem + ending);
  const endings = prefersTypes ? TYPES_FIRST : ENDINGS;
  const isFile = (file: string): boolean => files.kind(file) === 'file';
  return (
    (prefersTypes && !isTypeScriptSource(wanted) ? [...typed, wanted] : [wanted, ...typed]).find(isFile) ??
    endings.map((ending) => wanted + ending).find(isFile) ??
    endings.map((ending) => path.join(wanted, `index${ending}`)).find(isFile)
  );
}
