import assert from 'node:assert/strict';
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
