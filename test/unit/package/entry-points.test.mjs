import assert from 'node:assert/strict';
import { project, source } from '../../support/source.mjs';

const { Files } = source('core/files/files.ts');
const { entryPointFor, entryPoints, sourceOfBuilt } = source('core/package/entry-points.ts');

const BUILT = { types: './dist/index.d.ts', default: './dist/index.js' };
const empty = (names) => Object.fromEntries(names.map((name) => [name, '']));
const filesOf = (names, more) => new Files(project({ ...empty(names), ...more }).cwd);

function sources(manifest, names, more) {
  const files = filesOf(names, more);
  const entries = entryPoints(files, { name: 'kit', ...manifest });
  return Object.fromEntries(entries.map((entry) => [entry.specifier, entry.source && files.name(entry.source)]));
}

describe('the source of an entry point', () => {
  const tsconfig = (compilerOptions, more) => ({ 'tsconfig.json': { compilerOptions, ...more } });
  const layouts = {
    'src beside dist': [{ exports: BUILT }, 'src/index.ts', 'dist/index.js'],
    'a folder for each module system': [{ main: 'dist/cjs/index.js' }, 'src/index.ts', 'dist/cjs/index.js'],
    'a bundle with a name of its own': [{ main: 'dist/kit.umd.js' }, 'src/index.js', 'dist/kit.umd.js'],
    'a main that is a folder': [{ main: 'lib' }, 'src/index.ts', 'lib/index.js'],
    'the source field': [{ source: 'code/a.ts', main: 'dist/b.js' }, 'code/a.ts', 'dist/b.js'],
    'a source condition': [{ exports: { default: './o/a.js', 'kit/source': './c/a.ts' } }, 'c/a.ts', 'o/a.js'],
    'rootDir and outDir': [{ main: 'o/a.js' }, 'code/a.ts', 'o/a.js', tsconfig({ rootDir: 'code', outDir: 'o' })],
    include: [{ main: 'o/a.js' }, 'code/a.ts', 'o/a.js', tsconfig({ outDir: 'o' }, { include: ['code/**/*.ts'] })],
    'a rootDir above the source': [{ main: 'o/c/a.js' }, 'c/a.ts', 'o/c/a.js', tsconfig({ outDir: 'o' })],
    'extends, with comments and a package that is not installed': [
      { main: 'o/a.js' },
      'code/a.ts',
      'o/a.js',
      {
        'tsconfig.json': '{ "extends": ["@absent/config", "./config/base"], /* ours */ }',
        'config/base.json': { compilerOptions: { rootDir: '../code', outDir: '../o' } },
      },
    ],
    'tsconfig.build.json': [
      { main: 'o/a.js' },
      'code/a.ts',
      'o/a.js',
      { 'tsconfig.build.json': { compilerOptions: { rootDir: 'code', outDir: 'o' } } },
    ],
  };
  for (const [name, [manifest, written, built, more]] of Object.entries(layouts)) {
    it(`is the same built or unbuilt: ${name}`, () => {
      assert.deepEqual(sources(manifest, [written], more), { kit: written });
      assert.deepEqual(sources(manifest, [written, built], more), { kit: written });
    });
  }

  it('is the file that Node loads where there is no other', () => {
    assert.deepEqual(sources({ exports: BUILT }, ['dist/index.js', 'dist/index.d.ts']), { kit: 'dist/index.js' });
    assert.deepEqual(sources({ exports: { browser: './b.js', default: './n.js' } }, ['b.js', 'n.js']), { kit: 'n.js' });
  });

  it('is not invented for a main that was never there', () => {
    assert.deepEqual(sources({ main: 'index.js' }, ['src/index.js']), {});
    assert.deepEqual(sources({}, ['src/index.ts']), {});
  });

  it('keeps a folder called types apart from the main entry', () => {
    const exports = { '.': BUILT, './types': { types: './dist/types/index.d.ts' } };
    assert.deepEqual(sources({ exports }, ['src/index.ts', 'src/types/index.ts']), {
      kit: 'src/index.ts',
      'kit/types': 'src/types/index.ts',
    });
  });

  it('follows null and the most specific pattern, and forgets what only an old build has', () => {
    const exports = { './*': './dist/*.js', './inner/*': null, './x/*': './dist/extra/*.js' };
    assert.deepEqual(
      sources({ exports }, ['src/a.ts', 'src/inner/b.ts', 'src/x/c.ts', 'src/extra/d.ts', 'dist/old.js']),
      {
        'kit/a': 'src/a.ts',
        'kit/extra/d': 'src/extra/d.ts',
        'kit/x/d': 'src/extra/d.ts',
      },
    );
  });

  it('is found for one specifier, and for a command', () => {
    const files = filesOf(['src/a.ts', 'src/inner/b.ts', 'src/cli.ts']);
    const manifest = { name: 'kit', exports: { './*': './dist/*.js', './inner/*': null } };
    assert.equal(entryPointFor(files, manifest, 'kit/a').source, files.resolve('src/a.ts'));
    for (const other of ['kit', 'kit/inner/b', 'kite/a'])
      assert.equal(entryPointFor(files, manifest, other), undefined);
    assert.equal(sourceOfBuilt(files, 'dist/cli.js'), files.resolve('src/cli.ts'));
  });

  it('records each configuration as an input, and names the line of a fault in one', () => {
    const files = filesOf(['src/index.ts'], { 'tsconfig.json': { extends: './base.json' }, 'base.json': {} });
    entryPoints(files, { exports: BUILT });
    assert.ok(files.inputs.has(files.resolve('base.json')));
    const broken = { 'tsconfig.json': { extends: './base.json' }, 'base.json': '{\n  "a" 1 }' };
    assert.throws(() => sources({ exports: BUILT }, [], broken), /base\.json:2/);
  });
});
