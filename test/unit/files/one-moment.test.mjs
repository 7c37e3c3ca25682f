import assert from 'node:assert/strict';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { source } from '../../support/source.mjs';

const { Files } = source('core/files/files.ts');

describe('Files.atOneMoment', () => {
  it('remembers the disk only while the work runs, even if that throws', () => {
    const root = fs.mkdtempSync(path.join(os.tmpdir(), 'readwright-test-'));
    const files = new Files(root);
    const look = () => [files.fork('x').kind('a.md'), files.list('.').length];
    const work = () => {
      look();
      fs.writeFileSync(path.join(root, 'a.md'), '');
      assert.deepEqual(look(), [undefined, 0]);
      throw new Error('stopped');
    };
    try {
      assert.throws(() => files.atOneMoment(work), /stopped/);
      assert.deepEqual(look(), ['file', 1]);
    } finally {
      fs.rmSync(root, { recursive: true });
    }
  });
});
