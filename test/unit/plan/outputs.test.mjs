import assert from 'node:assert/strict';
import { TEMPLATE, messages, project } from '../../support/source.mjs';

describe('planning outputs', () => {
  it('refuses two documents with one path', async () => {
    const site = project({ [TEMPLATE]: 'a' });
    await assert.rejects(site.build({ html: 'README.md' }), ({ diagnostic }) => diagnostic.code === 'same-output');
    assert.ok(!site.has('README.md'));
  });

  it("does not let check demand a boilerplate's files", async () => {
    const site = project();
    await site.build({ boilerplate: 'node-util' });
    site.write({ docs: null });
    assert.equal(messages(await site.check({ boilerplate: 'node-util' })), '');
  });
});
