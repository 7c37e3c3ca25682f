import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { ROOT, TEMPLATE, project, succeeds } from './support/project.mjs';

const INSTALL = ['install', '--no-audit', '--no-fund', '--prefer-offline'];
const bin = (name) => path.join(ROOT, 'node_modules', '.bin', name);

/** The checkout's files in a repository of their own, so that packing never rebuilds the dist under test. */
function copyOfCheckout() {
  const copy = project({}, 'checkout');
  const isSource = (file) => !['node_modules', '.git', 'test', 'bench'].includes(path.relative(ROOT, file));
  fs.cpSync(ROOT, copy.cwd, { recursive: true, filter: isSource });
  return copy;
}

function pack() {
  const copy = copyOfCheckout();
  const manifest = JSON.parse(copy.read('package.json'));
  copy.write({ 'package.json': { ...manifest, scripts: { ...manifest.scripts, build: 'node -e 0' } } });
  return copy.at(succeeds(copy.run('npm', ['pack', '--silent'])).stdout.trim());
}

describe('the package', function () {
  this.timeout(300_000);

  it('exports what is promised, and no more', async () => {
    const site = project().link();
    const names = (entry) =>
      succeeds(site.node('-p', `Object.keys(require('${entry}')).sort().join(' ')`)).stdout.trim();
    assert.equal(names('readwright'), 'build check readSource readTypesXml render test');
    assert.equal(names('readwright/testing'), 'cases fork snapshot snapshotFile snapshotHttp');
    assert.equal(typeof (await import('readwright/gulp')).default, 'function');
  });

  it('passes publint and attw', () => {
    const [tarball, site] = [pack(), project()];
    succeeds(site.node(bin('publint'), tarball, '--strict'));
    succeeds(site.node(bin('attw'), tarball));
  });

  it('stands in for grunt-readme under Grunt 0.4, with the Gruntfile unchanged', () => {
    const gruntfile = "module.exports = function (grunt) { grunt.loadNpmTasks('grunt-readme'); };";
    const site = project({ [TEMPLATE]: '# {%= name %}', 'Gruntfile.js': gruntfile });
    succeeds(site.run('npm', [...INSTALL, `grunt-readme@file:${pack()}`, 'grunt@0.4.5']));
    succeeds(site.node('-e', "require('grunt').tasks(['readme'])"));
    assert.equal(site.read(), '# tide');
  });

  it('builds a README from the example of a shared package, once both are installed', () => {
    const site = project({ 'readwright.config.json': { plugins: ['readwright-house-style'] } });
    const { output } = succeeds(site.run('npm', [...INSTALL, '--save-dev', pack()]));
    // npm also warns about settings of the machine, which are not the package's doing.
    assert.doesNotMatch(output, /warn(?! Unknown \w+ config)/);
    succeeds(
      site.run('npm', [...INSTALL, '--save-dev', '--install-links', './node_modules/readwright/examples/house-style']),
    );
    const command = (...args) => succeeds(site.run(site.at('node_modules/.bin/readwright'), args));
    command();
    assert.match(
      site.read(),
      /^<!-- This file is generated.*\n\n# tide\n\n<p.*Tide tables.[^]*--save-dev tide[^]*## Support\n\n.*support\/tide/,
    );
    command('eject', 'support');
    site.write({ 'docs/templates/includes/support.md': 'Ask us.' });
    command();
    assert.match(site.read(), /Ask us\.\n$/);
  });

  it('installs from a git URL, and has types for import and require', () => {
    const checkout = copyOfCheckout();
    for (const args of [['init'], ['add', '.'], ['commit', '-m', 'Copy']]) checkout.git(...args);
    const usage =
      "import { build, type Options } from 'readwright';\nimport readme from 'readwright/gulp';\nimport { cases, snapshot } from 'readwright/testing';\ncases('a', { getResults() { return snapshot(this.input).key; } });\nconst options: Options = { strict: true };\nvoid build(options).then(({ ok }) => ok && readme(options));\n// @ts-expect-error\nvoid build({ strict: 1 });\n";
    const site = project({ [TEMPLATE]: '{%= version %}', 'a.mts': usage, 'b.cts': usage });
    succeeds(site.run('npm', [...INSTALL, `git+file://${checkout.cwd}`]));
    succeeds(site.run(site.at('node_modules/.bin/readwright'), []));
    assert.equal(site.read(), '2.4.0');
    const types = ['--types', 'node', '--typeRoots', path.join(ROOT, 'node_modules', '@types')];
    succeeds(site.node(bin('tsc'), '--noEmit', '--strict', '--module', 'nodenext', ...types, 'a.mts', 'b.cts'));
  });
});
