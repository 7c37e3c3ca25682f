import path from 'node:path';
import type { Data, Diagnostic, Hint, Options, Plugin, SharedPackages } from '../base/contract.ts';
import { fail, formatDiagnostic } from '../base/diagnostics.ts';
import { checkOptions } from '../base/option-rules.ts';
import { Progress, type ProgressListener } from '../base/progress.ts';
import { once, remembered, toArray } from '../base/values.ts';
import { readManifest } from '../files/data-file.ts';
import { BUNDLED, Files, type Observation, realPath, statOf } from '../files/files.ts';
import { listedPackages, mainFile, sharedPackage } from '../package/packages.ts';
import { configSources, loadConfig } from './config.ts';
import { loadMetadata } from './metadata.ts';
import { type Monorepo, findMonorepo } from './monorepo.ts';
import { OPTION_RULES } from './options.ts';
import { type Layer, loadLayers } from './plugins.ts';

export const DEFAULT_TEMPLATES = 'docs/templates';

/** What a way in brings to a build, besides options. */
export interface Host {
  onProgress?: ProgressListener;
  /** A detail is for `--verbose` alone. */
  onNote?: (message: string, isDetail: boolean) => void;
  /** Told of each file and folder as the build comes to depend on it. */
  observer?: (observation: Observation) => void;
  /** Told when the configuration's `cwd` moves the root, from which the paths of results and diagnostics start. */
  onMove?: (root: string) => void;
  /** Files whose content the caller holds, by path. They are read in place of the disk's. */
  supplied?: Map<string, Buffer>;
  /** Files that helpers can find by name, wherever they lie. */
  partials?: string[];
  /** Problems that the way in has found itself. */
  warnings?: Diagnostic[];
  /** Build just these documents, by absolute path, and those that they read. */
  only?: string[];
  /** The monorepo of this workspace, if the caller has read it already. */
  monorepo?: Monorepo;
  /** The running Grunt, for templates to use. */
  grunt?: { template: object; util: { _: Data } };
}

export interface Project {
  options: Options;
  host: Host;
  files: Files;
  /** package.json, or nothing. */
  manifest: Data;
  metadata: Data;
  /** Weakest first; the project's own is last. */
  layers: Layer[];
  /** The folders of the packages that `resolve` names. */
  shared: SharedPackages;
  /** For a workspace. */
  monorepo: Monorepo | undefined;
  /** It has a configuration of its own. */
  readonly isConfigured: boolean;
  /** Folders to search, nearest first. `templates` ends with the bundled ones. */
  folders: { docs: string[]; templates: string[] };
  warnings: Warnings;
  /** Findings that rest on a guess. They never change the exit status. */
  hints: Warnings<Hint>;
  /** The root without links, as programs see it. */
  readonly realRoot: string;
  progress: Progress;
  /** Tells the user something once. */
  note(message: string, isDetail?: boolean): void;
  /** This build's one result of `create`. */
  store<State>(create: (project: Project) => State): State;
}

/** Collects each warning once, however often a template runs. */
export class Warnings<Found extends Diagnostic | Hint = Diagnostic> {
  readonly #byText = new Map<string, Found>();

  readonly add = (found: Found): void => {
    this.#byText.set(formatDiagnostic(found), found);
  };

  /** The function that it gives drops whatever has been added since. */
  checkpoint(): () => void {
    const { size } = this.#byText;
    return () => [...this.#byText.keys()].slice(size).forEach((key) => this.#byText.delete(key));
  }

  list(): Found[] {
    return [...this.#byText.values()];
  }
}

/** The files of the project that the caller's options point to. */
export function projectFiles(options: Options): Files {
  const root = path.resolve(typeof options.cwd === 'string' ? options.cwd : '.');
  if (!statOf(root)?.isDirectory()) fail('bad-option', `The option "cwd" names ${root}, which is not a folder.`);
  return new Files(root);
}

export async function loadProject(
  given: Options,
  files: Files,
  host: Host,
  warnings = new Warnings(),
  hasMoved = false,
): Promise<Project> {
  const warn = warnings.add;
  const caller: Options = checkOptions(given as Data, OPTION_RULES, { warn });
  files.useEncoding(caller.encoding, warn);
  const manifest = readManifest(files);
  const { cwd, ...stored } = await loadConfig(files, manifest, caller.config, warn);
  const monorepo = host.monorepo ?? (await findMonorepo(files, warn));
  // The folder of a workspace is not the caller's choice of a root.
  if (cwd && files.resolve(cwd) !== files.root && !hasMoved && (!caller.cwd || host.monorepo)) {
    const { config: _config, ...moved } = overlaid(stored, caller);
    const root = files.resolve(cwd);
    host.onMove?.(root);
    return loadProject({ ...moved, cwd: root }, new Files(root, files), { ...host, monorepo }, warnings, true);
  }

  const own = overlaid(stored, caller);
  const options = monorepo ? overlaid(inherited(files, monorepo), own) : own;
  files.useEncoding(options.encoding, warn);
  const listed = [...listedPackages(manifest), ...(monorepo?.listed ?? [])];
  const named = Object.entries(options.resolve ?? {}).filter(([, name]) => name !== '');
  const shared: SharedPackages = Object.fromEntries(
    named.map(([key, name]) => [key, sharedPackage(files, listed, name)]),
  );
  const beneath = monorepo?.source ? [{ parts: pluginParts(monorepo.options), base: monorepo.root }] : [];
  const layers = await loadLayers(files, [...beneath, { parts: pluginParts(own), base: files.root }], warn);
  if (shared.metadata) layers.splice(-1, 0, { base: files.root, metadata: mainFile(files, shared.metadata) });
  const folders = searchFolders(files, options, shared, layers);
  if (monorepo) folders.docs.push(...inheritedDocs(files, monorepo));
  const merged = await loadMetadata(files, manifest, layers, warn);
  const realRoot = once(() => realPath(files.root));
  const notes = new Set<string>();
  const stores = new Map<unknown, unknown>();
  const project: Project = {
    options,
    host,
    files,
    manifest,
    metadata: merged,
    layers,
    shared,
    monorepo,
    get isConfigured() {
      return configSources(files, manifest, caller.config).length > 0;
    },
    folders,
    warnings,
    hints: new Warnings<Hint>(),
    progress: new Progress(host.onProgress),
    note(message, isDetail = true) {
      if (!notes.has(message)) host.onNote?.(message, isDetail);
      notes.add(message);
    },
    get realRoot() {
      return realRoot();
    },
    store<State>(create: (project: Project) => State): State {
      return remembered(stores, create, () => create(project)) as State;
    },
  };
  return project;
}

function overlaid(under: Options, over: Options): Options {
  return Object.assign({}, under, over, { page: { ...under.page, ...over.page } });
}

/** The root's `readme` is also the root's own template, so it holds only where a workspace has such a file. */
function inherited(files: Files, { options, source }: Monorepo): Options {
  if (source) files.use(source);
  const { readme, ...rest } = options;
  return readme && !path.isAbsolute(readme) && files.kind(readme) ? options : rest;
}

export function inheritedDocs(files: Files, { root, options }: Monorepo): string[] {
  return toArray(options.docs).map((folder) => files.resolve(root, folder));
}

function pluginParts({
  helpers,
  stages,
  checks,
  metadata,
  templates = DEFAULT_TEMPLATES,
  documents,
  plugins,
}: Options): Plugin {
  return { helpers, stages, checks, metadata, templates, documents, plugins };
}

export function ownDocsFolders(files: Files, options: Options): string[] {
  return toArray(options.docs ?? 'docs').map((folder) => files.resolve(folder));
}

function searchFolders(files: Files, options: Options, shared: SharedPackages, layers: Layer[]): Project['folders'] {
  const under = (base: string | undefined, folders: string | string[] | undefined): string[] =>
    base ? toArray(folders).map((folder) => files.resolve(base, folder)) : [];
  const [own = [], ...plugins] = layers.map((layer) => under(layer.base, layer.templates)).toReversed();
  const docs = [
    ...ownDocsFolders(files, options),
    ...under(shared.docs, ['.', 'docs']),
    ...under(shared.cwd, [...toArray(options.docs ?? 'docs'), '.']),
  ];
  const templates = [
    ...own,
    ...under(shared.templates, ['.', 'templates']),
    ...under(shared.cwd, options.templates ?? 'templates'),
    ...plugins.flat(),
    BUNDLED,
  ];
  return { docs, templates };
}
