import assert from 'node:assert/strict';
import { TEMPLATE, project } from '../../support/source.mjs';

async function withPartial(text, files, template = '{%= _.doc("a.md") %}', options) {
  const site = project({ [TEMPLATE]: template, 'docs/a.md': `${text}\n`, ...files });
  await site.build(options);
  return site.read().trim();
}

describe("the form of a partial's relative link", () => {
  const FORMS = [
    '[a](@b.png)',
    '[a](@b.png#x)',
    '[a](@b.png?x)',
    '[a](@b.png "T")',
    '[a]( @b.png)',
    '[a](<@b.png>)',
    '![a](@b.png)',
    '[a]: @b.png',
    '[a](@b%20c.png)',
    '<img src="@b.png">',
    "<IMG SRC = '@b.png'>",
    '<img src=@b.png>',
    '<a href="@b.png">a</a>',
    '<video poster="@b.png"></video>',
    '<img srcset="@b.png 2x">',
    '[a](gone.png) [b](@b.png) [c](/b.png) [d](#x) `[e](b.png)`',
    '[r]: @b.png\n\n[![a](@b.png)](@b.png)',
  ];
  for (const form of FORMS)
    it(`is kept in ${JSON.stringify(form)}`, async () =>
      assert.equal(
        await withPartial(form.replaceAll('@', ''), { 'docs/b.png': '', 'docs/b c.png': '' }),
        form.replaceAll('@', 'docs/'),
      ));

  it('is kept as it is in a code block, with the front matter', async () => {
    const text = '---\na: 1\n---\n[a](b.png)';
    assert.ok((await withPartial(text, { 'docs/b.png': '' }, '```\n{%= _.doc("a.md") %}\n```')).includes(text));
  });

  it('is not rebased by the partial that includes its own', async () =>
    assert.equal(
      await withPartial('{%= _.doc("../parts/b.md") %}', { 'parts/b.md': '[a](b.png)', 'docs/b.png': '' }),
      '[a](b.png)',
    ));

  it('is rebased in the template itself', async () =>
    assert.equal(await withPartial('', { 'docs/b.png': '' }, '[a](b.png)'), '[a](docs/b.png)'));
});

describe("a partial's leading block", () => {
  for (const name of ['b.yaml', 'b.YML', 'b.hbs', 'b.handlebars'])
    it(`is text in ${name}`, async () =>
      assert.match(
        await withPartial('', { [`docs/${name}`]: '---\na: 1\n---\nb\n' }, `A\n\n{%= _.doc("${name}") %}`),
        /a: 1/,
      ));

  it('is text in code and data outside it, in one document', async () => {
    const text = await withPartial('---\na: 1\n---\nb', {}, '{%= _.doc("a.md") %}\n\n```\n{%= _.doc("a.md") %}\n```');
    assert.match(text, /^b\s+```\n---\na: 1/);
  });
});

describe("a partial's anchor", () => {
  const BELOW_TWIN = '## Use\n\n{%= _.doc("a.md") %}';
  const FORMS = [
    ['[a](#USE)', '[a](#use-1)'],
    ['[a]( <#use>)', '#use-1'],
    ['[a]: #use', '[a]: #use-1'],
    ["<A HREF = '#use'>a</A>", "'#use-1'"],
    ['[a](#use) [b](#use) [c](#)', '[a](#use-1) [b](#use-1) [c](#)'],
  ];
  for (const [written, expected] of FORMS)
    it(`follows its heading in ${written}`, async () => {
      const text = await withPartial(`# Use\n\n${written}`, {}, BELOW_TWIN);
      assert.ok(text.includes(expected), text);
    });

  it('keeps its spelling without a twin', async () =>
    assert.match(await withPartial('# Use\n\n[a](#USE)'), /\(#USE\)/));

  it('is left alone in a value', async () =>
    assert.match(
      await withPartial('# Use\n\n[a](#use) {%= link %}', {}, BELOW_TWIN, { metadata: { link: '[b](#use)' } }),
      /\[a\]\(#use-1\) \[b\]\(#use\)/,
    ));

  const SECTIONS = '# A\n\n[b](#b)\n\n# B';
  const rest = '{%= _.doc("a.md").replace(/^[^]*(?=## B)/, "") %}';
  const section = (name, file = 'a.md') => `{%= _.doc("${file}", { section: "${name}" }) %}`;
  for (const target of ['## B', '<p id="b">x</p>', '<a name="b"></a>'])
    it(`stays if its heading is left out and the document has ${target}`, async () =>
      assert.match(await withPartial(SECTIONS, {}, `${target}\n\n${section('A')}`), /\[b\]\(#b\)/));

  it('finds its heading in the first section that another tag includes', async () =>
    assert.match(await withPartial(SECTIONS, {}, ['## B', section('A'), rest, rest].join('\n\n')), /\[b\]\(#b-1\)/));

  it('leads to a file whose name needs escapes', async () =>
    assert.match(await withPartial('', { 'docs/a b.md': SECTIONS }, section('A', 'a b.md')), /\(docs\/a%20b\.md#b\)/));
});

describe('a converted document', () => {
  async function converted(format, extension, template, files, options) {
    const site = project({ [TEMPLATE]: template, ...files });
    await site.build({ format, ...options });
    return site.read(`README.${extension}`);
  }

  it('is indented JSON with a last line end', async () => {
    const text = await converted('json', 'json', '# T\n');
    assert.equal(text, `${JSON.stringify(JSON.parse(text), null, 2)}\n`);
  });

  it('has no colours as plain text', async () => assert.equal((await converted('text', 'txt', '**a**\n')).trim(), 'a'));

  it('is a manual page named for its first main heading, or else the package', async () => {
    const files = { 'package.json': { name: '@harbour/tide', version: '1.0.0', description: 'Tables' } };
    assert.match(
      await converted('man', '1', '## Sub\n\n# Ebb\n', files),
      /^\.TH "?ebb"? "?1.*harbour\/tide 1\.0\.0[^]*Tables/im,
    );
    assert.match(await converted('man', '1', 'Text\n', files), /^\.TH "?tide"? "?1/im);
  });

  it('is a web page in English, named for its heading, or else the package', async () => {
    assert.match(await converted('html', 'html', '# Ebb\n'), /lang="en"[^]*<title>Ebb</);
    assert.match(await converted('html', 'html', 'Text\n'), /<title>tide</);
    assert.match(
      await converted('html', 'html', '# Ebb\n', {}, { page: { title: 'Flut', lang: 'de' } }),
      /lang="de"[^]*<title>Flut</,
    );
  });

  it("has the user's sheets after the usual one, and fragments in their places", async () => {
    const files = {
      'docs/templates/html/style.css': 'usual',
      'a.css': 'a</style></style></b>',
      'b.css': 'b',
      'top.html': '*top*',
      'end.md': '*end*',
    };
    const page = await converted('html', 'html', 'Text\n', files, {
      page: { style: ['a.css', 'b.css'], header: 'top.html', footer: 'end.md' },
    });
    assert.ok(page.includes('<style>\nusual\na<\\/style><\\/style></b>\nb</style>'), page);
    assert.match(page, /<header>\n\*top\*<\/header>[^]*<footer>\n<p><em>end/);
  });

  it("has a layout whose front matter overrides the template's", async () => {
    const files = { 'l.tmpl': '---\na: layout\ncontent: no\n---\n{%= a %} {%= b %} {%= content %}' };
    assert.equal(
      (await converted('html', 'html', '---\na: own\nb: own\n---\nText\n', files, { layout: 'l.tmpl' })).trim(),
      'layout own <p>Text</p>',
    );
  });

  it("is a page in another folder, with the README's links and front matter", async () => {
    const site = project({ [TEMPLATE]: '---\ndescription: Mine\n---\n[a](a%20b.txt?x) [b](#b)\n', 'a b.txt': '' });
    await site.build({ html: 'site/index.html' });
    assert.match(site.read('site/index.html'), /content="Mine"[^]*href="\.\.\/a%20b\.txt\?x".*href="#b"/);
  });
});
