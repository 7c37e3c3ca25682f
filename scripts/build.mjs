// Bundles the source into dist/ as CommonJS. Start-up is most of a run, so what is not always needed gets its own file.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { build } from 'rolldown';
import { writeNotices } from './notices.mjs';

const require = createRequire(import.meta.url);
process.chdir(path.join(import.meta.dirname, '..'));

const ENTRIES = {
  index: 'library/index.ts',
  gulp: 'gulp/index.ts',
  grunt: 'tasks/index.ts',
  cli: 'cli/main.ts',
  'watch-build': 'cli/watch-build.ts',
};
const installed = Object.keys(require('../package.json').dependencies);
const vendored = new Set();
const bundledModules = new Set();

/** Each package that the source loads with `require` becomes a file in dist/vendor. */
const vendorOnRequire = {
  name: 'vendor-on-require',
  resolveId(id, importer, { kind }) {
    if (
      kind !== 'require-call' ||
      importer.includes('node_modules') ||
      installed.includes(id) ||
      id.startsWith('node:')
    )
      return null;
    vendored.add(id);
    return { id: `./vendor/${vendorName(id)}.js`, external: true };
  },
};
const vendorName = (id) => id.replaceAll('/', '-');

async function bundle(input, output, plugins = []) {
  const result = await build({
    input,
    platform: 'node',
    external: installed,
    plugins,
    transform: { target: 'node20.19' },
    output: { format: 'cjs', comments: false, ...output },
  });
  for (const chunk of result.output) for (const id of chunk.moduleIds ?? []) bundledModules.add(id);
}

fs.rmSync('dist', { recursive: true, force: true });
await bundle(ENTRIES, { dir: 'dist', chunkFileNames: '[name]-[hash].js' }, [vendorOnRequire]);
await Promise.all(
  [...vendored].map((id) => {
    const isCommonJs = !/\bexport\s*(?:\{|default|\*|const|function|class)/.test(
      fs.readFileSync(new URL(import.meta.resolve(id)), 'utf8'),
    );
    return bundle(id, {
      file: `dist/vendor/${vendorName(id)}.js`,
      minify: true,
      exports: isCommonJs ? 'default' : 'named',
    });
  }),
);
fs.chmodSync('dist/cli.js', 0o755);
writeNotices(bundledModules, 'dist/THIRD-PARTY-LICENSES.txt');

const tsc = path.join(
  path.dirname(require.resolve('typescript/package.json')),
  require('typescript/package.json').bin.tsc,
);
execFileSync(process.execPath, [tsc, '--project', 'tsconfig.build.json'], { stdio: 'inherit' });
// The Gulp entry is the function itself, which only `export =` can declare.
fs.writeFileSync('dist/types/gulp.d.ts', "import readme from './gulp/index.js';\nexport = readme;\n");
