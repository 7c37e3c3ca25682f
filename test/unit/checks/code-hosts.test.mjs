import assert from 'node:assert/strict';
import { faulty, findings, listed } from '../../support/findings.mjs';
import { MANIFEST, TEMPLATE, messages, project } from '../../support/source.mjs';

const links = (urls) => urls.map((url) => `[a](${url})`);
const judge = async (live, dead, settings) =>
  assert.deepEqual(await faulty(links([...live, ...dead]), settings), links(dead));
const HOME = 'https://github.com/harbour/tide';
const hostedAt = (repository) => ({ 'package.json': { ...MANIFEST, repository } });
const origin = (url) => ({ '.git/config': `[remote "origin"]\n\turl = ${url}\n` });

describe('a link on a code host', () => {
  it('passes while a template has yet to fill it in', () =>
    judge(['a{{b}}', 'a{%b%}', 'a${b}', 'a<%b%>', '{b}', '$BASE/a', '%BASE%/a'], ['a{b}', '$base/a', 'a$BASE']));

  it("may leave the repository only for one of the host's pages", () =>
    judge(
      [
        ...'actions workflows releases wiki blob raw tree archive compare - main master'
          .split(' ')
          .map((page) => `../../${page}/a.svg`),
        '../a/b/blob/c.md',
      ],
      ['../a/b/c/blob/d.md', '../other/a.md', '../blobs/a.md'],
    ));

  it('names lines only in a file, and anchors only in Markdown', () =>
    judge(
      [
        'a.js#any',
        'a.js#L1-2',
        'a.js#L9x',
        'a.js#xL9',
        'bare#any',
        'text#any',
        'bad.md#any',
        'bad.md#L9',
        'long.md#use',
      ],
      ['a.js#L1-3', 'a.js#L3C1', 'empty.js#L1', 'guide#L1', 'old#gone', 'nested#gone'],
      {
        files: {
          'a.js': '1\n2\n',
          'empty.js': '',
          'bare/docs/README.md': '',
          'text/README.txt': '',
          'guide/README.md': 'a\n',
          'old/README': '',
          'old/README.markdown': '',
          'nested/readme.md': '',
          'long.md': '# Use\n\nSee a.js.md',
          'a.js.md': '',
          'bad.md': Buffer.from([0xff, 0xfe, 0, 0, 0x61, 0, 0, 0]),
        },
      },
    ));

  it("finds the top folder's README in docs, after the root's", async () => {
    const files = { 'docs/README.md': '# Docs\n' };
    await judge(['/#docs'], ['/#root'], { files, file: 'a.md' });
    await judge(['/#root'], ['/#docs'], { files: { ...files, 'README.md': '# Root\n' }, file: 'a.md' });
  });

  it('starts from the top if it has a leading slash', () =>
    judge(['/a.js', 'b.js', '..', './'], ['/b.js', 'a.js', '../a.js/b'], {
      file: 'lib/a.md',
      files: { 'a.js': '', 'lib/b.js': '' },
    }));

  it('is not excused by a submodule that it does not lead into', () =>
    judge(['kit/a.md'], ['kits/a.md', 'gone.md'], { files: { '.gitmodules': '\tpath = kit \n' } }));

  it('is dead if git ignores its folder', () =>
    judge([], ['out'], {
      files: { '.gitignore': 'out/\n', 'out/a.js': '' },
      prepare: (site) => site.git('init', '-q'),
    }));

  for (const [url, files, ending] of [
    ['a.js#L2', { 'a.js': '1\n' }, 'a.js has only 1 line.'],
    ['a.js#L3', { 'a.js': '1\n2\n' }, 'a.js has only 2 lines.'],
    ['a\\b.md#c', {}, 'a web address needs / and not \\. Did you mean "a/b.md#c"?'],
    ['lib#gone', { 'lib/README.md': '' }, 'lib/README.md has no such anchor.'],
    ['www.tide.example/a?b', {}, '"https://www.tide.example/a?b"?'],
    ...['com', 'org', 'net', 'io', 'dev', 'APP'].map((top) => [`tide.${top}`, {}, `"https://tide.${top}"?`]),
    ['tide.conf.command', {}, 'there is no tide.conf.command.'],
    ['logo.png', { 'logo.svg': '', 'a-logo.png': '' }, '"logo.svg"?'],
    ['start.md', { '01-start.md': '', 'stark.md': '' }, '"01-start.md"?'],
    ['guide', { 'guide.js': '', 'guide.md': '' }, '"guide.md"?'],
    ['tables.md', { 'tablet.js': '' }, 'there is no tables.md.'],
    ['tables.md', { 'tables12.md': '' }, '"tables12.md"?'],
    ['installation.md', { 'installation123.md': '' }, 'there is no installation.md.'],
    ['../lib/a.js', { 'lib/a.js': '' }, '"lib/a.js"?'],
    [`${HOME}/blob/main/tide.io`, {}, 'there is no tide.io.'],
  ])
    it(`to ${url} is explained with: ${ending}`, async () => {
      const said = messages(await project({ ...files, 'README.md': `[a](${url})\n` }).check());
      assert.equal(said.slice(-ending.length), ending);
    });

  it('is followed in each element that a reader can use', async () => {
    const dead = [
      '<a href="gone.md">a</a>',
      '<img src="gone.png">',
      '<a href="#top"><img src="gone.png"></a>',
      '<source src="gone.mp4">',
      '<a href=" gone.md ">a</a>',
    ];
    assert.deepEqual(await faulty(['[ ](gone.md)', '<a href=" package.json ">a</a>', ...dead]), dead);
  });

  it('is excused as a badge only within the list of contributors, and only as an anchor', async () => {
    const parts = [
      '[a](#before)',
      '<!-- ALL-CONTRIBUTORS-LIST:START -->',
      '[a](#in)',
      '[a](gone.md)',
      '<!-- ALL-CONTRIBUTORS-LIST:END -->',
      '[a](#after)',
    ];
    assert.deepEqual(await faulty(parts), [parts[0], parts[3], parts[5]]);
  });

  it('is followed from a definition whose address is on the next line', async () =>
    assert.deepEqual(await findings({ 'README.md': '[a]\n\n[a]:\n  gone.md\n' }), ['README.md:4 dead-link']));

  it('is followed from an unused definition only as a web address in a file that is kept by hand', async () => {
    const text = `[a]: ${HOME}/blob/main/gone.md\n[b]: gone.md\n`;
    assert.deepEqual(await findings({ 'README.md': text }), ['README.md:1 dead-link']);
    const site = project({ [TEMPLATE]: text });
    await site.build();
    assert.deepEqual(listed(await site.check()), []);
  });

  for (const file of ['.github/pull_request_template.md', '.github/DISCUSSION_TEMPLATE/a.md', 'issue_template.md'])
    it(`is followed in ${file} only as a web address`, () =>
      judge(['gone.md'], [`${HOME}/blob/main/gone.md`], { file }));

  it('is counted if it is followed', async () => {
    const site = project({ 'README.md': links(['#top', `${HOME}#top`, 'https://tide.example', '{{a}}']).join('\n') });
    assert.equal((await site.check()).summary.links, 2);
  });

  for (const [pattern, url] of [
    ['gone.md', './gone.md'],
    ['api/**', 'api/.a/b.md'],
    ['#gone', '#gone'],
    ['api/*', `${HOME}/blob/main/api/a.md`],
    ['../api/*', `${HOME}/blob/main/api/a.md`],
    [`${HOME}/**`, `${HOME}/blob/main/api/a.md`],
  ])
    it(`to ${url} is ignored by ${pattern}`, async () =>
      assert.deepEqual(
        await findings({ 'notes/a.md': `[a](${url})\n[b](lost.md)\n` }, { ignoreLinks: ['other', pattern] }),
        ['notes/a.md:2 dead-link'],
      ));

  for (const host of ['gitlab.com', 'bitbucket.org', 'codeberg.org', 'gitea.com', 'gitee.com'])
    it(`may spell an anchor in another way on ${host}`, () =>
      judge(['#a_b'], ['#gone'], { rest: '# A b\n', files: hostedAt(`https://${host}/harbour/tide`) }));

  it('must spell an anchor exactly on GitHub', () => judge([], ['#a_b', `${HOME}#a_b`], { rest: '# A b\n' }));
});

describe("a web address in the project's repository", () => {
  const on = (...branches) => branches.map((branch) => `${HOME}/blob/${branch}/gone.md`);

  it('is followed in each view of a file', () =>
    judge(
      [`${HOME}/commits/main/gone.md`, `${HOME}/tree/main`, `${HOME}/tree/main?a`, `${HOME}/blob/Main/gone.md`],
      [
        ...['-/blob', 'tree', 'raw', 'blame', 'edit', 'src', 'src/branch', 'raw/refs/heads'].map(
          (view) => `${HOME}/${view}/main/gone.md`,
        ),
        'http://www.github.com/HARBOUR/tide/blob/main/gone.md',
        `${HOME}/tree/main#gone`,
        `${HOME}/#gone`,
      ],
    ));

  it("is followed whatever the letter case of the repository's name", () =>
    judge([], on('main'), { files: hostedAt('Harbour/Tide') }));

  it('is not followed if its fragment is a revision', () => {
    const at = (names) => names.split(' ').map((name) => `${HOME}#${name}`);
    return judge(
      at('1.2.3 v1.x v2 semver:^1 abcdef0 main master next dev develop canary beta'),
      at('abcdef 2 development v2-notes'),
    );
  });

  it("is not followed on GitHub's raw host for a project that is hosted elsewhere", () =>
    judge(
      ['https://raw.githubusercontent.com/harbour/tide/main/gone.md'],
      ['https://gitlab.com/harbour/tide/-/blob/main/gone.md'],
      { files: hostedAt('gitlab:harbour/tide') },
    ));

  for (const branch of [
    'v4',
    '4.1.x',
    'next',
    'beta',
    'canary',
    'release/2',
    'releases-2',
    'maintenance/1',
    'support/1',
  ])
    it(`is followed on the branch ${branch} only into that branch`, () =>
      judge([...on('main', 'HEAD'), `${HOME}#gone`], on(branch), {
        files: { '.git/HEAD': `ref: refs/heads/${branch}\n` },
      }));

  for (const [branch, main, live, dead] of [
    ['next', 'next', ['main', 'master'], ['next', 'HEAD']],
    ['next-fix', 'main', ['next-fix'], ['main', 'master']],
    ['fix-2', 'master', ['main'], ['master']],
  ])
    it(`is followed into the default branch ${main} from ${branch}`, () =>
      judge(on(...live), on(...dead), {
        files: {
          '.git/HEAD': `ref: refs/heads/${branch}\n`,
          '.git/refs/remotes/origin/HEAD': `ref: refs/remotes/origin/${main}\n`,
        },
      }));

  it("is known from git's origin", () => judge([], on('main'), { files: { ...hostedAt(undefined), ...origin(HOME) } }));

  it('is not followed in an installed package', async () => {
    const site = project({
      'node_modules/kit/README.md': `[a](${HOME}#gone)\n`,
      'node_modules/kit/package.json': MANIFEST,
    });
    assert.deepEqual(listed(await site.check({ cwd: site.at('node_modules/kit') })), []);
  });

  it('is never taken for the page of a site, and is corrected from the top', async () => {
    const site = project({ 'notes/a.md': `[a](${HOME}/blob/main/notes/b.html)\n`, 'notes/b.md': '' });
    assert.match(messages(await site.check({ files: 'notes/a.md' })), /Did you mean "notes\/b\.md"\?$/);
  });

  for (const [name, top, repository, lines] of [
    ['names its folder', undefined, { url: HOME, directory: 'kit' }, [1, 2]],
    ['names another folder', undefined, { url: HOME, directory: 'other' }, []],
    ['names no folder', undefined, HOME, []],
    ['leaves the repository to the top', HOME, undefined, [1, 2]],
    ['lies in a package that names a folder', { url: HOME, directory: 'kit' }, undefined, []],
  ])
    it(`is placed rightly for a package that ${name}`, async () => {
      const README = links(
        ['gone.md', 'kit/gone.md', 'kit/package.json', 'a.js'].map((file) => `${HOME}/blob/main/${file}`),
      ).join('\n');
      const site = project({
        '.git/HEAD': '',
        'a.js': '',
        ...hostedAt(top),
        'kit/package.json': { name: 'kit', repository },
        'kit/README.md': README,
      });
      assert.deepEqual(
        (await site.check({ cwd: site.at('kit') })).diagnostics.map(({ line }) => line),
        lines,
      );
    });

  it('is followed below the bases of absoluteLinks only in a built document', async () => {
    const text =
      '[a](https://tide.example/a/gone.md)\n[a](https://tide.example/ab.md)\n![a](gone.png)\n[a](b.md#a_b)\n';
    const site = project({ [TEMPLATE]: text, 'b.md': '# A b\n\n[a](https://tide.example/a/gone.md)\n' });
    const options = { stages: { absoluteLinks: { base: 'https://tide.example/a/', images: 'https://img.example' } } };
    await site.build(options);
    assert.deepEqual(listed(await site.check({ ...options, files: ['README.md', 'b.md'] })), [
      'README.md:1 dead-link',
      'README.md:3 dead-link',
    ]);
  });
});
