import assert from 'node:assert/strict';
import { api, code, comment, headings, project, rows } from '../../support/reference.mjs';

const grouped = (source) => api(source, { groups: true });
const tagged = (name, ...tags) => `${comment(...tags)}export function ${name}() {}\n`;

describe('_.api with groups', () => {
  it('puts the main export first, then values, errors, types and re-exports', async () => {
    const text = await grouped(`export { a, b } from 'moon';\nexport * from 'sun';
      export type Unused = 1;\nexport type Port = string;\nexport class TideError {}
      /** @deprecated */\nexport function old() {}\nexport function rise() {}\nexport function tide(port: Port) {}`);
    assert.deepEqual(headings(text), [
      '## tide()',
      '## rise()',
      '## TideError',
      '## old()',
      '## Types',
      '### Port',
      '### Unused',
      '## Re-exports',
    ]);
    assert.match(text, /\n- From `moon`: `a`, `b`\n- From `sun`: everything/);
  });

  it('makes headings of groups and of the categories in them, and lists what is left over last', async () => {
    const source =
      tagged('loose', 'Alone.') +
      tagged('read', '@group Reading') +
      tagged('write', '@category Writing') +
      tagged('peek', '@group Reading', '@category Quick');
    assert.deepEqual(headings(await grouped(source)), [
      '## Reading',
      '### read()',
      '### Quick',
      '#### peek()',
      '## Writing',
      '### write()',
      '## Other',
      '### loose()',
    ]);
    assert.deepEqual(headings(await api(source)), ['## loose()', '## read()', '## write()', '## peek()']);
  });

  it('puts a constructor before the properties and methods', async () => {
    const text = await grouped('export class Gauge { read() {}\nport: string;\nconstructor(port: string) {} }');
    assert.deepEqual(headings(text), ['## Gauge', '### new Gauge()', '### Properties', '### gauge.read()']);
  });

  it("lists the members of the main export's type under the export", async () => {
    const get = `${comment('@param url Where.')}get: (url: string) => void`;
    const text = await grouped(
      `export type Client = { (url: string): void;\n${get} };\nexport declare const tide: Client;`,
    );
    assert.deepEqual(headings(text), ['## tide()', '### tide.get()', '## Types', '### Client']);
  });

  it('gives every option a row, with a link where it has an entry', async () => {
    const text = await grouped(
      `export interface Options {\n${comment('Tries.', '', 'More.', '@example', 'go()')}retry?: number;\nport: string }`,
    );
    assert.deepEqual(rows(text).slice(1), ['retry? / number / Tries.', 'port / string / ']);
    assert.match(text, /\[`retry\?`\]\(#optionsretry\)/);
  });

  it('describes the members of a shared base once', async () => {
    const members = [...'abcde'].map((name) => `/** Words. */\n${name}: T;`).join('\n');
    const text = await grouped(
      `type Base<T> = {\n${members} };\nexport type One = Base<1>;\nexport type Two = Base<2>;`,
    );
    assert.equal(text.match(/Words/g).length, 5);
    assert.equal(rows(text).at(-1), 'e / 2');
    assert.match(text, /shares with \[`One`\]\(#one\) are described there/);
  });

  it('gives each of many long type parameters a line', async () => {
    const parameters = ['Input extends Record<string, unknown>', 'Handler extends (a: Input, b: 1) => void = never'];
    const [declaration] = code(await grouped(`export class Gauge<${parameters.join(', ')}> {}`));
    assert.equal(declaration, `class Gauge<\n  ${parameters.join(',\n  ')}\n>`);
  });
});

describe('_.api in a loop', () => {
  it('follows the headings between its calls, and links between them', async () => {
    const p = project({ 'a.ts': 'export function go(port: Port) {}\nexport type Port = 1;\nexport const c = 1;' });
    const tag = (name) => `{%= _.api('a.ts', { only: '${name}' }) %}`;
    const text = await p.render(`## A\n\n${tag('go')}\n\n---\n\n${tag('c')}\n\nB\n=\n\nText.\n\n${tag('Port')}`);
    assert.deepEqual(headings(text), ['## A', '### go()', '### c', '## Port']);
    assert.match(text, /\[`Port`\]\(#port\)/);
  });
});
