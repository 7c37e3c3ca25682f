/** A package's example, under the names that projects usually give it. */
import path from 'node:path';
import { escapeRegExp, quietly } from '../base/values.ts';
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

export function findExample(files: Files, packageName: string): ExampleFile | undefined {
  const scriptsIn = (folder: string): string[] =>
    files
      .list(folder)
      .filter(({ name, kind }) => kind === 'file' && isScript(name) && !isDeclarationFile(name) && !TOOLING.test(name))
      .map(({ name }) => path.posix.join(folder, name));
  const inFolders = FOLDERS.flatMap(scriptsIn);
  const named =
    classicExample(files) || [...scriptsIn('.'), ...inFolders].find((file) => NAMED.test(path.basename(file)));
  if (named) return { file: named, isGuess: false };
  const textOf = (file: string): string => quietly(() => files.read(file)) ?? '';
  const imports = new RegExp(String.raw`(?:from |require\()['"](?:(?:\./)?\.\.|${escapeRegExp(packageName)})['"/]`);
  const inSubfolders = FOLDERS.flatMap((folder) =>
    files
      .list(folder)
      .flatMap(({ name, kind }) =>
        kind === 'folder' && LIKELY.test(`${name}.`) ? scriptsIn(`${folder}/${name}`) : [],
      ),
  );
  // A script that does not import the package is a part of some other example.
  const candidates = [...inFolders, ...inSubfolders].filter((file) => imports.test(textOf(file)));
  const file =
    candidates.find((each) => LIKELY.test(path.basename(each))) ??
    candidates.toSorted((a, b) => textOf(a).length - textOf(b).length)[0];
  return file === undefined ? undefined : { file, isGuess: inFolders.length > 1 || !inFolders.includes(file) };
}
