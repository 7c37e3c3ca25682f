import assert from 'node:assert/strict';
import { MANIFEST, TEMPLATE, project } from '../../support/init.mjs';

const CONTENTS = '# Tide\n\n<!-- START doctoc -->\n\n- [Moon](#moon)\n\n<!-- END doctoc -->\n\n## Moon\n';
const manifest = (more) => ({ 'package.json': { ...MANIFEST, ...more } });
const json = (p, file) => JSON.parse(p.read(file));

describe('init, on a template of jsdoc-to-markdown', () => {
  const MODULE = '/** Tables.\n * @module tide */\n\n/** The next high water. */\nexports.next = () => 1;\n';
  const withTemplate = (template, files, command = 'jsdoc2md -t README.hbs -d 3 lib/*.js > README.md') =>
    project({
      ...manifest({ scripts: { docs: command }, devDependencies: { 'jsdoc-to-markdown': '9' } }),
      'README.hbs': template,
      'lib/a.js': MODULE,
      'README.md': '# Tide\n\n### tide\n\n#### tide.next()\n',
      ...files,
    });

  it('keeps the text, even what looks like our tags, and replaces the reference', async () => {
    const p = withTemplate('{{! note }}\n# Tide\n\n{% raw %} \\{{x}}\n{{>main~}}\nEnd.\n');
    const { advice } = await p.init();
    assert.match(
      advice,
      /the script "docs"\n.*devDependency jsdoc-to-markdown\n.*the file README\.hbs[^]*edit docs\/README\.tmpl\.md/,
    );
    await p.build();
    assert.match(
      p.read(),
      /^# Tide\n\n\{% raw %\} \{\{x\}\}\n\n### tide\n\nTables\.\n\n#### `next\(\)`[^]*high water\.\n\nEnd\.\n$/,
    );
    assert.ok(p.has('README.hbs'));
  });

  it('converts a block for one symbol, and contents that doctoc adds afterwards', async () => {
    const p = withTemplate(`${CONTENTS}\n{{#function name="next"}}{{>docs}}{{/function}}\n`, { 'README.md': CONTENTS });
    await p.init();
    assert.deepEqual(p.read(TEMPLATE).match(/(?<=\{%= ).*(?= %\})/g), [
      "_.toc({ after: true, bullet: '-' }).trimEnd()",
      "_.api('lib/*.js', { only: 'next', level: 3 })",
    ]);
  });

  it('lists another output in the configuration, with a heading for each kind as before', async () => {
    const files = { 'API.md': '## Functions\n\n<dl>\n</dl>\n\n## next()\n', 'lib/a.js': 'exports.next = () => 1;' };
    const p = withTemplate('', files, 'jsdoc2md --files lib/a.js > API.md');
    await p.init();
    assert.deepEqual(json(p, 'readwright.config.json').documents, {
      'API.md': 'docs/API.tmpl.md',
      'README.md': TEMPLATE,
    });
    await p.build();
    assert.match(p.read('API.md'), /^\* \[Functions\][^]*## Functions\n\n### `next\(\)`/);
  });

  it('names a tag that it cannot convert, and changes nothing', async () => {
    const p = withTemplate('# Tide\n\n{{#globals}}{{name}}{{/globals}}\n');
    assert.match((await p.init()).warnings, /^README\.hbs:3 .*\{\{#globals\}\} has no counterpart/);
    assert.ok(!p.has('docs'));
  });
});

describe('init, in a project', () => {
  it('converts every document, and lists them so that a build follows them all', async () => {
    const p = project({ 'README.md': '# Mine\n', 'docs/guide.md': CONTENTS, 'test/fixtures/a.md': CONTENTS });
    await p.init();
    await p.write({ 'docs/guide.md': `${p.read('docs/guide.md')}\n## Sun\n`, [TEMPLATE]: '# New\n' }).build();
    assert.match(p.read('docs/guide.md'), /\(#sun\)/);
    assert.deepEqual([p.read(), p.read('test/fixtures/a.md')], ['# New\n', CONTENTS]);
  });

  it('says what to add to a configuration that is there', async () => {
    const p = project({ 'README.md': CONTENTS, 'guide.md': CONTENTS, 'readwright.config.yml': 'strict: false\n' });
    assert.match(
      (await p.init()).warnings,
      /Add this to your configuration[^]*"README\.md",\s+"guide\.md": "guide\.md"/,
    );
    assert.ok(!p.has('readwright.config.json'));
  });

  it("leaves another package's file, and so does not say that the tool can go", async () => {
    const p = project({ 'README.md': CONTENTS, 'packages/a/README.md': CONTENTS, 'packages/a/package.json': {} });
    const { warnings, advice } = await p.init();
    assert.match(warnings, /init --cwd packages\/a/);
    assert.match(advice, /Keep doctoc for what is left in packages\/a\/README\.md/);
    assert.equal(p.read('packages/a/README.md'), CONTENTS);
  });

  it('does not say that a tool can go while a command of it writes another file', async () => {
    const p = project({
      'README.md': CONTENTS,
      ...manifest({ scripts: { a: 'doctoc --stdout README.md >> TOC.md' } }),
    });
    assert.match((await p.init()).advice, /Keep doctoc for what is left in TOC\.md/);
  });

  it('leaves a file that a template may include', async () => {
    const p = project({ [TEMPLATE]: "{%= _.doc('*.md') %}", 'docs/guide.md': CONTENTS });
    assert.match((await p.init()).warnings, /^docs\/guide\.md:3 .*may be a partial/);
    assert.equal(p.read('docs/guide.md'), CONTENTS);
  });

  it('gives the tag for a list that is frozen in a template', async () => {
    const p = project({ 'README.md': CONTENTS, [TEMPLATE]: CONTENTS });
    assert.match((await p.init()).warnings, /built from docs\/README\.tmpl\.md.*\{%= _\.toc\(/);
    assert.equal(p.read(), CONTENTS);
  });

  it('names what can go, and removes none of it', async () => {
    const before = {
      scripts: { toc: 'npx doctoc@2 .', all: 'npm run doctoc' },
      devDependencies: { doctoc: '2', docto: '1' },
    };
    const p = project({
      'README.md': CONTENTS,
      ...manifest(before),
      '.github/workflows/a.yml': 'steps:\n  - run: doctoc .\n',
    });
    const { advice } = await p.init();
    assert.deepEqual(advice.match(/(?<=^ {2}- ).*/gm), [
      'the script "toc"',
      'its command or hook in .github/workflows/a.yml',
      'the devDependency doctoc',
    ]);
    const { scripts, devDependencies } = json(p, 'package.json');
    assert.deepEqual([scripts.toc, devDependencies], [before.scripts.toc, before.devDependencies]);
  });

  const generators = {
    verb: '.verb.md',
    thought: '.thought/config.js',
    documentary: 'documentary/index.md',
    mkdoc: 'mkdoc.js',
  };
  for (const [name, file] of Object.entries(generators)) {
    it(`makes a template of the output of ${name} only by force`, async () => {
      const p = project({ 'README.md': '# Tide\n', [file]: '<!-- toc -->\n' });
      assert.match((await p.init()).warnings, new RegExp(`${name} writes .*migration\\.md#${name}`));
      assert.deepEqual([p.has('docs'), json(p, 'package.json')], [false, MANIFEST]);
      await p.init({ force: true });
      assert.equal(p.read(TEMPLATE), '# Tide\n');
    });
  }

  const places = {
    'git ignores': [{ '.gitignore': '/docs\n' }, /git ignores/],
    'MkDocs publishes': [{ 'mkdocs.yml': 'site_name: a' }, /docs site/],
    'VitePress publishes': [{ 'docs/.vitepress/config.js': '' }, /docs site/],
    'GitHub Pages publishes': [{ 'docs/CNAME': 'example.com' }, /docs site/],
    'nothing else uses': [{ '.gitignore': 'dist\n', 'docs/guide.md': '' }, /^$/],
  };
  for (const [what, [files, expected]] of Object.entries(places)) {
    it(`judges a template in a folder that ${what}`, async () => {
      assert.match((await project({ 'README.md': '# Tide\n', ...files }).init()).warnings, expected);
    });
  }

  it('does not freeze a README whose template only the Gruntfile names', async () => {
    const gruntfile =
      "g.initConfig({ readme: { options: { templates: 'src/pages' } } }); g.loadNpmTasks('readwright');";
    const p = project({
      'Gruntfile.js': gruntfile,
      'src/pages/README.tmpl.md': '# {%= name %}',
      'README.md': '# tide',
    });
    assert.match((await p.init()).advice, /edit src\/pages\/README\.tmpl\.md, and build with "npx grunt readme"/);
    assert.ok(!p.has('docs'));
  });

  it('ends by saying what to edit, and how to build and check', async () => {
    const { advice } = await project({ 'README.md': '# Tide\n', 'pnpm-lock.yaml': '' }).init();
    assert.deepEqual(advice.split('\n').slice(-2), [
      'From now on, edit docs/README.tmpl.md: README.md is built from it.',
      'Build with "pnpm run readme", and check with "pnpm run readme:check".',
    ]);
  });
});

describe('CONTRIBUTING.md', () => {
  const GULP = "const readme = require('readwright/gulp');\n";
  const ways = [
    ['npx readwright', manifest({ scripts: { version: 'readwright --git-add', ci: 'readwright check' } })],
    ['yarn run docs', { ...manifest({ scripts: { all: 'tsc && readwright', docs: 'readwright' } }), 'yarn.lock': '' }],
    ['npx grunt readme', { 'Gruntfile.js': "module.exports = (g) => g.loadNpmTasks('readwright');" }],
    [
      'npm run doc',
      { ...manifest({ scripts: { doc: 'grunt readme' } }), 'Gruntfile.js': "g.loadNpmTasks('readwright');" },
    ],
    ['npx gulp', { 'gulpfile.js': `${GULP}exports.default = () => src('a').pipe(readme());` }],
    [
      'npx gulp docs',
      { 'gulpfile.js': `${GULP}function make() { return src('a').pipe(readme()); }\nexports.docs = make;` },
    ],
    [
      'npx gulp pages',
      { 'gulpfile.js': `${GULP}gulp.task('pages', function () { return src('a').pipe(readme()); });` },
    ],
    ['readwright', { 'package.json': null }],
  ];
  for (const [command, files] of ways) {
    it(`names "${command}"`, async () => {
      const p = project({ [TEMPLATE]: 'Text.', ...files });
      await p.build({ contributing: true });
      assert.ok(p.read('CONTRIBUTING.md').includes(`built by \`${command}\``), p.read('CONTRIBUTING.md'));
      assert.equal(/np[mx]|yarn/.test(p.read('CONTRIBUTING.md')), p.has('package.json'));
    });
  }
});
