// The plugin in real pipelines, beside the plugins that people use with it. GULP_HOME names a folder with another Gulp.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { ROOT, TEMPLATE, exitsWith, project, succeeds } from './support/project.mjs';

const GULP = path.dirname(createRequire(path.resolve(process.env.GULP_HOME ?? ROOT, 'x.js')).resolve('gulp'));
const HEAD = `const fs = require('fs'), gulp = require('gulp'), { src, dest } = gulp, readme = require('readwright/gulp');
const use = (name, ...args) => ((loaded) => (loaded.default ?? loaded)(...args))(require('gulp-' + name));
const each = (change) => new (require('stream').Transform)({ objectMode: true, transform: (file, _, done) => done(null, (change(file), file)) });`;
const BUILT = `src('${TEMPLATE}').pipe(readme())`;
const block = (body = '') => `<!-- readwright: name -->\n${body}<!-- /readwright -->\n`;

function run(site, task) {
  site.link('gulp-rename', 'gulp-plumber', 'gulp-changed', 'gulp-data');
  if (!site.has('node_modules/gulp')) fs.symlinkSync(GULP, site.at('node_modules/gulp'), 'junction');
  site.write({ 'gulpfile.js': `${HEAD}\nexports.default = (done) => ${task};` });
  return site.run(process.execPath, [path.join(GULP, 'bin', 'gulp.js')], { timeout: 30_000 });
}

const copyIn = (site, { output }) => site.read(/A copy is at (.*)/.exec(output)[1]);

describe('under Gulp, where dest really writes', () => {
  it('a hand edit gets a copy after a rename, and the guide takes no place', () => {
    const site = project({ [TEMPLATE]: 'new\n', 'site/index.md': 'mine\r\n', 'README.md': 'also mine' });
    const task = `${BUILT}.pipe(use('rename', 'index.md')).pipe(dest('site'))`;
    const result = succeeds(run(site, task));
    assert.deepEqual([site.read('site/index.md'), site.list('site')], ['new\r\n', ['index.md']]);
    assert.equal(copyIn(site, result), 'mine\r\n');
    assert.equal(site.list('node_modules/.cache/readwright/backups').length, 1);
    assert.doesNotMatch(succeeds(run(site.write({ [TEMPLATE]: 'newer' }), task)).output, /warning/);
  });

  it("the configuration's cwd is the project root", () => {
    const site = project({
      'readwright.config.json': { cwd: 'inner' },
      'inner/package.json': { name: 'ebb' },
      'inner/logo.png': '',
      'inner/docs/a.md': '![](../logo.png)',
      [`inner/${TEMPLATE}`]: "{%= name %} {%= _.doc('a.md') %}",
    });
    for (const options of ['{}', "{ dest: 'inner' }", '{ check: true }']) {
      const task = `src('inner/${TEMPLATE}').pipe(readme(${options})).pipe(dest('inner'))`;
      assert.doesNotMatch(succeeds(run(site, task)).output, /warning/);
      assert.equal(site.read('inner/README.md').trim(), 'ebb ![](logo.png)');
    }
  });

  it('links that were rewritten for another folder get a warning', () => {
    const site = project({
      [TEMPLATE]: "[a](package.json) {%= _.doc('a.md') %}",
      'docs/a.md': '[b](b.txt)',
      'docs/b.txt': '',
    });
    assert.match(succeeds(run(site, `${BUILT}.pipe(dest('site'))`)).output, /docs\/b.txt is dead.*option "dest"/);
    const task = `src('${TEMPLATE}').pipe(readme({ dest: 'site' })).pipe(dest('site'))`;
    assert.doesNotMatch(succeeds(run(site, task)).output, /warning/);
  });

  it('the guide replaces no file, and is written where there is none', () => {
    const site = project({ [TEMPLATE]: 'new', 'a/contributing.md': 'ours' });
    succeeds(run(site, `${BUILT}.pipe(dest('b')).pipe(dest('a'))`));
    assert.deepEqual([site.list('a'), site.read('a/contributing.md')], [['README.md', 'contributing.md'], 'ours']);
    assert.match(site.read('b/CONTRIBUTING.md'), /tide/);
  });

  it('words in a block get a copy, and words around it need none', () => {
    const site = project({ 'README.md': `\uFEFF${block('mine\n')}` });
    const task = "src('README.md').pipe(readme()).pipe(dest('.'))";
    assert.match(copyIn(site, succeeds(run(site, task))), /mine/);
    site.write({ 'README.md': `${site.read()}More.\n`, 'package.json': { name: 'ebb' } });
    assert.doesNotMatch(succeeds(run(site, task)).output, /warning/);
    assert.match(site.read(), /^\uFEFF.*\n+ebb\n[^]*More/);
  });

  it("a file with blocks that is renamed does not take another's text for its own", () => {
    const site = project({ 'draft.md': block(), 'README.md': 'mine' });
    const task = "src('draft.md').pipe(use('rename', 'README.md')).pipe(readme()).pipe(dest('.'))";
    assert.equal(copyIn(site, succeeds(run(site, task))), 'mine');
  });

  it('a file that is saved meanwhile is left, and the task fails', () => {
    const site = project({ 'README.md': block() });
    const save = "each(() => fs.appendFileSync('README.md', 'Late.'))";
    exitsWith(1, run(site, `src('README.md').pipe(readme()).pipe(${save}).pipe(dest('.'))`), /was saved/);
    exitsWith(
      1,
      run(site, `require('stream').pipeline(src('README.md'), readme(), ${save}, dest('.'), done)`),
      /was saved/,
    );
    assert.equal(site.read(), `${block()}Late.Late.`);
  });

  it('a template is not replaced by its own output', () => {
    const site = project({ [TEMPLATE]: '{%= name %}', 'in/a.md': '{%= name %}' });
    exitsWith(1, run(site, `${BUILT}.pipe(use('rename', 'README.tmpl.md')).pipe(dest('docs'))`), /own output/);
    exitsWith(0, run(site, "src('in/a.md').pipe(readme()).pipe(dest('in'))"), /in\/a.md: warning: .*left as it is/);
    assert.deepEqual([site.read(TEMPLATE), site.read('in/a.md')], ['{%= name %}', '{%= name %}']);
  });

  it("a later plugin's text is not taken for a hand edit", () => {
    const site = project({ [TEMPLATE]: 'one', 'CONTRIBUTING.md': '' });
    const task = `${BUILT}.pipe(each((file) => (file.contents = Buffer.from(file.contents + '!')))).pipe(dest('.'))`;
    succeeds(run(site, task));
    assert.doesNotMatch(succeeds(run(site.write({ [TEMPLATE]: 'two' }), task)).output, /warning/);
    assert.equal(site.read(), 'two!');
  });

  it('a changed file passes gulp-changed and keeps its mode, and an unchanged one is not touched', () => {
    const site = project({ [TEMPLATE]: 'new', 'README.md': '' });
    fs.chmodSync(site.at('README.md'), 0o640);
    fs.utimesSync(site.at(TEMPLATE), 1e9, 1e9);
    const { mode } = fs.statSync(site.at('README.md'));
    const task = `${BUILT}.pipe(use('changed', '.')).pipe(dest('.'))`;
    succeeds(run(site, task));
    const written = fs.statSync(site.at('README.md'));
    assert.deepEqual([site.read(), written.mode], ['new', mode]);
    succeeds(run(site, task));
    assert.equal(fs.statSync(site.at('README.md')).ctimeMs, written.ctimeMs);
  });
});

describe('under Gulp, the stream', () => {
  it('passes on, byte for byte, what is no template and has no blocks', () => {
    const files = {
      'CHANGES.md': '---\na: 1\n---\nUse `{%= nope %}`.\r\n',
      'latin.md': Buffer.from('é', 'latin1'),
      'a.pdf': Buffer.from('%PDF{%\xe2\xe3', 'latin1'),
      'fenced.md': `\`\`\`\n${block()}\`\`\`\n`,
    };
    const site = project(files);
    succeeds(run(site, "src(['*.md', '*.pdf']).pipe(readme()).pipe(dest('out'))"));
    for (const name of Object.keys(files)) assert.deepEqual(site.bytes(`out/${name}`), site.bytes(name));
  });

  it('reads its files in the code page that the option names, and warns without it', () => {
    const world = Buffer.from('ece8f0', 'hex');
    const site = project({ 'a.tmpl.md': world, 'b.md': Buffer.concat([world, Buffer.from(`\n\n${block()}`)]) });
    const task = (options) => `src('*.md').pipe(readme(${options})).pipe(dest('out'))`;
    succeeds(run(site, task("{ encoding: 'windows-1251' }")));
    assert.equal(site.read('out/a.md'), 'мир');
    assert.match(new TextDecoder('windows-1251').decode(site.bytes('out/b.md')), /^мир[^]*tide/);
    assert.match(succeeds(run(site, task(''))).output, /a.tmpl.md:1: warning: .*unlikely/);
  });

  it('takes variables from gulp-data, for each file its own', () => {
    const site = project({ 'a.tmpl.md': '{%= port %}', 'b.md': '<!-- readwright: port --><!-- /readwright --> b' });
    succeeds(
      run(site, "src('*.md').pipe(use('data', (file) => ({ port: file.stem }))).pipe(readme()).pipe(dest('out'))"),
    );
    assert.equal(site.read('out/a.md'), 'a.tmpl');
    assert.match(site.read('out/b.md'), /-->b<!--/);
  });

  const failing = {
    'left unhandled': [1, `${BUILT}.pipe(dest('.'))`],
    'left unhandled after a Node stream': [1, `src('${TEMPLATE}').pipe(each(() => {})).pipe(readme()).pipe(dest('.'))`],
    'at the end of the pipeline': [1, BUILT],
    'in stream.pipeline': [1, `void require('stream').pipeline(src('${TEMPLATE}'), readme(), dest('.'), done)`],
    'under gulp-plumber': [0, `src('${TEMPLATE}').pipe(use('plumber')).pipe(readme()).pipe(dest('.'))`],
    'with a handler': [0, `${BUILT}.on('error', (error) => console.log(error.message)).pipe(dest('.'))`],
  };
  for (const [how, [status, task]] of Object.entries(failing)) {
    it(`reports an error once, ${how}`, () => {
      const site = project({ [TEMPLATE]: '{%= nope %}' });
      const { output } = exitsWith(status, run(site, task), status ? /errored/ : /Finished/);
      assert.equal(output.match(/Unknown name/g)?.length, 1, output);
      assert.ok(!site.has('README.md'));
    });
  }

  it('lets gulp.watch go on after a typo', () => {
    const site = project({ [TEMPLATE]: 'first' });
    const task = `{
      const save = (text) => setTimeout(() => fs.writeFileSync('${TEMPLATE}', text), 300);
      const build = () => ${BUILT}.on('error', () => save('mended')).pipe(dest('.'));
      const stop = async () => fs.existsSync('README.md') && (watcher.close(), done());
      const watcher = gulp.watch('docs/*', { delay: 10 }, gulp.series(build, stop)).on('ready', () => save('{%= nope %}'));
    }`;
    succeeds(run(site, task));
    assert.equal(site.read(), 'mended');
  });
});

describe('under Gulp, check', () => {
  const CHECKED = `src('${TEMPLATE}').pipe(readme({ check: true }))`;

  it('compares with the file that dest would write, and writes nothing', () => {
    const site = project({ [TEMPLATE]: 'new\n', 'README.md': 'new\n' });
    const task = `${CHECKED}.pipe(use('rename', 'index.md')).pipe(dest('site'))`;
    exitsWith(1, run(site, task), /site\/index.md: error: This file is missing/);
    assert.ok(!site.has('site') && !site.has('CONTRIBUTING.md') && !site.has('index.md'));
    exitsWith(1, run(site.write({ 'site/index.md': 'old\n' }), task), /-old\n\+new/);
    succeeds(run(site.write({ 'site/index.md': 'new\n', 'README.md': 'old' }), task));
    exitsWith(1, run(site, CHECKED), /README.md:1/);
  });

  it('agrees with a build whose links are worked out for another folder', () => {
    const site = project({ [TEMPLATE]: '{%= _.doc("a.md") %}', 'docs/a.md': '[a](a.md)' });
    const task = (check) => `src('${TEMPLATE}').pipe(readme({ dest: 'site', check: ${check} })).pipe(dest('site'))`;
    succeeds(run(site, task(false)));
    assert.deepEqual(
      [site.read('site/README.md'), site.list('site')],
      ['[a](../docs/a.md)\n', ['CONTRIBUTING.md', 'README.md']],
    );
    succeeds(run(site, task(true)));
  });

  it('takes Markdown that is kept by hand', () => {
    const site = project({ 'guide/a.md': '`{%= x %}` [b](b.md)\n', 'guide/b.md': '# B\n' });
    const task = "src('guide/*.md').pipe(readme({ check: true })).pipe(dest('.'))";
    succeeds(run(site, task));
    exitsWith(1, run(site.write({ 'guide/b.md': null }), task), /guide\/a.md:1.*b\.md/);
  });
});
