// `adopt` through the command and through Grunt.
import assert from 'node:assert/strict';
import { TEMPLATE, exitsWith, project, succeeds } from './support/project.mjs';

const edit = (site, from, to, file = 'README.md') => site.write({ [file]: site.read(file).replace(from, to) });

function commit(site) {
  for (const args of [
    ['init', '-q'],
    ['add', '-A', '.', ':!node_modules'],
    ['commit', '-qm', 'A step'],
  ])
    site.git(...args);
  return site.write({ 'node_modules/.cache': null });
}

describe('readwright adopt', () => {
  it('prints a diff that git can apply, lists what it cannot adopt, and then writes', () => {
    const site = project({ [TEMPLATE]: 'A tpyo.\r\n\r\n{%= version %}\r\n' });
    succeeds(site.cli());
    edit(edit(commit(site), 'tpyo', 'typo'), '2.4.0', '3.0.0');
    const { stdout } = exitsWith(
      1,
      site.cli('adopt', '--stdout'),
      /^README.md:3: error/m,
      /1 difference is not adopted/,
    );
    succeeds(site.run('git', ['apply', '--check'], { input: stdout }));
    assert.equal(site.git('status', '--porcelain', 'docs').stdout, '');
    exitsWith(
      0,
      edit(site, '3.0.0', '2.4.0').cli('adopt', 'README.md'),
      /^Adopted README.md:1 into docs\/README.tmpl.md:1$/m,
    );
    assert.equal(site.read(TEMPLATE), 'A typo.\r\n\r\n{%= version %}\r\n');
    exitsWith(0, site.cli('adopt'), /no hand edits/);
  });

  it('leaves git alone in a build or check that finds the document as it should be, or as it was built', () => {
    const site = project({ [TEMPLATE]: 'One.\n' });
    succeeds(site.cli());
    commit(site).env.GIT_TRACE = site.at('../trace');
    for (const command of ['check', 'build']) succeeds(site.cli(command));
    exitsWith(1, site.write({ [TEMPLATE]: 'Two.\n' }).cli('check'), /Build again/);
    succeeds(site.cli());
    assert.equal(site.has('../trace'), false);
  });

  describe('in a monorepo', () => {
    function monorepo() {
      const workspace = (name) => ({
        [`packages/${name}/package.json`]: { name },
        [`packages/${name}/${TEMPLATE}`]: '# {%= name %}\n\nOwn tpyo.\n\n{%= _.include("foot.md") %}',
      });
      const root = {
        'package.json': { workspaces: ['packages/*'], readwright: {} },
        'docs/templates/includes/foot.md': 'Shared fualt.\n',
      };
      const site = project({ ...root, ...workspace('a'), ...workspace('b') });
      succeeds(site.cli('--workspaces'));
      return commit(site);
    }

    it('goes through the workspaces, and a build warns of each committed edit', () => {
      const site = monorepo();
      for (const name of 'ab') edit(site, 'tpyo', `typo ${name}`, `packages/${name}/README.md`);
      exitsWith(
        0,
        commit(site).cli('--workspaces'),
        /^packages\/a\/README.md:3: warning/m,
        /^packages\/b\/README.md:3: warning/m,
      );
      site.git('restore', 'packages');
      exitsWith(0, site.cli('adopt', '--workspaces'), /packages\/b\/README.md:3 into packages\/b\/docs/);
      succeeds(site.cli('check', '--workspaces'));
    });

    it('changes a partial that the workspaces share only if it is forced', () => {
      const site = edit(monorepo(), 'fualt', 'fault', 'packages/a/README.md');
      exitsWith(1, site.cli('adopt', '--cwd', 'packages/a'), /would also change \.\.\/b\/README.md/);
      succeeds(site.cli('adopt', '--cwd', 'packages/a', '--force'));
      assert.equal(site.read('docs/templates/includes/foot.md'), 'Shared fault.\n');
    });
  });
});

describe('adopt in a project that Grunt builds', () => {
  const CONFIG = { readme: { options: { readme: 'src/top.md', docs: 'src' } } };
  function built() {
    const site = project({ 'src/top.md': '# Top\n\n{%= _.doc("use.md") %}', 'src/use.md': 'A tpyo.\n' });
    succeeds(site.grunt(CONFIG, 'readme'));
    return edit(site, 'tpyo', 'typo');
  }

  it('takes the options from the Gruntfile', () => {
    const site = built();
    assert.match(succeeds(site.cli('adopt', '--stdout')).stdout, /^--- a\/src\/use.md\n[^]*\+A typo.\n$/);
    assert.equal(site.read('src/use.md'), 'A tpyo.\n');
    exitsWith(0, site.cli('adopt', 'README.md'), /into src\/use.md:1/);
    assert.equal(site.read('src/use.md'), 'A typo.\n');
  });

  it("is a task too, which also serves sildoc's syntax", () => {
    const site = project({ 'a.md': 'Top <%= 1 %>.\n', 'b.md': 'A tpyo.\n' });
    const config = { sildoc: { all: { src: ['a.md', 'b.md'], dest: 'OUT.md' } } };
    succeeds(site.grunt(config, 'sildoc'));
    exitsWith(0, edit(site, 'tpyo', '<%= typo %>', 'OUT.md').grunt(config, 'readme-adopt'), /into b.md:1/);
    assert.equal(site.read('b.md'), 'A <!%= typo %>.\n');
    exitsWith(3, edit(site, 'Top 1', 'Top 2', 'OUT.md').grunt(config, 'readme-adopt'), /value of a tag/);
  });

  it('never runs a task named readme that is not ours', () => {
    const site = built();
    const theirs = "grunt.registerTask('readme', () => grunt.file.write('README.md', 'Lost.'));";
    for (const load of ['', "grunt.loadNpmTasks('readwright');"]) {
      site.write({
        'Gruntfile.js': `module.exports = (grunt) => { grunt.initConfig({ readme: {} }); ${load} ${theirs} };`,
      });
      exitsWith(1, site.cli('adopt', '--force'), /options in Gruntfile.js are not used/);
      assert.match(site.read(), /A typo/);
    }
  });
});
