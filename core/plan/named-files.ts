/** From the files, folders and globs that `check` is given, to files. */
import { ReadwrightError, fail } from '../base/diagnostics.ts';
import { type Files, isWithin } from '../files/files.ts';
import { globAll, isGlob } from '../files/glob.ts';
import { isMarkdownFile } from '../files/sections.ts';
import { isTemplateName } from './lookup.ts';
import { markdownIn } from './markdown-in-folder.ts';

export interface NamedFiles {
  found: string[];
  /** Files that were named outright or by a glob, and not only through a folder. */
  named: Set<string>;
  outright: Set<string>;
  folders: string[];
}

/** A name that starts with `!` takes files away. One that finds nothing is added to `failures`. */
export function expandNames(files: Files, names: string[], failures: ReadwrightError[]): NamedFiles {
  const exclusions = names.filter((name) => name.startsWith('!'));
  const excluded = exclusions.flatMap((name) =>
    (['file', 'folder'] as const).flatMap((kind) => globAll(files, [name.slice(1)], files.root, kind)),
  );
  const expanded: NamedFiles = { found: [], named: new Set(), outright: new Set(), folders: [] };
  const add = (name: string): string[] => {
    const [file, kind] = [files.resolve(name), files.kind(name)];
    if (kind === 'folder') {
      expanded.folders.push(file);
      return markdownIn(files, file);
    }
    if (!kind && !isGlob(name)) fail('missing-file', `There is no file ${files.name(file)}.${files.suggest(file)}`);
    if (kind) expanded.outright.add(file);
    const matches = kind
      ? [file]
      : globAll(files, [name]).filter((each) => isMarkdownFile(each) || isTemplateName(each));
    if (matches.length === 0) fail('missing-file', `No Markdown file matches ${name}.`);
    for (const match of matches) expanded.named.add(match);
    return matches;
  };
  const found = names.flatMap((name) => (exclusions.includes(name) ? [] : (attempt(failures, () => add(name)) ?? [])));
  const isWanted = (file: string): boolean => !excluded.some((each) => isWithin(each, file));
  return { ...expanded, found: [...new Set(found)].filter(isWanted) };
}

/** A fault in the user's input is added to `failures`, so that the work on other files can go on. */
export function attempt<Value>(failures: ReadwrightError[], work: () => Value): Value | undefined {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof ReadwrightError)) throw error;
    failures.push(error);
    return undefined;
  }
}
