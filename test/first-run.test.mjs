import assert from 'node:assert/strict';
import fc from 'fast-check';
import { MANIFEST, SEEDED, TEMPLATE, exitsWith, fenced, project, succeeds } from './support/project.mjs';

const headings = (text) => text.match(/(?<=^## ).*/gm);
const withManifest = (more, files) => project({ 'package.json': { ...MANIFEST, ...more }, ...files });

describe('the starter', () => {
  const full = {
    'index.js': '/** The next [high water](#nowhere). */\nexports.next = () => "06:12";\n',
    'cli.js': 'console.log("Usage: tide <port>");',
    'examples/example.js': "console.log(require('..').next());\n",
    'CHANGELOG.md': '# Changes',
    LICENSE: 'ISC',
  };

  it('uses all that the project has, says what it runs, and passes its own check', () => {
    const p = withManifest({ bin: 'cli.js' }, full);
    exitsWith(0, p.cli(), /Running node examples\/example\.js/, /Running tide --help/);
    const text = p.read();
    assert.deepEqual(headings(text), ['Install', 'Usage', 'Command line', 'API', 'Changes', 'Contributing', 'License']);
    for (const part of [
      "require('tide')",
      fenced('06:12'),
      'Usage: tide <port>',
      'The next high water.',
      '(LICENSE)',
      'install -g tide',
    ])
      assert.ok(text.includes(part), `${part}\n${text}`);
    assert.doesNotMatch(text, /\n\n\n/);
    succeeds(p.cli('check'));
  });

  it('leaves out, with a warning, each part that fails', () => {
    const broken = {
      'examples/example.js': 'throw new Error("aground")',
      'cli.js': 'process.exit(process.argv.includes("--help") ? 3 : 0)',
      'index.js': 'exports.a = ;',
    };
    const p = withManifest({ bin: 'cli.js' }, broken);
    exitsWith(
      0,
      p.cli(),
      /warning: node examples\/example\.js exited[^]*aground/,
      /warning: tide --help exited/,
      /index\.js:1.*warning/,
    );
    assert.deepEqual(headings(p.read()), ['Install', 'Contributing', 'License']);
  });

  it('has contents only when it is long', async () => {
    const source = Array.from({ length: 17 }, (_, n) => `/** Gauge ${n}. */\nexports.g${n} = (a) => a;`).join('\n');
    const p = project({ 'index.js': source });
    await p.build();
    assert.match(p.read(), /## Contents\n\n\* \[Install\]\(#install\)\n\* \[Usage\]\(#usage\)\n\* \[API\]\(#api\)\n/);
  });

  it('gives a bare private package a clean page', async () => {
    const p = project({ 'package.json': { name: 'a_b*', private: true, description: 'Reads Set<T> and `<b>`.' } });
    await p.build();
    assert.equal(p.read().replace(/.*\n/, ''), '\n# a_b\\*\n\nReads Set&lt;T> and `<b>`.\n');
  });
});

describe('badges, install commands and source links', () => {
  const images = async (p) =>
    [...(await p.render('{%= _.badges() %}')).matchAll(/!\[.*?\]\((.*?)\)/g)].map(([, url]) => url);

  it('finds the workflows that test, and the coverage service', async () => {
    const p = withManifest(
      { license: 'Apache-2.0' },
      {
        '.github/workflows/test.yml': 'name: Tests\non: [push]\nsteps: [codecov/codecov-action]',
        '.github/workflows/build-release.yml': 'on:\n  push:\n    tags: [v*]',
        '.github/workflows/stale.yml': 'on: schedule',
      },
    );
    assert.deepEqual(await images(p), [
      'https://img.shields.io/npm/v/tide.svg',
      'https://github.com/harbour/tide/actions/workflows/test.yml/badge.svg',
      'https://codecov.io/gh/harbour/tide/graph/badge.svg',
      'https://img.shields.io/badge/license-Apache--2.0-blue.svg',
    ]);
  });

  it("finds GitLab's pipeline above a monorepo's package", async () => {
    const repository = { url: 'gitlab:harbour/all', directory: 'tide' };
    const p = withManifest({ private: true, license: 'UNLICENSED', repository }, { '../.gitlab-ci.yml': '' });
    assert.deepEqual(await images(p), ['https://gitlab.com/harbour/all/badges/main/pipeline.svg']);
  });

  it('installs with the manager in use', async () => {
    const install = (p) => p.render('{%= _.install() %}');
    assert.equal(await install(project({ 'pnpm-lock.yaml': '' })), fenced('pnpm add tide', 'sh'));
    assert.equal(
      await install(withManifest({ bin: 'a.js', packageManager: 'yarn@1' })),
      fenced('yarn global add tide', 'sh'),
    );
    assert.equal(await install(withManifest({ private: true })), '');
  });

  it("links to a file of the project, and to a dependency's", async () => {
    const p = project({
      'src/a b.js': '',
      'node_modules/@m/moon/package.json': {
        version: '1.0.0',
        repository: { url: 'git+ssh://git@github.com/m/sky.git', directory: 'moon' },
      },
      'node_modules/@m/moon/a.js': '',
    });
    assert.equal(
      await p.render("{%= _.sourceUrl('src/a b.js') %}"),
      'https://github.com/harbour/tide/blob/v2.4.0/src/a%20b.js',
    );
    assert.equal(
      await p.render("{%= _.sourceUrl('node_modules/@m/moon/a.js') %}"),
      'https://github.com/m/sky/blob/v1.0.0/moon/a.js',
    );
    await assert.rejects(p.render("{%= _.sourceUrl('src/b.js') %}"), /no file src\/b\.js/);
  });
});

describe('init', () => {
  it("keeps what was added to the starter's README", () => {
    const p = project();
    succeeds(p.cli());
    p.write({ 'README.md': `${p.read()}\nMy notes.\n` });
    for (const command of ['init', 'build']) succeeds(p.cli(command));
    assert.match(p.read(), /My notes/);
  });

  it('makes any README a template that builds to the same bytes', async () => {
    const parts = [
      '{%',
      '%}',
      '[%',
      '= x ',
      '%]',
      '{{!',
      '}}',
      '[[!',
      ']]',
      '`#',
      '\n',
      '\n',
      '---\n',
      'a: b\n',
      ' ',
      '{',
      '%',
      '[a](guide.md)',
      '😀',
    ];
    const chunk = fc.array(fc.constantFrom(...parts), { maxLength: 40 }).map((each) => `${each.join('')}z`);
    const property = fc.asyncProperty(chunk, async (text) => {
      const p = project({ 'README.md': text, 'docs/guide.md': '' });
      succeeds(p.cli('init'));
      assert.equal((await p.write({ 'README.md': null }).build()).documents[0].text, text);
    });
    await fc.assert(property, { ...SEEDED, numRuns: 40 });
  });

  it('leaves the bytes of a README that Windows saved, and keeps no needless copy later', () => {
    const bytes = Buffer.from('\uFEFF# Café\r\n', 'utf16le');
    const p = project({ 'README.md': bytes });
    succeeds(p.cli('init'));
    succeeds(p.cli());
    assert.deepEqual(p.bytes(), bytes);
    assert.doesNotMatch(succeeds(p.write({ [TEMPLATE]: '# New' }).cli()).output, /copy/);
  });

  const ADDED = ['"readme": "readwright"', '"readme:check": "readwright check"', '"version": "readwright --git-add"'];
  const layouts = {
    '{\r\n\t"scripts": {\r\n\t\t"a": "}"\r\n\t}\r\n}': `{\r\n\t"scripts": {\r\n\t\t"a": "}",\r\n\t\t${ADDED.join(',\r\n\t\t')}\r\n\t}\r\n}`,
    '{\n  "a": { "scripts": {} }\n}\n': `{\n  "a": { "scripts": {} },\n  "scripts": {\n    ${ADDED.join(',\n    ')}\n  }\n}\n`,
    '{\n    "scripts": {}\n}': `{\n    "scripts": {\n        ${ADDED.join(',\n        ')}\n    }\n}`,
    '{"scripts":{"version":"x"}}':
      '{"scripts":{"version":"x","readme":"readwright","readme:check":"readwright check"}}',
  };
  for (const [before, after] of Object.entries(layouts)) {
    it(`adds scripts in the layout of ${JSON.stringify(before)}`, () => {
      const p = project({ 'package.json': before });
      succeeds(p.cli('init'));
      assert.equal(p.read('package.json'), after);
    });
  }

  it('starts from the starter, and overwrites nothing', () => {
    const p = project();
    for (const command of ['build', 'init', 'build']) succeeds(p.cli(command));
    assert.match(p.read(), /^# tide\n/);
    exitsWith(0, p.write({ [TEMPLATE]: 'mine' }).cli('init'), /built from docs\/README.tmpl.md already/);
    assert.equal(p.read(TEMPLATE), 'mine');
  });

  it('makes "npm version" commit the new README', () => {
    const p = project({ [TEMPLATE]: '{%= version %}', '.gitignore': 'node_modules' }).link();
    p.write({ 'node_modules/.bin/.keep': '' }).run('ln', [
      '-s',
      '../readwright/dist/cli.js',
      'node_modules/.bin/readwright',
    ]);
    succeeds(p.cli('init'));
    for (const args of [
      ['init'],
      ['config', 'user.name', 't'],
      ['config', 'user.email', 't@example.com'],
      ['add', '.'],
      ['commit', '-m', 'A'],
    ])
      p.git(...args);
    succeeds(p.run('npm', ['version', 'major']));
    assert.equal(p.git('show', 'HEAD:README.md').stdout, '3.0.0');
  });
});

describe('eject', () => {
  it('lists the partials, and copies one to where it overrides ours', async () => {
    const p = project();
    exitsWith(0, p.cli('eject'), /^includes\/footer\.md$/m, /^html\/style\.css$/m);
    succeeds(p.cli('eject', 'footer'));
    p.write({ 'docs/templates/includes/footer.md': `${p.read('docs/templates/includes/footer.md')}mine` });
    assert.match(await p.render("{%= _.include('footer.md') %}"), /mine/);
    exitsWith(1, p.cli('eject', 'footer'), /there already/);
    exitsWith(1, p.cli('eject', 'foter'), /Did you mean "footer"/);
  });
});

describe('a first run over what is there', () => {
  it("gives init the live starter when the starter's README is merely stale", () => {
    const p = withManifest({ description: 'Old.' });
    succeeds(p.cli());
    succeeds(p.write({ 'package.json': { ...MANIFEST, description: 'New.' } }).cli('init'));
    succeeds(p.cli());
    assert.match(p.read(), /New\./);
  });

  it('notices README.markdown, and starts from it', () => {
    exitsWith(0, project({ 'README.markdown': 'Mine.\n' }).cli(), /README\.markdown.*readwright init/);
    const p = project({ 'README.markdown': 'Mine.\n' });
    succeeds(p.cli('init'));
    assert.equal(p.read(TEMPLATE), 'Mine.\n');
  });

  it('says that a command is not built', () => {
    exitsWith(0, withManifest({ bin: 'dist/cli.js' }).cli(), /command tide is left out/);
  });
});
