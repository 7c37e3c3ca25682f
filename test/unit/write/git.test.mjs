import assert from 'node:assert/strict';
import fs from 'node:fs';
import { TEMPLATE, messages, project, source } from '../../support/source.mjs';

const { gitAdd, gitVersions } = source('core/write/git.ts');
const block = (body) => `<!-- readwright: version -->\n${body}\n<!-- /readwright -->\n`;

function committed(files) {
  const site = project(files);
  for (const args of [
    ['init', '-q'],
    ['add', '-A'],
    ['commit', '-qm', 'First'],
  ])
    site.git(...args);
  return site;
}

describe('git', () => {
  const saved = { ...process.env };
  afterEach(() => {
    for (const name of ['GIT_DIR', 'GIT_INDEX_FILE', 'GIT_TRACE']) delete process.env[name];
    Object.assign(process.env, saved);
  });

  it('gives the staged and the committed version, whatever the name', () => {
    const site = committed({ 'a b/é[1].md': 'one', 'empty.md': '' });
    site.write({ 'a b/é[1].md': 'two\n', 'new.md': 'new' }).git('add', 'a b');
    const versions = gitVersions(['new.md', 'empty.md', 'a b/é[1].md'].map(site.at));
    assert.deepEqual(
      [...versions.values()].map(({ staged, committed: last }) => [staged?.toString(), last?.toString()]),
      [
        [undefined, undefined],
        ['', ''],
        ['two\n', 'one'],
      ],
    );
  });

  it('is started once for all the documents of a build', async () => {
    const site = committed({ 'a.tmpl.md': 'new', 'a.md': 'old', 'b.md': 'old', 'x/c.md': 'old\n' });
    site.write({ 'b.md': 'by hand', 'x/c.md': 'old\r\n' });
    process.env.GIT_TRACE = site.at('../trace');
    const result = await site.build({ documents: { 'a.md': 'a.tmpl.md', 'b.md': 'a.tmpl.md', 'x/c.md': 'a.tmpl.md' } });
    assert.match(messages(result), /^b\.md This file had uncommitted edits[^\n]*$/);
    assert.equal(site.read('../trace').match(/built-in: git/g).length, 1);
  });

  it('holds a block whose file was edited elsewhere, but not one whose words merely occur elsewhere', async () => {
    const site = committed({ 'README.md': `Words\n\n${block('1.0.0')}` });
    assert.equal(messages(await site.write({ 'README.md': `More\n\n${block('1.0.0')}` }).build()), '');
    assert.match(messages(await site.write({ 'README.md': block('Words') }).build()), /A copy is at/);
  });

  it('stages at the right path under the environment of a hook in a linked worktree', () => {
    const site = committed({ 'README.md': 'root' });
    site.git('worktree', 'add', '-q', '../linked');
    site.write({ '../linked/packages/a/README.md': 'a' });
    process.env.GIT_DIR = site.at('.git/worktrees/linked');
    process.env.GIT_INDEX_FILE = site.at('.git/worktrees/linked/index');
    gitAdd([site.at('../linked/packages/a/README.md')]);
    assert.equal(site.git('-C', '../linked', 'status', '--short').stdout, 'A  packages/a/README.md\n');
  });

  it("keeps a nested repository's files out of the outer commit", () => {
    const site = committed({ '.gitignore': 'inner' });
    site.write({ 'inner/README.md': 'a' }).git('-C', 'inner', 'init', '-q');
    Object.assign(process.env, { GIT_DIR: site.at('.git'), GIT_INDEX_FILE: site.at('.git/index') });
    gitAdd([site.at('inner/README.md')]);
    assert.equal(site.git('status', '--short').stdout, '');
    assert.equal(site.git('-C', 'inner', 'status', '--short').stdout, 'A  README.md\n');
  });

  it('passes over ignored files, and fails outside a repository', () => {
    const site = committed({ '.gitignore': 'page.html\nout' }).write({ 'page.html': '', 'out/a.md': '', 'b.md': '' });
    gitAdd(['page.html', 'out/a.md', 'b.md'].map(site.at));
    gitAdd([site.at('page.html')]);
    assert.equal(site.git('status', '--short').stdout, 'A  b.md\n');
    assert.throws(() => gitAdd([project().at('package.json')]), /not in a git repository/);
  });

  const projects = {
    'is not JavaScript': { 'package.json': null },
    "uses Plug'n'Play": { '.pnp.cjs': '' },
    'does not ignore node_modules': {},
  };
  for (const [kind, files] of Object.entries(projects)) {
    it(`sees no new file in a project that ${kind}`, async () => {
      const site = committed({ [TEMPLATE]: 'new', 'README.md': 'old', ...files }).write({ 'README.md': 'by hand' });
      assert.equal(site.read(/A copy is at (.*)/.exec(messages(await site.build()))[1]), 'by hand');
      assert.equal(messages(await site.write({ [TEMPLATE]: 'newer' }).build()), '');
      assert.equal(site.git('ls-files', '--others', '--exclude-standard').stdout, '');
      assert.equal(fs.existsSync(site.at('node_modules')), kind.includes('node_modules'));
    });
  }
});
