/** The same rules as in hooks.ts, for `require`. */
import path from 'node:path';
import { type LoadedModule, commonJsLoader } from '../../compiler/commonjs-loader.ts';
import { TYPESCRIPT } from '../../compiler/file-kinds.ts';
import type { Loading } from './loading.ts';

/** `beforeRunning` gets the code of each module of the program. */
export function patchRequire(loading: Loading, beforeRunning: (source: string) => void): void {
  patchResolution(loading);
  patchCompilation(loading, beforeRunning);
}

function patchResolution(loading: Loading): void {
  const { reporter } = loading;
  const resolveFilename = commonJsLoader._resolveFilename;
  const moduleAt = (filename: string): LoadedModule => {
    const folder = path.dirname(filename);
    return { id: filename, filename, path: folder, paths: commonJsLoader._nodeModulePaths(folder) } as LoadedModule;
  };
  const resolve: typeof resolveFilename = (specifier, parent, ...rest) => {
    // `require.resolve` with `paths` says itself where to search.
    if (!parent?.filename || (rest[1] as { paths?: unknown } | undefined)?.paths)
      return resolveFilename(specifier, parent, ...rest);
    const [asked, request] = loading.redirect(specifier, parent.filename);
    try {
      const from = request.from === parent.filename ? parent : moduleAt(request.from);
      return resolveFilename(request.specifier, from, ...rest);
    } catch (error) {
      return loading.fallback(asked, error);
    }
  };
  commonJsLoader._resolveFilename = (specifier, parent, ...rest) => {
    if (reporter.isSilent || commonJsLoader.isBuiltin(specifier)) return resolveFilename(specifier, parent, ...rest);
    const file = resolve(specifier, parent, ...rest);
    reporter.send('module', file);
    return file;
  };
}

function patchCompilation(loading: Loading, beforeRunning: (source: string) => void): void {
  // oxlint-disable-next-line typescript/unbound-method
  const compile = commonJsLoader.prototype._compile;
  commonJsLoader.prototype._compile = function (source, file, format) {
    if (!loading.reporter.isSilent) beforeRunning(source);
    return compile.call(this, source, file, format);
  };
  const loadScript = commonJsLoader._extensions['.js'];
  // `require` of an ES module passes our hooks by, so the JavaScript that compiled code imports is compiled as well.
  let isCompiling = loading.settings.isTypeScript;
  // Not under their own extensions, where `require` would try them for every path without one.
  commonJsLoader._extensions['.js'] = (module, file) => {
    isCompiling ||= TYPESCRIPT.test(file) || file === loading.settings.mainCommonJs;
    const source =
      isCompiling &&
      !loading.reporter.isSilent &&
      loading.withCompiler((compiler) => compiler.compiles(file) && compiler.commonJs(file));
    return source ? module._compile(source, file, 'commonjs') : loadScript?.(module, file);
  };
}
