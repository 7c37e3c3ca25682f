// Bundles the source into dist/ as CommonJS. Start-up is most of a run, so what is not always needed gets its own file.
import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { build } from 'rolldown';
import { writeNotices } from './notices.mjs';
import { quickMarkdownIt } from './quick-markdown-it.mjs';

const require = createRequire(import.meta.url);
process.chdir(path.join(import.meta.dirname, '..'));

const ENTRIES = {
  index: 'library/index.ts',
  gulp: 'gulp/index.ts',
  testing: 'test-kit/index.ts',
  grunt: 'tasks/index.ts',
  command: 'cli/main.ts',
  'blocking-driver': 'core/programs/blocking-driver.ts',
  'watch-build': 'cli/watch-build.ts',
};
/** Files that share no code with the rest. */
const SCRIPTS = {
  'cli.js': 'cli/start.ts',
  'loader.js': 'loader/index.ts',
  'native-import.js': 'core/config/native-import.ts',
  'preload.js': 'core/programs/inside/preload.ts',
  'hooks-thread.mjs': 'core/programs/inside/hooks-thread.ts',
  'http-driver.js': 'core/programs/inside/http-driver.ts',
  'examples.mjs': 'core/doctest/results/inside/main.ts',
};

const installed = Object.keys(require('../package.json').dependencies);
const vendored = new Set();
const bundledModules = new Set();
const buildHash = createHash('sha256');
const vendorName = (id) => id.replaceAll('/', '-');

const lazyChunks = new Set();

/** Our own module becomes a chunk, which a template can load without waiting. */
function lazyChunk(plugin, file) {
  const fileName = path.relative('.', file).replace(/\.ts$/, '.js').replaceAll(path.sep, '-');
  if (!lazyChunks.has(file))
    plugin.emitFile({ type: 'chunk', id: file, fileName, preserveSignature: 'allow-extension' });
  lazyChunks.add(file);
  return { id: `./${fileName}`, external: true };
}

/** What the source loads with `require` gets a file of its own: a package in dist/vendor, a `.ts` file in dist. */
const vendorOnRequire = {
  name: 'vendor-on-require',
  resolveId(id, importer, { kind }) {
    if (kind !== 'require-call' || importer.includes('node_modules') || id.startsWith('node:')) return null;
    if (id.endsWith('.ts')) return lazyChunk(this, path.resolve(path.dirname(importer), id));
    if (id.startsWith('./') || installed.includes(id)) return { id, external: true };
    vendored.add(id);
    return { id: `./vendor/${vendorName(id)}.js`, external: true };
  },
};

/** The bundler copies every export of a built-in module into a namespace, of which a default import uses one. */
const plainBuiltIns = {
  name: 'plain-built-ins',
  renderChunk: (code) =>
    code.replace(/^(node_\w+) = (?:\w+\.)?__toESM\(\1\);$/gm, '$1 = { __proto__: $1, default: $1 };'),
};

async function bundle(input, output, plugins = [], define = {}) {
  const result = await build({
    input,
    platform: 'node',
    external: installed,
    makeAbsoluteExternalsRelative: false,
    plugins: [...plugins, plainBuiltIns],
    transform: { target: 'node20.19', define },
    // One character beyond ASCII would double a file's size in memory.
    output: { format: 'cjs', charset: 'ascii', comments: false, dynamicImportInCjs: false, ...output },
  });
  for (const chunk of result.output) {
    if (/[^\0-\x7f]/.test(chunk.code ?? '')) throw new Error(`${chunk.fileName} is not ASCII, as the loader expects.`);
    buildHash.update(chunk.code ?? '');
    for (const id of chunk.moduleIds ?? []) bundledModules.add(id);
  }
}

function bundleVendor(id) {
  const source = fs.readFileSync(new URL(import.meta.resolve(id)), 'utf8');
  const exports = /\bexport\s*(?:\{|default|\*|const|function|class)/.test(source) ? 'named' : 'default';
  const plugins = id === 'markdown-it' ? [quickMarkdownIt(vendored)] : [];
  return bundle(id, { file: `dist/vendor/${vendorName(id)}.js`, minify: true, exports }, plugins);
}

fs.rmSync('dist', { recursive: true, force: true });
await bundle(ENTRIES, { dir: 'dist', chunkFileNames: '[name]-[hash].js' }, [vendorOnRequire]);
for (const id of vendored) await bundleVendor(id);
const define = { BUILD_ID: JSON.stringify(buildHash.copy().digest('hex').slice(0, 12)) };
for (const [name, input] of Object.entries(SCRIPTS)) {
  await bundle(
    input,
    { file: `dist/${name}`, format: name.endsWith('.mjs') ? 'esm' : 'cjs', dynamicImportInCjs: true },
    [vendorOnRequire],
    define,
  );
}
fs.chmodSync('dist/cli.js', 0o755);
writeNotices(bundledModules, 'dist/THIRD-PARTY-LICENSES.txt');

const typescript = require.resolve('typescript/package.json');
const tsc = path.join(path.dirname(typescript), require(typescript).bin.tsc);
execFileSync(process.execPath, [tsc, '--project', 'tsconfig.build.json'], { stdio: 'inherit' });
// The Gulp entry is the function itself, which only `export =` can declare.
fs.writeFileSync('dist/types/gulp.d.ts', "import readme from './gulp/index.js';\nexport = readme;\n");
// The declarations of the core's inner parts name packages that users do not have, so only the public types stay.
const PUBLIC_TYPES = ['base/contract', 'reference/model'];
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
