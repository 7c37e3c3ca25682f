import assert from 'node:assert/strict';
import { faulty, findings } from '../../support/findings.mjs';
import { fenced, project, source } from '../../support/source.mjs';

const { findSyntaxError } = source('core/checks/fragments.ts');
const BROKEN = 'open(a b)';
const judge = (sound, broken, isTypeScript = false) =>
  assert.deepEqual(
    [...sound, ...broken].filter((code) => findSyntaxError(code, isTypeScript)),
    broken,
  );
const besideFault = (...texts) => texts.map((text) => `${BROKEN}\n${text}`);

describe('a block of code', () => {
  it('is parsed only as JavaScript or TypeScript that is meant to compile', async () => {
    const blocks = (...infos) => infos.map((info) => fenced(BROKEN, info));
    const parsed = blocks(
      'js',
      'cjs',
      'mjs',
      'ts',
      'cts',
      'mts',
      'jsx',
      'tsx',
      'JavaScript',
      'typescript',
      ' js',
      'js{1}',
      'js[a]',
      'js,a',
      'js:a.js',
      'js skipper',
      'js undiff',
    );
    const excused = ['diff', 'ignore', 'invalid', 'error', 'errors', 'nocheck', 'nolint', 'no-lint', 'SKIP'].map(
      (word) => `js ${word}`,
    );
    assert.deepEqual(await faulty([...blocks('', 'json', 'ejs', 'sh js', ...excused), ...parsed]), parsed);
  });

  it('may describe an option as optional only in JavaScript', async () => {
    const blocks = ['js', 'ts', 'mts', 'TypeScript'].map((info) => fenced(`${BROKEN}\nsize?: 1`, info));
    assert.deepEqual(await faulty(blocks), blocks.slice(1));
  });

  it('that ends too early is reported on its last line of code', async () =>
    assert.deepEqual(await findings({ 'README.md': fenced('if (a) {\n  b()\n\n', 'js') }), [
      'README.md:3 code-syntax',
    ]));

  it('is reported where its likeliest reading fails', async () => {
    const { hints } = await project({ 'README.md': fenced('{\n  a: 1, b: go(),\n  c: 3\n  d: 4,\n}', 'js') }).check();
    assert.deepEqual(
      hints.map(({ line }) => line),
      [5],
    );
    assert.match(hints[0].message, /^This code does not parse: Expected/);
  });

  for (const [name, signs, others] of [
    [
      'an omission',
      ['…', 'a ...', '...more of it', '....a', 'a .. b', 'etc'],
      ['f(...a)', 'f(...[a])', 'fetch', '"…"', '`…`', "'…'", '/* … */ a'],
    ],
    ['a prompt or a diff', ['> a', '$ a', '% a', '>>> a', 'λ a', '+ a', '-a', '=======', '<<<<<<< a'], ['$(a)', '-1']],
    [
      'a placeholder',
      ['a = <name>', 'f(<a b>)', 'import a from <kit>;', '{{a}}', '{% a %}', '<%= a %>', '${a}', '???'],
      ['x = <A b={{ c }} />'],
    ],
    [
      'a comment for a value',
      [
        'a = /* b */',
        'a = /* b */\nconst c = 1',
        'a(() => /* b */)',
        'class A extends /* b */',
        'a = { b: /* c */ }',
        'f(/* a */, b)',
        'while (/* a */) b',
        'switch () {}',
        'if (a) // b',
      ],
      ['a = /* b */ 1', 'switch (a) {\ncase 1: // b\n}', 'switch (a) {\ndefault: // b\n}'],
    ],
    ['a stack trace or doc comment', ['  at f (a.js:1:2)', ' * @param a'], ['a * b']],
    [
      'a result',
      ['a -> b', 'a ~> b', 'a → b', 'a ⇒ b', 'a ⇨ b', '=> b', '// => [\n1]', '/* Syntax error */'],
      ['a => b', '// => [\n// 1]'],
    ],
    [
      "a manual's notation",
      ['f(a[, b])', 'f([a, ]b)', 'interface A {\n  b: C = 1\n}', 'a.b: c', 'class A.B {}'],
      ['f([a, b])'],
    ],
    ['output', ['├ a', '└ a', '│ a', '❯ a', '➜ a', 'Map(1) { a: 1 }', '[a 1:2: b]'], []],
    ['Flow', ['import typeof A', 'A<*>', '{| a |}', 'let a: ?B', 'opaque type A'], []],
    [
      'another language',
      [
        '# a',
        '<!DOCTYPE a>',
        '<script>',
        '<template>',
        ...['npm', 'npx', 'yarn', 'pnpm', 'node', 'deno', 'bun'].map((tool) => `${tool} a`),
      ],
      ['node = 1'],
    ],
  ])
    it(`is excused by ${name}`, () => judge(besideFault(...signs), besideFault(...others)));

  it('may be the inside of something', () =>
    judge(
      [
        'function () {}',
        '{ a: 1 },\n{ b: 2 },',
        '{ a: 1, b: 2 }; // c',
        'private a() {}',
        'new (a): B\n(c): D',
        'keyof A | (() => void)',
        '// a\n.then(go)',
        '<a /> and <b />',
        'const a = <T>b',
      ],
      ['?.then(go)', 'a = <b /> c <d />'],
    ));

  it('may be a signature', () =>
    judge(
      [
        'a.b(c, d?)',
        'a.b(c, ...d: E)',
        'new A.B(c: D)',
        'const a = b(c: D)',
        'await a.b<T>(c: D)',
        'a.b(c) => D',
        'static async *a()',
        'declare abstract class A',
      ],
      ['a.b(c: D', 'a.b(c: D) {\n  e(f g)\n}', 'class A B()'],
      true,
    ));

  it('must look like a program', () => judge(['some plain words'], ['a = b c', 'import a b', '{ a b c']));

  it('may trail off only where it ends too early', () =>
    judge(['if (a) {\n  // …'], ['if (a) {\n  // b', 'if (a) {\n  // ...\n  b()']));

  it('may be up to forty fragments or tags', () => {
    judge(
      [
        '{ a: 1, b: 2 }\n'.repeat(40),
        '<a b="c">\n'.repeat(40),
        '// a\n<a b="c">\n\n<a>',
        'const a =\n1\n{ a: "}", b: 2 }',
        'a\n.b()\n{ a: 1, b: 2 }',
      ],
      ['{ a: 1, b: 2 }\n'.repeat(41), '<a b="c">\n'.repeat(41)],
    );
  });

  it('is not parsed if it is very long or deep', () => {
    const ofLength = (length, start = '') => `${BROKEN};${start}\n//`.padEnd(length, 'x');
    const nested = (depth) => ofLength(1000, '['.repeat(depth) + ']'.repeat(depth));
    const chain = (length) => `${BROKEN};${'a'.repeat(length)};`;
    judge(
      [ofLength(20_001), nested(201), chain(1001), `${BROKEN};\`\${${'!'.repeat(1001)}a}\``],
      [ofLength(20_000), nested(200), chain(1000), ofLength(2000, '[];'.repeat(300))],
    );
  });
});
