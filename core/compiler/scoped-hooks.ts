/** Hooks for our own process. They touch only the imports of one configuration, plugin or metadata module. */
import { fileURLToPath, pathToFileURL } from 'node:url';
import { once } from '../base/values.ts';
import { Files } from '../files/files.ts';
import { Compiler, type CompilerSettings } from './compiler.ts';
import { TYPESCRIPT, isInstalled } from './file-kinds.ts';
import { type HookContext, type ModuleHooks, orElse } from './hook-types.ts';

export interface Scope extends CompilerSettings {
  /** Added to the URL of each module. Node never forgets a URL, so a module is only loaded again under a new one. */
  query: string;
  /** The module and what it is known to import. */
  files: string[];
}

export function createScopedHooks(scope: Scope): ModuleHooks {
  const compiler = once(() => new Compiler(new Files(scope.root), scope));
  const members = new Set(scope.files.map((file) => pathToFileURL(file).href));
  const isImport = ({ conditions }: HookContext): boolean => ![...(conditions ?? [])].includes('require');
  const withQuery = (result: unknown): unknown => {
    if (result instanceof Promise) return result.then(withQuery);
    const { url } = result as { url: string };
    const bare = url.replace(/\?readwright=\d+$/, '');
    const isOwn = bare.startsWith('file:') && !/[?#]/.test(bare) && !isInstalled(scope.root, fileURLToPath(bare));
    return isOwn || members.has(bare) ? { ...(result as object), url: bare + scope.query } : result;
  };
  return {
    resolve(specifier, context, next) {
      const { parentURL = '' } = context;
      // The URL of a CommonJS module has no query.
      if (!(parentURL.endsWith(scope.query) || members.has(parentURL)) || !isImport(context))
        return next(specifier, context);
      const request = { specifier, from: fileURLToPath(parentURL) };
      if (!TYPESCRIPT.test(request.from)) return withQuery(next(specifier, context));
      const toFile = (file: string): unknown => next(pathToFileURL(file).href, context);
      const preferred = compiler().resolver.preferred(request);
      const recover = (error: unknown): unknown => {
        const file = compiler().resolver.fallback(request, error);
        if (file === undefined) throw error;
        return toFile(file);
      };
      return withQuery(preferred ? toFile(preferred) : orElse(() => next(specifier, context), recover));
    },
    load(url, context, next) {
      if (!url.endsWith(scope.query)) return next(url, context);
      const file = fileURLToPath(url);
      if (TYPESCRIPT.test(file)) return { format: 'module', source: compiler().module(file), shortCircuit: true };
      if (!file.endsWith('.json') || !scope.files.some((each) => TYPESCRIPT.test(each))) return next(url, context);
      return { format: 'module', source: compiler().json(url, file), shortCircuit: true };
    },
  };
}
