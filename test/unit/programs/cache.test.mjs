import assert from 'node:assert/strict';
import { project } from '../../support/source.mjs';

describe('the cache of program runs', () => {
  it('does not keep a run that timed out', async () => {
    const hangOnce = `const fs = require('fs');
      if (fs.existsSync('second')) console.log('done'); else setInterval(() => {}, 1000);`;
    const site = project({ 'a.js': hangOnce });
    const template = `{%= _.exec([${JSON.stringify(process.execPath)}, 'a.js'], { inputs: 'a.js', exit: 'any', raw: true, timeout }) %}`;
    await assert.rejects(site.render(template, { metadata: { timeout: 200 } }), /time limit/);
    assert.equal(await site.write({ second: '' }).render(template, { metadata: { timeout: 30_000 } }), 'done');
  });
});
