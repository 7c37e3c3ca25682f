/** Loaded into a Node program before its own code, with `--require`. */
import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { commonJsLoader } from '../../compiler/commonjs-loader.ts';
import { TYPESCRIPT } from '../../compiler/file-kinds.ts';
import { createHooks } from './hooks.ts';
import { Loading } from './loading.ts';
import { Reporter } from './reporter.ts';
import { patchRequire } from './require-patches.ts';
import { SETTINGS_VARIABLE, type ProgramSettings } from './settings.ts';
import { Tracer } from './tracer.ts';

/** Settles the format of the first file here, so that the thread of the hooks need not compile it too. */
function settleFormat(loading: Loading): void {
  const { settings } = loading;
  const { entry = '' } = settings;
  if (!TYPESCRIPT.test(entry)) return;
  loading.withCompiler((compiler) => {
    if (compiler.isDeclaredModule(entry)) return;
    if (compiler.formatOf(entry) === 'module') settings.prefersModules = true;
    else if (entry === mainFile()) settings.mainCommonJs = entry;
  });
}

function mainFile(): string | undefined {
  const [, file = ''] = process.argv;
  return fs.existsSync(file) ? fs.realpathSync(file) : undefined;
}

/** Node 22.12 warns when `require` loads an ES module, but the program wrote `import`. */
function hideWarningOfRequire(): void {
  const emitWarning = process.emitWarning.bind(process) as (...args: unknown[]) => void;
  process.emitWarning = (...args: unknown[]): void => {
    if (!String(args[0]).includes('ES Module in require()')) emitWarning(...args);
  };
}

function start(given: ProgramSettings): void {
  const entry = given.entry ?? mainFile();
  const settings = { ...given, entry, isTypeScript: given.isTypeScript || TYPESCRIPT.test(entry ?? '') };
  const reporter = new Reporter(settings.traces);
  const loading = new Loading(settings, reporter);
  const preloaded = Object.keys(require.cache).filter((each) => !each.startsWith(__dirname + path.sep));
  let isRegistered = false;
  const registerHooks = (): void => {
    if (isRegistered) return;
    isRegistered = true;
    reporter.silently(() => {
      if (commonJsLoader.registerHooks) return commonJsLoader.registerHooks(createHooks(loading));
      const url = pathToFileURL(path.join(__dirname, 'hooks-thread.mjs'));
      url.searchParams.set('settings', JSON.stringify(settings));
      commonJsLoader.register(url);
    });
  };
  // A process or worker that this one starts loads this file too, but has nowhere to report to.
  process.env[SETTINGS_VARIABLE] = JSON.stringify({ ...settings, entry: undefined, traces: false, needsHooks: true });
  settleFormat(loading);
  if (settings.isTypeScript) hideWarningOfRequire();
  if (settings.needsHooks || commonJsLoader.registerHooks) registerHooks();
  const tracer = settings.traces ? new Tracer(reporter) : undefined;
  patchRequire(loading, (source) => {
    if (/\bimport\s*\(/.test(source)) registerHooks();
    tracer?.prepareFor(source);
  });
  tracer?.start();
  if (settings.needsHooks) tracer?.prepareFor();
  // What NODE_OPTIONS has required ran before anything was watching.
  for (const file of preloaded) {
    reporter.send('module', file);
    reporter.send('unaccountable', 'a preloaded module');
  }
}

/** Node's thread for hooks has no parent port, and a worker of a JavaScript program is left to Node. */
function appliesToThisThread({ isTypeScript }: ProgramSettings): boolean {
  // A worker thread cannot change its folder. Asking node:worker_threads would mean loading it.
  const isWorker = 'disabled' in (process as { chdir: object }).chdir;
  return !isWorker || (isTypeScript && process.getBuiltinModule('node:worker_threads').parentPort !== null);
}

const given = JSON.parse(process.env[SETTINGS_VARIABLE] || 'null') as ProgramSettings | null;
if (given && appliesToThisThread(given)) start(given);
