/** Notices when a module that this process has loaded is edited, and makes Node forget it. */
import { commonJsLoader } from '../compiler/commonjs-loader.ts';
import { statOf } from '../files/files.ts';
import { type ModuleGraph, isOwnModule } from './module-graph.ts';

function stampOf(file: string): string {
  const stats = statOf(file);
  return stats ? `${stats.ino} ${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}` : '';
}

export class ModuleHistory {
  /** Counts the times that everything was forgotten. */
  generation = 0;
  /** The modules for which hooks are in place in this generation. */
  readonly hooked = new Set<string>();
  readonly #stamps = new Map<string, string>();
  readonly #filesOf = new Map<string, string[]>();

  /** Node's caches of modules belong to the process, so this record of them has to as well. */
  static ofProcess(): ModuleHistory {
    const holder = commonJsLoader as unknown as Record<symbol, ModuleHistory | undefined>;
    return (holder[Symbol.for('readwright.module-history')] ??= new ModuleHistory());
  }

  /** Call it before `start` is loaded. Modules share their imports, so one edit makes all of them load again. */
  prepare(root: string, start: string, graph: ModuleGraph): void {
    // A function of the module may have required more since it was loaded.
    const modules = withRequired(root, graph.modules);
    const files = [...modules, ...graph.named];
    // Only this module's files, or a monorepo would take quadratic time. The earlier ones may include a deleted file.
    const isEdited = [...new Set([...files, ...(this.#filesOf.get(start) ?? [])])].some(
      (file) => this.#stamps.has(file) && this.#stamps.get(file) !== stampOf(file),
    );
    this.#filesOf.set(start, files);
    // A Gruntfile may have required the same file long ago.
    const isOlderInCache = (file: string): boolean =>
      !this.#stamps.has(file) && file in commonJsLoader._cache && (statOf(file)?.ctimeMs ?? 0) > startOfProcess();
    if (isEdited || (graph.isOpenEnded && this.#stamps.has(start)) || [...modules].some(isOlderInCache)) {
      for (const file of modules) delete commonJsLoader._cache[file];
      this.forget();
    }
    for (const file of files) if (!this.#stamps.has(file)) this.#stamps.set(file, stampOf(file));
  }

  /** Adds what was required under a computed name. Gives all the modules. */
  complete(root: string, graph: ModuleGraph): Set<string> {
    const modules = withRequired(root, graph.modules);
    for (const file of modules) if (!this.#stamps.has(file)) this.#stamps.set(file, stampOf(file));
    return modules;
  }

  forget(): void {
    for (const file of this.#stamps.keys()) delete commonJsLoader._cache[file];
    this.#stamps.clear();
    this.hooked.clear();
    this.generation++;
  }
}

function withRequired(root: string, known: Set<string>): Set<string> {
  const modules = new Set(known);
  for (const file of modules) {
    for (const { filename } of commonJsLoader._cache[file]?.children ?? [])
      if (filename && isOwnModule(root, filename) && !filename.endsWith('.node')) modules.add(filename);
  }
  return modules;
}

function startOfProcess(): number {
  return Date.now() - process.uptime() * 1000;
}
