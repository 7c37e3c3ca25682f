/** Hooks for the loader of ES modules. They never wait, so they serve `registerHooks` as well as `register`. */
import path from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import type { Reporter } from './reporter.ts';
import { redirect } from './resolution.ts';
import type { ProgramSettings } from './settings.ts';
import { TYPESCRIPT, compileTypeScript } from './typescript.ts';

interface HookContext {
  parentURL?: string;
  conditions: string[];
}
type ModuleHook = (
  name: string,
  context: HookContext,
  next: (name: string, context: HookContext) => unknown,
) => unknown;

export function createHooks(
  settings: ProgramSettings,
  reporter: Reporter,
  isInThread = false,
): { resolve: ModuleHook; load: ModuleHook } {
  // `require` has been seen to already.
  const isRequire = ({ conditions }: HookContext): boolean => [...(conditions ?? [])].includes('require');
  return {
    resolve(specifier, context, next) {
      if (!context.parentURL?.startsWith('file:') || isRequire(context)) return next(specifier, context);
      const request = reporter.silently(() => redirect(settings, specifier, fileURLToPath(context.parentURL ?? '')));
      reporter.send('request', specifier, request.from);
      const isRedirected = request.specifier !== specifier && path.isAbsolute(request.specifier);
      // TypeScript lets JSON be imported without an attribute.
      if (isRedirected && request.specifier.endsWith('.json') && TYPESCRIPT.test(context.parentURL))
        return { url: pathToFileURL(request.specifier).href, importAttributes: { type: 'json' }, shortCircuit: true };
      return next(isRedirected ? pathToFileURL(request.specifier).href : specifier, {
        ...context,
        parentURL: pathToFileURL(request.from).href,
      });
    },
    load(url, context, next) {
      if (!url.startsWith('file:') || isRequire(context)) return next(url, context);
      const file = fileURLToPath(url);
      reporter.send('module', file);
      if (!TYPESCRIPT.test(file)) return next(url, context);
      const { source, format } = reporter.silently(() => compileTypeScript(file));
      // Given CommonJS source, Node 20 runs it with a `require` that bypasses the usual loader.
      return { format, source: format === 'commonjs' && isInThread ? undefined : source, shortCircuit: true };
    },
  };
}
