import assert from 'node:assert/strict';
import fs from 'node:fs';
import { TEMPLATE, project } from '../../support/source.mjs';

describe('replacing an output', () => {
  it("keeps the file's mode", async function () {
    if (process.platform === 'win32') this.skip();
    const site = project({ [TEMPLATE]: 'new', 'README.md': '' });
    fs.chmodSync(site.at('README.md'), 0o751);
    await site.build();
    assert.equal(site.read(), 'new');
    assert.equal(fs.statSync(site.at('README.md')).mode & 0o777, 0o751);
  });
});
