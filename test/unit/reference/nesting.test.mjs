import assert from 'node:assert/strict';
import { api, headings } from '../../support/reference.mjs';

describe('deeply nested source', () => {
  const values = {
    brackets: `${'['.repeat(30_000)}${']'.repeat(30_000)}`,
    'arrow functions': `${'x => '.repeat(30_000)}1`,
    'objects that parse, but are too deep to be read': `${'{ a: '.repeat(2500)}1${' }'.repeat(2500)}`,
  };
  for (const [name, value] of Object.entries(values)) {
    it(`is refused by file and line: ${name}`, () =>
      assert.rejects(api(`export const a = ${value};`), /a\.ts:1\b.*nested too deeply/));
  }

  it('is not a long union', async () => {
    assert.deepEqual(headings(await api(`export type A = ${'| 1'.repeat(3000)};`)), ['## A']);
  });
});
