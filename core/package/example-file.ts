/** A package's example, under the names that projects usually give it. */
import path from 'node:path';
import { quietly } from '../base/values.ts';
import type { Files } from '../files/files.ts';
import { isDeclarationFile, isScript } from './scripts.ts';

export interface ExampleFile {
  /** From the project root. */
  file: string;
  /** It is one of several, chosen by its name or its length. */
  isGuess: boolean;
}

const FOLDERS = ['examples', 'example'];
const NAMED = /^examples?\.\w+$/i;
const LIKELY = /^(?:0*1\W*)?(?:index|main|basic|basics|simple|usage|hello|hello.?world|readme|quick.?start|demo)\./i;
const TOOLING = /^[._]|\.(?:config|test|spec|min|bundle)\.|^(?:gulpfile|gruntfile|utils?|helpers?|common)\./i;

/** `examples/example.*` in any language, or empty. */
export function classicExample(files: Files): string {
  const names = files.list('examples', /^example\.\w+$/i).map(({ name }) => `examples/${name}`);
  return names.find(isScript) ?? names[0] ?? '';
}

export function findExample(files: Files): ExampleFile | undefined {
  const scriptsIn = (folder: string): string[] =>
    files
      .list(folder)
      .filter(({ name, kind }) => kind === 'file' && isScript(name) && !isDeclarationFile(name) && !TOOLING.test(name))
      .map(({ name }) => path.posix.join(folder, name));
  const inFolders = FOLDERS.flatMap(scriptsIn);
  const named =
    classicExample(files) || [...scriptsIn('.'), ...inFolders].find((file) => NAMED.test(path.basename(file)));
  if (named) return { file: named, isGuess: false };
  const sizeOf = (file: string): number => quietly(() => files.read(file).length) || Infinity;
  const file =
    inFolders.find((each) => LIKELY.test(path.basename(each))) ??
    inFolders.toSorted((a, b) => sizeOf(a) - sizeOf(b))[0];
  return file === undefined ? undefined : { file, isGuess: inFolders.length > 1 };
}
