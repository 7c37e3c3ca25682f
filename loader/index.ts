/** Loads the built files with V8's compiled code kept from an earlier run, since compiling is a third of a short one. */
import { isAscii } from 'node:buffer';
import path from 'node:path';
import { Script } from 'node:vm';
import { type Compiled, hasRunBefore, readCompiled, writeCompiled } from './code-cache.ts';
import { Tuning } from './tuning.ts';
import { Scratch } from './scratch.ts';

/** `import()` works only in a module that Node has loaded itself. */
const NATIVE = './native-import.js';
const OPENING = '(function (exports, require, module, __filename, __dirname) {';
const CLOSING = '\n})';

export function loadWithCodeCache(entry: string, tuning = new Tuning()): unknown {
  // Node has a cache of its own from version 22. It applies source maps only to modules that it loads itself.
  const hasOwnCache = Number.parseInt(process.versions.node) >= 22;
  if (hasOwnCache)
    (process.getBuiltinModule('node:module') as { enableCompileCache?(): unknown }).enableCompileCache?.();
  if (hasOwnCache || process.sourceMapsEnabled || process.env.NODE_DISABLE_COMPILE_CACHE) return require(entry);

  const modules = new Map<string, Compiled & { exports: unknown }>();
  const usesCache = hasRunBefore();
  const [forSource, forEntry] = [new Scratch(), new Scratch()];
  let isStale = false;
  const requireFrom = (folder: string) => (id: string) => {
    if (id.startsWith('node:')) return tuning.withUsualFlags(() => process.getBuiltinModule(id));
    if (!id.startsWith('./') || id === NATIVE) return tuning.withUsualFlags(() => require(id));
    const filename = folder + id.slice(1).replaceAll('/', path.sep);
    const known = modules.get(filename);
    return known ? known.exports : tuning.withUsualFlags(() => load(filename));
  };
  const load = (filename: string): unknown => {
    const bytes = forSource.read(filename, OPENING, CLOSING);
    const source = bytes.toString(isAscii(bytes) ? 'latin1' : 'utf8');
    const cachedData = usesCache ? readCompiled(filename, bytes, forEntry) : undefined;
    // Without `module.require`, lodash falls back to the slow and deprecated `process.binding`.
    const loaded = { exports: {}, require, filename, source, script: new Script(source, { filename, cachedData }) };
    isStale ||= loaded.script.cachedDataRejected !== false;
    modules.set(filename, loaded);
    const own = path.dirname(filename);
    (loaded.script.runInThisContext() as Function)(loaded.exports, requireFrom(own), loaded, filename, own);
    return loaded.exports;
  };
  // At the end, when the functions that a run needs have been compiled. A new file means new paths through the others.
  if (usesCache)
    process.once('exit', () => isStale && tuning.withUsualFlags(() => writeCompiled([...modules.values()])));
  return requireFrom(__dirname)(entry);
}
