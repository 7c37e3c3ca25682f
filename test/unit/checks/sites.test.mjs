import assert from 'node:assert/strict';
import { faulty, findings, listed } from '../../support/findings.mjs';
import { project } from '../../support/source.mjs';

const PAGE = 'docs/guide/a.md';
const VITEPRESS = { 'docs/.vitepress/config.js': 'export default {};' };
const judge = async (live, dead, files, file = PAGE) =>
  assert.deepEqual(await faulty([...live, ...dead], { files, file }), dead);
const links = (...urls) => urls.map((url) => `[a](${url})`);
const words = (text) => text.split(' ');

/** Those of the pages that are read on a code host, where a route is a dead link. */
async function onHost(pages, files, folderName) {
  const site = project({ ...Object.fromEntries(pages.map((page) => [page, '[a](/route)\n'])), ...files }, folderName);
  const { diagnostics } = await site.check({ files: pages });
  return pages.filter((page) => diagnostics.some(({ file }) => file === page));
}

describe('the pages of a site', () => {
  for (const [marker, text, inside, outside = 'other'] of [
    ['docusaurus.config.mts', '', 'docs blog src versioned_docs i18n community'],
    ['rspress.config.js', '', 'docs doc src'],
    ['hugo.toml', '', 'content docs pages src app blog posts'],
    ...words(
      'hugo.yml hugo.yaml book.toml book.json .eleventy.js eleventy.config.js .dumirc.ts next.config.js nuxt.config.ts svelte.config.js vocs.config.ts gatsby-config.js mkdocs.yaml',
    ).map((name) => [name, '', 'docs']),
    ...words('.vuepress/config.js _coverpage.md _navbar.md _Footer.md Home.md retype.yaml mint.json _quarto.yml').map(
      (name) => [`docs/${name}`, '', 'docs docs/deep'],
    ),
    ...words('site www web docs-site doc_website docsite docusaurus').map((name) => [
      `${name}/docusaurus.config.js`,
      '',
      'docs',
    ]),
    ...words('myst recommonmark m2r').map((text) => ['docs/conf.py', text, 'docs']),
    ['docs/index.html', 'Docsify', 'docs'],
    ['mkdocs.yml', 'a: 1\ndocs_dir: "manual"', 'manual', 'docs'],
    ['site/.vitepress/config.mts', "srcDir: '../manual'", 'manual site'],
    ['docs/conf.py', 'sphinx', 'wiki', 'docs'],
    ['docs/index.html', '<p>', 'wiki', 'docs'],
    ['tools/docusaurus.config.js', '', 'tools/docs', 'docs'],
    ['_config.yml', '', 'wiki', 'docs'],
  ])
    it(`are in ${inside}, and not in ${outside}, given ${marker} ${JSON.stringify(text)}`, async () =>
      assert.deepEqual(
        await onHost(
          [...words(inside), outside].map((folder) => `${folder}/a.md`),
          { [marker]: text },
        ),
        [`${outside}/a.md`],
      ));

  it("leave out the code host's own files", async () => {
    const hosted = words('README.md contributing.md SECURITY.md CODE_OF_CONDUCT.md .github/a.md');
    assert.deepEqual(await onHost([...hosted, 'a.md', 'readmes.md', 'a/README.md'], { 'mint.json': '{}' }), hosted);
  });

  it('are known by their front matter, or as MDX', async () => {
    const keys = words('title id slug layout permalink sidebar_label nav_order weight order subtitle name');
    const files = Object.fromEntries(keys.map((key) => [`${key}.md`, `---\na: 1\n${key}: a\n---\n[a](/route)\n`]));
    assert.deepEqual(await onHost([...Object.keys(files), 'a.mdx'], files), ['subtitle.md', 'name.md']);
  });

  it("are all the files of a wiki's repository", async () => {
    assert.deepEqual(await onHost(['README.md'], {}, 'tide.wiki'), []);
    assert.deepEqual(
      await onHost(['README.md'], { '.git/config': '[remote "origin"]\nurl = https://github.com/a/b.wiki.git\n' }),
      [],
    );
  });
});

describe('a link on a site', () => {
  for (const word of ['rewrites', 'ignoreDeadLinks'])
    it(`may lead to a hidden page of VitePress with ${word}`, () =>
      judge(links('gone.md'), links('#gone'), { 'docs/.vitepress/config.js': word }));

  for (const text of [' \n', 'srcDir', 'publicDir', 'buildEnd', 'plugins', 'extends', "import a from './a'"])
    it(`may lead to any route of VitePress with ${JSON.stringify(text)}`, () =>
      judge(links('gone'), links('gone.md'), { 'docs/.vitepress/config.js': text }));

  for (const [file, text] of [
    ...words('INHERIT: hooks: gen-files i18n monorepo multirepo autolinks ezlinks roamlinks autoapi').map((word) => [
      'mkdocs.yml',
      `a: 1\n${word}`,
    ]),
    ['docs/index.html', 'docsify alias'],
    ['docs/index.html', 'docsify basePath'],
    ['docs/conf.py', 'myst'],
  ])
    it(`may lead to a hidden page with ${JSON.stringify(text)} in ${file}`, () =>
      judge(links('gone.md'), links('#gone'), { [file]: text }));

  const PROBES = {
    image: '![a](gone.png)',
    route: '[a](b#gone)',
    notFromRoot: '[a](top.md)',
    pipe: '| a |\n| - |\n| `1|2` |',
    label: '[text][name]',
  };
  for (const [marker, dead, folder = 'docs'] of [
    ['docs/.vitepress/config.js', 'image route notFromRoot pipe label'],
    ['docs/.vuepress/config.js', 'route notFromRoot pipe label'],
    ['docusaurus.config.js', 'image pipe label'],
    ['mkdocs.yml', 'image notFromRoot'],
    ['docs/_sidebar.md', 'route pipe label'],
    ['astro.config.ts', 'image notFromRoot pipe label', 'src'],
    ['rspress.config.ts', 'image route notFromRoot pipe label'],
    ['docs/Home.md', 'route pipe label'],
    ['hugo.toml', 'notFromRoot label'],
    ['docs/mint.json', 'notFromRoot label'],
    ['docs/_config.yml', 'notFromRoot label'],
  ])
    it(`follows the rules of ${marker}`, async () => {
      const files = { [marker]: '', [`${folder}/top.md`]: '', [`${folder}/guide/b.md`]: '' };
      const found = await faulty([...Object.values(PROBES), '[a](gone.png) [a](/gone.md) <a href="gone.md">a</a>'], {
        files,
        file: `${folder}/guide/a.md`,
      });
      assert.deepEqual(
        found,
        words(dead).map((name) => PROBES[name]),
      );
    });

  it('finds a page under each of its names', () =>
    judge(
      links(
        'b',
        'b.md',
        'c',
        'c/',
        'd',
        'e',
        'f',
        'f#any',
        'g.mdx',
        'plain',
        '/package.json',
        '@alias/a',
        '~/a',
        'made',
        'out.png',
        '/kit/deep/any',
      ),
      links('b#gone', 'c#gone', 'd#gone', 'e#gone', 'a@b'),
      {
        ...VITEPRESS,
        '.gitignore': 'made.md\nout.png\n',
        'docs/kit/[id].md': '',
        ...Object.fromEntries(
          words('b.mdx c/index.md d/index.mdx e/README.md f.html g.md plain/a.txt').map((name) => [
            `docs/guide/${name}`,
            '',
          ]),
        ),
      },
    ));

  it('starts from the top in a wiki folder', () =>
    judge(links('top.md', 'gone'), links('top#gone', 'gone.md'), { 'top.md': '' }, 'wiki/a.md'));

  it('has its anchor decoded, and ended by the next parameter', () =>
    judge(links('b?id=%E6%BD%AE', 'b?id=ebb&a=1'), links('b?id=ebb#gone'), {
      'docs/_sidebar.md': '',
      'docs/guide/b.md': '# 潮\n# Ebb\n',
    }));

  it('is reported with the nearest target', async () => {
    const site = project({ ...VITEPRESS, [PAGE]: '[a](B.md)\n[a](b#instal)\n', 'docs/guide/b.md': '# Install\n' });
    const { diagnostics, summary } = await site.check({ files: PAGE });
    assert.deepEqual(
      [summary.links, diagnostics.at(-1).message],
      [2, 'The link b#instal is dead: docs/guide/b.md has no such anchor. Did you mean "install"?'],
    );
    const other = await site.write({ [PAGE]: '[a](../b.md)\n[a](bb.md)\n' }).check({ files: PAGE });
    assert.match(other.diagnostics[0].message, /there is no docs\/b\.md\. Did you mean "b\.md"\?$/);
  });

  it('is not judged in a snippet, nor is a label or footnote', async () => {
    const pages = words('_footer.md _index.md _navbar.md a_b.md sharedness/a.md').map((name) => `docs/${name}`);
    const snippets = words('_a.md _a/b.md snippets/a.md Partials/a.md parts/a.md includes/a.md shared/a.md').map(
      (name) => `docs/${name}`,
    );
    const files = Object.fromEntries(
      [...pages, ...snippets].map((file) => [file, '[a](gone.md) [text][name] a[^1]\n']),
    );
    const { diagnostics } = await project({ ...VITEPRESS, ...files }).check({ files: Object.keys(files) });
    assert.deepEqual([...new Set(diagnostics.map(({ file }) => file))].toSorted(), pages.toSorted());
  });

  it('may lead to any anchor of a page that gets text from elsewhere', () => {
    const texts = [
      '--8<-- "a"',
      '{% a %}',
      '{!a!}',
      '{{< a >}}',
      '{{#a}}',
      '::: a.b',
      "':include'",
      "import A from 'a'",
      '<script setup></script>',
      '## {{ a }}',
      '{{ a }}',
      '::: tip',
    ];
    const all = links(...texts.map((_, at) => `p${at}.md#gone`));
    return judge(all.slice(0, -2), all.slice(-2), {
      ...VITEPRESS,
      ...Object.fromEntries(texts.map((text, at) => [`docs/guide/p${at}.md`, `A\n\n${text}\n`])),
    });
  });

  it('may lead from a translation to a file of the original', async () =>
    assert.deepEqual(await findings({ ...VITEPRESS, 'docs/i18n/a.md': '[a](gone.md)\n[a](#gone)' }), [
      'docs/i18n/a.md:2 dead-link',
    ]));

  it('may lead to a page that an installed package did not publish', async () => {
    const site = project({
      'node_modules/kit/a.mdx': '[a](gone.md)\n\n[a](#gone)',
      'node_modules/kit/package.json': {},
    });
    assert.deepEqual(listed(await site.check({ cwd: site.at('node_modules/kit'), files: 'a.mdx' })), [
      'a.mdx:3 dead-link',
    ]);
  });
});
