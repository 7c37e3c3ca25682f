/** Turns TypeScript into what Node runs. */
import fs from 'node:fs';
import path from 'node:path';

export const TYPESCRIPT = /\.(?:[cm]?ts|tsx)$/i;

export interface Compiled {
  source: string;
  format: 'module' | 'commonjs';
}

export function hasModuleSyntax(code: string): boolean {
  return /^(?:import\s*[\s"'{*]|export[\s{*])|\bimport\.meta\b/m.test(code);
}

/** Gives an ES module the CommonJS names that it uses, without moving a line. */
export function withCommonJsNames(code: string): string {
  const values = {
    require: "process.getBuiltinModule('node:module').createRequire(import.meta.url)",
    __dirname: 'import.meta.dirname',
    __filename: 'import.meta.filename',
  };
  const lacks = (name: string): boolean =>
    new RegExp(`\\b${name}\\b`).test(code) &&
    !new RegExp(`\\b(?:const|let|var|function|as|import)\\s+${name}\\b`).test(code);
  const shims = Object.entries(values).flatMap(([name, value]) => (lacks(name) ? `const ${name} = ${value};` : []));
  return shims.join('') + code.replace(/^#!/, '//');
}

/** Node 22.12 warns when an ES module is required, which would show in the program's output. */
function loadTransformer(): typeof import('oxc-transform') {
  // oxlint-disable-next-line typescript/unbound-method
  const { emitWarning } = process;
  process.emitWarning = (): void => undefined;
  try {
    return require('oxc-transform');
  } finally {
    process.emitWarning = emitWarning;
  }
}

export function compileTypeScript(file: string): Compiled {
  const { transformSync } = loadTransformer();
  const text = fs.readFileSync(file, 'utf8');
  const compile = (sourceType: 'module' | 'commonjs' | 'unambiguous'): ReturnType<typeof transformSync> =>
    transformSync(file, text, { sourcemap: true, sourceType, target: `node${process.versions.node}` });
  let result = compile(/\.mts$/i.test(file) ? 'module' : 'unambiguous');
  const awaitsAtTop =
    result.errors.length > 0 || /^(?:(?:const|let|var) [^=\n]*= |for |[\w.]+\()?await\b/m.test(result.code);
  if (awaitsAtTop) result = compile('module');
  const [error] = result.errors.filter(({ severity }) => String(severity) === 'Error');
  if (error) {
    const line = Buffer.from(text)
      .toString('utf8', 0, error.labels[0]?.start ?? 0)
      .split('\n').length;
    throw Object.assign(new SyntaxError(error.message), {
      stack: `SyntaxError: ${error.message}\n    at ${file}:${line}`,
    });
  }
  const isModule = awaitsAtTop || /\.mts$/i.test(file) || hasModuleSyntax(result.code);
  const map = Buffer.from(JSON.stringify(result.map)).toString('base64');
  const code = isModule ? withCommonJsNames(result.code) : result.code;
  return {
    source: `${code}\n//# sourceMappingURL=data:application/json;base64,${map}\n`,
    format: isModule ? 'module' : 'commonjs',
  };
}

/** The files that TypeScript would try for a path that Node does not find. */
export function typeScriptCandidates(wanted: string): string[] {
  const swapped = /\.[cm]?js$/.test(wanted) ? [wanted.replace(/js$/, 'ts'), wanted.replace(/\.js$/, '.tsx')] : [];
  const endings = ['.ts', '.tsx', '.js'];
  return [
    ...swapped,
    ...endings.map((ending) => wanted + ending),
    ...endings.map((ending) => path.join(wanted, `index${ending}`)),
  ];
}
