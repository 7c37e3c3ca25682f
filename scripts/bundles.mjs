/** What the bundler makes. Start-up is most of a run, so what is not always needed gets a file of its own. */
import fs from 'node:fs';
import path from 'node:path';
import { build } from 'rolldown';
import { deferredModules } from './deferred.mjs';
import { plainBuiltIns } from './plain-built-ins.mjs';
import { plainExports } from './plain-exports.mjs';
import { quickMarkdownIt } from './quick-markdown-it.mjs';
import { sharedChunks } from './shared-chunks.mjs';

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

const manifest = JSON.parse(fs.readFileSync(new URL('../package.json', import.meta.url), 'utf8'));
/**
 * Installed for its native part alone. Its JavaScript is bundled, since under Yarn Plug'n'Play `require` cannot load an ES
 * module that imports another. That code still finds the native part from where the package is installed.
 */
const PARSER = 'oxc-parser';
const parserRequire = {
  name: 'parser-require',
  resolveId: (id, importer) =>
    /^(?:node:)?module$/.test(id) && importer?.includes(PARSER) ? path.resolve('loader/create-require.ts') : null,
};
const INSTALLED = Object.keys(manifest.dependencies).filter((name) => name !== PARSER);

/** Less text is quicker to load. Functions and classes keep their names, for stack traces without the source maps. */
const keepNames = { function: true, class: true };
const MINIFY = { mangle: { keepNames }, compress: { keepNames } };

const vendorFile = (id) => `vendor/${id.replaceAll('/', '-')}.js`;

/** The bundler's options for our own code. It adds each package that the code loads on first use to `vendored`. */
export function ownBundles(vendored) {
  const own = (input, output) =>
    optionsFor(input, { sourcemap: true, minify: MINIFY, ...output }, fileOnRequire(vendored));
  return [
    own(ENTRIES, { dir: 'dist', chunkFileNames: '[name]-[hash].js', codeSplitting: sharedChunks() }),
    ...Object.entries(SCRIPTS).map(([name, input]) =>
      own(input, { file: `dist/${name}`, format: name.endsWith('.mjs') ? 'esm' : 'cjs', dynamicImportInCjs: true }),
    ),
  ];
}

/** Bundles those of the packages that dist/vendor lacks, and any that they defer. */
export async function bundleVendored(vendored) {
  const results = [];
  for (const id of vendored) {
    const file = `dist/${vendorFile(id)}`;
    if (fs.existsSync(file)) continue;
    const source = fs.readFileSync(new URL(import.meta.resolve(id)), 'utf8');
    const exports = /\bexport\s*(?:\{|default|\*|const|function|class)/.test(source) ? 'named' : 'default';
    const plugin = id.startsWith(PARSER) ? parserRequire : id === 'markdown-it' && quickMarkdownIt(vendored);
    const options = optionsFor(id, { file, minify: true, exports }, plugin);
    if (id.startsWith(PARSER)) options.transform.define = { 'import.meta.url': '__filename' };
    results.push(await build(options));
  }
  return results;
}

function optionsFor(input, output, plugin) {
  return {
    input,
    platform: 'node',
    // minimatch's main file has its dependencies built in, where neither the notices nor an update would reach them.
    resolve: { alias: { minimatch$: 'minimatch/raw' } },
    external: INSTALLED,
    makeAbsoluteExternalsRelative: false,
    plugins: [output.dir && [deferredModules(), plainExports()], plugin, plainBuiltIns(output.format)],
    transform: { target: 'node20.19' },
    // One character beyond ASCII would double a file's size in memory.
    output: { format: 'cjs', charset: 'ascii', comments: false, dynamicImportInCjs: false, ...output },
  };
}

/**
 * What the source loads with `require` gets a file of its own, which a template can load without waiting: a package in
 * dist/vendor, a `.ts` file in dist.
 */
function fileOnRequire(vendored) {
  const emitted = new Set();
  return {
    name: 'file-on-require',
    buildStart: () => emitted.clear(),
    resolveId(id, importer, { kind }) {
      if (kind !== 'require-call' || importer.includes('node_modules') || id.startsWith('node:')) return null;
      if (id.endsWith('.ts')) {
        const file = path.resolve(path.dirname(importer), id);
        const fileName = path.relative('.', file).replace(/\.ts$/, '.js').replaceAll(path.sep, '-');
        if (!emitted.has(file))
          this.emitFile({ type: 'chunk', id: file, fileName, preserveSignature: 'allow-extension' });
        emitted.add(file);
        return { id: `./${fileName}`, external: true };
      }
      if (id.startsWith('./') || INSTALLED.includes(id)) return { id, external: true };
      vendored.add(id);
      return { id: `./${vendorFile(id)}`, external: true };
    },
  };
}
