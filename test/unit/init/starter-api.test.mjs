import assert from 'node:assert/strict';
import { code, headings, rows } from '../../support/reference.mjs';
import { ADD, manifest, section, starter } from '../../support/starter.mjs';

const api = async (files) => section(await starter(files), 'API');
const typed = (source, more) => api({ ...manifest({ types: 'index.d.ts', ...more }), 'index.d.ts': source });
const many = (count, write) => Array.from({ length: count }, (_, n) => write(n)).join('\n');

describe("the starter's entries", () => {
  it('leave out the call that makes a value, and a table that only says that options are empty', async () => {
    assert.doesNotMatch(await api({ 'index.js': 'const made = bind(inner(), null);\nmodule.exports = made;' }), /bind/);
    const text = await api({ 'index.js': 'module.exports = (port, options = {}) => 1;' });
    assert.deepEqual([code(text), rows(text)], [['function tide(port, options?)'], []]);
  });

  it('show overloads that come to read the same once, and no option that must not be given', async () => {
    const overload = (fields) =>
      `export default function tide(config: Settings & { ${fields}; firstDayOfTheTable: string; lastDayOfTheTable: string }): void;`;
    const text = await typed(`${overload('port?: never')}\n${overload('sea?: never')}`);
    assert.deepEqual(code(text), ['function tide(config): void']);
    assert.doesNotMatch(text, /never/);
  });

  it('have a table of the options, with those that the type inherits', async () => {
    const text = await typed(`interface Base {
      /** The port. */
      port: string }
      interface Options extends Base {
      /**
       * In days.
       * @default 7
       */
      span?: number }
      export default function tide(options: Options): void;`);
    assert.deepEqual(rows(text).toSorted(), [
      'Option / Type / Default / Description',
      'port (required) / string /  / The port.',
      'span / number / 7 / In days.',
    ]);
  });

  it('give an option of a union every type that it may have, and require only what all require', async () => {
    const text = await typed(`type Options = { at: string; a: number; b?: never } | { at: Date; b: boolean };
      export default function tide(options: Options): void;`);
    assert.deepEqual(rows(text).slice(1), ['at (required) / string | Date', 'a / number', 'b / boolean']);
  });

  it("join a class and its constructor, and tell an instance's methods from static ones", async () => {
    const text = await typed(`export class TideTable { constructor(port: string);
      /** The next. */
      next(): Date;
      /** Reads. */
      static read(file: string): TideTable; }`);
    assert.deepEqual(headings(text), ['### new TideTable()', '#### table.next()', '#### TideTable.read()']);
  });

  it('show the methods of what a factory gives', async () => {
    const text = await typed('interface Gauge { read(): number }\nexport function createGauge(): Gauge;');
    assert.match(text, /The result of `createGauge\(\)`/);
    assert.equal(code(text).at(-1), 'gauge.read(): number');
  });

  it("list a React component's props, and not its methods", async () => {
    const source = `interface Props { level: number }
      export class Gauge extends Component<Props> { constructor(props: Props); render(): Node }`;
    const text = await typed(source, { peerDependencies: { react: '*' } });
    assert.deepEqual(rows(text), ['Prop / Type', 'level (required) / number']);
    assert.doesNotMatch(text, /render/);
  });

  it('cut down a type that is too long to read', async () => {
    const text = await typed(`export function tide(_at: { ${many(12, (n) => `field${n}: string;`)} }): void;`);
    assert.equal(code(text)[0], 'function tide(at: object): void');
  });

  it('leave out what is private, internal or deprecated, and notes among maintainers', async () => {
    const source = `/** Adds.\n\nTODO: faster */\nexports.add = () => 1;\nexports._raw = () => 1;
      /** Internal use only. */\nexports.hook = () => 1;\n/** @deprecated */\nexports.old = () => 1;`;
    assert.equal(await api({ 'index.js': source }), '### `add()`\n\n```ts\nfunction add()\n```\n\nAdds.');
  });

  it('describe a function once, though it has two names', async () => {
    const text = await api({ 'index.js': '/** Adds. */\nfunction add() {}\nmodule.exports = { add, sum: add };' });
    assert.deepEqual(headings(text), ['### add()', '### Other exports']);
    assert.equal(text.match(/Adds\./g).length, 1);
  });

  it('go to the usual functions and the largest class, where there is no room for all', async () => {
    const text = await typed(`${many(40, (n) => `/** Gauge ${n}. */\nexport function g${n}(): void;`)}
      export class Small { a(): void }
      export class Table { ${many(10, (n) => `m${n}(): void;`)} }
      /** Reads. */
      export function parse(): void;`);
    assert.deepEqual(headings(text), ['### parse()', '### Table', '### Other exports']);
  });

  it('are followed by the other entry points, without the internal ones', async () => {
    const exports = { '.': './index.js', './moon': './moon.js', './internal': './moon.js' };
    const files = {
      ...manifest({ exports }),
      'index.js': ADD,
      'moon.js': '/** The phase. */\nexports.phase = () => 1;',
    };
    assert.deepEqual(rows(await api(files)), ['Import / Exports / Description', 'tide/moon / phase / The phase.']);
  });
});

describe("the starter's page for a plugin", () => {
  it('lists the rules and configurations of an ESLint plugin, which is a development dependency', async () => {
    const rule = (meta) => `module.exports = { meta: { ${meta} }, create() {} };`;
    const text = await starter({
      ...manifest({ name: 'eslint-plugin-tide' }),
      'index.js': `module.exports = { rules: { ebb: require('./rules/ebb'), old: require('./rules/old') }, configs: { all: {} } };`,
      'rules/ebb.js': rule("docs: { description: 'Disallow <ebb>.' }"),
      'rules/old.js': rule('deprecated: true'),
      'docs/rules/ebb.md': '# Ebb\n',
    });
    assert.match(text, /npm install --save-dev eslint-plugin-tide/);
    assert.equal(section(text, 'Usage'), undefined);
    assert.deepEqual(rows(text), ['Rule / Description', 'ebb / Disallow <ebb>.']);
    assert.match(text, /\(docs\/rules\/ebb\.md\)[^]*Under `configs`: `all`\./);
  });

  it('lists the tasks of a Grunt plugin, with their defaults', async () => {
    const text = await api({
      ...manifest({ name: 'grunt-tide', keywords: ['gruntplugin'] }),
      'tasks/tide.js': `module.exports = (grunt) =>
        grunt.registerMultiTask('tide', 'Prints tides.', function () { this.options({ days: 7 }); });`,
    });
    assert.match(text, /^### The `tide` task\n\nPrints tides\./);
    assert.deepEqual(rows(text), ['Option / Default', 'days / 7']);
  });

  it('lists the options of a plugin that only its host calls, if it is clear which they are', async () => {
    const plugin = (more) =>
      typed(
        `export interface TideOptions { days?: number }\n${more}\nexport default function tide(host: Host): void;`,
        {
          name: 'markdown-it-tide',
        },
      );
    assert.deepEqual(rows(await plugin('')), ['Option / Type', 'days / number']);
    assert.equal(await plugin('export interface MoonOptions { full?: boolean }'), undefined);
  });

  it('does not take a library for a plugin by its name alone', async () => {
    const text = await starter({ ...manifest({ name: 'config-loader' }), 'index.js': ADD });
    assert.match(text, /npm install config-loader\n[^]*### `add\(\)`/);
  });
});
