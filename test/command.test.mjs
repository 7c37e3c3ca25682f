import assert from 'node:assert/strict';
import { TEMPLATE, exitsWith, project, succeeds } from './support/project.mjs';

describe('flags', () => {
  it('refuses --git-add with check', () => {
    exitsWith(2, project({ [TEMPLATE]: 'a' }).cli('check', '--git-add'), /--git-add/);
  });

  it('gives a notice for a flag that the command does not take, and still succeeds', () => {
    const site = project({ [TEMPLATE]: 'a' });
    exitsWith(0, site.cli('--closure'), /^notice: --closure goes with types, not with build\.$/m);
    assert.doesNotMatch(succeeds(site.cli('--strict', '--quiet')).output, /notice/);
  });

  it('refuses --watch and --workspaces with a command that cannot do that', () => {
    for (const flag of ['--watch', '--workspaces']) exitsWith(2, project().cli('init', flag), /build or check/);
  });

  it('never writes with --stdout', () => {
    const files = {
      'README.md': '<!-- !test program cat -->\n<!-- !test in a -->\n\n    a\n\n<!-- !test out a -->\n\n    b\n',
      't.xml': '<types><type name="A"><prop name="x" string>X.</prop></type></types>',
      'a.js': '/* typal t.xml */\n',
    };
    const site = project(files);
    const state = () => site.list().map((name) => [name, site.read(name)]);
    const before = state();
    assert.match(succeeds(site.cli('types', 'a.js', '--stdout')).stdout, /@typedef/);
    assert.match(succeeds(site.cli('init', '--stdout')).stdout, /"readme:check"/);
    assert.match(succeeds(site.cli('eject', 'footer', '--stdout')).stdout, /\{%/);
    exitsWith(1, site.cli('test', '--update', '--stdout'), /notice/);
    assert.deepEqual(state(), before);
  });

  it("lists a command's own flags in its help", () => {
    const { stdout } = succeeds(project().cli('types', '--help'));
    assert.match(stdout, /^Usage: readwright types [^]*--closure/);
    assert.doesNotMatch(stdout, /--watch/);
  });

  it("takes a stage's list with or without brackets", () => {
    for (const list of ['0,-1', '[0,-1]'])
      assert.equal(project().pipe('## A\n', '-', '--plain', '--stage', `shift=${list}`).stdout, '# A\n');
  });
});
