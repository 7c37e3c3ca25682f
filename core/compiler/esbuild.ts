/** esbuild, the compiler that tsx uses. Its client is bundled, and its binary is an optional dependency. */
import { createRequire } from 'node:module';

type Esbuild = typeof import('esbuild');

function binaryPath(): string {
  const name = `@esbuild/${process.platform}-${process.arch}`;
  try {
    return createRequire(__filename).resolve(`${name}/${process.platform === 'win32' ? 'esbuild.exe' : 'bin/esbuild'}`);
  } catch (cause) {
    const advice = 'Install readwright again with its optional dependencies.';
    throw new Error(`TypeScript needs the package ${name}, which is not installed. ${advice}`, { cause });
  }
}

/** Names the binary only while esbuild starts, so that a copy of esbuild in the project still finds its own. */
export function withEsbuild<Value>(work: (esbuild: Esbuild) => Value): Value {
  const before = process.env.ESBUILD_BINARY_PATH;
  process.env.ESBUILD_BINARY_PATH = binaryPath();
  try {
    return work(require('esbuild') as Esbuild);
  } finally {
    if (before === undefined) delete process.env.ESBUILD_BINARY_PATH;
    else process.env.ESBUILD_BINARY_PATH = before;
  }
}
