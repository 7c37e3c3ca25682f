import assert from 'node:assert/strict';
import { source } from '../../support/source.mjs';

const { mismatches } = source('core/doctest/blocks/verdict.ts');

function differingOn(platform, stdout) {
  const real = Object.getOwnPropertyDescriptor(process, 'platform');
  Object.defineProperty(process, 'platform', { value: platform });
  try {
    return mismatches({ output: [{ text: 'a\nb\n' }], error: [] }, { stdout, stderr: '' }).map(({ actual }) => actual);
  } finally {
    Object.defineProperty(process, 'platform', real);
  }
}

describe('CRLF in the output of a marked block', () => {
  it('counts as LF on Windows, also for an update', () => {
    assert.deepEqual(differingOn('win32', 'a\r\nb\r\n'), []);
    assert.deepEqual(differingOn('win32', 'a\r\nc\r\n'), ['a\nc\n']);
  });

  it('is a difference elsewhere', () => assert.deepEqual(differingOn('linux', 'a\r\nb\r\n'), ['a\r\nb\r\n']));
});
