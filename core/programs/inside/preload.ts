/** Loaded into a Node program before its own code, with `--require`. */
import Module from 'node:module';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { createHooks } from './hooks.ts';
import { Reporter } from './reporter.ts';
import { redirect } from './resolution.ts';
import { SETTINGS_VARIABLE, type ProgramSettings } from './settings.ts';
import { trace } from './tracer.ts';
import { TYPESCRIPT, compileTypeScript } from './typescript.ts';

/** The parts of the CommonJS loader that tools have always patched; Node 20 has no public hooks for it. */
interface Loaded {
  filename: string | null;
  paths: string[];
  _compile(this: Loaded, source: string, file: string, format?: string): unknown;
}
interface Loader {
  prototype: Loaded;
  _extensions: Record<string, (module: Loaded, file: string) => unknown>;
  _nodeModulePaths(folder: string): string[];
  _resolveFilename(this: void, request: string, parent: Loaded | null | undefined, ...rest: unknown[]): string;
  registerHooks?(hooks: object): void;
}

const loader = Module as unknown as Loader;

function patchRequire(settings: ProgramSettings, reporter: Reporter, registerHooks: () => void): void {
  const resolveFilename = loader._resolveFilename;
  loader._resolveFilename = (specifier, parent, ...rest) => {
    if (Module.isBuiltin(specifier)) return resolveFilename(specifier, parent, ...rest);
    const filename = parent?.filename;
    const request = filename ? reporter.silently(() => redirect(settings, specifier, filename)) : undefined;
    if (request) reporter.send('request', specifier, request.from);
    const moved = request &&
      request.from !== filename && {
        id: request.from,
        filename: request.from,
        path: path.dirname(request.from),
        paths: loader._nodeModulePaths(path.dirname(request.from)),
      };
    const file = resolveFilename(
      request?.specifier ?? specifier,
      moved ? (moved as unknown as Loaded) : parent,
      ...rest,
    );
    reporter.send('module', file);
    return file;
  };

  // oxlint-disable-next-line typescript/unbound-method
  const compile = loader.prototype._compile;
  loader.prototype._compile = function (source, file, format) {
    if (/\bimport\s*\(/.test(source)) registerHooks();
    return compile.call(this, source, file, format);
  };
  const loadScript = loader._extensions['.js'];
  // Not under their own extensions, where `require` would try them for every path without one.
  loader._extensions['.js'] = (module, file) => {
    if (!TYPESCRIPT.test(file)) return loadScript?.(module, file);
    const { source, format } = reporter.silently(() => compileTypeScript(file));
    return module._compile(source, file, format);
  };
}

function start(settings: ProgramSettings): void {
  const reporter = new Reporter(settings.traces);
  let isRegistered = false;
  const registerHooks = (): void => {
    if (isRegistered) return;
    isRegistered = true;
    if (loader.registerHooks) return loader.registerHooks(createHooks(settings, reporter));
    const url = pathToFileURL(path.join(__dirname, 'hooks-thread.mjs'));
    url.searchParams.set('settings', JSON.stringify(settings));
    reporter.silently(() => Module.register(url));
  };
  // A process that this one forks loads this file too, but has nowhere to report to.
  process.env[SETTINGS_VARIABLE] = JSON.stringify({ ...settings, traces: false, needsHooks: true });
  if (settings.needsHooks || loader.registerHooks) registerHooks();
  patchRequire(settings, reporter, registerHooks);
  if (!settings.traces) return;
  trace(reporter);
  // What NODE_OPTIONS has required ran before anything was watching.
  for (const file of Object.keys(require.cache).filter((each) => !each.startsWith(__dirname + path.sep))) {
    reporter.send('module', file);
    reporter.send('unaccountable', 'a preloaded module');
  }
}

const given = process.env[SETTINGS_VARIABLE];
if (given && process.getBuiltinModule('node:worker_threads').isMainThread) start(JSON.parse(given) as ProgramSettings);
