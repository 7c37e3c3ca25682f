import assert from 'node:assert/strict';
import { comment } from '../../support/reference.mjs';
import { fenced } from '../../support/source.mjs';
import { ADD, manifest, section, starter } from '../../support/starter.mjs';

const usage = async (files) => section(await starter(files), 'Usage');
const js = (...lines) => fenced(lines.join('\n'), 'js');
const IMPORT = "const { add } = require('tide');";
const ESM = manifest({ type: 'module' });

describe("the starter's usage, from a file", () => {
  it('runs the only script among the examples', async () => {
    const text = await usage({ 'index.js': ADD, 'examples/sum.js': "console.log(require('..').add(1, 2));" });
    assert.equal(text, `${js("console.log(require('tide').add(1, 2));")}\n\nThis prints:\n\n${fenced('3')}`);
  });

  it('passes over a script that does not import the package', async () => {
    assert.equal(await usage({ 'index.js': ADD, 'examples/print.js': 'throw 1;' }), js(IMPORT));
  });

  it('shows, and does not run, the basic one among folders of examples', async () => {
    const files = { 'examples/basic/a.js': "throw require('tide');", 'examples/other/b.js': "require('tide');" };
    assert.equal(
      await usage({ 'index.js': ADD, ...files }),
      `${js("throw require('tide');")}\n\nMore examples are in [examples](examples).`,
    );
  });
});

describe("the starter's usage, from comments", () => {
  const withExample = (...lines) => ({ 'index.js': `${comment('@example', ...lines)}exports.add = (a, b) => a + b;` });

  it('takes a block of code in the description, if it shows a use', async () => {
    const described = (code) => ({ 'index.js': `${comment('Adds.', '', '```js', code, '```')}exports.add = () => 1;` });
    assert.equal(await usage(described('add(1, 2);')), js(IMPORT, '', 'add(1, 2);'));
    assert.equal(await usage(described('[1, 2];')), js(IMPORT));
  });

  it('puts the import in the block, though the caption repeats the code', async () => {
    const files = {
      'index.js': `${comment('@example <caption>add(1, 2)</caption>', 'add(1, 2)')}exports.add = () => 1;`,
    };
    assert.ok((await usage(files)).endsWith(`\n\n${js(IMPORT, '', 'add(1, 2)')}`));
  });

  it('imports the module under the name that the example has for it', async () => {
    const files = { 'index.js': `${withExample('_.add(1, 2);')['index.js']}\nexports.sub = () => 1;` };
    assert.equal(await usage(files), js("const _ = require('tide');", '', '_.add(1, 2);'));
  });

  it('drops the name of the library that a single function comes from', async () => {
    const files = { 'index.js': `${comment('@example', '_.tide(1);')}function tide() {}\nmodule.exports = tide;` };
    assert.equal(await usage(files), js("const tide = require('tide');", '', 'tide(1);'));
  });

  for (const [name, code] of Object.entries({
    'imports a neighbour': "require('./a.js').add(1);",
    'does not parse': 'add(1, 2) gives 3',
    'names no export': 'other.sum(1, 2);',
  }))
    it(`passes over an example that ${name}`, async () => assert.equal(await usage(withExample(code)), js(IMPORT)));

  it('shows three examples of a collection, and no more', async () => {
    const source = [...'abcd'].map((name) => `${comment('@example', `${name}(1);`)}export function ${name}() {}`);
    assert.equal(
      await usage({ ...ESM, 'index.js': source.join('\n') }),
      [...'abc'].map((name) => js(`import { ${name} } from 'tide';`, '', `${name}(1);`)).join('\n\n'),
    );
  });

  it("takes a method's example only if it shows where the object comes from", async () => {
    const box = (code) => usage({ ...ESM, 'index.js': `export class Box {\n${comment('@example', code)}put(a) {} }` });
    assert.equal(await box('new Box().put(1);'), js("import { Box } from 'tide';", '', 'new Box().put(1);'));
    assert.equal(await box('box.put(1);'), js("import { Box } from 'tide';"));
  });

  it("does not let a helper's example stand for the main export", async () => {
    const source = `export default function tide() {}\n${comment('@example', 'isTide(1);')}export function isTide() {}`;
    assert.equal(await usage({ ...ESM, 'index.js': source }), js("import tide from 'tide';"));
  });
});

describe("the starter's usage, from tests", () => {
  const BOX = 'module.exports = class Box { put(a) {} take() {} };';
  const BARE = js("const Box = require('tide');");
  const tested = (text) => usage({ 'index.js': BOX, 'test.js': `const Crate = require('./');\n${text}` });
  const GOOD = "test('takes', (t) => { const box = new Crate(2); t.is(box.take(), 1); });";

  it('takes the start of a test, up to what needs more than the package', async () => {
    const text = await tested(`test('takes', (t) => {
      t.plan(3)
      const unused = [];
      const box = new Crate({
        size: 2,
      })
      box.put('a')
      t.deepEqual(box.take(), [
        'a',
      ])
      fill(box)
      t.is(box.take(), 'b')
    })`);
    const code = ['const box = new Box({', '  size: 2,', '});', "box.put('a');", "box.take(); //=> ['a']"];
    assert.equal(
      text,
      `${js("const Box = require('tide');", '', ...code)}\n\nThese calls are from the tests in [test.js](test.js).`,
    );
  });

  it('declares the variables that a test takes from around it, also from a hook', async () => {
    const text = await tested(`describe('a box', () => {
      const size = 2, unused = [];
      let box, count = 0;
      beforeEach(() => { box = new Crate(size); });
      it('counts', () => { box.put(count++); assert.equal(box.take(), 0); });
    });`);
    const code = ['const size = 2;', 'const box = new Box(size);', 'let count = 0;', 'box.put(count++);'];
    assert.ok(text.startsWith(js("const Box = require('tide');", '', ...code, 'box.take(); //=> 0')), text);
  });

  it('takes assertions within a callback, and drops what only serves the runner', async () => {
    const text = await tested(`tape('takes', (t) => {
      new Crate(2).take(function (error, item) {
        if (error) return t.end(error)
        t.error(error)
        t.equal(item, 'a')
        t.end()
      })
    })`);
    const code = ['new Box(2).take(function (error, item) {', "  item; //=> 'a'", '});'];
    assert.ok(text.startsWith(js("const Box = require('tide');", '', ...code)), text);
  });

  it('states no value where the test asserts none', async () => {
    const text = await tested(GOOD.replace('t.is(box.take(), 1)', 't.ok(box.put(1)); assert(!box.put(2))'));
    assert.match(text, /\nbox\.put\(1\); \/\/ truthy\nbox\.put\(2\); \/\/ falsy\n/);
  });

  it('takes a test within a test', async () => {
    assert.match(await tested(`test('all', (t) => { t.${GOOD} });`), /new Box\(2\);\nbox\.take\(\); \/\/=> 1\n/);
  });

  for (const [name, text] of Object.entries({
    'follows a setting': `Crate.limit = 1;\n${GOOD}`,
    'follows a call of the package': `const old = Crate.configure(1);\n${GOOD}`,
    'follows a mock': `vi.useFakeTimers();\n${GOOD}`,
    'has a name of its own for something else': `describe('a', () => { const Crate = Other; ${GOOD} });`,
    'may be skipped': GOOD.replace("'takes',", "'takes', { skip: true },"),
    'tries an error': GOOD.replace('takes', 'throws when full'),
    'needs a fixture': `const size = require('./size.json');\n${GOOD.replace('(2)', '(size)')}`,
    'names a file of the tests': GOOD.replace('(2)', "('./test/size.json')"),
    'shares data with an earlier one': `const all = [];\ntest('a', () => fill(all));\n${GOOD.replace('(2)', '(all)')}`,
    'uses data that the file changes': `const all = [];\n${GOOD.replace('(2)', '(all)')}\nall.push(1);`,
    'follows a hook that does more than assign': `let n;\nbeforeEach(() => { n = 2; reset(); });\n${GOOD}`,
    'follows a hook that runs once': `let n;\nbefore(() => { n = 2; });\n${GOOD.replace('(2)', '(n)')}`,
    'changes a global': GOOD.replace('const box', 'delete Object.freeze; const box'),
    'follows a test that sets something': `test('a', () => { Crate.configure(1); });\n${GOOD}`,
    'follows a file of the project': `require('./locale');\n${GOOD}`,
    'follows a set-up function': `prepare();\n${GOOD}`,
    'follows a condition': `describe('a', () => { if (elsewhere) return; ${GOOD} });`,
    'skips itself': GOOD.replace('const box', "t.skip('later'); const box"),
    'excuses its assertion': GOOD.replace('take(), 1', "take(), 1, 'one', { todo: true }"),
    'cannot tell null from undefined': GOOD.replace('t.is(box.take(), 1)', 'assert.equal(box.take(), null)'),
    'compares loosely': GOOD.replace('t.is(box.take(), 1)', 'assert(box.take() == 1)'),
    'has a condition without braces': `test('a', (t) => { new Crate(2).take((a) => {\nif (a > 5) t.pass()\nt.is(a, 1)\n}); });`,
    'is skipped': GOOD.replace('test(', 'test.skip('),
    'gets the name as a parameter': GOOD.replace('(t)', '(t, Crate)'),
    'shadows a global': `const Map = Other;\n${GOOD.replace('(2)', '(new Map())')}`,
    'reaches a private member': GOOD.replace('take()', '_take()'),
    'only reads a property': GOOD.replace('take()', 'size'),
    'has a variable with the name of the export': GOOD.replaceAll('box', 'Box'),
    'asserts a difference': GOOD.replace('t.is', 't.not'),
    'denies a value': GOOD.replace('t.is(box.take(), 1)', 'box.take().should.not.equal(1); t.is(box.take(), 2)'),
    'may have changed what it expects': GOOD.replace('t.is(box.take(), 1)', 'let n = 1; n++; t.is(box.take(), n)'),
  }))
    it(`passes over a test that ${name}`, async () => assert.equal(await tested(text), BARE));

  for (const assertion of [
    'assert(box.take() === true)',
    'assert.isTrue(box.take())',
    'strictEqual(true, box.take())',
    'expect(box.take()).to.be.true',
    'expect(box.take()).to.deep.equal(true)',
    'box.take().should.eql(true)',
    'const expected = true; t.equals(box.take(), expected)',
  ])
    it(`reads ${assertion}`, async () => {
      const text = await tested(GOOD.replace('t.is(box.take(), 1)', assertion));
      assert.match(text, /\n\nconst box = new Box\(2\);\nbox\.take\(\); \/\/=> true\n```/);
    });

  it('keeps a method on its object, which it may need', async () => {
    const source = 'module.exports = { base: 1, delete(a) { return this.base + a; } };';
    const text = await usage({
      'index.js': source,
      'test.js': "var kit = require('./');\nassert.equal(kit.delete(2), 3);",
    });
    assert.ok(text.startsWith(js("const tide = require('tide');", '', 'tide.delete(2); //=> 3')), text);
  });

  it('imports a default export once, though the test reaches a named one through it', async () => {
    const source = 'export function add() {}\nexport default function tide() {}\ntide.add = add;';
    const test = "import kit from './index.js';\nassert.equal(kit(1), 1);\nassert.equal(kit.add(2), 2);";
    const text = await usage({ ...ESM, 'index.js': source, 'test.js': test });
    assert.ok(text.startsWith(js("import tide from 'tide';", '', 'tide(1); //=> 1', 'tide.add(2); //=> 2')), text);
  });

  it('takes an export that the test picks from the module', async () => {
    const test = "var sum = require('./').add;\nassert.equal(sum(1, 2), 3);";
    assert.match(await usage({ 'index.js': ADD, 'test.js': test }), /\n\nadd\(1, 2\); \/\/=> 3\n/);
  });
});

describe("the starter's import", () => {
  it('is all there is of a package without an example: no call is made up', async () => {
    assert.equal(
      await usage({ 'index.js': 'module.exports = (port, day) => 1;' }),
      js("const tide = require('tide');"),
    );
  });

  it('takes the whole of a module with many exports', async () => {
    const source = [...'abcdefg'].map((name) => `export const ${name} = 1;`).join('\n');
    assert.equal(await usage({ ...ESM, 'index.js': source }), js("import * as tide from 'tide';"));
  });

  it('takes the whole of a module that exports a keyword', async () => {
    assert.equal(await usage({ 'index.js': `${ADD}exports.delete = () => 1;` }), js("const tide = require('tide');"));
  });

  it('unwraps the default export of compiled CommonJS', async () => {
    const files = {
      'index.js': 'exports.__esModule = true;\nexports.default = function tide() {};',
      'index.d.ts': 'export default function tide(): void;',
    };
    assert.equal(await usage(files), js("const { default: tide } = require('tide');"));
  });

  it('does not take a keyword for a name', async () => {
    const files = { ...manifest({ name: 'gulp-if' }), 'index.js': 'module.exports = () => 1;' };
    assert.equal(await usage(files), js("const gulpIf = require('gulp-if');"));
  });
});

describe("the starter's commands", () => {
  const HELP = "console.log('Usage: tide <port>');";

  it('does not run one that shows no sign of knowing --help', async () => {
    const text = await starter({ ...manifest({ bin: 'cli.js' }), 'cli.js': 'process.exit(3);' });
    assert.match(section(text, 'Install'), /\n\nThis installs `tide` as a command\.$/);
    assert.equal(section(text, 'Usage'), undefined);
  });

  it('finds that sign in an imported file', async () => {
    const text = await starter({ ...manifest({ bin: 'cli.js' }), 'cli.js': "require('./lib/a');", 'lib/a.js': HELP });
    assert.equal(section(text, 'Usage'), fenced('$ tide --help\nUsage: tide <port>', 'console'));
  });

  it('leads with the help of a package that calls itself a command, and shows only a documented module', async () => {
    const headings = async (source) =>
      (await starter({ ...manifest({ bin: 'cli.js', keywords: ['cli'] }), 'cli.js': HELP, 'index.js': source })).match(
        /(?<=^## )(?:Usage|From code|API)/gm,
      );
    assert.deepEqual(await headings(ADD), ['Usage', 'From code', 'API']);
    assert.deepEqual(await headings('exports.run = (a) => a;'), ['Usage']);
  });
});
