import assert from 'node:assert/strict';
import { TEMPLATE, messages, project } from '../../support/source.mjs';

/** A document that was built, and passes its own check. */
async function built(files, options, output = 'README.md') {
  const site = project(files);
  await site.build(options);
  assert.equal(messages(await site.check(options)), '');
  return site.read(output);
}
const urls = (text) => [...text.matchAll(/(?:\]\(|\]: |href=")([^)"\s]+)/g)].map(([, url]) => url);
const doc = (name, options = '{}') => `{%= _.doc("${name}.md", ${options}) %}\n\n`;
const block = (code) => `<!-- readwright: ${code} -->\n<!-- /readwright -->\n\n`;

describe("a partial's link to its own heading", () => {
  const PART = { 'docs/b.md': '# B\n\n[a](#options)\n\n## Options\n' };

  it('follows the heading past a twin, in every form of link', async () => {
    const files = { 'docs/b.md': '[a](#options) [b] <a href="#Options">c</a>\n\nOptions\n---\n\n[b]: #options\n' };
    const text = await built({ [TEMPLATE]: `# T\n\n[t](#options)\n\n## Options\n\n${doc('b')}`, ...files });
    assert.deepEqual(urls(text), ['#options', '#options-1', '#options-1', '#options-1']);
  });

  it('stays as it is written without a twin above, and when the heading is not its own', async () => {
    const files = { 'docs/b.md': '[a](#Options) [b](#t)\n\n# Options\n' };
    assert.deepEqual(urls(await built({ [TEMPLATE]: `# T\n\n${doc('b')}## Options`, ...files })), ['#Options', '#t']);
  });

  it('leads to its own copy when the partial is included twice', async () =>
    assert.deepEqual(urls(await built({ [TEMPLATE]: doc('b') + doc('b', '{ shift: 2 }'), ...PART })), [
      '#options',
      '#options-1',
    ]));

  it('may lead into a partial of its own', async () => {
    const files = { 'docs/a.md': `[a](#options)\n\n${doc('b')}`, ...PART };
    assert.deepEqual(urls(await built({ [TEMPLATE]: `# Options\n\n${doc('a')}`, ...files })), [
      '#options-1',
      '#options-1',
    ]);
  });

  it('passes a twin in a partial of its own', async () => {
    const files = { 'docs/a.md': `[a](#options) [b](#options-1)\n\n${doc('b')}# Options`, ...PART };
    assert.deepEqual(urls(await built({ [TEMPLATE]: doc('a'), ...files })), ['#options-1', '#options-1', '#options']);
  });

  it('works in a quote, beside a table of contents', async () => {
    const text = await built({ [TEMPLATE]: `# T\n\n{%= toc %}\n\n## Options\n\n> ${doc('b')}`, ...PART });
    assert.deepEqual(urls(text), ['#options', '#b', '#options-1', '#options-1']);
  });

  it('follows a section that is cut out, and leads to the file for a heading that is left behind', async () => {
    const files = {
      'docs/g.md': '# One\n\n## Use\n\n# Two\n\n[a](#use-1) [b](#one) [c](#three)\n\n## Use\n\n# Three\n',
    };
    const text = await built({
      [TEMPLATE]: doc('g', '{ section: "Two" }') + doc('g', '{ section: "Three" }'),
      ...files,
    });
    assert.deepEqual(urls(text), ['#use', 'docs/g.md#one', '#three']);
  });

  it('works in a block, and changes no text outside it', async () => {
    const files = { 'README.md': `## Options\n\n${block('name')}${block('_.doc("b.md")')}[t](#options)\n`, ...PART };
    assert.deepEqual(urls(await built(files)), ['#options-1', '#options']);
  });

  it('works in a folder of sections', async () => {
    const files = { 'parts/1.md': '## Options\n', 'parts/2.md': PART['docs/b.md'] };
    assert.deepEqual(urls(await built(files, { documents: { 'README.md': 'parts' } })), ['#options-1']);
  });
});

describe('footnotes of several partials', () => {
  const NOTES = {
    'docs/a.md': 'A[^1] `[^1]`\n\n[^1]: Red.\n',
    'docs/b.md': 'B[^1] C[^1-2]\n\n[^1]: Green.\n[^1-2]: Blue.\n',
  };
  const lines = (text) => text.split('\n').filter((line) => line.includes('[^'));

  it('get labels of their own', async () =>
    assert.deepEqual(lines(await built({ [TEMPLATE]: doc('a') + doc('b'), ...NOTES })), [
      'A[^1] `[^1]`',
      '[^1]: Red.',
      'B[^1-3] C[^1-2]',
      '[^1-3]: Green.',
      '[^1-2]: Blue.',
    ]));

  it('yield to those of a file that is kept by hand', async () => {
    const text = await built({ 'README.md': `${block('_.doc("a.md")')}Mine[^1]\n\n[^1]: Mine.\n`, ...NOTES });
    assert.deepEqual(lines(text), ['A[^1-2] `[^1]`', '[^1-2]: Red.', 'Mine[^1]', '[^1]: Mine.']);
  });

  it('stay with the blocks that a stage keeps', async () => {
    const files = {
      [TEMPLATE]: '# T[^1]\n\nText[^2]\n\n[^1]: One [a].\n\n    More.\n[^2]: Two.\n\n[a]: https://example.com\n',
    };
    const kept = '# T[^1]\n\n[^1]: One [a].\n\n    More.\n\n[a]: https://example.com\n';
    assert.equal(await built(files, { stages: { keep: 'heading' } }), kept);
    assert.match(
      await built(files, { stages: { drop: 'paragraph' } }),
      /^# T\[\^1\]\n\n\[\^1\]: One \[a\]\.\n\n {4}More/,
    );
  });
});

describe("a link to another document's source", () => {
  const documents = { 'README.md': TEMPLATE, 'GUIDE.md': 'docs/guide.md' };
  const GUIDE = { 'docs/guide.md': '# {%= name %}\n\n[home](README.tmpl.md)\n' };

  it('leads to that document, from the template or from the output', async () => {
    const files = { [TEMPLATE]: '[a](guide.md#tide) [b](docs/guide.md) [guide.md](guide.md)', ...GUIDE };
    assert.deepEqual(urls(await built(files, { documents })), ['GUIDE.md#tide', 'GUIDE.md', 'GUIDE.md']);
    assert.deepEqual(urls(await built(files, { documents }, 'GUIDE.md')), ['README.md']);
  });

  it('stays if its text names the source, if it starts at the root, or if the source is its own', async () => {
    const files = { [TEMPLATE]: '[`docs/guide.md`](guide.md) [a](/docs/guide.md) [b](README.tmpl.md)', ...GUIDE };
    assert.deepEqual(urls(await built(files, { documents })), ['docs/guide.md', '/docs/guide.md', TEMPLATE]);
  });

  it('is followed when all are in one folder', async () => {
    const files = { 'A.tmpl.md': '[b](B.tmpl.md)', 'B.tmpl.md': '# B' };
    assert.deepEqual(urls(await built(files, { documents: { 'A.md': 'A.tmpl.md', 'B.md': 'B.tmpl.md' } }, 'A.md')), [
      'B.md',
    ]);
  });

  it('is followed by the contents of other files', async () => {
    const files = { [TEMPLATE]: '{%= _.toc({ files: "docs/*.md" }) %}', ...GUIDE };
    assert.equal((await built(files, { documents })).trim(), '* [tide](GUIDE.md)');
  });
});

describe('a table of contents and the rest of its document', () => {
  it('knows its place among the sections of a folder', async () => {
    const files = { 'parts/1.md': '# T\n\n## A\n', 'parts/2.md': '{%= _.toc({ after: true }) %}\n\n## B\n' };
    assert.deepEqual(urls(await built(files, { documents: { 'README.md': 'parts' } })), ['#b']);
  });

  it('finds a section that a block has yet to write', async () => {
    const files = { 'README.md': block('_.toc({ section: "A" })') + block('_.doc("a.md")'), 'docs/a.md': '# A\n## B' };
    assert.deepEqual(urls(await built(files)), ['#b']);
  });
});
