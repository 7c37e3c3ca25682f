// Each case has a process of its own with the built package, since tsx would load the modules here.
import assert from 'node:assert/strict';
import { MANIFEST, TEMPLATE, exitsWith, project, succeeds } from './support/project.mjs';

const ESM = { 'package.json': { ...MANIFEST, type: 'module' } };
const DEFAULT = 'export default { metadata: { word } };';

/** What one process renders before and after each of two edits, which change `one` in `file` to `two` and `six`. */
function acrossEdits(files, file, prologue = '') {
  const host = `const fs = require('fs'), { render } = require('readwright');${prologue}
    const show = () => render('{%= word %}').then(console.log, () => console.log('failed'));
    const edit = (a, b) => fs.writeFileSync('${file}', fs.readFileSync('${file}', 'utf8').replace(a, b));
    show().then(() => edit('one', 'two')).then(show).then(() => edit('two', 'six')).then(show);`;
  const site = project({ ...files, 'host.cjs': host }).link();
  return succeeds(site.node('--no-warnings', 'host.cjs')).output.trim().split('\n');
}

describe('a second build in one process', () => {
  const config = (ending, source) => ({ [`readwright.config.${ending}`]: source });
  const requiring = (expression) => config('cjs', `module.exports = { metadata: { word: ${expression} } }`);
  const cases = {
    'a CommonJS configuration': [requiring('"one"'), 'readwright.config.cjs'],
    'an ES module': [config('mjs', `const word = "one"; ${DEFAULT}`), 'readwright.config.mjs'],
    'what CommonJS requires': [
      { ...requiring('require("./a")'), 'a.js': 'module.exports = require("./w")', 'w.json': '"one"' },
      'w.json',
    ],
    'what it requires by a computed name': [
      { ...requiring('require("./" + "w")'), 'w.js': 'module.exports = "one"' },
      'w.js',
    ],
    'an ES module that it requires': [
      { ...requiring('require("./w.mjs").w'), 'w.mjs': 'export const w = "one"' },
      'w.mjs',
    ],
    'a file that it reads': [{ ...requiring('require("fs").readFileSync("w.txt", "utf8")'), 'w.txt': 'one' }, 'w.txt'],
    'a file whose path it joins': [
      { ...requiring('require("fs").readFileSync(require("path").join("d", "WORD"), "utf8")'), 'd/WORD': 'one' },
      'd/WORD',
    ],
    'a file in a folder that it lists': [
      {
        ...requiring('require("fs").readdirSync("d").map((name) => require("fs").readFileSync("d/" + name)).join()'),
        'd/w.md': 'one',
      },
      'd/w.md',
    ],
    'what it requires late, by a computed name': [
      {
        ...config('cjs', 'exports.metadata = () => ({ word: require("./" + "w") })'),
        'w.js': 'module.exports = "one"',
      },
      'w.js',
    ],
    'what only the condition "import" leads to': [
      {
        'package.json': { ...MANIFEST, imports: { '#w': { import: './w.mjs' } }, exports: { import: './a.mjs' } },
        ...config('mjs', `import word from "tide"; ${DEFAULT}`),
        'a.mjs': 'export { default } from "#w"',
        'w.mjs': 'export default "one"',
      },
      'w.mjs',
    ],
    'the source of its own package, which is not built': [
      {
        'package.json': { ...MANIFEST, type: 'module', exports: './dist/index.js' },
        ...config('ts', `import { word } from "tide"; ${DEFAULT}`),
        'src/index.ts': 'export const word: string = "one"',
      },
      'src/index.ts',
    ],
    'what it imports late': [
      {
        ...config('cjs', 'exports.metadata = () => import("./w.mjs").then((m) => ({ ...m }))'),
        'w.mjs': 'export const word = "one"',
      },
      'w.mjs',
    ],
    'what an ES module imports': [
      {
        ...ESM,
        ...config('js', `import word from "./a.js"; ${DEFAULT}`),
        'a.js': 'export { default } from "./w.cjs"',
        'w.cjs': 'module.exports = "one"',
      },
      'w.cjs',
    ],
    'JSON that it imports': [
      { ...config('mjs', `import word from "./w.json" with { type: "json" }; ${DEFAULT}`), 'w.json': '"one"' },
      'w.json',
    ],
    'what it imports by a computed name': [
      {
        ...config('mjs', `const { word } = await import("./w" + ".mjs"); ${DEFAULT}`),
        'w.mjs': 'export const word = "one"',
      },
      'w.mjs',
    ],
    'a plugin': [{ ...config('json', { plugins: ['./p.mjs'] }), 'p.mjs': `const word = "one"; ${DEFAULT}` }, 'p.mjs'],
    'a metadata module': [{ ...config('json', { metadata: 'm.js' }), 'm.js': 'exports.word = "one"' }, 'm.js'],
    'TypeScript as CommonJS': [
      { ...config('ts', `import { word } from "./w"; ${DEFAULT}`), 'w.ts': 'export const word: string = "one"' },
      'w.ts',
    ],
    'TypeScript as an ES module': [
      {
        ...ESM,
        ...config('ts', `import { word } from "./w.js"; ${DEFAULT}`),
        'w.ts': 'export const word: string = await "one"',
      },
      'w.ts',
    ],
    'TypeScript that JavaScript imports': [
      {
        ...config('mjs', `import { word } from "./w.ts"; ${DEFAULT}`),
        'w.ts': 'export enum W { a = "one" }\nexport const word = W.a',
      },
      'w.ts',
    ],
    'a TypeScript plugin that uses paths and JSON': [
      {
        ...config('json', { plugins: ['./p.mts'] }),
        'p.mts': `import { word } from "~/w.json"; ${DEFAULT}`,
        'tsconfig.json': { compilerOptions: { paths: { '~/*': ['./d/*'] } } },
        'd/w.json': { word: 'one' },
      },
      'd/w.json',
    ],
  };
  for (const [name, [files, file]] of Object.entries(cases)) {
    it(`sees an edit to ${name}`, () => assert.deepEqual(acrossEdits(files, file), ['one', 'two', 'six']));
  }

  it('recovers from a fault in an import', () => {
    const files = {
      ...config('mjs', `import { word } from "./w.mjs"; ${DEFAULT}`),
      'w.mjs': 'export const word = String(one)',
    };
    assert.deepEqual(acrossEdits(files, 'w.mjs', 'globalThis.two = 2, globalThis.six = 6;'), ['failed', '2', '6']);
  });

  it('does not take the copy that the host required before an edit', () => {
    const prologue = `require('./readwright.config.cjs'); fs.writeFileSync('readwright.config.cjs', 'exports.metadata = { word: "one" }');`;
    assert.equal(acrossEdits(requiring('"old"'), 'readwright.config.cjs', prologue)[0], 'one');
  });

  it('does not load a module again when nothing of its own has changed', () => {
    const files = { ...requiring('globalThis.n = (globalThis.n ?? 0) + 1'), other: 'one' };
    assert.deepEqual(acrossEdits(files, 'other'), ['1', '1', '1']);
  });
});

describe('a TypeScript configuration', () => {
  for (const ending of ['ts', 'mts', 'cts']) {
    it(`names the line of a fault in .${ending}`, () => {
      const file = `readwright.config.${ending}`;
      const site = project({ [TEMPLATE]: '' });
      const failsAt = (source) => exitsWith(1, site.write({ [file]: source }).cli(), new RegExp(`${file}:4`));
      failsAt('import "node:fs";\ntype A = 1;\n\nthrow new Error("sank");');
      failsAt('\n\n\nlet = = 1');
    });
  }

  it('gives way in silence to the JavaScript that was built from it', () => {
    const files = { 'readwright.config.ts': 'throw 1', 'readwright.config.js': 'exports.metadata = { word: 1 }' };
    assert.equal(
      succeeds(project({ ...files, [TEMPLATE]: '{%= word %}' }).cli('--stdout', '--strict')).output.trim(),
      '1',
    );
  });
});
