import assert from 'node:assert/strict';
import { TEMPLATE, api, code, comment, markdown, project, rows } from '../../support/reference.mjs';

const described = (...lines) => api(`${comment(...lines)}export function go() {}`);
const option = (...lines) => api(`export interface Options {\n${comment(...lines)}exact?: boolean }`);

describe('a doc comment', () => {
  const examples = {
    'a decorator': ['class Door {', '  @bound', '  open() {}', '}'],
    'a decorator at the margin': ['@Component({})', 'class Door {}'],
    'a scoped name': ['npm install \\', '@scope/name'],
  };
  for (const [name, lines] of Object.entries(examples)) {
    it(`keeps ${name} in an example`, async () => {
      const text = await described('Goes.', '@example', ...lines, '@since 2.0');
      assert.equal(code(text)[1], lines.join('\n'));
      assert.match(text, /\*\*Since\*\* 2\.0/);
    });
  }

  for (const fence of ['```', '~~~']) {
    it(`keeps a line that looks like a tag between ${fence}`, async () => {
      const text = await described(`${fence}css`, '@import "a";', '@param', fence, 'Closing words.');
      assert.equal(code(text)[1], '@import "a";\n@param');
      assert.match(text, /\n\nClosing words\.\n?$/);
    });
  }

  it('takes an unknown tag within a sentence on one line for a word', async () => {
    const text = await api('/** Lifts @media rules. @since 2.0 */\nexport function go() {}');
    assert.match(text, /Lifts `?@media`? rules\.\n\n\*\*Since\*\* 2\.0/);
  });

  it('keeps apart the members of a type that only a line end separates', async () => {
    const source = `${comment('@param {{', '  a: string', '  b?: number', '}} at')}export function go(at) {}`;
    assert.match(code(await api({ 'a.js': source }))[0], /a: string, b\?: number/);
  });

  it('reads an optional parameter with an empty default', async () => {
    const source = `${comment('@param {string} [at=] The port.')}export function go(at) {}`;
    assert.equal(rows(await api({ 'a.js': source }))[1], 'at? / string / The port.');
  });

  it('does not take a shell session for code in the language of its source', async () => {
    assert.match(await described('@example', '```', '$ npm install', '```'), /\n```\n\$ npm install\n/);
  });

  it('shows an escaped end of a comment without its backslash', async () => {
    assert.equal(code(await described('@example', "go('**\\/*.js')"))[1], "go('**/*.js')");
  });

  it('keeps HTML blocks, and a fence in its list item', async () => {
    const html = markdown.render(
      await described(
        '<table><tr><td>a</td></tr></table>',
        '',
        '1. Open:',
        '',
        '   ```',
        '   x',
        '   ```',
        '',
        '2. Shut.',
      ),
    );
    assert.match(html, /<td>a<\/td>/);
    assert.match(html, /<ol>\s*<li>\s*<p>Open:<\/p>\s*<pre>[^]*<li>\s*<p>Shut/);
  });

  it('tells a call with (c) from a copyright notice', async () => {
    assert.match(await described('Darkens, as darken(c) does.'), /Darkens/);
    assert.doesNotMatch(await described('Copyright (c) 2020 Harbour Works'), /Harbour/);
  });

  it('goes on with the description after a default', async () => {
    const text = await option('Be exact.', '@default false', '', 'It costs time.');
    assert.deepEqual(rows(text)[1], 'exact? / boolean / false / Be exact. It costs time.');
  });

  it('shows a default that is a sentence as Markdown', async () => {
    const sentence = '`true` in a terminal';
    assert.match(await option(`@default ${sentence}`), /\| `true` in a terminal \|/);
    const text = await option(`@default ${sentence}`, '@example', 'go()');
    assert.equal(code(text)[0], 'exact?: boolean');
    assert.match(text, /\n\*\*Default\*\* `true` in a terminal\n/);
  });

  it('puts events without a description on one line', async () => {
    assert.match(await described('@fires open', '@fires close'), /\n\*\*Fires\*\* `open`, `close`$/m);
  });

  it("reads a parameter's type after its name, but not a sample value", async () => {
    const doc = comment('@param [size] {number} - How many.', '@param [shape] {a: 1} or so.');
    const text = await api({ 'a.js': `${doc}export function go(size, shape) {}` });
    assert.deepEqual(rows(text).slice(1), ['size? / number / How many.', 'shape? /  / {a: 1} or so.']);
  });

  it('shows @typeParam, @yields and @fires', async () => {
    const text = await described(
      '@typeParam T - The item.',
      '@yields {number} The next.',
      '@fires Door#open - When done.',
    );
    assert.deepEqual(rows(text)[1], 'T / The item.');
    assert.match(text, /\*\*Yields\*\* `number` – The next\.\n\n\*\*Fires\*\* `Door#open` – When done\./);
  });

  it("opens a module's reference with its @module text", async () => {
    const text = await api(`${comment('Tools for tides.', '@module tide')}\nexport function rise() {}`);
    assert.match(text, /^Tools for tides\.\n\n## `rise\(\)`/);
  });

  it('is inherited by @inheritDoc, and from a base or interface that has no entry', async () => {
    const text = await api(`interface Shape {\n/** Covers. */\narea(): number }
      class Base {\n/** Sends. */\nsend() {} }
      /** Hidden words. */\nfunction hidden() {}
      export class Disc extends Base implements Shape {\n/** @inheritDoc */\nsend() {}\narea() {} }
      /** {@inheritDoc hidden} */\nexport function shown() {}`);
    assert.match(text, /disc\.send[^#]*Sends\.[^]*disc\.area[^#]*Covers\.[^]*shown[^#]*Hidden words\./);
  });
});

describe('the links of a doc comment', () => {
  it('are rebased, except in code', async () => {
    const source = `${comment('![flow](flow.svg) and `[a](flow.svg)`')}export function go() {}`;
    assert.match(
      await api({ 'src/a.ts': source, 'src/flow.svg': '' }),
      /!\[flow\]\(src\/flow\.svg\) and `\[a\]\(flow\.svg\)`/,
    );
  });

  it("lead to a member's own entry, or else to its owner", async () => {
    const members = `plain: 1;\n${comment('@example', 'go()')}detailed: 2`;
    const text = await api(`/** {@link Box.plain} {@link Box.detailed} */\nexport interface Box {\n${members} }`);
    assert.match(text, /\(#box\) \[`Box\.detailed`\]\(#boxdetailed\)/);
  });

  it('give a hint only where no document and no declaration has the name', async () => {
    const links = ['later', 'Promise', 'local', 'n', 'gone'].map((name) => `{@link ${name}}`).join(' ');
    const { ok, diagnostics, hints } = await project({
      'a.ts': `const local = 1;\n/** ${links} */\nexport function go(n) {}`,
      'b.ts': 'export function later() {}',
      [TEMPLATE]: '{%= _.api("a.ts") %}',
      'docs/b.tmpl.md': '{%= _.api("b.ts") %}',
    }).build({ strict: true, documents: { 'README.md': TEMPLATE, 'B.md': 'docs/b.tmpl.md' } });
    assert.deepEqual([ok, diagnostics], [true, []]);
    assert.deepEqual(
      hints.map(({ code: name, file, line, message }) => `${name} ${file}:${line} ${message}`),
      ['unknown-symbol a.ts:3 {@link gone} names no symbol that is documented or declared.'],
    );
  });
});
