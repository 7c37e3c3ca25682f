import assert from 'node:assert/strict';
import fs from 'node:fs';
import { mock } from 'node:test';
import { project, source } from '../../support/source.mjs';

// Compiling the library waits through `Atomics.wait`, which these tests replace.
source('library/index.ts');
const { writeAtomically } = source('core/write/atomic.ts');
const { renameSync, writeFileSync } = fs;
const inUse = () => Object.assign(new Error('EPERM: operation not permitted, rename'), { code: 'EPERM' });

/** a.md and b.md say "old". */
function outdated() {
  const site = project({ 'a.md': 'old', 'b.md': 'old' });
  const write = (name) => ({ path: site.at(name), name, bytes: 'new', replaces: Buffer.from('old') });
  return Object.assign(site, {
    replace: (...names) => writeAtomically(names.map(write)),
    state: () => [site.read('a.md'), site.read('b.md'), ...site.list().filter((name) => name.endsWith('.tmp'))],
  });
}

describe('the rename that ends a write', () => {
  beforeEach(() => mock.method(Atomics, 'wait', () => 'timed-out'));
  afterEach(() => mock.restoreAll());

  it('replaces no file if one was saved since it was compared', () => {
    const site = outdated().write({ 'b.md': 'saved' });
    assert.throws(() => site.replace('a.md', 'b.md'), /b\.md: error: This file was saved/);
    assert.deepEqual(site.state(), ['old', 'saved']);
  });

  it('leaves a file that has appeared since', () => {
    const site = outdated();
    const write = { path: site.at('a.md'), name: 'a.md', bytes: 'new', replaces: null };
    assert.throws(() => writeAtomically([write]), /was saved/);
    assert.deepEqual(site.state(), ['old', 'old']);
  });

  it('puts back a file that was saved at the last moment', function () {
    if (process.platform === 'win32') this.skip();
    const site = outdated();
    mock.method(fs, 'renameSync', (from, to) => (writeFileSync(to, 'saved'), renameSync(from, to)));
    assert.throws(() => site.replace('a.md'), /was saved/);
    assert.deepEqual(site.state(), ['saved', 'old']);
  });

  it('waits for a program that has the file open, and stays atomic', () => {
    const site = outdated();
    const rename = mock.method(fs, 'renameSync', (from, to) => {
      if (rename.mock.callCount() < 3) throw inUse();
      renameSync(from, to);
    });
    site.replace('a.md');
    assert.deepEqual([site.state(), rename.mock.callCount()], [['new', 'old'], 4]);
  });

  it('leaves what that program saved meanwhile', () => {
    const site = outdated();
    mock.method(fs, 'renameSync', (_from, to) => {
      writeFileSync(to, 'saved');
      throw inUse();
    });
    assert.throws(() => site.replace('a.md'), /was saved/);
    assert.deepEqual(site.state(), ['saved', 'old']);
  });

  it('writes into a file that stays open, or says that it cannot', () => {
    const site = outdated();
    mock.method(fs, 'renameSync', () => {
      throw inUse();
    });
    site.replace('a.md');
    mock.method(fs, 'writeFileSync', (file, ...rest) => {
      if (file.endsWith('b.md')) throw inUse();
      writeFileSync(file, ...rest);
    });
    assert.throws(() => site.replace('b.md'), /b\.md: error: .*another program has it open/);
    assert.deepEqual(site.state(), ['new', 'old']);
  });
});
