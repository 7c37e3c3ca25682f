/**
 * Loads the built files with V8's compiled code kept from an earlier run, since compiling is a third of a short one.
 * Node does this itself only from version 22.
 */
import fs from 'node:fs';
import path from 'node:path';
import { Script } from 'node:vm';

/** A hash of the built code. V8 itself checks only the length of a source against its cache. */
declare const BUILD_ID: string;

/** Within our own package, so it is as trusted as the code and goes away with it. */
const CACHES = path.join(__dirname, '..', 'node_modules', '.cache', 'compiled');
const CACHE = path.join(CACHES, `${BUILD_ID}-${process.version}-${process.arch}`);
/** `import()` works only in a module that Node has loaded itself. */
const NATIVE = './native-import.js';

export function loadWithCodeCache(entry: string): unknown {
  const modules = new Map<string, { exports: unknown; script: Script }>();
  let isStale = false;
  const requireFrom =
    (folder: string) =>
    (id: string): unknown => {
      if (!id.startsWith('./') || id === NATIVE) return require(id);
      const filename = path.join(folder, id);
      const known = modules.get(filename);
      if (known) return known.exports;
      const cachedData = readCache(filename);
      // The build writes only ASCII, and this decoding is the quickest.
      const source = `(function (exports, require, module, __filename, __dirname) {${fs.readFileSync(filename).toString('latin1')}\n})`;
      // Without `module.require`, lodash falls back to the slow and deprecated `process.binding`.
      const loaded = { exports: {}, require, script: new Script(source, { filename, cachedData }) };
      isStale ||= loaded.script.cachedDataRejected !== false;
      modules.set(filename, loaded);
      const own = path.dirname(filename);
      (loaded.script.runInThisContext() as Function)(loaded.exports, requireFrom(own), loaded, filename, own);
      return loaded.exports;
    };
  // At the end, when the functions that a run needs have been compiled. A new file means new paths through the others.
  process.once('exit', () => isStale && writeCaches(modules));
  return requireFrom(__dirname)(entry);
}

function readCache(filename: string): Buffer | undefined {
  try {
    return fs.readFileSync(path.join(CACHE, path.basename(filename)));
  } catch {
    return undefined;
  }
}

function writeCaches(modules: Map<string, { script: Script }>): void {
  try {
    fs.mkdirSync(CACHE, { recursive: true });
    for (const other of fs.readdirSync(CACHES).filter((name) => !name.startsWith(BUILD_ID))) {
      fs.rmSync(path.join(CACHES, other), { recursive: true, force: true });
    }
    for (const [filename, { script }] of modules) {
      const temporary = path.join(CACHE, `${process.pid}.tmp`);
      fs.writeFileSync(temporary, script.createCachedData());
      fs.renameSync(temporary, path.join(CACHE, path.basename(filename)));
    }
  } catch {
    // An installation that cannot be written to only starts more slowly.
  }
}
