import assert from 'node:assert/strict';
import { readSource, readTypesXml } from 'readwright';
import { MANIFEST, TEMPLATE, exitsWith, fenced, markdown, messages, project, succeeds } from './support/project.mjs';

const api = (source, file = 'index.ts', options = '{}') =>
  project({ [file]: source }).render(`{%= _.api('${file}', ${options}) %}`);
const titles = (text) => [...text.matchAll(/^#+ `(.*)`$/gm)].map(([, title]) => title);
/** The cells of every table, as a reader gets them. */
const rows = (text) =>
  [...markdown.render(text).matchAll(/<tr>(.*?)<\/tr>/gs)].map(([, row]) =>
    [...row.matchAll(/<t[dh]>(.*?)<\/t[dh]>/gs)].map(([, cell]) =>
      markdown.utils.unescapeAll(cell.replace(/<.*?>/g, '')),
    ),
  );

const XML = `<types namespace="sea">
  <!-- <type name="Gone" /> -->
  <type name="Gauge" desc="Reads <b>levels</b> & more.">
    <prop string name="port">Where.</prop>
    <prop type="!Array<number>|null" name="marks" opt>Heights.</prop>
    <prop number name="step" default="5">Minutes.</prop>
  </type>
</types>`;

describe('_.api', () => {
  it('writes a whole entry from code and comment together', async () => {
    const source = `/**
 * The height of the water.
 * @param port A port's code.
 * @param options.datum The zero line.
 * @returns Metres.
 * @throws {RangeError} For an unknown port.
 * @example height('DOV')
 * @since 1.1
 */
export async function height(port: string, { datum = 'chart' }: { datum?: string } = {}): Promise<number> {}`;
    const text = await api(source);
    assert.ok(
      text.startsWith(
        `## \`height()\`\n\n${fenced('async function height(port: string, options?: { datum?: string }): Promise<number>', 'ts')}`,
      ),
      text,
    );
    assert.deepEqual(rows(text).slice(1), [
      ['port', 'string', '', "A port's code."],
      ['options?', 'object', '', ''],
      ['options.datum?', 'string', "'chart'", 'The zero line.'],
    ]);
    for (const part of [
      '**Returns** `Promise<number>` – Metres.',
      '**Throws** `RangeError`',
      "height('DOV')",
      '**Since** 1.1',
    ])
      assert.ok(text.includes(part), part);
  });

  const shapes = {
    'overloads once': [
      'a.ts',
      'export function f(a: 1): 1;\nexport function f(a: 2): 2;\nexport function f(a: any) {}',
      ['f()'],
    ],
    'a class with its public members': [
      'a.ts',
      'export class Box { constructor(a) {} open() {} static of() {} private x() {} #y() {} }',
      ['Box', 'new Box()', 'box.open()', 'Box.of()'],
    ],
    'every kind of type': [
      'a.d.ts',
      'interface A { a: 1 }\ntype B = 1;\ndeclare enum C { x }\ndeclare namespace D { function e(): void }',
      ['A', 'B', 'C', 'D', 'D.e()'],
    ],
    'nothing internal': [
      'a.js',
      '/** @internal */\nexport const a = 1;\n/** @private */\nexport const b = 1;\nexport const c = 1;',
      ['c'],
    ],
    'a nameless default by its file': ['slack-water.js', 'export default () => {};', ['slackWater()']],
    'an object of exports': ['a.cjs', 'function f() {}\nmodule.exports = { f, g() {} };', ['f()', 'g()']],
    'a constructor function': [
      'a.js',
      'function Box(a) {}\nBox.prototype.open = function () {};\nmodule.exports = Box;',
      ['Box', 'new Box()', 'box.open()'],
    ],
    'typedefs and callbacks': [
      'a.js',
      '/** @typedef {string} Port */\n/** @callback Done */\nexport const a = 1;',
      ['a', 'Port', 'Done'],
    ],
    'a component': ['a.tsx', 'export const Chart = (p: { n: 1 }) => <b>{p.n}</b>;', ['Chart()']],
    'hash comments': ['a.py', '# Adds.\n# @function add\n# @param {int} a First.\ndef add(a): pass', ['add()']],
    'triple slashes': ['a.rs', '/// Adds.\n/// @function add\nfn add() {}', ['add()']],
  };
  for (const [name, [file, source, expected]] of Object.entries(shapes)) {
    it(`lists ${name}`, async () => assert.deepEqual(titles(await api(source, file)), expected));
  }

  it('follows re-exports and require, also in a circle', async () => {
    const p = project({
      'a.ts': "export * from './b.js';\nexport { c as renamed } from './c.cjs';",
      'b.ts': "export * from './a';\nexport const b = 1;",
      'c.cjs': "exports.c = require('./d');",
      'd.js': '/** From afar. */\nmodule.exports = function () {};',
    });
    const text = await p.render("{%= _.api('a.ts') %}");
    assert.deepEqual(titles(text), ['renamed()', 'b']);
    assert.match(text, /From afar/);
  });

  it('lists the main entry first, and a shared export once', async () => {
    const p = project({
      'package.json': { ...MANIFEST, exports: { './extra': './extra.ts', './copy': './main.ts', '.': './main.ts' } },
      'main.ts': 'export type T = 1;\nexport function f() {}',
      'extra.ts': "export { f } from './main';\nexport function g() {}",
    });
    assert.deepEqual(titles(await p.render('{%= _.api() %}')), ['tide', 'f()', 'T', 'tide/extra', 'g()']);
  });

  it('says nothing twice', async () => {
    const text = await api(
      'export interface O { a?: string | undefined }\n/** @returns {void} void */\nexport function f(o?: O | undefined) {}',
    );
    assert.doesNotMatch(text, /undefined|Returns|Parameter/);
    assert.match(text, /\*\*Uses\*\* \[`O`\]\(#o\)/);
  });

  it('keeps a table whole whatever a type or description holds', async () => {
    const text = await api(
      '/** @param a One | two, `x|y` and Array<T>\n * {%= 1 %} */\nexport function f(a: `a|${string}` | Set<1>) {}',
    );
    assert.deepEqual(rows(text)[1], ['a', '`a|${string}` | Set<1>', 'One | two, x|y and Array<T> {%= 1 %}']);
  });

  it('sits under the current heading, is in the contents, and links across documents', async () => {
    const p = project({
      'a.ts': "import type { B } from './b';\n/** See {@link B}. */\nexport function a(b: B) {}",
      'b.ts': '/** Given to {@link a}. */\nexport interface B { x: 1 }',
      'one.tmpl.md': "# One\n\n{%= toc %}\n## a\n\n{%= _.api('a.ts') %}\n",
      'two.tmpl.md': "# Two\n\n{%= _.api('b.ts') %}\n",
    });
    const documents = { 'one.md': 'one.tmpl.md', 'ref/two.md': 'two.tmpl.md' };
    await p.build({ documents });
    assert.match(p.read('one.md'), /^ {2}\* \[`a\(\)`\]\(#a-1\)$[^]*^### `a\(\)`$[^]*\(ref\/two\.md#b\)/m);
    assert.match(p.read('ref/two.md'), /\(\.\.\/one\.md#a-1\)/);
    assert.equal(messages(await p.check({ documents })), '');
  });

  it("links to a dependency's published types", async () => {
    const p = project({
      'package.json': { ...MANIFEST, dependencies: { moon: '1' } },
      'node_modules/moon/package.json': { name: 'moon' },
      'node_modules/moon/typedefs.json': { 'moon.Phase': { link: 'https://example.com/#phase' } },
      'a.js': '/** @param {moon.Phase} p When. */\nexport function a(p) {}',
    });
    assert.match(await p.render("{%= _.api('a.js') %}"), /\(https:\/\/example.com\/#phase\)/);
  });

  it('lets a template choose, loop and render', async () => {
    const p = project({ 'a.js': '/** A. */\nexport const a = 1, b = 2;\n/** @internal */\nexport const c = 3;' });
    assert.equal(await p.render("{%= _.symbols('a.js', { private: true }).map((s) => s.name) %}"), 'a,b,c');
    assert.equal(await p.render("{%= _.api('a.js', { only: 'a', render: (s) => s.description }) %}"), 'A.');
  });

  it('names the line of a syntax error, the nearest symbol, and what has no description', async () => {
    await assert.rejects(api('\nexport const = 1;'), /index\.ts:2/);
    await assert.rejects(api('export const height = 1;', 'a.js', "{ only: 'hieght' }"), /Did you mean "height"/);
    const p = project({ 'index.js': '\nexports.bare = 1;', [TEMPLATE]: '{%= _.api() %}' });
    exitsWith(0, p.cli('--verbose'), /index\.js:2: bare has no description/);
  });
});

describe('_.api on source as people write it', () => {
  it('reads a comment without stars as Markdown at the margin', async () => {
    const text = await api(
      'export class A {\n\t/**\n\tFirst.\n\n\t**Note:** second.\n\n\t* one\n\t* two\n\n\t@param n - How many.\n\t*/\n\tm(n: number) {}\n}',
    );
    assert.ok(text.includes('\nFirst.\n\n**Note:** second.\n\n* one\n* two\n'), text);
    assert.deepEqual(rows(text).at(-1), ['n', 'number', 'How many.']);
  });

  for (const [form, source] of Object.entries({
    memo: '/** A card. */ function Card({ size = 1 }: Props) {}\nexport default memo(Card);',
    forwardRef: '/** A card. */ export const Card = React.forwardRef<Element, Props>(({ size = 1 }, ref) => null);',
    FC: '/** A card. */ export const Card: React.FC<Props> = ({ size = 1 }) => null;',
  })) {
    it(`documents a component and its props through ${form}`, async () => {
      const text = await api(`interface Props { /** How big. */ size?: 1 | 2 }\n${source}`, 'card.tsx');
      assert.match(text, /function Card\(props: Props\)\n```\n\nA card\./);
      assert.deepEqual(rows(text).at(-1), ['props.size?', '1 | 2', '1', 'How big.']);
    });
  }

  it('gives a row to each described option of a nested object', async () => {
    const text = await api('export interface O { /** Again. */ retry?: { /** Times. */ limit: number } }');
    assert.deepEqual(rows(text).slice(1), [
      ['retry?', 'object', 'Again.'],
      ['retry.limit', 'number', 'Times.'],
    ]);
  });

  it('lists what is inherited from a base that has no entry, and only that', async () => {
    const p = project({
      'core.js': 'export class Core { /** Starts. */ start() {} }',
      'app.js': "import { Core } from './core.js';\nexport class App extends Core {}",
    });
    assert.deepEqual(titles(await p.render("{%= _.api('app.js') %}")), ['App', 'app.start()']);
    assert.deepEqual(titles(await p.render("{%= _.api('*.js') %}")), ['App', 'Core', 'core.start()']);
    const both = await api('interface Base { loud: boolean }\nexport type Both = Base & { extra: string };');
    assert.deepEqual(rows(both).slice(1), [
      ['loud', 'boolean'],
      ['extra', 'string'],
    ]);
  });

  const ADD = '/** Adds. */ function add(a, b) {}';
  for (const [form, source, expected] of [
    [
      'UMD',
      `(function (root, make) { module.exports = make(); })(this, function () { ${ADD}\nreturn { add }; });`,
      ['add()'],
    ],
    ['a function called at once', `module.exports = (function () { ${ADD}\nreturn { add }; })();`, ['add()']],
    ['an instance', 'class Sum { /** Adds. */ add() {} }\nmodule.exports = new Sum();', ['sum', 'sum.add()']],
    ['a getter', 'module.exports = { /** Adds. @return {number} */ get total() { return 1 + 1; } };', ['total']],
  ]) {
    it(`finds the exports of ${form}`, async () => {
      const text = await api(source, 'sum.js');
      assert.deepEqual(titles(text), expected);
      assert.match(text, /Adds\./);
    });
  }

  it("follows the project's aliases, and names a package that it does not follow", async () => {
    const p = project({
      'package.json': { name: 'sea', imports: { '#b': './src/b.js' } },
      'tsconfig.json': '{ "extends": "./config/base", /* mine */ }',
      'config/base.json': '{ "compilerOptions": { "paths": { "@/*": ["../src/*"], } } } // shared',
      'src/a.ts': 'export function a() {}',
      'src/b.ts': 'export function b() {}',
      'index.ts': "export * from '@/a';\nexport * from '#b';\nexport * from 'moon';",
    });
    const text = await p.render("{%= _.api('index.ts') %}");
    assert.deepEqual(titles(text), ['a()', 'b()', '*']);
    assert.match(text, /From `moon`\./);
  });

  it('lists a module once that is also exported as a namespace', async () => {
    const p = project({
      'a.js': 'export function s() {}',
      'index.js': "export * from './a.js';\nexport * as z from './a.js';",
    });
    assert.deepEqual(titles(await p.render("{%= _.api('index.js') %}")), ['z', 's()']);
  });

  it('reads @enum, @type, @overload and {@inheritDoc}', async () => {
    const text = await api(
      `/** @enum {string} */ export const Colour = Object.freeze({ RED: 'red' });
/** @type {Handler} */ export const handle = (event) => {};
/** @overload
 * @param {string} a Text. */
/** @overload
 * @param {number} a Count. */
/** Either. */ export function over(a) {}
/** {@inheritDoc over} */ export function same() {}`,
      'index.js',
    );
    assert.deepEqual(rows(text).slice(0, 2), [
      ['Member', 'Value'],
      ['RED', "'red'"],
    ]);
    for (const part of ['**Type** `Handler`', 'Either.', 'See [`over`](#over).']) assert.ok(text.includes(part), text);
  });

  it('shows the code of a typedef, and of a member of the exports', async () => {
    const p = project({ 'a.js': '/** @callback Done */\nconst b = module.exports = { to() {} };' });
    assert.equal(await p.render("{%= _.code('a.js', { symbol: 'to' }) %}"), fenced('to() {}', 'js'));
    assert.equal(await p.render("{%= _.code('a.js', { symbol: 'Done' }) %}"), fenced('/** @callback Done */', 'js'));
  });

  it('keeps links to other documents when one is built or checked alone', () => {
    const p = project({
      'readwright.config.json': { documents: { 'README.md': TEMPLATE, 'types.md': 'docs/types.tmpl.md' } },
      [TEMPLATE]: "{%= _.api('go.ts') %}",
      'docs/types.tmpl.md': "{%= _.api('types.ts') %}",
      'go.ts': 'export function go(way: Way) {}',
      'types.ts': 'export type Way = 1 | 2;',
    });
    succeeds(p.cli(TEMPLATE));
    assert.match(p.read(), /\(types\.md#way\)/);
    assert.throws(() => p.read('types.md'), { code: 'ENOENT' });
    succeeds(p.cli());
    succeeds(p.cli('check', 'README.md'));
  });

  it('says which kinds of file it takes in place of code', () => {
    const p = project({ 'a.ts': 'export default {};', [TEMPLATE]: "{%= _.args('a.ts') %}" });
    exitsWith(1, p.cli(), /a\.ts:1.*JSON or YAML is expected/);
  });
});

describe('types, signatures and flags', () => {
  it('tabulates an interface with what it inherits', async () => {
    const p = project({
      'a.ts':
        'interface Base {\n/** Shared. */\nid: string }\nexport interface O extends Base {\n/** @default 3 */\nn?: number }',
    });
    assert.deepEqual(rows(await p.render("{%= _.types('a.ts', 'O') %}")).slice(1), [
      ['n', 'number', '', '3'],
      ['id*', 'string', 'Shared.', ''],
    ]);
    assert.equal(rows(await p.render("{%= _.types('a.ts', 'O', { narrow: true }) %}"))[0].length, 3);
  });

  it('reads types.xml that is not well-formed', async () => {
    const [gauge, ...others] = await readTypesXml(XML);
    assert.deepEqual(
      [gauge.name, gauge.namespace, gauge.description, others],
      ['Gauge', 'sea', 'Reads <b>levels</b> & more.', []],
    );
    const text = await project({ 'types.xml': XML }).render("{%= _.types('types.xml') %}");
    assert.match(text, /id="type-seagauge"/);
    assert.deepEqual(rows(text)[3], ['step', 'number', 'Minutes.', '5']);
    await assert.rejects(readTypesXml('<types>\n<type desc="x" />\n</types>'), /types\.xml:2/);
  });

  it('exports the source reader', async () => {
    const [symbol] = await readSource('a.js', { cwd: project({ 'a.js': '\nexport const a = 1;' }).cwd });
    assert.deepEqual([symbol.name, symbol.kind, symbol.line, symbol.value], ['a', 'constant', 2, '1']);
  });

  it('heads a method, and embeds one', async () => {
    const p = project({ 'a.ts': 'export class Box {\n  open(wide = true): void {\n    go();\n  }\n}' });
    assert.equal(await p.render("{%= _.signature('a.ts', 'Box.open') %}"), '## `Box.open(wide?: boolean): void`');
    assert.equal(
      await p.render("{%= _.signature({ name: 'go', args: [['to', 'string=']], level: 3 }) %}"),
      '### `go(to?: string)`',
    );
    assert.equal(
      await p.render("{%= _.code('a.ts', { symbol: 'Box#open' }) %}"),
      fenced('open(wide = true): void {\n  go();\n}', 'ts'),
    );
  });

  it('gives one table of flags from an object, YAML and XML', async () => {
    const p = project({
      'a.yml': 'all: { type: boolean, short: a, description: Every port. }',
      'a.xml': '<arguments><arg name="all" short="a" boolean>Every port.</arg></arguments>',
    });
    for (const source of [
      "{ options: { all: { type: 'boolean', short: 'a', description: 'Every port.' } } }",
      "'a.yml'",
      "'a.xml'",
    ])
      assert.deepEqual(rows(await p.render(`{%= _.args(${source}) %}`))[1], ['--all', '-a', 'Every port.']);
  });
});

describe('readwright types', () => {
  it('refreshes a block, and no other byte', () => {
    const [before, after] = ['go( 1 )\r\n/* typal types.xml */', '\r\nafter( 2 )\n'];
    const p = project({ 'types.xml': XML, 'a.js': `${before}\r\n/** @typedef {1} Old */${after}` });
    succeeds(p.cli('types', 'a.js'));
    const text = p.read('a.js');
    assert.ok(text.startsWith(before) && text.endsWith(after) && !text.includes('Old'), text);
    assert.match(text, /@prop \{number\} \[step=5\] Minutes\./);
    exitsWith(0, p.cli('types', 'a.js'), /up to date/);
  });

  it("writes a rest parameter in each dialect's own way", () => {
    const xml = '<types><method name="draw"><arg name="...parts" string/></method></types>';
    const p = project({
      'types.xml': xml,
      'a.js': '/* typal types.xml */\n',
      'b.js': '/* typal types.xml closure */\n',
    });
    succeeds(p.cli('types', 'a.js', 'b.js'));
    assert.match(p.read('a.js'), /\(\.\.\.parts: string\[\]\) => void/);
    assert.match(p.read('b.js'), /function\(\.\.\.string\)/);
  });

  it('writes externs', () => {
    const p = project({ 'types.xml': XML, 'a.js': '/* typal types.xml externs */\n' });
    succeeds(p.cli('types', 'a.js'));
    assert.match(p.read('a.js'), /^var sea = \{\}$[^]*^sea\.Gauge$/m);
  });

  it("vendors a package's block with its files, and keeps the code below", () => {
    const p = project({
      'node_modules/moon/package.json': { name: 'moon' },
      'node_modules/moon/index.js': "/* typework */\n/** @typedef {import('./t/phase').Phase} Phase */\n",
      'node_modules/moon/t/phase.js': '/** @typedef {number} Phase */\n',
      'vendor.json': { entry: 'moon', js: 'main.js', destination: 'types' },
      'main.js': '/* typework */\nkeep();\n',
    });
    succeeds(p.cli('types', '--vendor', 'vendor.json'));
    assert.equal(
      p.read('main.js'),
      "/* typework */\n/** @typedef {import('./types/t/phase').Phase} Phase */\nkeep();\n",
    );
    assert.equal(p.read('types/t/phase.js'), '/** @typedef {number} Phase */\n');
  });
});
