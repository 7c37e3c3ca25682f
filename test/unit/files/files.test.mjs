import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import fc from 'fast-check';
import { SEEDED, project, source } from '../../support/source.mjs';

const { Files, leadsTo } = source('core/files/files.ts');

describe('Files', () => {
  it('resolves paths as Node does, with either slash', () => {
    const part = fc.string({ unit: fc.constantFrom('a', 'b', '.', '/', '\\'), maxLength: 6 });
    const agrees = (root, parts) =>
      new Files(root).resolve(...parts) === path.resolve(root, ...parts.map((each) => each.replaceAll('\\', '/')));
    const roots = fc.constantFrom(path.resolve('/'), path.resolve('/tide'));
    fc.assert(fc.property(roots, fc.array(part, { maxLength: 3 }), agrees), { ...SEEDED, numRuns: 2000 });
  });

  it('lists nothing in a file, and reads a replacement character that is really there', () => {
    const files = new Files(project({ 'a.md': 'a\uFFFD' }).cwd);
    assert.deepEqual([files.list('a.md'), files.list('a.md/b'), files.read('a.md')], [[], [], 'a\uFFFD']);
  });
});

describe('leadsTo', () => {
  it('follows symbolic links, but tells hard links apart', function () {
    if (process.platform === 'win32') this.skip();
    const { at } = project({ a: '', b: '' });
    fs.symlinkSync('a', at('soft'));
    fs.linkSync(at('a'), at('hard'));
    const names = ['a', 'b', 'soft', 'hard', 'none'];
    const leading = (to) => names.filter((name) => leadsTo(at(to))(at(name)));
    assert.deepEqual([leading('soft'), leading('none')], [['a', 'soft'], ['none']]);
  });
});
