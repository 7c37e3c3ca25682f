import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { load } from 'js-yaml';
import { MANIFEST, ROOT, fenced, project } from '../../support/source.mjs';
import { ADD, manifest, section, starter } from '../../support/starter.mjs';

const documented = (count) =>
  Array.from({ length: count }, (_, n) => `/** Gauge ${n}. More. */\nexports.g${n} = (a) => a;`).join('\n');

describe("the starter's usage", () => {
  it('shows, and does not run, an example that it had to guess', async () => {
    const files = { 'example/a.js': '1;', 'example/basic.js': "'use strict';\n\nrequire('../');\nthrow 1;\n" };
    const text = await starter({ 'index.js': ADD, ...files });
    assert.equal(
      section(text, 'Usage'),
      `${fenced("require('tide');\nthrow 1;", 'js')}\n\nMore examples are in [example](example).`,
    );
  });

  it('does not start a server', async () => {
    const code = "require('http').createServer().listen(0);";
    assert.equal(section(await starter({ 'example.js': code }), 'Usage'), fenced(code, 'js'));
  });

  it("takes the main export's example, with its import, and does not repeat it", async () => {
    const text = await starter({
      'index.js': '/**\n * Adds.\n * @example\n * add(1, 2);\n */\nmodule.exports = function add() {};',
    });
    assert.equal(section(text, 'Usage'), fenced("const add = require('tide');\n\nadd(1, 2);", 'js'));
    assert.doesNotMatch(section(text, 'API'), /Example|add\(1/);
  });

  it('takes plain calls from the tests, with the results that they assert', async () => {
    const test = `const assert = require('assert'), { add: sum } = require('..'), other = require('./helper.js');
      describe('add', () => {
        it('a', () => { assert.strictEqual(sum(1, 2), 3); assert.equal(sum(2, 2), 4); });
        it('b', () => expect(sum('a', \`b\`)).toBe('ab'));
        it('c', () => { assert.equal(-1, sum(1, -2)); });
        it('negated', () => { expect(sum(5, 5)).not.toBe(1); });
        it('needs a variable', () => { assert.equal(sum(x, 1), 2); });
        it('needs its set-up', () => { configure(); assert.equal(sum(7, 7), 0); });
        it('is not ours', () => { assert.equal(other.add(8, 8), 0); });
        it.skip('skipped', () => { assert.equal(sum(9, 9), 0); });
      });
      describe('hooked', () => {
        beforeEach(configure);
        it('d', () => { assert.equal(sum(6, 6), 0); });
      });`;
    const code = "const { add } = require('tide');\n\nadd(1, 2); //=> 3\nadd('a', `b`); //=> 'ab'\nadd(1, -2); //=> -1";
    assert.equal(
      section(await starter({ 'index.js': ADD, 'test/add.js': test, 'test/helper.js': ADD }), 'Usage'),
      `${fenced(code, 'js')}\n\nThese calls are from the tests in [test/add.js](test/add.js).`,
    );
  });

  it('gives a tested default export its own name', async () => {
    const text = await starter({
      'package.json': { ...MANIFEST, type: 'module' },
      'index.js': 'export default (a) => [a];',
      'test.js': "import m from './index.js';\ntest('a', (t) => { t.deepEqual(m({ a: 1 }), [{ a: 1 }]); });",
    });
    assert.match(text, /import tide from 'tide';\n\ntide\({ a: 1 }\); \/\/=> \[{ a: 1 }\]\n/);
  });

  it('has at least the import', async () => {
    const files = { 'package.json': { ...MANIFEST, type: 'module' }, 'index.js': 'export const a = 1, b = 2;' };
    assert.equal(section(await starter(files), 'Usage'), fenced("import { a, b } from 'tide';", 'js'));
  });
});

describe("the starter's reference", () => {
  it('leads with the main export, and lists the rest of a long one', async () => {
    const api = section(
      await starter({ 'index.js': `${documented(40)}\n/** All. */\nexports.tide = () => 1;` }),
      'API',
    );
    assert.match(api, /^### `tide\(\)`[^]*### Other exports[^]*\| `g39\(a\)` +\| Gauge 39\. +\|$/);
  });

  it('names the doc comment that a dead link comes from', async () => {
    const p = project({
      'docs/README.tmpl.md': '{%= _.briefApi() %}',
      'index.js': `\n/** See [it](gone.md). */\nexports.a = () => 1;`,
    });
    await p.build();
    assert.match(JSON.stringify((await p.check()).diagnostics), /gone\.md.*"file":"index\.js","line":3/);
  });

  it('lists a member of the main export once, though it is also exported by name', async () => {
    const names = Array.from({ length: 60 }, (_, n) => `g${n}`);
    const functions = names.map((name) => `/** Reads. */\nexport function ${name}() {}`).join('\n');
    const api = section(await starter({ 'index.js': `${functions}\nexport default { ${names.join(', ')} };` }), 'API');
    assert.equal(api.match(/g7\b/g).length, 1);
  });

  it('folds and cuts a very long list', async () => {
    const api = section(await starter({ 'index.js': documented(160) }), 'API');
    assert.match(api, /<details>/);
    assert.match(api, /There are 10 more\./);
  });
});

describe('the starter', () => {
  it("lists a monorepo's published packages, under the repository's name", async () => {
    const text = await starter({
      'package.json': { name: 'root', private: true, repository: 'harbour/tides', workspaces: ['packages/*'] },
      'packages/a/package.json': { name: '@h/a', description: 'High | low.' },
      'packages/b/package.json': { name: 'site', private: true },
    });
    assert.match(text, /^# tides$/m);
    assert.match(section(text, 'Packages'), /^.*\n.*\n\| \[@h\/a\]\(packages\/a\) \| High \\\| low\. \|\n$/);
  });

  it("does not tell readers to install a monorepo's root", async () => {
    const text = await starter({ ...manifest({ workspaces: ['a'] }), 'a/package.json': { name: 'a' } });
    assert.equal(section(text, 'Install'), undefined);
  });

  it('tells readers to use npm, whatever the maintainers use', async () => {
    assert.equal(section(await starter({ 'pnpm-lock.yaml': '' }), 'Install'), fenced('npm install tide', 'sh'));
  });

  it('names no npx where there is no package.json', async () => {
    assert.match(await starter({ 'package.json': null }), /^<!-- Generated by readwright .* Run "readwright init"/);
    assert.match(await starter({}), /Run "npx readwright init"/);
  });

  it('tells the readers of a private project how to work on it', async () => {
    const text = await starter({
      ...manifest({ private: true, scripts: { test: 'a', lint: 'b' } }),
      'pnpm-lock.yaml': '',
    });
    assert.ok(text.includes(`## Development\n\n${fenced('pnpm install\npnpm run test', 'sh')}`), text);
  });

  it('finds a title without package.json', async () => {
    assert.match(await starter({ 'package.json': null, 'go.mod': 'module example.com/sea/ebb/v2\n' }), /^# ebb$/m);
    assert.match(await starter({ 'package.json': null }, 'flood'), /^# flood$/m);
  });
});

describe('the hooks for pre-commit', () => {
  it('run our command on the whole project, and can be installed', () => {
    const read = (file) => fs.readFileSync(path.join(ROOT, file), 'utf8');
    const hooks = load(read('.pre-commit-hooks.yaml')).map(({ entry, pass_filenames }) => [entry, pass_filenames]);
    assert.deepEqual(hooks, [
      ['readwright', false],
      ['readwright check', false],
    ]);
    assert.match(read('.npmrc'), /^foreground-scripts=false$/m);
  });
});
