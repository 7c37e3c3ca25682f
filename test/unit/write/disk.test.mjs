import assert from 'node:assert/strict';
import fs from 'node:fs';
import { mock } from 'node:test';
import { project, source } from '../../support/source.mjs';

// The compiler of the source needs Atomics.wait, so all is loaded before that is mocked.
source('library/index.ts');
const { isRunning, sweepTemporaryFiles, writeAtomically } = source('core/write/atomic.ts');
const { writeChanges } = source('core/write/write.ts');
const { renameSync, writeFileSync } = fs;
const LEFT_OVER = `.readwright-${2 ** 31 - 1}-abc.tmp`;
const onPosix = process.platform === 'win32' ? it.skip : it;
const failing = (code) => () => {
  throw Object.assign(new Error(code), { code });
};
const write = (site, name, more) => ({ path: site.at(name), name, bytes: 'new', ...more });
const replaces = Buffer.from('old');

describe('writing to disk', () => {
  beforeEach(() => mock.method(Atomics, 'wait', () => 'timed-out'));
  afterEach(() => mock.restoreAll());

  for (const code of ['EPERM', 'EACCES', 'EBUSY'])
    it(`waits a second and a half on ${code}, and then writes into the file`, () => {
      const site = project({ 'a.md': 'old' });
      mock.method(fs, 'renameSync', failing(code));
      writeAtomically([write(site, 'a.md')]);
      assert.deepEqual([site.read('a.md'), site.list()], ['new', ['a.md', 'package.json']]);
      assert.equal(
        Atomics.wait.mock.calls.reduce((sum, call) => sum + call.arguments[3], 0),
        1500,
      );
    });

  it('names the file whose rename fails for another reason, and does not wait', () => {
    const site = project({ 'a.md': 'old' });
    mock.method(fs, 'renameSync', failing('EIO'));
    assert.throws(
      () => writeAtomically([write(site, 'a.md'), write(site, 'b.md')]),
      ({ diagnostic, cause }) => diagnostic.code === 'unwritable' && diagnostic.file === 'a.md' && cause.code === 'EIO',
    );
    assert.deepEqual(
      [site.read('a.md'), site.list(), Atomics.wait.mock.callCount()],
      ['old', ['a.md', 'package.json'], 0],
    );
  });

  it('does not blame another program for a full disk', () => {
    const site = project({ 'a.md': 'old' });
    mock.method(fs, 'renameSync', failing('EBUSY'));
    mock.method(fs, 'writeFileSync', (file, ...rest) =>
      file.endsWith('a.md') ? failing('ENOSPC')() : writeFileSync(file, ...rest),
    );
    assert.throws(
      () => writeAtomically([write(site, 'a.md')]),
      ({ cause }) => cause.code === 'ENOSPC',
    );
  });

  it('leaves what was saved during the last pause', () => {
    const site = project({ 'a.md': 'old' });
    mock.method(fs, 'renameSync', failing('EBUSY'));
    let waited = 0;
    Atomics.wait.mock.mockImplementation((...args) => (waited += args[3]) >= 1500 && site.write({ 'a.md': 'saved' }));
    assert.throws(
      () => writeAtomically([write(site, 'a.md', { replaces })]),
      ({ diagnostic }) => diagnostic.code === 'changed',
    );
    assert.equal(site.read('a.md'), 'saved');
  });

  it('removes a temporary file that was only half written', () => {
    const site = project();
    mock.method(fs, 'writeFileSync', (file) => (writeFileSync(file, 'ne'), failing('ENOSPC')()));
    assert.throws(() => writeAtomically([write(site, 'x/a.md')]), /x\/a\.md: error: Cannot write/);
    assert.deepEqual(site.list(), ['package.json']);
  });

  it('keeps an empty folder that it did not make', () => {
    const site = project({ 'b.md': 'saved' });
    fs.mkdirSync(site.at('x'));
    assert.throws(() => writeAtomically([write(site, 'x/y/a.md'), write(site, 'b.md', { replaces })]), /was saved/);
    assert.deepEqual(site.list('x'), []);
  });

  it("names the file whose place is another's folder", () => {
    const site = project();
    assert.throws(
      () => writeAtomically([write(site, 'out'), write(site, 'out/x/b.md')]),
      /^\w+: out: error: .*to be a folder/,
    );
  });

  it('refuses a read-only file', () => {
    const site = project({ 'a.md': 'old' });
    mock.method(fs, 'accessSync', (_file, mode) => mode === fs.constants.W_OK && failing('EACCES')());
    assert.throws(() => writeAtomically([write(site, 'a.md')]), /Cannot write this file/);
    assert.equal(site.read('a.md'), 'old');
  });

  onPosix('tries to keep the owner, and keeps the mode even if it cannot', () => {
    const site = project({ 'a.md': 'old' });
    fs.chmodSync(site.at('a.md'), 0o751);
    if (process.getuid() === 0) fs.chownSync(site.at('a.md'), 12, 34);
    const { uid, gid } = fs.statSync(site.at('a.md'));
    const chown = mock.method(fs, 'chownSync', failing('EPERM'));
    writeAtomically([write(site, 'a.md')]);
    assert.deepEqual(chown.mock.calls[0].arguments.slice(1), [uid, gid]);
    assert.equal(fs.statSync(site.at('a.md')).mode & 0o777, 0o751);
  });

  onPosix('closes the old file', () => {
    const site = project({ 'a.md': 'old' });
    const open = mock.method(fs, 'openSync');
    writeAtomically([write(site, 'a.md', { replaces })]);
    const held = open.mock.calls.find((call) => call.arguments[0] === site.at('a.md')).result;
    assert.throws(() => fs.fstatSync(held), { code: 'EBADF' });
  });

  it('writes a file that was deleted meanwhile', () => {
    const site = project();
    writeAtomically([write(site, 'a.md', { replaces })]);
    assert.equal(site.read('a.md'), 'new');
  });

  onPosix('follows a link from the real folder that holds it', () => {
    const site = project({ 'deep/docs/keep': '' });
    fs.symlinkSync('deep/docs', site.at('docs'));
    fs.symlinkSync('../real.md', site.at('docs/a.md'));
    writeAtomically([write(site, 'docs/a.md')]);
    assert.deepEqual([site.read('deep/real.md'), site.has('real.md')], ['new', false]);
  });

  onPosix('refuses a circle of links', () => {
    const site = project();
    fs.symlinkSync('a.md', site.at('a.md'));
    assert.throws(() => writeAtomically([write(site, 'a.md')]), /a\.md: error: Cannot write/);
    assert.equal(fs.readlinkSync(site.at('a.md')), 'a.md');
  });

  it('names its temporary files so that they are swept once it has ended', () => {
    const site = project();
    mock.method(fs, 'renameSync', (from, to) => (renameSync(from, to), writeFileSync(from, '')));
    writeAtomically([write(site, 'x/a.md')]);
    assert.equal(site.list('x').length, 2);
    const kill = mock.method(process, 'kill', failing('ESRCH'));
    sweepTemporaryFiles([site.at('x/a.md')]);
    assert.deepEqual([site.list('x'), kill.mock.calls[0].arguments], [['a.md'], [process.pid, 0]]);
  });

  onPosix("sweeps beside a link's target, and nothing that only looks like its own", () => {
    const site = project({ [`x/${LEFT_OVER}`]: '', [`x/${LEFT_OVER}.md`]: '', [`x/my${LEFT_OVER}`]: '' });
    fs.symlinkSync('x/a.md', site.at('a.md'));
    sweepTemporaryFiles([site.at('missing/a.md'), site.at('a.md')]);
    assert.deepEqual(site.list('x'), [`${LEFT_OVER}.md`, `my${LEFT_OVER}`]);
  });

  it("takes another user's process for a running one", () => {
    mock.method(process, 'kill', failing('EPERM'));
    assert.equal(isRunning(process.pid), true);
  });

  const change = (site, more) => ({ document: write(site, 'a.md'), bytes: Buffer.from('new'), differs: true, ...more });

  it('sweeps beside an unchanged document, and does not write it', () => {
    const site = project({ [LEFT_OVER]: '' });
    writeChanges([change(site, { differs: false })]);
    assert.deepEqual(site.list(), ['package.json']);
  });

  for (const [verb, existing] of [
    ['made', undefined],
    ['saved', { bytes: replaces }],
  ])
    it(`leaves a document that was ${verb} after the comparison`, () => {
      const site = project({ 'a.md': 'saved' });
      assert.throws(() => writeChanges([change(site, { existing })]), /was saved/);
      assert.equal(site.read('a.md'), 'saved');
    });
});
