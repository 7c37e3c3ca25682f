import assert from 'node:assert/strict';
import { MANIFEST, TEMPLATE, project } from '../../support/source.mjs';

describe('partials', () => {
  it('leaves the asking template out of a glob', async () => {
    const site = project({ [TEMPLATE]: '{%= _.doc("*.md") %}', 'docs/a.md': 'A' });
    await site.build();
    assert.equal(site.read(), 'A\n');
  });

  it("renders a listed package's main file with _.resolve", async () => {
    const site = project({
      'package.json': { ...MANIFEST, devDependencies: { words: '*' } },
      'node_modules/words/package.json': { main: 'words.md' },
      'node_modules/words/words.md': '# About {%= name %}',
    });
    assert.equal(await site.render('{%= _.resolve("words") %}'), '## About tide');
  });
});
