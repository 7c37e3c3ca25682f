/** Built into a file of its own, which a program loads only when it meets TypeScript or an import that Node cannot find. */
import path from 'node:path';
import { ReadwrightError } from '../base/diagnostics.ts';
import { PACKAGE_ROOT } from '../base/own-files.ts';
import { Files, type Observation } from '../files/files.ts';
import { Compiler, type CompilerSettings } from './compiler.ts';

export function createCompiler(settings: CompilerSettings, observer: (observation: Observation) => void): Compiler {
  const files = Object.assign(new Files(settings.root), { observer });
  // Another version of readwright may compile differently.
  files.use(path.join(PACKAGE_ROOT, 'package.json'));
  return new Compiler(files, settings);
}

/** Our own errors, such as one in tsconfig.json, without the stack and fields that Node would print with them. */
export function forProgram(error: unknown): unknown {
  if (!(error instanceof ReadwrightError)) return error;
  return Object.assign(new Error(error.message), { stack: error.message });
}

export { Compiler } from './compiler.ts';
export { requireCompiled } from './scoped-require.ts';
export { createScopedHooks } from './scoped-hooks.ts';
export { originalLine } from './source-lines.ts';
