import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';

/** The declarations of the core's inner parts name packages that users do not have, so only these stay. */
const PUBLIC_TYPES = ['base/contract', 'reference/model'];

/** Writes dist/types. */
export function writeDeclarations() {
  const require = createRequire(import.meta.url);
  const typescript = require.resolve('typescript/package.json');
  const tsc = path.join(path.dirname(typescript), require(typescript).bin.tsc);
  execFileSync(process.execPath, [tsc, '--project', 'tsconfig.build.json'], { stdio: 'inherit' });
  // The Gulp entry is the function itself, which only `export =` can declare.
  fs.writeFileSync('dist/types/gulp.d.ts', "import readme from './gulp/index.js';\nexport = readme;\n");
  const kept = PUBLIC_TYPES.map((name) => [name, fs.readFileSync(`dist/types/core/${name}.d.ts`)]);
  fs.rmSync('dist/types/core', { recursive: true });
  for (const [name, content] of kept) {
    fs.mkdirSync(path.dirname(`dist/types/core/${name}`), { recursive: true });
    fs.writeFileSync(`dist/types/core/${name}.d.ts`, content);
  }
  fs.writeFileSync(
    'dist/types/core/index.d.ts',
    PUBLIC_TYPES.map((name) => `export type * from './${name}.js';\n`).join(''),
  );
}
