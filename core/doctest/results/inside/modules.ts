/**
 * Loads modules anew for each example, so that no example sees what another did to them. Node cannot forget an ES
 * module, so those are linked here, with `node:vm`. All else goes through `require`, which also compiles TypeScript.
 */
import fs from 'node:fs';
import Module, { createRequire, isBuiltin } from 'node:module';
import path from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { types } from 'node:util';
import vm from 'node:vm';
import { quietly, remembered } from '../../../base/values.ts';
import { TYPESCRIPT, isInstalled } from '../../../compiler/file-kinds.ts';
import { withOwnName } from '../../../compiler/own-name.ts';
import type { Request } from './protocol.ts';

export type Exports = Record<string, unknown>;

interface Source {
  text: string;
  cachedData?: Buffer;
}

const { cache } = createRequire(import.meta.url);

export class Modules {
  readonly #request: Request;
  readonly #resolved = new Map<string, string>();
  readonly #sources = new Map<string, Source>();
  readonly #types = new Map<string, unknown>();
  readonly #preloaded = new Set(Object.keys(cache));
  readonly #ownFolder = import.meta.dirname + path.sep;
  #instances = new Map<string, Promise<vm.Module>>();
  #linking: Promise<unknown> = Promise.resolve();
  #usedNodeLoader = false;

  constructor(request: Request) {
    this.#request = request;
  }

  /** Forgets what was loaded. False if Node's own loader holds a module of the project, which it cannot forget. */
  reset(): boolean {
    this.#instances = new Map();
    let isClean = !this.#usedNodeLoader;
    for (const [file, loaded] of Object.entries(cache)) {
      if (this.#preloaded.has(file) || file.endsWith('.node') || this.#isCompiler(file)) continue;
      if (types.isModuleNamespaceObject(loaded?.exports) && !isInstalled(this.#request.root, file)) isClean = false;
      delete cache[file];
    }
    return isClean;
  }

  /** As `import()` in `from`, except that `default` follows `__esModule`, as it does under a bundler or TypeScript. */
  async import(specifier: string, from: string): Promise<Exports> {
    const file = this.#resolve(specifier, from);
    if (!this.#isNativeModule(file)) return namespaceOf(await this.#required(file, from), true);
    return (await this.#evaluated(file, from)).namespace as Exports;
  }

  /** The compiler keeps what it has compiled, which later examples need again. */
  #isCompiler(file: string): boolean {
    return file.startsWith(this.#ownFolder) && /[\\/](?:core-compiler-index|esbuild)\.js$/.test(file);
  }

  #resolve(specifier: string, from: string): string {
    if (isBuiltin(specifier)) return specifier;
    return remembered(this.#resolved, `${from}\0${specifier}`, () => {
      const request = withOwnName(this.#request, { specifier, from });
      const file = quietly(() => fileURLToPath(import.meta.resolve(request.specifier, pathToFileURL(request.from))));
      if (file && fs.statSync(file, { throwIfNoEntry: false })?.isFile()) return file;
      try {
        // `require` also finds a folder, a missing ending, and the source of what is not built.
        return createRequire(from).resolve(specifier);
      } catch (error) {
        throw Object.assign(error as Error, { specifier });
      }
    });
  }

  #isNativeModule(file: string): boolean {
    return (
      file.endsWith('.mjs') ||
      (path.isAbsolute(file) && file.endsWith('.js') && this.#typeAt(path.dirname(file)) === 'module')
    );
  }

  #typeAt(folder: string): unknown {
    return remembered(this.#types, folder, () => {
      const manifest = quietly(() => JSON.parse(fs.readFileSync(path.join(folder, 'package.json'), 'utf8')) as Exports);
      return manifest || folder === path.dirname(folder) ? manifest?.type : this.#typeAt(path.dirname(folder));
    });
  }

  /** The exports are wrapped, since they may have a `then`. */
  async #required(file: string, from: string): Promise<{ exported: unknown }> {
    try {
      return { exported: createRequire(from)(file) };
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'ERR_REQUIRE_ASYNC_MODULE') throw error;
      this.#usedNodeLoader = true;
      // Compiled as a CommonJS file, for which the preloaded script turns on its hooks.
      const importer = new Module(from) as Module & { _compile(code: string, file: string): void };
      importer._compile('module.exports = (url) => import(url);', from);
      return { exported: await importer.exports(pathToFileURL(file).href) };
    }
  }

  async #evaluated(file: string, from: string): Promise<vm.Module> {
    const module = await this.#instance(file, from);
    const link = (specifier: string, parent: vm.Module): Promise<vm.Module> => {
      const importer = fileURLToPath(parent.identifier);
      return this.#instance(this.#resolve(specifier, importer), importer);
    };
    // One graph at a time, since two may share modules.
    const linked = this.#linking.then(() => (module.status === 'unlinked' ? module.link(link) : undefined));
    this.#linking = linked.catch(() => undefined);
    await linked;
    if (module.status === 'errored') throw module.error;
    if (module.status !== 'evaluating') await module.evaluate();
    return module;
  }

  #instance(file: string, from: string): Promise<vm.Module> {
    return remembered(this.#instances, file, async () => {
      if (this.#isNativeModule(file)) return this.#compiled(file);
      const namespace = namespaceOf(await this.#required(file, from), TYPESCRIPT.test(file));
      const names = Object.keys(namespace);
      return new vm.SyntheticModule(names, function () {
        for (const name of names) this.setExport(name, namespace[name]);
      });
    });
  }

  #compiled(file: string): vm.Module {
    const source = remembered(this.#sources, file, (): Source => ({ text: fs.readFileSync(file, 'utf8') }));
    const module = new vm.SourceTextModule(source.text, {
      identifier: pathToFileURL(file).href,
      cachedData: source.cachedData,
      initializeImportMeta: (meta) => Object.assign(meta, metaOf(file)),
      importModuleDynamically: (specifier) => this.#evaluated(this.#resolve(specifier, file), file),
    });
    // The next example need not parse the file again.
    source.cachedData ??= (module as vm.Module & { createCachedData(): Buffer }).createCachedData();
    return module;
  }
}

export function metaOf(filename: string): object {
  const url = pathToFileURL(filename).href;
  const resolve = (specifier: string): string => import.meta.resolve(specifier, url);
  return { url, filename, dirname: path.dirname(filename), resolve };
}

function namespaceOf({ exported }: { exported: unknown }, followsFlag: boolean): Exports {
  if (types.isModuleNamespaceObject(exported)) return exported as Exports;
  const fields = Object(exported) as Exports;
  const namespace: Exports = Object.create(null);
  // Getters, since reading some exports of Node's own modules loads further ones, or warns.
  for (const name of Object(exported) === exported ? Object.keys(fields) : []) {
    if (name !== 'default' && name !== 'then')
      Object.defineProperty(namespace, name, { enumerable: true, get: () => fields[name] });
  }
  namespace.default = followsFlag && fields.__esModule && 'default' in fields ? fields.default : exported;
  return namespace;
}
