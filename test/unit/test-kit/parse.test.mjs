import assert from 'node:assert/strict';
import { source } from '../../support/source.mjs';

const { parseCases } = source('test-kit/cases/parse.ts');
const EXPECTED = '/* expected */\n4\n/**/\n';

function read(body) {
  const [{ input, properties }] = parseCases(`## a\n${body}`, 'c.md', {}).cases;
  return { input, ...Object.fromEntries([...properties].map(([name, { value }]) => [name, value])) };
}

describe('the input of a case', () => {
  const inputs = [
    '/**\n * Rings the bell.\n */\nfunction ring() {}',
    '/*! licence */\nring();',
    '/* eslint-disable */\nring();',
    '/* nothing but a comment */',
    'ring();\n/** Twice. */\nring();',
    'ring();\n/* once more */\nring();',
  ];
  for (const input of inputs) {
    it(`may be ${JSON.stringify(input)}`, () => {
      assert.deepEqual(read(`${input}\n\n${EXPECTED}`), { input, expected: '4' });
    });
  }

  it('may open with a comment when the first property has a name of its own', () => {
    assert.deepEqual(read('/* banner */\nring();\n/* times */\n2\n/**/\n'), {
      input: '/* banner */\nring();',
      times: '2',
    });
  });

  it('may be empty', () => {
    assert.deepEqual(read(`\n${EXPECTED}`), { input: '', expected: '4' });
    assert.deepEqual(read(`/* times */\n2\n/**/\n${EXPECTED}`), { input: '', times: '2', expected: '4' });
  });

  it('ends before a remark that stands above the properties', () => {
    assert.deepEqual(read(`ring();\n\n/*\nA remark.\n*/\n${EXPECTED}`), { input: 'ring();', expected: '4' });
  });

  it('takes nothing from a value that has a comment', () => {
    const expected = '/* banner */\nring();';
    assert.deepEqual(read(`ring();\n/* expected */\n${expected}\n/**/\n`), { input: 'ring();', expected });
  });

  it('does not swallow a mistyped property', () => {
    for (const rest of ['', EXPECTED])
      assert.throws(() => read(`ring();\n/*times*/\n2\n/**/\n${rest}`), /c\.md:3.*does not open a property/s);
  });
});
