import assert from 'node:assert/strict';
import vm from 'node:vm';
import fc from 'fast-check';
import { MANIFEST, SEEDED, block, expressionsIn, fenced, project, source } from '../../support/init.mjs';

const CODE = 'function a() {\n  one();\n  two();\n}';
const FILES = { 'src/a.js': `${CODE}\n` };
const magic = (call, body) =>
  `<!-- AUTO-GENERATED-CONTENT:START (${call}) -->\n${body}\n<!-- AUTO-GENERATED-CONTENT:END -->`;
const automd = (call, body) => `<!-- automd:${call} -->\n\n${body}\n\n<!-- /automd -->`;

async function converted(text, files) {
  const p = project({ 'README.md': `${text}\n`, ...FILES, ...files });
  const said = await p.init();
  return { p, ...said, text: p.read().trimEnd(), expressions: expressionsIn(p.read()) };
}

describe('init, on blocks of markdown-magic and automd', () => {
  const middle = '  one();\n  two();';
  const same = {
    'a range, with its indent': [
      magic(
        'CODE:src=./src/a.js&lines=2-3',
        `<!-- The below code snippet is automatically added from ./src/a.js -->\n${fenced(middle, 'js')}`,
      ),
      block("_.code('src/a.js', { lines: '2-3', dedent: false })", fenced(middle, 'js')),
    ],
    'a header, and a range past the end': [
      `<!-- doc-gen (code) src="src/a.js"\n  lines=1-9 syntax=ts header='// a b' -->\n${fenced(`// a b\n${CODE}`, 'ts')}\n<!-- end-doc-gen -->`,
      block(
        String.raw`_.code('src/a.js', { lang: 'ts', lines: '1-', replace: (text) => '// a b\n' + text })`,
        fenced(`// a b\n${CODE}`, 'ts'),
      ),
    ],
    'a field within a line': [
      'Now <!-- X:START (PKG:template=v${version}) -->v2.4.0<!-- X:END -->.',
      "Now <!-- readwright: `v${_.pkg('version')}` -->v2.4.0<!-- /readwright -->.",
    ],
    "automd's named fence": [
      automd('file src=/src/a.js code lines=2:3', fenced(middle, 'js [a.js]')),
      block("_.code('src/a.js', { lang: 'js [a.js]', lines: '2-3', dedent: false })", fenced(middle, 'js [a.js]')),
    ],
  };
  for (const [what, [before, after]] of Object.entries(same)) {
    it(`converts ${what}`, async () => {
      const { text, warnings } = await converted(before);
      assert.deepEqual([text, warnings], [after, '']);
    });
  }

  it('converts a marked section of code, and a section of Markdown', async () => {
    const { p, warnings } = await converted(
      [
        magic('CODE:src=b.js&id=x', fenced('one();', 'js')),
        magic('FILE:src=b.md&section=Moon&shiftHeaders=1', '### Moon\n\nFull.'),
      ].join('\n\n'),
      {
        'b.js': '{\n  // CODE_SECTION:x:START\n  one();\n  // CODE_SECTION:x:END\n}\n',
        'b.md': '# B\n\n## Moon\n\nFull.\n\n## Sun\n',
      },
    );
    assert.equal(warnings, '');
    await p.write({ 'b.js': p.read('b.js').replace('one', 'two'), 'b.md': '## Moon\n\nNew.\n' }).build();
    assert.match(p.read(), /```js\ntwo\(\);\n```[^]*### Moon\n\nNew\./);
  });

  it("puts the package's facts into automd's text, and no word that only equals its name", async () => {
    const textFor = (name, slug) => [
      `[![npm version](https://img.shields.io/npm/v/${name}?color=yellow)](https://npmjs.com/package/${name})\n[![codecov](https://img.shields.io/codecov/c/gh/${slug})](https://codecov.io/gh/${slug})`,
      fenced(`# npm\nnpm install -D ${name}\n\n# deno\ndeno install --dev npm:${name}`, 'sh'),
    ];
    const [badges, install] = textFor('npm', 'harbour/tide');
    const old = [
      automd('badges', badges),
      automd('pm-install dev', install),
      automd('with-automd', '---\n\n_auto updated_'),
    ];
    const { p, warnings, text } = await converted(old.join('\n\n'), { 'package.json': { ...MANIFEST, name: 'npm' } });
    assert.equal(warnings, '');
    assert.doesNotMatch(text, /automd|auto updated/);
    await p.write({ 'package.json': { name: '@a/b', repository: 'sea/all' } }).build();
    for (const part of textFor('@a/b', 'sea/all')) assert.ok(p.read().includes(`\n\n${part}\n\n`), p.read());
  });

  it("keeps the groups and order of automd's reference, and follows a new export", async () => {
    const module =
      '/** Ebbs.\n * @group low_water */\nexport function ebb() {}\n/** Floods. */\nexport function flood() {}\nexport type A = 1;\n';
    const old = automd(
      'jsdocs defaultGroup=basics',
      '## Basics\n\n### `flood()`\n\nFloods.\n\n## Low Water\n\n### `ebb()`\n\nEbbs.',
    );
    const { p } = await converted(old, { 'src/index.ts': module });
    await p.write({ 'src/index.ts': `${module}export function drift() {}\n` }).build();
    assert.deepEqual(p.read().match(/^#.*/gm), [
      '## Basics',
      '### `drift()`',
      '### `flood()`',
      '## Low Water',
      '### `ebb()`',
    ]);
  });

  const left = {
    'the network': [automd('fetch url="https://example.com"', 'Far.'), /network/],
    "a project's own transform": [magic('HELP', 'Usage'), /HELP is a plugin's or your own transform.*_\.exec/],
    'a missing file': [magic('CODE:src=gone.js', fenced('a')), /no file gone\.js/],
    'a built-in name with another meaning': [
      magic('CODE:src=src/a.js', 'Quite other words.'),
      /not that of src\/a\.js/,
    ],
    'a block that failed': [automd('badges', '<!-- ⚠️ (badges) failed -->'), /no text to start from/],
    'a reference that would lose an entry': [
      automd('jsdocs src=src/a.js', '### `b()`\n\nBe.'),
      /automd stays as it is/,
    ],
  };
  for (const [what, [old, reason]] of Object.entries(left)) {
    it(`leaves ${what}, and converts the rest`, async () => {
      const { text, warnings } = await converted(`${magic('PKG:template=# ${name}', '# tide')}\n\n${old}`);
      assert.equal(text, `${block("`# ${_.pkg('name')}`", '# tide')}\n\n${old}`);
      assert.match(warnings, /^README\.md:5 /);
      assert.match(warnings, reason);
    });
  }

  it('leaves a transform that the configuration redefines, and says to keep the tool', async () => {
    const { expressions, advice } = await converted(`${magic('TOC', '')}\n\n${magic('FILE:src=src/a.js', '')}`, {
      'markdown.config.js': 'module.exports = { transforms: { TOC: mine } };',
    });
    assert.deepEqual(expressions, ["_.read('src/a.js')"]);
    assert.match(advice, /Keep markdown-magic for what is left in README\.md/);
  });

  it('writes any text as an expression that gives it back and ends no comment or tag', () => {
    const { literal, interpolated } = source('core/commands/init/converters/expression.ts');
    const signs = ['-', '>', '!', '%', '}', '*/', '$', '{', '`', '\\', "'", '"', '\n', 'a', '|'];
    const property = fc.property(fc.string({ unit: fc.constantFrom(...signs) }), fc.boolean(), (text, isAtMargin) => {
      for (const code of [literal(text), interpolated([text], isAtMargin)]) {
        assert.equal(vm.runInNewContext(code), text);
        assert.doesNotMatch(code, /--!?>|%\}|\*\/\}/);
      }
    });
    fc.assert(property, SEEDED);
  });
});

describe("init, on embedme's fences", () => {
  it('converts the comment form, within a list', async () => {
    const indented = (text) => text.replace(/\n(?=.)/g, '\n  ');
    const { text, warnings } = await converted(
      indented(`- Run:\n<!-- embedme src/a.js#L2-L3 -->\n${fenced('one();\ntwo();', 'js')}`),
    );
    assert.deepEqual(
      [text, warnings],
      [indented(`- Run:\n${block("_.code('src/a.js', { lines: '2-3' })", fenced('one();\ntwo();', 'js'))}`), ''],
    );
  });

  it('converts the first-line form once, however often init runs', async () => {
    const { p, text, warnings } = await converted(fenced(`// src/a.js\n\n${CODE}\n`, 'js'));
    const expression = String.raw`_.code('src/a.js', { replace: (text) => '// src/a.js\n\n' + text })`;
    assert.deepEqual([text, warnings], [block(expression, fenced(`// src/a.js\n\n${CODE}`, 'js')), '']);
    await p.init();
    assert.equal(p.read().trimEnd(), text);
  });

  it('takes a label, an exempt fence and an unknown language for ordinary code', async () => {
    const whole = `// src/a.js\n\n${CODE}`;
    const exempt = `<!-- embedme-ignore-next -->\n${fenced(whole, 'js')}`;
    for (const old of [fenced('// src/a.js\none();', 'js'), exempt, fenced(whole, 'javascript')])
      assert.equal((await converted(old)).text, old);
  });

  it('finds the files of a README that is written from another file', async () => {
    const { p, expressions, advice } = await converted(`# Tide\n\n${fenced(CODE, 'js')}`, {
      'package.json': {
        scripts: { docs: 'embedme --stdout --strip-embed-comment --source-root=src README.src.md > README.md' },
      },
      'README.src.md': `# Tide\n\n${fenced('// a.js', 'js')}\n`,
    });
    assert.deepEqual(expressions, ["_.code('src/a.js')"]);
    assert.doesNotMatch(p.read('README.src.md'), /readwright/);
    assert.match(advice, /the file README\.src\.md/);
  });
});
