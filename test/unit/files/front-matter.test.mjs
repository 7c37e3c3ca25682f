import assert from 'node:assert/strict';
import { project } from '../../support/source.mjs';

describe('front matter', () => {
  const cases = { 'a key beyond ASCII': 'Überblick: a', 'a blank first line': '\na: b', 'a flow mapping': '{ a: b }' };
  for (const [name, yaml] of Object.entries(cases)) {
    it(`with ${name} is front matter both to a template and to the table of contents`, async () => {
      const head = `---\n${yaml}\n---\n`;
      const site = project({ 'README.md': `${head}# T\n\n<!-- readwright: toc -->\n<!-- /readwright -->\n\n## A\n` });
      assert.equal(await site.render(`${head}body`), 'body');
      await site.build();
      assert.deepEqual(site.read().match(/\(#.*\)/g), ['(#a)']);
    });
  }
});
