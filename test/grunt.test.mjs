// The tasks in real Gruntfiles, beside the plugins that people use with them.
import assert from 'node:assert/strict';
import path from 'node:path';
import { MANIFEST, ROOT, TEMPLATE, exitsWith, project, succeeds } from './support/project.mjs';

const BLOCK = '<!-- readwright: name -->\n<!-- /readwright -->\n';
const GRUNT = path.join(ROOT, 'node_modules', 'grunt', 'bin', 'grunt');

function run(site, body, ...args) {
  site.link('grunt', 'grunt-contrib-watch', 'load-grunt-tasks');
  site.write({ 'Gruntfile.js': `module.exports = (grunt) => { ${body} };` });
  return site.run(process.execPath, [GRUNT, '--no-color', ...args], { timeout: 30_000 });
}

describe('under Grunt, a failure', () => {
  it('ends the task, so that a watch without spawn builds again', () => {
    const site = project({ [TEMPLATE]: 'first' });
    // The watch waits for a quarter of a second without changes, so the writes must lie well apart on a busy machine.
    const body = `
      grunt.initConfig({ watch: { docs: { files: 'docs/*', tasks: ['readme', 'stop'], options: { spawn: false, debounceDelay: 10 } } } });
      grunt.loadNpmTasks('readwright');
      grunt.loadNpmTasks('grunt-contrib-watch');
      grunt.registerTask('stop', () => process.exit(0));
      let text = '{%= nope %}';
      grunt.util.hooker.hook(grunt.log, 'writeln', (line) => { if (/Warning/.test(line)) text = 'mended'; });
      setInterval(() => grunt.file.write('${TEMPLATE}', text), 600);`;
    exitsWith(0, run(site, body, 'watch'), /Unknown name "nope"[^]*Wrote README.md/);
    assert.equal(site.read(), 'mended');
  });

  it('stops the next task with its own status, unless forced', () => {
    const site = project({ [TEMPLATE]: '{%= nope %}' });
    const body = "grunt.loadNpmTasks('readwright'); grunt.registerTask('next', () => grunt.file.write('next', ''));";
    exitsWith(4, run(site, body, 'readme', 'next'));
    assert.ok(!site.has('next'));
    succeeds(run(site, body, 'readme', 'next', '--force'));
    assert.ok(site.has('next'));
  });
});

describe('under Grunt, a glob', () => {
  const forms = {
    'without dest': { src: '**/*.md' },
    'that matches folders': { src: ['**/pages', 'pages/**', '**/n/*'] },
    'expanded into its own folder': { expand: true, cwd: 'pages', src: '**', dest: 'pages' },
  };
  for (const [form, target] of Object.entries(forms)) {
    it(`${form} updates blocks, and passes over the rest`, () => {
      const kept = { 'pages/b.md': '{%= nope %}', 'pages/sub/c.md': 'C', 'lib/node_modules/n/d.md': BLOCK };
      const site = project({ 'pages/a.md': BLOCK, ...kept });
      succeeds(site.grunt({ readme: { target } }, 'readme'));
      assert.match(site.read('pages/a.md'), /tide/);
      for (const [file, text] of Object.entries(kept)) assert.equal(site.read(file), text);
    });
  }

  it('that finds nothing to build fails, as does a named file without blocks', () => {
    const site = project({ 'pages/_a.md': 'A', 'pages/b.md': 'B' });
    exitsWith(3, site.grunt({ readme: { a: { src: 'pages/*.md' } } }, 'readme'), /No template or file with blocks/);
    exitsWith(3, site.grunt({ readme: { a: { src: 'pages/b.md' } } }, 'readme'), /no <!-- readwright/);
    assert.ok(!site.has('README.md'));
  });

  it('does not join its own output', () => {
    const site = project({ 'g/a.md': 'A', 'g/b.md': 'B', 'g/all.md': '' });
    succeeds(site.grunt({ readme: { a: { src: 'g/*.md', dest: 'g/all.md' } } }, 'readme'));
    assert.equal(site.read('g/all.md'), 'A\nB');
  });

  it('gives check the Markdown that is kept by hand', () => {
    const site = project({ 'g/a.md': '[b](b.md)\n', 'g/b.md': 'B\n', 'g/c.png': '' });
    const config = { readme: { a: { src: 'g/*', options: { check: true } } } };
    succeeds(site.grunt(config, 'readme'));
    exitsWith(3, site.write({ 'g/b.md': null }).grunt(config, 'readme'), /g\/a.md:1.*b\.md/);
  });
});

describe('under Grunt, the plugin', () => {
  const ways = {
    'load-grunt-tasks': "require('load-grunt-tasks')(grunt, { pattern: 'readwright' });",
    'its file name': "require('readwright/tasks/readme')(grunt);",
  };
  for (const [way, body] of Object.entries(ways)) {
    it(`loads by ${way}`, () => {
      const site = project({
        [TEMPLATE]: '{%= name %}',
        'package.json': { ...MANIFEST, devDependencies: { readwright: '*' } },
      });
      succeeds(run(site, body, 'readme'));
      assert.equal(site.read(), 'tide');
    });
  }

  it('reads files in grunt.file.defaultEncoding, and passes over an empty sildoc target', () => {
    const site = project({ [TEMPLATE]: Buffer.from('ece8f0', 'hex') });
    const body = `grunt.file.defaultEncoding = 'win1251'; grunt.loadNpmTasks('readwright');
      grunt.initConfig({ sildoc: { none: {}, one: { src: '${TEMPLATE}', dest: 'A.md' } } });`;
    assert.doesNotMatch(succeeds(run(site, body, 'readme', 'sildoc')).output, /warning/);
    assert.deepEqual([site.read(), site.read('A.md').trim()], ['мир', 'мир']);
  });
});

describe('when the configuration moves the root', () => {
  it('an annotation names the file from the workspace, under Grunt and the command', () => {
    const site = project({ 'readwright.config.json': { cwd: 'sub' }, [`sub/${TEMPLATE}`]: '{%= nope %}' });
    Object.assign(site.env, { GITHUB_ACTIONS: 'true', GITHUB_WORKSPACE: site.cwd });
    exitsWith(4, site.grunt({}, 'readme'), /::error file=sub\/docs\/README.tmpl.md/);
    exitsWith(1, site.cli(), /::error file=sub\/docs\/README.tmpl.md/);
  });
});
