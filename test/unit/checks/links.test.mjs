import assert from 'node:assert/strict';
import fs from 'node:fs';
import { faulty, findings } from '../../support/findings.mjs';
import { MANIFEST, TEMPLATE, messages, project, source } from '../../support/source.mjs';

const links = (...urls) => urls.map((url) => `[a](${url})`);
const judge = async (live, dead, settings) => assert.deepEqual(await faulty([...live, ...dead], settings), dead);
const HOME = 'https://github.com/harbour/tide';

describe('the check of links', () => {
  it("accepts GitHub's user-content- prefix on an anchor that exists, and no other", async () => {
    const site = project({ [TEMPLATE]: '# Use\n\n[a](#user-content-use)\n[b](#user-content-gone)\n' });
    await site.build();
    assert.match(messages(await site.check()), /^README\.md:4 The link #user-content-gone is dead[^\n]*$/);
  });

  it('follows files, folders, anchors and lines', () =>
    judge(
      links('lib/a.js', 'lib', '/lib/a.js#L2', 'lib/a.js#L1-L2', 'guide#ebb', 'guide/#Ebb', 'my%20notes.md?plain=1#L1'),
      links(
        'lib/b.js',
        'lib/a.js#L3',
        'lib/a.js#L1-L3',
        'lib\\a.js',
        'guide#flow',
        'my%20notes',
        'Lib/a.js',
        '../a.md',
      ),
      { files: { 'lib/a.js': '1\n2\n', 'guide/README.markdown': '# Ebb\n', 'my notes.md': 'x' } },
    ));

  it('passes over what no reader can follow, and what only a host or browser can judge', () =>
    judge(
      [
        ...links('#use:~:text=x', '#:~:text=x', '../../issues', '../main/a.md', '{{site}}/a', '#readme', 'tel:1'),
        '[](#mark) <a href="#mark"></a>',
        '[//]: comment',
        '`[a](gone.md)` <!-- [a](gone.md) -->',
        '<!-- ALL-CONTRIBUTORS-LIST:START -->\n<a href="#ideas-ann">x</a>\n<!-- ALL-CONTRIBUTORS-LIST:END -->',
      ],
      ['![](gone.png)', '[a](#gone:~:text=x)', '[used]: gone.md', '[^1]: See [a](gone.md).', '<a href="#ideas">x</a>'],
      { rest: '## Use\n\n[used][^1]\n' },
    ));

  it("follows web addresses into the project's own main branch", () =>
    judge(
      [
        ...links(`${HOME}/blob/main/a.js`, `${HOME}/blob/v1/b.js`, `${HOME}/blob/main-2/b.js`, `${HOME}/issues/1#x`),
        ...links(
          `${HOME}#use`,
          `${HOME}/tree/master/#use`,
          `${HOME}-two/blob/main/b.js`,
          `${HOME}?tab=ISC-1-ov-file#x`,
        ),
        `(See ${HOME}/blob/main/a.js).`,
        `[${HOME}/blob/main/b.js](a.js) \`${HOME}/blob/main/b.js\``,
      ],
      [
        ...links(`${HOME}/blob/main/b.js`, `${HOME}/tree/HEAD/lib`, `${HOME}#gone`, `${HOME}/raw/master/a.js#L9`),
        ...links('https://raw.githubusercontent.com/Harbour/tide/refs/heads/main/b.png'),
        `See ${HOME}/blob/main/b.js.`,
        `<${HOME}?tab=readme-ov-file#gone>`,
      ],
      { files: { 'a.js': '' }, rest: '## Use\n' },
    ));

  it('does not judge the main branch from a maintenance branch', async () => {
    const on = (branch) => ({ files: { '.git/HEAD': `ref: refs/heads/${branch}\n` } });
    const [main, old] = links(`${HOME}/blob/main/b.js`, `${HOME}/blob/4.x/b.js`);
    await judge([main], [old], on('4.x'));
    await judge([old], [main], on('fix-links'));
  });

  it("follows only its own folder's addresses for a package that is checked out alone", () =>
    judge(links(`${HOME}/blob/main/other/b.js`, `${HOME}/blob/main/kit/a.js`), links(`${HOME}/blob/main/kit/b.js`), {
      files: { 'a.js': '', 'package.json': { ...MANIFEST, repository: { url: HOME, directory: 'kit' } } },
    }));

  it('finds a target that git ignores, unless git tracks it all the same', () =>
    judge(links('out/kept.js', 'out', 'a.log'), links('out/lost.js', 'b.log'), {
      files: { '.gitignore': 'out/\n*.log\n!a.log\n', 'out/kept.js': '', 'out/lost.js': '', 'a.log': '', 'b.log': '' },
      prepare: (site) => [site.git('init'), site.git('add', '-f', 'out/kept.js')],
    }));

  it('passes over patterns, revisions, formulas and elements that a code host removes', () =>
    judge(
      [
        ...['/blob/main/{name}.md', '/blob/main/*.js', '#v2.x', '/blob/main/a.js\\', '/blob/main/a.js&nbsp;b'].map(
          (rest) => HOME + rest,
        ),
        ...links('/harbour/tide/issues', '/harbour/tide/blob/main/a.js'),
        '<script src="dist/tide.js"></script>',
        '<iframe src="demo.html"></iframe>',
        '$$\nf[x](y)\n$$',
      ],
      [...links('/harbour/tide/blob/main/b.js'), '<video src="gone.mp4"></video>', '$$ a $$ [b](gone.md)'],
      { files: { 'a.js': '' } },
    ));

  it('reads a symbolic link that git wrote as text', () =>
    judge(links('a.md#use'), links('a.md#gone'), { files: { 'a.md': 'lib/a.md', 'lib/a.md': '# Use\n' } }));

  it('takes a link to the web page of a Markdown file for that of a site, except at the top', async () => {
    const files = { 'docs/a.md': '[b](b.html)\n[c](c.html)', 'docs/b.md': '', 'README.md': '[b](docs/b.html)' };
    assert.deepEqual(await findings(files), ['README.md:1 dead-link', 'docs/a.md:2 dead-link']);
  });

  it('offers no mere look-alike, and spells out what cannot be seen', async () => {
    const written = links('ROADMAP.md', 'README.ja.md', '#api', '#-setup', 'REDME.md').join('\n');
    const text = messages(await project({ 'README.md': `${written}\n## npm\n## ⚙️ Setup` }).check());
    assert.deepEqual(text.match(/(?<=Did you mean ").*(?=")/g), ['%EF%B8%8F-setup', 'README.md']);
  });

  it('needs the exact letter case on a file system that does not', () => {
    const { Disk } = source('core/checks/links/disk.ts');
    const { Files } = source('core/files/files.ts');
    const site = project({ 'docs/Guide.md': '' });
    const lenient = Object.assign(new Files(site.cwd), { kind: () => 'file' });
    const disk = new Disk(lenient, site.cwd);
    const kinds = ['docs/Guide.md', 'docs/guide.md', 'Docs/Guide.md'].map((file) =>
      disk.kind(site.at(file), site.at('a.md')),
    );
    assert.deepEqual(kinds, ['file', undefined, undefined]);
  });

  it('offers the nearest valid target, decoded', async () => {
    const written = links('LICENSE', '../Lib/A.js', 'TERMS', 'example.com/a', '#%C3%A9bbe', '#options', 'a\\b.md');
    const site = project({
      'docs/a.md': `${written.join('\n')}\n## Ébb\n## Options and flags\n`,
      'docs/TERMS.md': '',
      'lib/a.js': '',
      LICENSE: '',
    });
    const text = messages(await site.check({ files: 'docs' }));
    assert.deepEqual(
      [...text.matchAll(/Did you mean "(.*)"/g)].map(([, target]) => target),
      ['../LICENSE', '../lib/a.js', 'TERMS.md', 'https://example.com/a', 'ébb', 'options-and-flags', 'a/b.md'],
    );
    assert.match(text, /The link #ébbe is dead/);
  });

  it('says nothing of files that an installed package did not publish', async () => {
    const site = project({ 'node_modules/kit/README.md': '[a](test/a.js)\n[b](#gone)\n' });
    assert.match(messages(await site.check({ cwd: site.at('node_modules/kit') })), /^README\.md:2 [^\n]*$/);
  });

  it('reads a linked README from the place of its target too', async function () {
    if (process.platform === 'win32') this.skip();
    const site = project({ 'kit/README.md': '[a](a.js)\n[b](b.js)\n', 'kit/a.js': '' });
    fs.symlinkSync('kit/README.md', site.at('README.md'));
    assert.match(messages(await site.check()), /^README\.md:2 [^\n]*$/);
    assert.match(messages(await site.check({ files: '.' })), /^kit\/README\.md:2 [^\n]*$/);
  });

  it("leaves an issue form's links, and a submodule that is not checked out", async () => {
    const files = {
      '.github/ISSUE_TEMPLATE/a.md': '[a](url)',
      '.gitmodules': '\tpath = kit\n',
      'README.md': '[a](kit/a.md)',
    };
    assert.deepEqual(await findings(files), []);
  });

  for (const setting of [true, 'https://tide.example/v2', { ref: 'v2' }]) {
    it(`follows what absoluteLinks ${JSON.stringify(setting)} has rewritten, and reports each link once`, async () => {
      const site = project({
        [TEMPLATE]: '[a](g.md#ebb)\n[b](g.md#gone)\n[c](gone.md)\n[d](later.md)\n',
        'g.md': '# Ebb',
      });
      const options = { stages: { absoluteLinks: setting }, ignoreLinks: 'later.md' };
      await site.build(options);
      const { diagnostics } = await site.check(options);
      assert.deepEqual(
        diagnostics.map(({ trace }) => trace),
        [2, 3].map((line) => [{ file: TEMPLATE, line }]),
      );
    });
  }
});

describe('links in documentation sites', () => {
  const PAGE = '# Start\n\n## A long title {#short}\n\n## `tide.read()` & more\n';
  const within = (files, file = 'docs/guide/a.md') => ({ file, files: { 'docs/guide/b.md': PAGE, ...files } });
  const SURELY_DEAD = links('gone.md', 'b.md#gone', 'b.md#a-long-title', '#gone');

  it('knows all of a plain VitePress site', () =>
    judge(
      links('b#short', './b.html#tide-read-more', '/guide/b', '/', '/logo.png', '/kit/any', '/api/index.md'),
      [...SURELY_DEAD, ...links('/guide/gone', 'gone', '/gone.png', '/guide/b#gone')],
      within({
        'docs/.vitepress/config.mjs': 'export default {};',
        'docs/index.md': '',
        'docs/public/logo.png': '',
        'docs/kit/[name].md': '',
        '.gitignore': 'docs/api',
      }),
    ));

  it('proves no page missing where VitePress rewrites paths', () =>
    judge(
      links('/guide/gone', 'gone.md'),
      links('b.md#gone'),
      within({ 'docs/.vitepress/config.ts': 'rewrites: {}' }),
    ));

  const CONFIGURATIONS = {
    Docusaurus: { 'website/docusaurus.config.js': '' },
    MkDocs: { 'mkdocs.yml': 'site_name: Tide\n' },
    docsify: { 'docs/index.html': '<script src="docsify.js"></script>' },
    Rspress: { 'rspress.config.ts': '' },
    Retype: { 'docs/retype.yml': '' },
    Jekyll: { 'docs/_config.yml': '' },
  };
  for (const [name, files] of Object.entries(CONFIGURATIONS)) {
    it(`reports only what it can prove in ${name}`, () =>
      judge(
        links('b.md#short', 'b.md#tideread-more', '/blog/post', '../elsewhere/', '/img/a.png'),
        SURELY_DEAD,
        within(files),
      ));
  }

  it('finds the pages that a configuration keeps in a folder of another name', async () => {
    const configurations = {
      'docusaurus.config.js': "docs: { path: './manual' }",
      'rspress.config.ts': "root: path.join(__dirname, 'manual')",
    };
    for (const [name, text] of Object.entries(configurations))
      await judge(links('/blog/post'), links('gone.md'), { file: 'manual/a.md', files: { [name]: text } });
  });

  it("follows docsify's links from the root, with the anchor in the query", () =>
    judge(links('guide/b.md', 'guide/b?id=start'), links('guide/b?id=gone'), within({ 'docs/_sidebar.md': '' })));

  it("applies Starlight's rules to its content, and GitHub's to the README", async () => {
    const page = '[a](/guides/start/) [b](#_top)\n';
    const files = { 'astro.config.mjs': '', 'src/content/docs/a.md': page, 'README.md': page };
    assert.deepEqual(await findings(files), ['README.md:1 dead-link', 'README.md:1 dead-link']);
  });

  it('takes {#id} for text outside a site', () => judge([], links('b.md#short'), within({})));

  it('proves no anchor or label missing in a page that includes others', () =>
    judge(['[a](#gone) [b][c]', '<!--@include: ./b.md-->'], [], within({ 'docs/.vitepress/config.ts': '' })));

  it('needs no ending in a wiki', () =>
    judge(links('b', 'b#start'), links('b#gone'), within({ 'docs/guide/_Sidebar.md': '' })));

  it("skips MDX's comments and code", () =>
    judge(['export const a = b[0] + [c][d];', '{/* [a](gone.md) */}', '<A href={to} />'], links('gone.md'), {
      file: 'a.mdx',
    }));
});
