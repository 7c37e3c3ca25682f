import assert from 'node:assert/strict';
import fs from 'node:fs';
import { TEMPLATE, fenced, messages, project } from '../../support/source.mjs';

const block = (code) => `<!-- readwright: ${code} -->\n<!-- /readwright -->\n\n`;

async function built(files, options) {
  const site = project(files);
  assert.equal(messages(await site.build(options)), '');
  return site;
}

describe('front matter', () => {
  it("of an alternate overrides the README's, for helpers too, and inherits the rest", async () => {
    const files = {
      [TEMPLATE]: '---\ntide: ebb\nport: Leith\n---\n# T\n',
      'docs/B.tmpl.md': '---\ntide: flood\n---\n{%= tide %}, {%= _.tide() %} at {%= port %}\n',
    };
    const helpers = {
      tide() {
        return this.metadata.tide;
      },
    };
    assert.equal((await built(files, { alt: 'docs/B.tmpl.md', helpers })).read('B.md'), 'flood, flood at Leith\n');
  });
});

describe("a partial's relative link", () => {
  const withLink = async (url, files) =>
    (await built({ [TEMPLATE]: '{%= _.doc("a.md") %}', 'docs/a.md': `[a](${url})\n`, ...files })).read().trim();

  it('is rebased only if it leads nowhere from the document', async () => {
    assert.equal(await withLink('b.txt', { 'docs/b.txt': '' }), '[a](docs/b.txt)');
    assert.equal(await withLink('b.txt', { 'docs/b.txt': '', 'b.txt': '' }), '[a](b.txt)');
    assert.equal(await withLink('b.txt'), '[a](b.txt)');
  });

  it('keeps the slash after a folder', async () =>
    assert.equal(await withLink('maps/', { 'docs/maps/b.txt': '' }), '[a](docs/maps/)'));

  it('is left alone in a value, which the partial did not write', async () => {
    const files = { [TEMPLATE]: '{%= _.doc("a.md") %}', 'docs/a.md': '[a](b.txt) {%= link %}\n', 'docs/b.txt': '' };
    assert.equal(
      (await built(files, { metadata: { link: '[b](b.txt)' } })).read().trim(),
      '[a](docs/b.txt) [b](b.txt)',
    );
  });
});

describe('a web page', () => {
  it('keeps a style sheet from closing its element', async () => {
    const files = { [TEMPLATE]: '# T\n', 'a.css': 'p::after { content: "</STYLE>"; }' };
    const site = await built(files, { format: 'html', page: { style: 'a.css' } });
    assert.ok(site.read('README.html').includes('content: "<\\/STYLE>"'));
  });

  it('links to the page of another document, and to Markdown that has no page', async () => {
    const files = { 'a.tmpl.md': '[b](B.md#x) [c](C.md) [d](/B.md)\n', 'b.tmpl.md': '# X\n', 'C.md': '' };
    const site = await built(files, { format: 'html', documents: { 'A.md': 'a.tmpl.md', 'B.md': 'b.tmpl.md' } });
    assert.match(site.read('A.html'), /href="B\.html#x".*href="C\.md".*href="\/B\.md"/);
  });
});

describe("another document's output", () => {
  it('is included as text, in which no tag runs', async () => {
    const files = { 'a.tmpl.md': 'Write {%= tag %}.\n', 'b.tmpl.md': '{%= _.doc("A.md") %}' };
    const documents = { 'B.md': 'b.tmpl.md', 'docs/A.md': 'a.tmpl.md' };
    const site = await built(files, { documents, metadata: { tag: '{%= name %}' } });
    assert.equal(site.read('B.md').trim(), 'Write {%= name %}.');
  });
});

describe("an in-place block's value", () => {
  it('may not leave a fence open between two that look like a pair', async () => {
    const README = `${block('value')}My words.\n`;
    const site = project({ 'README.md': README });
    const value = `${fenced('a')}\n\n\`\`\``;
    await assert.rejects(site.build({ metadata: { value } }), /would hide its end marker/);
    assert.equal(site.read(), README);
  });
});

describe('check, of a stale document that shows the date', () => {
  it('runs no program for a made-up time', async () => {
    const site = project({
      [TEMPLATE]: '{%= _.exec("node note.js " + new Date().getUTCFullYear()) %}\n',
      'note.js': 'require("fs").appendFileSync("../runs", `${process.argv[2]}\\n`);',
      'README.md': 'Old.\n',
    });
    assert.equal((await site.check()).ok, false);
    assert.match(site.read('../runs'), /^\d{4}\n$/);
  });
});

describe('a document', () => {
  it('may not read the file that it replaces, even by another name', async () => {
    const site = project({ [TEMPLATE]: '{%= _.read("same/README.md") %} and more', 'README.md': 'Mine.' });
    fs.symlinkSync(site.cwd, site.at('same'), 'junction');
    await assert.rejects(site.build(), /replaced by its own output/);
    assert.equal(site.read(), 'Mine.');
  });

  it('sees a variable that its partial assigns without declaring it', async () => {
    const files = { [TEMPLATE]: '{%= _.doc("a.md") %}{%= depth %}', 'docs/a.md': '{% depth = 7 %}' };
    assert.equal((await built(files)).read(), '7');
  });
});

describe('a link to a heading that was left out of its partial', () => {
  const withPartial = async (file) => {
    const files = {
      [TEMPLATE]: `{%= _.doc("../${file}", { section: "A" }) %}`,
      [file]: '# A\n\n[b](#b)\n\n# B\n',
    };
    return (await built(files)).read();
  };

  it('leads to the file, unless that is installed and so not published', async () => {
    assert.match(await withPartial('parts/a.md'), /\[b\]\(parts\/a\.md#b\)/);
    assert.match(await withPartial('node_modules/kit/a.md'), /\[b\]\(#b\)/);
  });
});
