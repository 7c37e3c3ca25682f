/** The configuration of a monorepo's root, which lies beneath that of each workspace. */
import path from 'node:path';
import type { Diagnostic, Options } from '../base/contract.ts';
import { ReadwrightError, toDiagnostic } from '../base/diagnostics.ts';
import { quietly, remembered, toArray } from '../base/values.ts';
import { readManifest } from '../files/data-file.ts';
import { Files, statOf, toSlashes } from '../files/files.ts';
import { ancestors, listedPackages } from '../package/packages.ts';
import { type Repository, parseRepository } from '../package/repository.ts';
import { PNPM_LIST, findWorkspaces } from '../package/workspaces.ts';
import { configSources, loadConfig } from './config.ts';

export interface Monorepo {
  root: string;
  /** The configuration's file, if there is one. */
  source: string | undefined;
  /** Only those that a workspace inherits. */
  options: Options;
  /** The packages that the root depends on. */
  listed: string[];
  repository: Repository | undefined;
  /** The one result of `create` for all the workspaces that are built together. */
  store<State>(create: () => State): State;
}

export async function loadMonorepo(
  files: Files,
  named: string | undefined,
  warn: (diagnostic: Diagnostic) => void,
): Promise<Monorepo> {
  const manifest = readManifest(files);
  const [source] = configSources(files, manifest, named);
  const stored = await loadConfig(files, manifest, named, warn);
  // These name the root's own documents.
  const { cwd: _cwd, documents: _list, alt: _alt, test: _test, html: _html, boilerplate: _set, ...options } = stored;
  const { style, header, footer } = options.page ?? {};
  const fromRoot = (file: string | undefined): string | undefined => file && files.resolve(file);
  const page = {
    ...options.page,
    style: toArray(style).map((file) => files.resolve(file)),
    header: fromRoot(header),
    footer: fromRoot(footer),
  };
  const stores = new Map<unknown, unknown>();
  return {
    root: files.root,
    source,
    options: { ...options, page, layout: fromRoot(options.layout) },
    listed: listedPackages(manifest),
    repository: parseRepository(manifest.repository),
    store: <State>(create: () => State) => remembered(stores, create, create) as State,
  };
}

export function repositoryFor({ root, repository }: Monorepo, workspace: string): Repository | undefined {
  return (
    repository && {
      ...repository,
      directory: toSlashes(path.join(repository.directory, path.relative(root, workspace))),
    }
  );
}

/** For a workspace that is built alone, so that it comes out as it does among the others. */
export async function findMonorepo(own: Files, warn: (diagnostic: Diagnostic) => void): Promise<Monorepo | undefined> {
  for (const folder of ancestors(own.root).slice(1)) {
    const files = new Files(folder);
    if (!isConfigured(files)) continue;
    const seenFromOwn = (diagnostic: Diagnostic): Diagnostic => ({
      ...diagnostic,
      file: diagnostic.file && own.name(files.resolve(diagnostic.file)),
    });
    try {
      if (findWorkspaces(files)?.includes(own.root))
        return await loadMonorepo(files, undefined, (diagnostic) => warn(seenFromOwn(diagnostic)));
    } catch (error) {
      throw new ReadwrightError(seenFromOwn(toDiagnostic(error)), error);
    }
  }
  return undefined;
}

function isConfigured(files: Files): boolean {
  if (!['package.json', PNPM_LIST].some((name) => statOf(path.join(files.root, name)))) return false;
  // A folder above a project may be anybody's, and what is wrong there is not the project's fault.
  return quietly(() => configSources(files, readManifest(files)).length > 0) ?? false;
}
