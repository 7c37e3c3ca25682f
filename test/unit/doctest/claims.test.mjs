import assert from 'node:assert/strict';
import { inspect } from 'node:util';
import fc from 'fast-check';
import { SEEDED, source } from '../../support/source.mjs';

const { parseFragment } = source('core/doctest/examples/fragment.ts');
const { claimsOf } = source('core/doctest/results/claims.ts');
const { literalOf, matches } = source('core/doctest/results/inside/compare.ts');
const { printLiteral } = source('core/doctest/results/literal.ts');
const { readLiteral } = source('core/doctest/results/read-literal.ts');
const { mayStateResults } = source('core/doctest/results/stated.ts');

/** Each as "statement = value". */
function claims(code) {
  const found = mayStateResults(code) ? claimsOf(parseFragment(`${code}\n`, 'js')) : [];
  return found.map(({ statement, value, throws }) => {
    const stated = value ? printLiteral(value) : (throws ?? '?');
    return `${code.slice(statement.start, statement.end)} = ${stated}`;
  });
}

describe('a stated result', () => {
  const spellings = {
    'f() // 3': '3',
    'f() //=> 3': '3',
    'f() // => 3;': '3',
    'f() // -> -0': '-0',
    'f() // ⇨ "a"': "'a'",
    'f() /* → [1n] */': '[1n]',
    'f()\n// Returns: null': 'null',
    'f() // returns `true`': 'true',
    'f() // true (the default)': 'true',
    "f() //=> 'a' because of b": "'a'",
    'f()\n\n//=> 3': '3',
    'f()\n//=> {\n//   a: 1, // the first\n//   b: [2]\n// }': '{ a: 1, b: [2] }',
    "f()\n/*\n * Map(1) { 'a' => Set(1) { 1 } }\n */": "Map { 'a' => Set { 1 } }",
    'f() //=> [1, 2, ... 98 more items]': '[1, 2, ...]',
    'f() // throws a RangeError': 'RangeError',
    'f() //=> { a: b }': '?',
  };
  for (const [code, value] of Object.entries(spellings)) {
    it(`is found in ${JSON.stringify(code)}`, () => assert.deepEqual(claims(code), [`f() = ${value}`]));
  }

  const prose = [
    'f() // the sum',
    'f() // 3 times as fast',
    'f() // 1. Install it',
    'f() // true if it is there',
    'f() // throws TypeError if it is empty',
    'f()\n// The next one gives\n// 3',
    'f()\n\n// 3\ng()',
    'const delay = 5 * 1000 // 5',
    'const options = {\n  size: 1, // 3\n}',
    "const f = require('f') // 3",
    "f('// 3')",
    'f(`\n//=> 3\n`)',
  ];
  for (const code of prose) it(`is not found in ${JSON.stringify(code)}`, () => assert.deepEqual(claims(code), []));

  it('is found around a statement that does not parse', () => {
    assert.deepEqual(claims('f() // 1\ng(a, ...);\nh() // 2'), ['f() = 1', 'h() = 2']);
  });
});

describe('a literal', () => {
  const values = fc.anything({ withBigInt: true, withMap: true, withSet: true, stringUnit: 'binary', maxDepth: 3 });

  it('matches the value that it was printed from, by us or by Node', () => {
    const byNode = (value) => inspect(value, { depth: null, breakLength: 40 });
    fc.assert(
      fc.property(values, (value) => {
        for (const text of [printLiteral(literalOf(value)), byNode(value)]) {
          const { literal, end } = readLiteral(text, 0);
          assert.equal(end, text.length);
          assert.ok(matches(literal, value), text);
        }
      }),
      SEEDED,
    );
  });

  const different = [
    ['1', '1'],
    ["'1'", 1],
    ['0', -0],
    ['null', undefined],
    ["'a'", ['a']],
    ['[1, 2]', [2, 1]],
    ['[1]', [1, 2]],
    ['[]', {}],
    ['{}', []],
    ['{}', new Map([[1, 2]])],
    ['{ a: 1 }', { a: 1, b: undefined }],
    ['{ a: undefined }', {}],
    ['Set { 1, 1 }', new Set([1, 2])],
  ];
  for (const [text, value] of different) {
    it(`${text} does not match ${inspect(value)}`, () =>
      assert.equal(matches(readLiteral(text, 0).literal, value), false));
  }
});
