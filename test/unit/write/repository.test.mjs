import assert from 'node:assert/strict';
import fs from 'node:fs';
import { project, source } from '../../support/source.mjs';

const { GitBatch } = source('core/write/git-batch.ts');
const { byRepository, gitAdd, gitVersions, readBlobs } = source('core/write/git.ts');
const { INDEX, Repository, revisionsOf } = source('core/write/hand-edits/history.ts');
const onPosix = process.platform === 'win32' ? it.skip : it;

/** A commit for each set of files. */
function repository(...commits) {
  const site = project();
  site.git('init', '-q', '-b', 'main');
  site.commit = (files) => (site.write(files).git('add', '-A'), site.git('commit', '-qm', 'A step'));
  site.id = (name) => site.git('rev-parse', name).stdout.trim();
  site.staged = () => site.git('diff', '--cached', '--name-only').stdout;
  for (const files of commits) site.commit(files);
  return site;
}
const texts = (revisions) => revisions.map(({ bytes }) => String(bytes));

describe('a repository', () => {
  const NAMES = ['GIT_DIR', 'GIT_WORK_TREE', 'GIT_INDEX_FILE', 'GIT_TRACE', 'PATH'];
  let saved;
  beforeEach(() => (saved = { ...process.env }));
  afterEach(() => {
    for (const name of NAMES)
      if (saved[name] === undefined) delete process.env[name];
      else process.env[name] = saved[name];
  });

  it("is read from git's answers, whatever they hold", () => {
    const output = 'x missing\nab12 tree 2\n\n\n\nab12 blob 12\nab12 blob 1\n\nHEAD:a blob 1\nab blob 0\n\ncut';
    assert.deepEqual(
      readBlobs(Buffer.from(output)).map((blob) => blob?.toString()),
      [undefined, undefined, 'ab12 blob 1\n', undefined, '', undefined],
    );
  });

  it('gives a file a past through either parent', () => {
    const site = repository({ 'root.md': 'r' });
    site.git('checkout', '-qb', 'side');
    site.commit({ 'side.md': 's' });
    site.git('checkout', '-q', 'main');
    site.commit({ 'main.md': 'm' });
    site.git('merge', '-q', '--no-commit', 'side');
    site.commit({ 'new.md': 'n' });
    const files = ['main.md', 'side.md', 'new.md'].map(site.at);
    assert.deepEqual(
      [...gitVersions(files).values()].map(({ hasPast }) => hasPast),
      [true, true, false],
    );
    assert.deepEqual(texts(revisionsOf(files).get(files[2])), ['n', 'n']);
  });

  onPosix('is asked about the target of a link, and not about a name with a line break', () => {
    const site = repository({ 'a.md': 'a' });
    fs.symlinkSync('a.md', site.at('link.md'));
    const files = ['x\ny.md', 'x\ry.md', 'link.md'].map(site.at);
    assert.deepEqual(
      [...gitVersions(files)].map(([file, { committed }]) => [file, String(committed)]),
      [[files[2], 'a']],
    );
    assert.deepEqual([...revisionsOf(files).values()].map(texts), [[], [], ['a', 'a']]);
  });

  it('gives a version of more than a megabyte', () => {
    const site = repository({ 'a.md': 'x'.repeat(2 ** 21) });
    assert.equal(gitVersions([site.at('a.md')]).get(site.at('a.md')).committed.length, 2 ** 21);
  });

  onPosix('holds nothing on a machine without git', () => {
    const site = repository({ 'a.md': 'a' });
    const file = site.at('a.md');
    process.env.PATH = site.at('none');
    assert.deepEqual([gitVersions([file]).size, revisionsOf([file]).get(file)], [0, []]);
    assert.throws(
      () => gitAdd([file]),
      ({ diagnostic }) => diagnostic.code === 'git' && diagnostic.detail.includes('ENOENT'),
    );
  });

  it('fails if its index is locked', () => {
    const site = repository().write({ '.git/index.lock': '' });
    assert.throws(
      () => gitAdd([site.at('package.json')]),
      ({ diagnostic }) => diagnostic.code === 'git',
    );
  });

  onPosix('stages a link with its target, and takes names literally', () => {
    const site = repository().write({ 'x/a.md': '', 'x/b.md': '', '[p].md': '', 'p.md': '', ':c.md': '' });
    fs.symlinkSync('x/a.md', site.at('link.md'));
    fs.symlinkSync('x', site.at('folder'));
    gitAdd(['link.md', 'folder/b.md', '[p].md', ':c.md'].map(site.at));
    gitAdd([site.write({ '*.md': '' }).at('*.md')]);
    assert.equal(site.staged(), '*.md\n:c.md\n[p].md\nlink.md\nx/a.md\nx/b.md\n');
  });

  for (const index of ['.git/next-index', '../index'])
    it(`stages in the index ${index} that a hook names`, () => {
      const site = repository();
      process.env.GIT_INDEX_FILE = index;
      gitAdd([site.at('package.json')]);
      assert.deepEqual([site.has(index), site.staged()], [true, '']);
    });

  it('passes over an index in a folder that it lacks, and a work tree without GIT_DIR', () => {
    const site = repository();
    Object.assign(process.env, { GIT_INDEX_FILE: 'none/index', GIT_WORK_TREE: site.at('..') });
    gitAdd([site.at('package.json')]);
    assert.equal(site.staged(), 'package.json\n');
  });

  it('can be named by the environment, less what lies outside it or in a repository of its own', () => {
    const site = repository().write({ '../tree/a.md': '', '../tree/inner/.git/HEAD': '', '../tree/inner/b.md': '' });
    Object.assign(process.env, { GIT_DIR: site.at('.git'), GIT_WORK_TREE: site.at('../tree') });
    const groups = byRepository(['../tree/a.md', '../tree/inner/b.md', '../c.md'].map(site.at), (file) => file);
    assert.deepEqual(
      groups.map(({ tree, files }) => [tree.top, ...files.map(({ name }) => name)]),
      [
        [site.at('../tree'), 'a.md'],
        [site.at('../tree/inner'), 'b.md'],
      ],
    );
    gitAdd([site.at('../tree/a.md')]);
    assert.equal(site.staged(), 'a.md\n');
  });

  it("takes the environment's git folder over one at or above its work tree", () => {
    const site = project({ '.git/HEAD': '', 'x/a.md': '' });
    for (const top of [site.cwd, site.at('x')]) {
      Object.assign(process.env, { GIT_DIR: site.at('other'), GIT_WORK_TREE: top });
      assert.deepEqual(byRepository([site.at('x/a.md')], (file) => file)[0].tree, { top, gitFolder: site.at('other') });
    }
  });

  it("lists revisions, newest first, whatever the user's settings", () => {
    const site = repository({ 'é a.md': '1', 'b.md': 'b' }, { 'é a.md': null }, { 'é a.md': '2' }, { 'b.md': 'c' });
    site.git('config', 'log.showRoot', 'false');
    site.write({ 'é a.md': '3' }).git('add', '-A');
    const [a, b] = revisionsOf(['é a.md', 'b.md'].map(site.at)).values();
    assert.deepEqual(
      [texts(a), texts(b)],
      [
        ['3', '2', '1'],
        ['c', 'c', 'b'],
      ],
    );
    assert.deepEqual(
      a.map(({ commit }) => commit),
      [INDEX, site.id('HEAD~1'), site.id('HEAD~3')],
    );
  });

  it('looks twenty commits back for each file', () => {
    const site = repository();
    const commit = (file, text) =>
      `commit refs/heads/main\ncommitter t <t@example.com> 1 +0000\ndata 0\nM 644 inline ${file}\ndata 2\n${text}\n`;
    const input = commit('b.md', 'bb') + Array.from({ length: 23 }, (_, index) => commit('a.md', index + 10)).join('');
    site.run('git', ['fast-import', '--quiet'], { input });
    const [a, b] = [...revisionsOf(['a.md', 'b.md'].map(site.at)).values()].map(texts);
    assert.deepEqual([a.length, a[0], a.at(-1), b], [20, '32', '13', ['bb']]);
    assert.equal(new Repository(site.at('a.md')).commitsOf(site.at('a.md')).length, 20);
  });

  it('tells what a commit had, and what has changed or gone since', () => {
    const site = repository(
      { 'a.md': '1', 'x/old.md': 'o', 'x/kept.md': 'k', 'top.md': 't' },
      { 'a.md': '2', 'x/old.md': null },
    );
    const other = repository({ 'a.md': 'other' });
    site.write({ 'top.md': null, 'x/kept.md': 'edited' });
    const [first, second] = ['HEAD~1', 'HEAD'].map(site.id);
    const [file, history] = [site.at('a.md'), new Repository(site.at('README.md'))];
    assert.deepEqual(
      [history.commitsOf(file), history.commitsOf(file, first), history.commitsOf(other.at('a.md'))],
      [[second, first], [second], []],
    );
    assert.deepEqual(
      [...history.filesAt([first], [other.at('a.md'), site.at('none.md'), file])[0]],
      [
        [site.at('none.md'), undefined],
        [file, Buffer.from('1')],
      ],
    );
    assert.deepEqual(history.deletedSince(first, site.at('x')), [site.at('x/old.md')]);
    assert.deepEqual(history.deletedSince(INDEX, site.cwd), [site.at('top.md')]);
    assert.equal(history.isShallow(), false);
    site.write({ '.git/shallow': `${second}\n` });
    assert.equal(history.isShallow(), true);
  });

  it('tells nothing of a file outside it', () => {
    const site = project();
    const [file, history] = [site.at('package.json'), new Repository(site.at('README.md'))];
    assert.deepEqual(
      [
        history.isShallow(),
        history.commitsOf(file),
        history.deletedSince(INDEX, site.cwd),
        history.filesAt([INDEX], [file])[0].size,
      ],
      [false, [], [], 0],
    );
  });

  it('is asked once for many workspaces, and stages at the end', () => {
    const site = repository({ 'a.md': 'a', 'b.md': 'b' }).write({ 'c.md': 'c', 'd.md': 'd', 'e.md': 'e' });
    site.git('add', 'c.md');
    const [a, b, c, d, e] = ['a.md', 'b.md', 'c.md', 'd.md', 'e.md'].map(site.at);
    const outside = site.at('../none.md');
    process.env.GIT_TRACE = site.at('../trace');
    const calls = () => site.read('../trace').match(/built-in: git/g).length;
    const batch = new GitBatch([b, c, outside]);
    assert.deepEqual(
      [a, b, c].map((file) => String(batch.gitVersions([file]).get(file).staged)),
      ['a', 'b', 'c'],
    );
    assert.deepEqual([batch.gitVersions([outside]).get(outside), calls()], [{}, 1]);
    assert.deepEqual(
      [a, b, c].map((file) => texts(batch.revisionsOf([file]).get(file))),
      [['a', 'a'], ['b', 'b'], ['c']],
    );
    batch.gitAdd([d]);
    batch.gitAdd([e]);
    assert.equal(calls(), 3);
    batch.stage();
    batch.stage();
    assert.deepEqual([calls(), site.staged()], [4, 'c.md\nd.md\ne.md\n']);
    const single = new GitBatch([]);
    single.gitAdd([site.write({ 'f.md': '' }).at('f.md')]);
    single.stage();
    assert.match(site.staged(), /f\.md/);
  });
});
