/** Hooks for the loader of ES modules. They never wait, so they serve `registerHooks` as well as `register`. */
import { createRequire, isBuiltin } from 'node:module';
import path from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import type { Compiler } from '../../compiler/compiler.ts';
import { TYPESCRIPT } from '../../compiler/file-kinds.ts';
import { type HookContext, type ModuleHooks, orElse } from '../../compiler/hook-types.ts';
import { starterOf } from '../../compiler/interop.ts';
import type { Loading } from './loading.ts';

export function createHooks(loading: Loading, isInThread = false): ModuleHooks {
  const { settings, reporter } = loading;
  // The patches to `require` see to its requests.
  const isOurs = ({ conditions }: HookContext): boolean =>
    !reporter.isSilent && ![...(conditions ?? [])].includes('require');

  /** The code for a file that we compile, if Node cannot be left to load it. */
  const compiled = (compiler: Compiler, url: string, file: string): { format: string; source?: string } | undefined => {
    const isScript = !TYPESCRIPT.test(file);
    if (isScript && (compiler.isDeclaredModule(file) || !compiler.compiles(file))) return undefined;
    const format = compiler.formatOf(file);
    if (format === 'commonjs' && !compiler.hasExportStatements(file))
      // Given CommonJS source, Node 20 runs it with a `require` that bypasses the usual loader.
      return { format, source: isInThread ? undefined : compiler.commonJs(file) };
    // A query asks for an instance of its own.
    const isShared = format === 'commonjs' && !settings.prefersModules && !/[?#]/.test(url);
    return { format: 'module', source: isShared ? compiler.facade(url, file) : compiler.module(file) };
  };

  return {
    resolve(specifier, context, next) {
      if (!context.parentURL?.startsWith('file:') || !isOurs(context) || isBuiltin(specifier))
        return next(specifier, context);
      const [, bare = specifier, query = ''] = /^(\.[^?#]*)([?#].*)$/.exec(specifier) ?? [];
      const [asked, request] = loading.redirect(bare, fileURLToPath(context.parentURL));
      const from = { ...context, parentURL: pathToFileURL(request.from).href };
      const toFile = (file: string): unknown => next(pathToFileURL(file).href + query, from);
      return orElse(
        () => {
          if (request.specifier === bare || !path.isAbsolute(request.specifier)) return next(specifier, from);
          // The package's own name leads to a folder, which `import` cannot follow to its main file.
          return toFile(reporter.silently(() => createRequire(request.from).resolve(request.specifier)));
        },
        (error) => toFile(loading.fallback(asked, error)),
      );
    },
    load(url, context, next) {
      if (!url.startsWith('file:') || !isOurs(context)) return next(url, context);
      const file = fileURLToPath(url);
      reporter.send('module', file);
      if (file === settings.mainCommonJs) return { format: 'module', source: starterOf(file), shortCircuit: true };
      if (file.endsWith('.json') && (settings.isTypeScript || !context.importAttributes?.type)) {
        const source = loading.withCompiler((compiler) => compiler.json(url, file));
        return { format: 'module', source, shortCircuit: true };
      }
      const mayCompile = TYPESCRIPT.test(file) || (settings.isTypeScript && file.endsWith('.js'));
      const result = mayCompile && loading.withCompiler((compiler) => compiled(compiler, url, file));
      return result ? { ...result, shortCircuit: true } : next(url, context);
    },
  };
}
