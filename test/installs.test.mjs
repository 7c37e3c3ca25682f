// What an installation holds, and how it behaves in the places where people put it.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { ROOT, TEMPLATE, exitsWith, project, succeeds } from './support/project.mjs';

const MODULES = path.join(ROOT, 'node_modules');
const manifestOf = (folder) => JSON.parse(fs.readFileSync(path.join(folder, 'package.json'), 'utf8'));
const filesBelow = (folder) =>
  fs
    .readdirSync(folder, { recursive: true })
    .map((name) => path.join(folder, name))
    .filter((file) => fs.statSync(file).isFile());

/** Copies the built package into the project, as one that has never run. */
function copyPackage(site, folder) {
  const filter = (file) => file !== path.join(ROOT, 'dist', 'types');
  for (const name of ['dist', 'templates', 'package.json'])
    fs.cpSync(path.join(ROOT, name), site.at(`${folder}/${name}`), { recursive: true, filter });
}

describe('the cache of compiled code', () => {
  let site, run, cached;
  beforeEach(() => {
    site = project({ [TEMPLATE]: '# {%= name %}\n' });
    copyPackage(site, 'copy');
    site.env.NODE_COMPILE_CACHE = site.at('copy/node_modules/.cache');
    run = () => succeeds(site.node('copy/dist/cli.js')).output;
    cached = () => filesBelow(site.at('copy/node_modules/.cache'));
    run();
    run();
    assert.ok(cached().length > 0);
  });

  const damages = {
    'zeros in its middle': (bytes) => bytes.fill(0, 200, 4096),
    'its end cut off': (bytes) => bytes.subarray(0, bytes.length >> 1),
  };
  for (const [damage, apply] of Object.entries(damages)) {
    it(`is a miss with ${damage}, and is written again`, () => {
      const large = cached().filter((file) => fs.statSync(file).size > 100_000);
      for (const file of large) fs.writeFileSync(file, apply(fs.readFileSync(file)));
      const damaged = fs.readFileSync(large[0]);
      assert.match(run(), /up to date/);
      assert.ok(!fs.readFileSync(large[0]).equals(damaged));
    });
  }

  it('does not hide a patch of the same length', () => {
    for (const file of filesBelow(site.at('copy/dist')).filter((each) => each.endsWith('.js')))
      fs.writeFileSync(file, fs.readFileSync(file, 'utf8').replaceAll('up to date', 'UP TO DATE'));
    assert.match(run(), /UP TO DATE/);
  });
});

describe('the built package', () => {
  it('has source maps that lead a stack trace to the TypeScript', () => {
    const site = project({ [TEMPLATE]: '{% Error.stackTraceLimit = 50 %}{%= new Error().stack %}' });
    site.env.NODE_OPTIONS = '--enable-source-maps';
    assert.match(succeeds(site.cli('--stdout')).stdout, /core[\\/]render[\\/][\w-]+\.ts:\d+/);
  });

  it('lists bundled packages with their versions, and those within them', () => {
    const notices = fs.readFileSync(path.join(ROOT, 'dist', 'THIRD-PARTY-LICENSES.txt'), 'utf8');
    for (const name of ['markdown-it', 'minimatch', 'streamx'])
      assert.ok(notices.includes(`${name} ${manifestOf(path.join(MODULES, name)).version} (`), name);
    for (const name of Object.keys(manifestOf(path.join(MODULES, 'minimatch')).dependencies))
      assert.match(notices, new RegExp(`^${name} \\d`, 'm'));
  });
});

describe("under Yarn Plug'n'Play", () => {
  let site;
  const yarn = (...args) => site.node(path.join(MODULES, '@yarnpkg', 'cli-dist', 'bin', 'yarn.js'), ...args);
  const rendered = (template) =>
    succeeds((site.write({ [TEMPLATE]: template }), yarn('readwright', '--stdout'))).stdout;

  before(() => {
    const dependencies = { readwright: 'file:./.store/readwright', house: 'file:./.store/house' };
    site = project({
      'package.json': { name: 'tide', devDependencies: dependencies, readwright: { plugins: ['house'] } },
      '.store/house/package.json': { name: 'house', version: '1.0.0', exports: { import: './index.mjs' } },
      '.store/house/index.mjs': "export default { metadata: { word: 'ebb' }, templates: 'templates' };",
      '.store/house/templates/includes/support.md': 'Ask {%= name %}.',
      '.yarnrc.yml':
        'enableNetwork: false\nenableTelemetry: false\nenableImmutableInstalls: false\nglobalFolder: .store/yarn\n',
      'yarn.lock': '',
      'index.ts': '/** Adds. */\nexport function add(a: number, b: number): number { return a + b; }',
    });
    // Our own copies stand in for the registry's, with only the native parts of this machine.
    const native = fs.readdirSync(path.join(MODULES, '@oxc-parser')).map((name) => `@oxc-parser/${name}`);
    const stored = (names) => Object.fromEntries(names.map((name) => [name, `file:${site.at(`.store/${name}`)}`]));
    copyPackage(site, '.store/readwright');
    for (const name of ['oxc-parser', ...native])
      fs.cpSync(path.join(MODULES, name), site.at(`.store/${name}`), { recursive: true });
    for (const [name, needs] of Object.entries({ readwright: ['oxc-parser'], 'oxc-parser': native })) {
      const manifest = { ...manifestOf(site.at(`.store/${name}`)), optionalDependencies: {}, scripts: {} };
      site.write({ [`.store/${name}/package.json`]: { ...manifest, dependencies: stored(needs) } });
    }
    site.git('init', '-q');
    succeeds(yarn('install'));
  });

  // One test, since installing takes most of its time.
  it('finds plugins, parses source and code blocks, and creates no node_modules', () => {
    const text = rendered('{%= word %} {%= _.include("support.md") %}\n\n{%= _.api("index.ts") %}');
    assert.match(text, /^ebb Ask tide\.[^]*add\(a[^]*Adds\./);

    site.write({ [TEMPLATE]: '```js\nconst a = add(1 2));\n```\n' });
    succeeds(yarn('readwright'));
    assert.match(yarn('readwright', 'check').output, /README.md:2.*does not parse/);
    assert.ok(!site.has('node_modules'));

    site.write({ 'other.json': { plugins: ['hose'] } });
    exitsWith(1, yarn('readwright', '--config', 'other.json'), /hose is not installed.*house/);
  });
});
