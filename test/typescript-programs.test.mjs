// With AGAINST_TSX=1, real tsx runs the same programs, which shows that the expected output is tsx's.
import assert from 'node:assert/strict';
import path from 'node:path';
import { MANIFEST, ROOT, fenced, project, succeeds } from './support/project.mjs';
import { AS_UNDER_TSX, BEYOND_TSX } from './support/typescript-cases.mjs';

const run = (site, file = 'a.ts') => site.render(`{%= _.run("${file}", { raw: true, stream: "both" }) %}`);

describe('a TypeScript example', () => {
  for (const [name, [source, expected, files]] of Object.entries({ ...AS_UNDER_TSX, ...BEYOND_TSX })) {
    it(`runs with ${name}`, async () => {
      const site = project({ 'a.ts': source, ...files });
      assert.equal(await run(site), expected);
      if (process.env.AGAINST_TSX && name in AS_UNDER_TSX)
        assert.equal(site.node(path.join(ROOT, 'node_modules/tsx/dist/cli.mjs'), 'a.ts').output.trim(), expected);
    });
  }

  const failures = {
    'a fault in tsconfig.json': ['', /tsconfig\.json:2/, { 'tsconfig.json': '{\n"a" 1 }' }],
    'a missing extends': ['', /extends \.\/gone, which is not there/, { 'tsconfig.json': { extends: './gone' } }],
    'a fault in an import': ['import "./b"', /b\.ts:2/, { 'b.ts': '\nlet = = 1' }],
    'a missing import': ['import "./gone"', /Cannot find module.*gone/],
    'a missing export': [
      'import { a } from "./b"; console.log(a)',
      /does not provide an export named 'a'/,
      { 'package.json': { type: 'module' }, 'b.ts': 'export const b = 1' },
    ],
    'types that only the compiler can record': [
      'console.log(Reflect.getMetadata("design:type", Object))',
      /emitDecoratorMetadata needs the TypeScript compiler/,
      { 'tsconfig.json': { compilerOptions: { experimentalDecorators: true, emitDecoratorMetadata: true } } },
    ],
    'a required file that awaits': ['require("./b")', /b\.ts awaits at its top level/, { 'b.ts': 'await 1' }],
  };
  for (const [name, [source, message, files]] of Object.entries(failures)) {
    it(`fails on ${name}`, () => assert.rejects(run(project({ 'a.ts': source, ...files })), message));
  }

  const target = (name) => ({ compilerOptions: { target: name } });
  const changes = {
    'a new tsconfig.json': ['', {}, { 'tsconfig.json': target('es6') }],
    'what tsconfig.json extends': [
      '',
      { 'tsconfig.json': { extends: './b.json' }, 'b.json': {} },
      { 'b.json': target('es6') },
    ],
    'source that hides a built file': ['import "./b.js";', { 'b.js': '' }, { 'b.ts': '' }],
    'an earlier one of the paths': [
      'import "~/b";',
      { 'tsconfig.json': { compilerOptions: { paths: { '~/*': ['./x/*', './y/*'] } } }, 'y/b.ts': '' },
      { 'x/b.ts': '' },
    ],
    'imported JSON': ['import { a } from "./b.json"; void a;', { 'b.json': { a: 1 } }, { 'b.json': { a: 2 } }],
    'the source of the package': ['import "tide";', { 'src/index.ts': '' }, { 'src/index.ts': ';' }],
    'a build of the package': ['import "tide";', { 'src/index.ts': '' }, { 'dist/index.js': '' }],
  };
  for (const type of ['commonjs', 'module']) {
    for (const [name, [source, before, after]] of Object.entries(changes)) {
      it(`is cached in a ${type} package until it meets ${name}`, async () => {
        const site = project({
          'package.json': { ...MANIFEST, type, exports: './dist/index.js' },
          'a.ts': `${source} console.log(Math.random())`,
          'node_modules/.keep': '',
          ...before,
        });
        const first = await run(site);
        assert.equal(await run(site.write({ 'README.md': '' })), first);
        assert.notEqual(await run(site.write(after)), first);
      });
    }
  }

  it('obeys tsconfig.json as a tested block, whatever that includes', () => {
    const code = 'import { n } from "~/n";\nclass A { x?: number }\nconsole.log(n, Object.keys(new A()));';
    const site = project({
      'README.md': `<!-- !test in a -->\n${fenced(code, 'ts')}\n<!-- !test out a -->\n${fenced('1 []')}\n`,
      'tsconfig.json': { compilerOptions: { target: 'es6', paths: { '~/*': ['./src/*'] } }, include: ['src'] },
      'src/n.ts': 'export const n = 1',
    });
    succeeds(site.cli('test'));
  });
});

describe('a JavaScript example', () => {
  const files = { 'src/index.js': 'export default 42', 'src/n.ts': 'export const n: number = 7' };
  for (const [file, source] of Object.entries({
    'a.mjs': 'import a from "./src"; import { n } from "./src/n"; console.log(a / n)',
    'a.cjs': 'console.log(require("./src/n").n - 1)',
  })) {
    it(`finds folders and missing endings from ${file}`, async () => {
      const site = project({ ...files, 'package.json': { ...MANIFEST, type: 'module' }, [file]: source });
      assert.equal(await run(site, file), '6');
    });
  }
});
