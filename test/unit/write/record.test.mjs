import assert from 'node:assert/strict';
import { TEMPLATE, messages, project } from '../../support/source.mjs';

describe('the record of a long document', () => {
  it("tells a build's text from an edit of the same length", async () => {
    const long = 'ebb and flow\n'.repeat(6000);
    const site = project({ [TEMPLATE]: `${long}one` });
    await site.build();
    assert.equal(messages(await site.write({ [TEMPLATE]: `${long}two` }).build()), '');
    site.write({ 'README.md': site.read().replace('ebb', 'beb') });
    assert.match(messages(await site.build()), /A copy is at/);
  });
});
