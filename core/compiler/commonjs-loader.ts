/** The parts of the CommonJS loader that tools have always patched; Node 20 has no public hooks for it. */
import Module from 'node:module';
import type { ModuleHooks } from './hook-types.ts';

export interface LoadedModule {
  id: string;
  filename: string | null;
  path: string;
  paths: string[];
  children: LoadedModule[];
  exports: unknown;
  loaded: boolean;
  require(specifier: string): unknown;
  _compile(this: LoadedModule, source: string, file: string, format?: string): unknown;
}

interface Loader {
  new (id: string): LoadedModule;
  prototype: LoadedModule;
  _cache: Record<string, LoadedModule | undefined>;
  _extensions: Record<string, (module: LoadedModule, file: string) => unknown>;
  _nodeModulePaths(folder: string): string[];
  _resolveFilename(this: void, request: string, parent: LoadedModule | null | undefined, ...rest: unknown[]): string;
  isBuiltin(name: string): boolean;
  register(url: URL): void;
  registerHooks?(hooks: ModuleHooks): void;
}

export const commonJsLoader = Module as unknown as Loader;
