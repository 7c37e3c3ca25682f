/** The code that lets ES modules and compiled CommonJS use each other. */
import { pathToFileURL } from 'node:url';

interface Code {
  prelude: string;
  code: string;
}

const MODULE = "process.getBuiltinModule('node:module')";
/** Leads from the namespace of a facade to the exports behind it, whose variables stay live. */
const BEHIND_FACADE = "(globalThis[Symbol.for('readwright.facades')] ??= new WeakMap())";
/** As long as `import`, so that the source map holds. */
const IMPORT_FUNCTION = '_$load';

/** As under tsx, `import()` of a module that was compiled to CommonJS gives its exports, not a wrapper around them. */
export function withDynamicImports<Compiled extends Code>(output: Compiled): Compiled {
  if (!output.code.includes('import(')) return output;
  const { parse } = require('es-module-lexer/minimal') as typeof import('es-module-lexer/minimal');
  let { code } = output;
  for (const { ss: start } of parse(code)[0])
    if (code.startsWith('import(', start))
      code = code.slice(0, start) + IMPORT_FUNCTION + code.slice(start + IMPORT_FUNCTION.length);
  const unwrap = `(loaded) => ${BEHIND_FACADE}.get(loaded) ?? (loaded.default?.__esModule && typeof loaded.default === 'object' ? loaded.default : loaded)`;
  const declaration = `function ${IMPORT_FUNCTION}(name, options) { return import(name, options).then(${unwrap}); }`;
  return { ...output, prelude: output.prelude + declaration, code };
}

/** `require` gives an ES module one more export, `__esModule`, which `import *` must not show. */
export function withPlainNamespaces<Compiled extends Code>(output: Compiled): Compiled {
  const plain = `Object.defineProperty(__copyProps({}, mod, "__esModule"), "__esModule", { value: true })`;
  const step = `process.getBuiltinModule("node:util").types.isModuleNamespaceObject(mod) && (mod = ${plain}), `;
  return { ...output, code: output.code.replace(/^var __toESM = \(mod, isNodeMode, target\) => \(/m, `$&${step}`) };
}

/** Makes default imports follow `__esModule`, as they would if the importing file were CommonJS. */
export function withDefaultInterop<Compiled extends Code>(
  output: Compiled,
  applies: (specifier: string) => boolean,
): Compiled {
  let { prelude } = output;
  const code = output.code.replace(
    /^import ([\w$]+)((?:, [^;]*?)? from (".*"))/gm,
    (statement, name: string, rest: string, quoted: string) => {
      if (!applies(JSON.parse(quoted) as string)) return statement;
      const whole = `${name}$whole`;
      prelude += `const ${name} = ${whole}?.__esModule && 'default' in ${whole} ? ${whole}.default : ${whole};`;
      return `import ${whole}${rest}`;
    },
  );
  return { ...output, prelude, code };
}

/** Declares `require`, `__dirname` and `__filename` for an ES module that uses them without testing for them. */
export function commonJsNamesFor(code: string): string {
  const values = {
    require: `${MODULE}.createRequire(import.meta.url)`,
    __dirname: 'import.meta.dirname',
    __filename: 'import.meta.filename',
  };
  const lacks = (name: string): boolean =>
    new RegExp(`\\b${name}\\b`).test(code) &&
    !new RegExp(`\\b(?:const|let|var|function|as|import|typeof)\\s+${name}\\b`).test(code) &&
    !new RegExp(`\\bglobal(?:This)?\\.${name} (?:\\?\\?|\\|\\|)?= `).test(code) &&
    !new RegExp(`^(?:const|let|var|import) \\{[^}]*\\b${name}\\b`, 'm').test(code);
  return Object.entries(values)
    .flatMap(([name, value]) => (lacks(name) ? `const ${name} = ${value};` : []))
    .join('');
}

export interface Exports {
  names: string[];
  /** The URLs of modules whose exports it passes on, and which Node has to read itself. */
  others: string[];
}

/** An ES module with the exports of a file that `require` loads, so that both loaders share one instance of it. */
export function facadeOf(url: string, file: string, { names, others }: Exports, isJson = false): string {
  const named = names.filter((name) => name !== 'default').map((name) => JSON.stringify(name.toWellFormed()));
  const hasDefault = !isJson && names.includes('default');
  return [
    `const exported = ${MODULE}.createRequire(${JSON.stringify(file)})(${JSON.stringify(file)});`,
    isJson ? '' : `import * as self from ${JSON.stringify(url)}; ${BEHIND_FACADE}.set(self, exported);`,
    `export default exported${hasDefault ? '.default' : ''};`,
    ...named.map((name, index) => `const value${index} = exported[${name}]; export { value${index} as ${name} };`),
    ...others.map((other) => `export * from ${JSON.stringify(other)};`),
  ].join('\n');
}

/** An ES module that starts a CommonJS file as the main module. */
export function starterOf(file: string): string {
  return `${MODULE}._load(${JSON.stringify(file)}, null, true);`;
}

export function urlOf(fileOrBuiltIn: string): string {
  return /[\\/]/.test(fileOrBuiltIn) && !fileOrBuiltIn.startsWith('node:')
    ? pathToFileURL(fileOrBuiltIn).href
    : fileOrBuiltIn;
}
