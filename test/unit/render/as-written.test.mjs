import assert from 'node:assert/strict';
import MarkdownIt from 'markdown-it';
import { MANIFEST, project } from '../../support/source.mjs';

const html = (text) => new MarkdownIt({ html: true }).render(text);

describe('text that looks like markup', () => {
  it("keeps a workflow's expression, and drops a comment", async () => {
    assert.equal(await project().render('if: ${{!cancelled()}} {{! note }}'), 'if: ${{!cancelled()}}');
  });

  it("shows contributors' names as they are", async () => {
    const contributors = [{ name: '<Pilot>' }, '_first_ mate <mate@example.com>'];
    const text = await project({ 'package.json': { ...MANIFEST, contributors } }).render('{%= _.contributors() %}');
    assert.equal(html(text), '<ul>\n<li>&lt;Pilot&gt;</li>\n<li>_first_ mate</li>\n</ul>\n');
  });

  it('makes the bundled list of contributors a section', async () => {
    const site = project({ 'package.json': { ...MANIFEST, contributors: ['Harbour Works'] } });
    assert.match(await site.render('{%= _.include("docs-contributors.md") %}'), /^## Contributors$/m);
  });

  it("gives an anchor an id that no heading has, even a later one's", async () => {
    const text = await project().render('# T\n\n{%= toc %}\n{%= _.anchor("Usage") %}\n\n## Usage\n');
    const [, id] = /(?:id|name)="([^"]+)"/.exec(text);
    assert.notEqual(id, 'usage');
    assert.ok(text.includes(`(#${id})`) && text.includes('(#usage)'), text);
  });

  it('keeps two tables apart that are printed one after the other', async () => {
    const text = await project().render('{% for (const n of [1, 2]) print(_.table([[n], [n]])) %}');
    assert.equal(html(text).match(/<table>/g).length, 2);
  });

  it("does not take a value for a helper's result because their text is equal", async () => {
    const text = await project().render('{%= _.divider() %}\n\nRated {%= "*".repeat(3) %} today.');
    assert.equal(text, '***\n\nRated *** today.');
  });
});

describe('the stage stripComments', () => {
  const SAMPLES = [
    'Words.\n<!-- a -->\n---\n',
    'Words.\n<!-- a -->\n<!-- b -->\n===\n',
    '> Words.\n> <!-- a -->\n> ---\n',
    'One.\n<!-- a -->\nTwo.\n',
    'Words.\n<!-- a -->\n    code\n',
    'Words.\n<!-- a -->\n2. second\n',
    '| a |\n| - |\n| 1 |\n<!-- a -->\nWords.\n',
    '[x]\n<!-- a -->\n[x]: /there\n',
    '<div>\n<!-- a -->\n*text*\n</div>\n',
  ];
  for (const text of SAMPLES) {
    it(`changes nothing that a reader sees of ${JSON.stringify(text)}`, async () => {
      const stripped = await project().render(text, { stages: { stripComments: true } });
      assert.equal(html(stripped), html(text).replace(/<!--.*-->\n/g, ''));
    });
  }
});
