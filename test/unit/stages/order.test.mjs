import assert from 'node:assert/strict';
import { TEMPLATE, project } from '../../support/source.mjs';

describe('the order of stages', () => {
  it('adds the notice after comments are stripped, whatever the order of the options', async () => {
    const site = project({ [TEMPLATE]: 'Text. <!-- gone -->\n' });
    await site.build({ stages: { notice: '<!-- kept -->', stripComments: true } });
    assert.equal(site.read(), '<!-- kept -->\n\nText.\n');
  });

  it("leaves the notice's own links relative, and puts it after the gathered definitions", async () => {
    const site = project({ [TEMPLATE]: '[a]: a.md\n\nSee [a].\n', 'a.md': '' });
    const notice = { text: '[Source](a.md)', position: 'end' };
    await site.build({ stages: { notice, gatherLinks: true, absoluteLinks: 'https://example.com' } });
    assert.equal(site.read(), 'See [a].\n\n[a]: https://example.com/a.md\n\n[Source](a.md)\n');
  });
});
