import assert from 'node:assert/strict';
import { project, source } from '../../support/source.mjs';

const { Files } = source('core/files/files.ts');
const { GitIgnore } = source('core/files/git-ignore.ts');

describe('.gitignore files', () => {
  it('ignore what git ignores, also in a folder that a nearer one brings back', () => {
    const names = [
      'build/a.js',
      'sub/build/a.js',
      'sub/build/a.log',
      'sub/build/build/a.js',
      'sub/x[1]/a.js',
      'x[1]/a.js',
    ];
    const site = project({
      '.gitignore': 'build\nx*\n*.log\n',
      'sub/.gitignore': '!/build\n!x*\n',
      ...Object.fromEntries(names.map((name) => [name, ''])),
    });
    site.git('init', '-q');
    const ignore = new GitIgnore(new Files(site.cwd), site.cwd);
    const expected = site
      .git('check-ignore', ...names)
      .stdout.trim()
      .split('\n');
    assert.equal(expected.length, 4);
    assert.deepEqual(
      names.filter((name) => ignore.matches(site.at(name), false)),
      expected,
    );
  });
});

describe('_.tree', () => {
  it('shows the files of a folder that a nearer .gitignore brings back', async () => {
    const site = project({ '.gitignore': 'build', 'a/.gitignore': '!build', 'a/build/kept.js': '', 'build/no.js': '' });
    const tree = await site.render('{%= _.tree(".") %}');
    assert.deepEqual([tree.includes('kept.js'), tree.includes('no.js')], [true, false]);
  });
});
