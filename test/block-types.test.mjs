import assert from 'node:assert/strict';
import { test } from 'readwright';
import { MANIFEST, exitsWith, fenced, project } from './support/project.mjs';

const FILES = {
  'package.json': { ...MANIFEST, type: 'module', exports: './dist/index.js' },
  'tsconfig.json': {
    compilerOptions: { strict: true, noUnusedLocals: true, module: 'nodenext', rootDir: 'src', outDir: 'dist' },
  },
  'src/index.ts':
    'export interface Port { range: number }\nexport const height = (port: Port): number => port.range;\n',
};
const page = (...blocks) => blocks.map((code) => `${fenced(code, 'ts')}\n`).join('\n');

describe('test --types', () => {
  /** Each block, and its status or the code of its error. */
  const rows = [
    ["import { height as level } from 'tide';\nconst unused = level({ range: 1 });", 'passed'],
    ["level({ range: '1' });", 'TS2322'],
    ['const port: Port = { range: 1 };\nheight(port, 2);', 'TS2554'],
    ['tide.height();', 'TS2554'],
    ["import { depth } from 'tide';", 'TS2305'],
    ["import { gone } from 'tide/gone';", 'TS2307'],
    ['height(somewhere);\nports.map((each) => height(each));\nreturn await go();', 'passed'],
    ["import chart from 'not-installed';\nchart.draw();", 'passed'],
    ["const a = 'one';\nconst a = { range: 1 };\nheight(a);", 'passed'],
    ["height('Dover'); // Error: not a port", 'passed'],
    ["height('Dover'); // no error here", 'TS2345'],
    ['draw(a, ...);\nheight(1);', 'TS2345'],
    ['Promise.resolve(unknown).then(5);', 'TS2345'],
    ['height(port: Port): number', 'skipped'],
  ];
  let site;
  let found;
  let left;
  before(async () => {
    site = project({ ...FILES, 'README.md': page(...rows.map(([code]) => code)) }).link('typescript');
    found = (await test({ cwd: site.cwd, types: true })).tests;
    left = site.list();
  });
  for (const [index, [code, expected]] of rows.entries()) {
    it(`gives ${expected} for ${JSON.stringify(code)}`, () => {
      const { status, details } = found[index];
      assert.equal(/TS\d+/.exec(details.errors)?.[0] ?? status, expected);
    });
  }

  it("points to the Markdown's own line, and leaves no file", () => {
    assert.equal(found[2].line, 12);
    assert.deepEqual(left, ['README.md', 'node_modules', 'package.json', 'src', 'tsconfig.json']);
  });

  it('is an option of the Grunt task', () => {
    const own = project({ ...FILES, 'README.md': page('height(1);') }).link('typescript');
    own.write({ 'package.json': { ...MANIFEST, exports: './dist/index.js' } });
    const { status, output } = own.grunt({ 'readme-test': { options: { types: true } } }, 'readme-test');
    assert.notEqual(status, 0);
    assert.match(output, /README\.md:2: TS2345/);
  });

  it('skips the blocks of a package whose entry point cannot be found', async () => {
    const own = project({ 'README.md': page("import { height } from 'tide';\nheight(1);") }).link('typescript');
    const [{ status, reason }] = (await test({ cwd: own.cwd, types: true })).tests;
    assert.deepEqual([status, reason], ['skipped', 'the entry point of tide cannot be found']);
  });

  it('says what to install when TypeScript is missing', () => {
    exitsWith(
      2,
      project({ 'README.md': page('let a = 1;') }).cli('test', '--types'),
      /npm install --save-dev typescript/,
    );
  });
});
