import assert from 'node:assert/strict';
import { project } from '../../support/source.mjs';

describe('the licence', () => {
  const old = { 'package.json': { name: 'a', license: 'ISC', licenses: [{ type: 'MIT' }, { type: 'GPL-2.0' }] } };

  it('comes from "licenses" where package.json has both fields', async () => {
    assert.equal(await project(old).render('{%= license %}'), 'Released under the MIT, GPL-2.0 licenses');
  });

  it("comes from the metadata's license before package.json's licenses", async () => {
    const text = await project(old).render('{%= _.license() %}', { metadata: { license: '0BSD' } });
    assert.equal(text, 'Released under the 0BSD license');
  });
});
