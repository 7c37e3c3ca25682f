/** Loads TypeScript in our own process, without changing how `require` works for Grunt, Gulp or their plugins. */
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { commonJsLoader } from './commonjs-loader.ts';
import type { Compiler } from './compiler.ts';
import { TYPESCRIPT } from './file-kinds.ts';

/** Loads `file` as CommonJS. Of what it requires, TypeScript and the files in `scope` are loaded in the same way. */
export function requireCompiled(compiler: Compiler, file: string, scope: ReadonlySet<string>): unknown {
  const { _cache: cache } = commonJsLoader;
  if (cache[file]) return cache[file].exports;
  const module = new commonJsLoader(file);
  const requireNatively = createRequire(file);
  module.filename = file;
  module.paths = commonJsLoader._nodeModulePaths(path.dirname(file));
  module.require = (specifier) => {
    if (commonJsLoader.isBuiltin(specifier)) return requireNatively(specifier);
    const target = compiler.resolver.required({ specifier, from: file });
    const isInScope = TYPESCRIPT.test(target) || (scope.has(target) && /\.[cm]?js$/i.test(target));
    const exported = isInScope ? requireCompiled(compiler, target, scope) : requireNatively(target);
    if (cache[target]) module.children.push(cache[target]);
    return exported;
  };
  cache[file] = module;
  try {
    module._compile(compiler.compiles(file) ? compiler.commonJs(file) : fs.readFileSync(file, 'utf8'), file);
  } catch (error) {
    delete cache[file];
    throw error;
  }
  module.loaded = true;
  return module.exports;
}
