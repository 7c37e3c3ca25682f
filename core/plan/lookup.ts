import path from 'node:path';
import { fail, warning } from '../base/diagnostics.ts';
import { type Project, inheritedDocs, ownDocsFolders } from '../config/project.ts';
import { BUNDLED, type Files, isWithin } from '../files/files.ts';
import { findIn } from '../files/usual-files.ts';
import { installedPackage, mainFile } from '../package/packages.ts';

const TEMPLATE_ENDING = /\.(?:tmpl\.(mdx?|markdown)|(mdx?|markdown)\.tmpl|t\.(md))$/i;

export const STARTER = path.join(BUNDLED, 'README.tmpl.md');

export function isTemplateName(file: string): boolean {
  return TEMPLATE_ENDING.test(file);
}

/** `X.tmpl.md`, `X.md.tmpl` and `X.t.md` give `X.md`. */
export function outputName(template: string): string {
  return template.replace(
    TEMPLATE_ENDING,
    (_ending, ...kinds: unknown[]) => `.${kinds.slice(0, 3).join('').toLowerCase()}`,
  );
}

export function isPartialName(file: string): boolean {
  return path.basename(file).startsWith('_');
}

export function isReadme(file: string): boolean {
  return path.basename(file).toLowerCase() === 'readme.md';
}

/** The root's README, in the letter case that it already has. */
export function readmePath(files: Files): string {
  return files.find('.', 'README.md') ?? files.resolve('README.md');
}

/** A README under another name, in a project that has no README.md yet. */
export function findOtherReadme(files: Files): string | undefined {
  return files.kind(readmePath(files)) ? undefined : files.find('.', 'README.markdown', 'README', 'README.txt');
}

/** A README that a new README.md would compete with, and whether `init` can make a template of it. */
export function findRivalReadme(files: Files): { file: string; isConvertible: boolean } | undefined {
  if (files.kind(readmePath(files))) return undefined;
  const convertible = findOtherReadme(files);
  const file =
    convertible ??
    files.find('.', 'README.rst', 'README.adoc', 'README.org') ??
    files.find('.github', 'README.md') ??
    files.find('docs', 'README.md');
  return file ? { file, isConvertible: file === convertible } : undefined;
}

/** The template that the project has for its README, if any. */
export function findReadmeTemplate({
  files,
  options,
  folders,
  shared,
  monorepo,
  warnings,
}: Project): string | undefined {
  if (options.readme) {
    const named = [files.root, shared.cwd].flatMap((base) => (base ? files.resolve(base, options.readme ?? '') : []));
    const found = named.find((file) => files.kind(file));
    if (found) return found;
    const message = `The option "readme" names ${options.readme}, which is not there.${files.suggest(options.readme)}`;
    warnings.add(warning('missing-template', message));
  }
  const inDocs = (list: string[]): string | undefined => findIn(files, list, 'README.tmpl.md', 'README.md.tmpl');
  // A template in the docs of a monorepo's root is for the root's own README.
  const rootDocs = monorepo ? inheritedDocs(files, monorepo) : [];
  return (
    inDocs(ownDocsFolders(files, options)) ??
    findIn(
      files,
      folders.templates
        .slice(0, -1)
        .filter((folder) => !shared.readme || !shared.templates || !isWithin(shared.templates, folder)),
      'README.tmpl.md',
    ) ??
    (shared.readme ? mainFile(files, shared.readme) : undefined) ??
    inDocs(folders.docs.filter((folder) => !rootDocs.includes(folder)))
  );
}

/** A template literal: the file or package that `readmeTemplate` names, or else README.t.md. */
export function findLiteralTemplate({ files, manifest: { readmeTemplate: named } }: Project): string | undefined {
  if (named === undefined) return files.find('.', 'README.t.md');
  if (typeof named !== 'string' || named === '')
    fail('bad-option', '"readmeTemplate" must be a path or the name of a package.', { file: 'package.json' });
  if (named.startsWith('.') || path.isAbsolute(named) || files.kind(named) === 'file')
    return files.kind(named) === 'folder' ? mainFile(files, files.resolve(named)) : files.resolve(named);
  const [, name = named, inner] = /^((?:@[^/]+\/)?[^/]+)\/(.+)/.exec(/^@[^/]+\/[^/]+$/.test(named) ? '' : named) ?? [];
  const folder = installedPackage(files, name);
  return inner ? path.join(folder, inner) : mainFile(files, folder);
}
