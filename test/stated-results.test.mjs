import assert from 'node:assert/strict';
import { test } from 'readwright';
import { MANIFEST, TEMPLATE, exitsWith, fenced, project, succeeds } from './support/project.mjs';

const INDEX = `const fs = require('fs');
let count = 0;
exports.add = (a, b) => a + b;
exports.same = (value) => value;
exports.later = async (value) => value;
exports.next = () => ++count;
exports.isNaN = Number.isNaN;
exports.stop = () => { throw new RangeError('too far'); };
exports.hasFlag = (flag) => process.argv.includes(flag);
exports.has = (file) => fs.existsSync(file);
exports.list = () => fs.readdirSync('.');
`;
const page = (...blocks) => blocks.map((code) => `${fenced(code, 'js')}\n`).join('\n');
const tide = (files) => project({ 'index.js': INDEX, ...files });
const outcomes = async (site, options) =>
  (await test({ cwd: site.cwd, results: true, ...options })).tests.map(({ status, reason }) =>
    status === 'skipped' ? `skipped: ${reason}` : status,
  );

describe('test --results', () => {
  it('names a missing dependency of JavaScript, though tsconfig.json cannot be read either', async () => {
    const files = { 'index.js': "require('absent');", 'tsconfig.json': { extends: 'absent/base.json' } };
    const site = tide({ ...files, 'README.md': page("require('tide').add(1, 2) //=> 3") });
    assert.deepEqual(await outcomes(site), ['skipped: absent is not installed']);
  });

  /** Each row is a block, and the outcome of each of its results. A pattern stands for the reason of a skip. */
  const rows = [
    ['add(1, 2) //=> 3\nadd(1, 2) //=> 4\nadd(1, 2) //=> "3"', 'passed', 'failed', 'failed'],
    ["const sum = require('tide').add"],
    [
      'sum(1, 2) //=> 3\ntide.add(1, 2) //=> 3\nTide.add(1, 2) //=> 4\nT.add(1, 2) //=> 4',
      'passed',
      'passed',
      'failed',
      'failed',
    ],
    [
      "import { add } from 'tide'\nconst { same } = require('tide')\nconst a = 1\nconst a = 2\nsame(add(a, 1)) // 3",
      'passed',
    ],
    ['const n: number = add(1, 2) //=> 3', 'passed'],
    ['total = add(1, 2)\ntotal //=> 4', 'failed'],
    ['add(1, 1) // 2\nshow(<, ...)\nadd(width, 1) // 2\nadd(1, 1) // 3', 'passed', /width is not defined/, 'failed'],
    [
      'later(7) //=> 7\nawait later(7) //=> 8\nlater(7).then((n) => {\n  console.log(n) //=> 7\n})',
      'passed',
      'failed',
      'passed',
    ],
    [
      'stop() // throws RangeError\nstop() // throws TypeError\nadd() // throws Error\nstop() //=> 1',
      'passed',
      'failed',
      'failed',
      'failed',
    ],
    ['const level = stop()\nlevel //=> 1', 'failed'],
    ["import { gone } from 'tide'\ngone() //=> 1", 'failed'],
    ["console.log('%d m', 2) //=> '2 m'\nnew URL('http://a.example') //=> 'http://a.example/'", 'passed', 'passed'],
    ['for (const n of [1, 2]) console.log(n)\n// 1\n// 2', 'passed', 'passed'],
    ['tide.isNaN(undefined) //=> false\nisNaN(undefined) //=> true', 'passed', 'passed'],
    ['same(false) // → `false` by default', 'passed'],
    ['next() //=> 1\nglobalThis.leak = 1; Array.prototype.leak = 1', 'passed'],
    ['next() //=> 1\n;[globalThis.leak, [].leak] //=> [undefined, undefined]', 'passed', 'passed'],
    ['add(1, 1) //=> 2\nprocess.exit(0)\nadd(1, 1) //=> 3', 'passed', 'failed'],
    ['Math.random() //=> 0.25\nnew Date().getFullYear() //=> 2013', /two runs/, /two runs/],
    ["require('absent').go() //=> 1", /absent is not installed/],
    ['add(2 / 3, 0) //=> 0.67\nadd(2 / 3, 0) //=> 0.68\nadd(0.1, 0.2) //=> 0.3', /rounded/, 'failed', 'failed'],
    ["same(['abcdef']) //=> ['ab...f']\nsame('abc...') //=> 'ab...'", /abbreviated/, 'failed'],
    [String.raw`same('\\[a\\]') //=> '\[a\]'`, /backslashes/],
    ['new Set([1]) //=> [1]\nnew Set([1]) //=> [2]', /plain data/, 'failed'],
    [
      "same(1) //=> 2 (or similar)\n\n// On Windows\nsame('/') //=> 'C:'\n\nsame('/') //=> 'C:'",
      /sample/,
      /platform/,
      'failed',
    ],
    ["hasFlag('--metres') //=> true", /command line/],
    ["has('ports.json') //=> true", /needs the file ports\.json/],
    ["has('index.js') //=> false", 'failed'],
    ["list() //=> ['ports.json']", /files in a folder/],
    ["require('path').resolve('a') //=> '/home/ann/a'", /path of this machine/],
    ['const seen = []\nlater().then(() => seen.push(load()))\nawait later()\nseen //=> [1]', /load is not defined/],
    ["require(['tide'], (loaded) => {\n  loaded.add(1, 2) // 3\n})", /AMD/],
    ['const { a } = same({ a: 1 }) //=> 1', /several names/],
    ['new Promise(() => {}) //=> 1', /never settles/],
  ];
  let found;
  before(async () => {
    found = await outcomes(tide({ 'README.md': page(...rows.map(([code]) => code)) }));
    assert.equal(found.length, rows.flat().length - rows.length, found.join('\n'));
  });
  for (const [index, [code, ...expected]] of rows.entries()) {
    if (expected.length === 0) continue;
    it(`judges ${JSON.stringify(code)}`, () => {
      const own = found.slice(rows.slice(0, index).flat().length - index);
      for (const [at, outcome] of expected.entries())
        assert.match(own[at], outcome instanceof RegExp ? outcome : new RegExp(`^${outcome}$`));
    });
  }

  it('loads an ES module anew for each block, and unbuilt TypeScript from its source', async () => {
    const readme = page('next() //=> 1', 'next() //=> 1');
    const counter = 'let count = 0;\nexport const next = () => ++count;\n';
    const manifest = { ...MANIFEST, type: 'module', exports: './dist/index.js' };
    for (const file of ['dist/index.js', 'src/index.ts']) {
      const site = project({ 'package.json': manifest, [file]: counter, 'README.md': readme });
      assert.deepEqual(await outcomes(site), ['passed', 'passed'], file);
    }
  });

  it('reads MDX, and the examples of doc comments', async () => {
    const site = tide({
      'a.mdx': `${page('add(1, 2) //=> 3')}\n{/* !test skip */}\n${page('add(1, 2) //=> 4')}`,
      'b.ts':
        '/**\n * @example\n * double(2) //=> 4\n * @example\n * ```ts\n * double(3) //=> 7\n * ```\n */\nexport const double = (n: number) => n * 2;\n',
    });
    const { tests } = await test({ cwd: site.cwd, results: true, files: ['a.mdx', 'b.ts'] });
    const places = tests.map(({ file, line, status }) => `${file}:${line} ${status}`);
    assert.deepEqual(places, ['a.mdx:2 passed', 'b.ts:3 passed', 'b.ts:6 failed']);
  });

  it('runs nothing unless asked, and then only the blocks that state a result', () => {
    const write = (name) => `require('fs').writeFileSync('${name}', '')`;
    const site = tide({ 'README.md': page(write('silent'), `${write('stating')}\nadd(1, 2) //=> 3`) });
    exitsWith(0, site.cli('test'), /!test check/, /With --results, 1 stated result would be checked/);
    assert.equal(site.has('stating'), false);
    succeeds(site.cli('test', '--results'));
    assert.deepEqual([site.has('silent'), site.has('stating')], [false, true]);
  });

  it('shows both values, and annotates the partial of a built document', async () => {
    const site = tide({ [TEMPLATE]: '# Tide\n\n{%= _.doc("use.md") %}', 'docs/use.md': page('add(20, 22) //=> 41') });
    await site.build();
    Object.assign(site.env, { GITHUB_ACTIONS: 'true', GITHUB_WORKSPACE: site.cwd });
    exitsWith(
      1,
      site.cli('test', '--results'),
      /^not ok 1 README\.md:4 add\(20, 22\)/m,
      /- 41\n +\+ 42/,
      /^::error file=docs\/use\.md,line=2\b/m,
      /0 true, 1 false, 0 skipped/,
    );
  });

  it('updates only the false values, in the style of their comments', async () => {
    const text = (...values) =>
      page(
        `add(20, 22)  //=> ${values[0]}; the answer\nadd('a', "'") // => ${values[1]}\nadd(1, 1) // 2.0`,
        `same({ a: 1, b: [2] })\n//=> {\n//   b: [${values[2]}], // kept\n//   a: 1\n// }\nstop() // throws ${values[3]}`,
      )
        .replace(/^(?=.)/gm, '> ')
        .replaceAll('\n', '\r\n');
    const site = tide({ 'README.md': text(41, '"b"', 3, 'TypeError') });
    assert.deepEqual(await outcomes(site, { update: true }), ['updated', 'updated', 'passed', 'updated', 'updated']);
    assert.equal(site.read(), text(42, `"a'"`, 2, 'RangeError'));
  });

  it('rewrites a value of another shape whole, unless a remark would be lost', async () => {
    const stated = (lines) => `same({ a: 1, b: [2] })\n/* {\n   ${lines}\n} */`;
    const site = tide({ 'README.md': page(stated('"a": 1'), stated('a: 1 // the first')) });
    assert.deepEqual(await outcomes(site, { update: true }), ['updated', 'failed']);
    assert.equal(site.read(), page(stated('"a": 1,\n   "b": [2]'), stated('a: 1 // the first')));
  });

  it('does not update a result whose statement throws', async () => {
    const site = tide({ 'README.md': page('stop() //=> 1') });
    const { ok, tests } = await test({ cwd: site.cwd, results: true, update: true });
    assert.deepEqual([ok, tests[0].details['thrown at'], site.read()], [false, 'index.js:8', page('stop() //=> 1')]);
  });

  it('is an option of the Grunt task', () => {
    const site = tide({ 'README.md': page('add(1, 2) //=> 4') });
    const { status, output } = site.grunt({ 'readme-test': { options: { results: true } } }, 'readme-test');
    assert.notEqual(status, 0);
    assert.match(output, /✗ add\(1, 2\).*README\.md:2\n.*expected.*\n.*- 4\n.*\+ 3/);
  });
});

describe('a marked block', () => {
  it('may start with a shebang, and be marked by an MDX comment', () => {
    const site = tide({ 'a.mdx': `{/* !test check tool */}\n${page('#!/usr/bin/env node\nprocess.exit(7)')}` });
    exitsWith(1, site.cli('test', 'a.mdx'), /exit status: 7/);
  });
});
