import assert from 'node:assert/strict';
import { project } from '../../support/source.mjs';

describe('encodings', () => {
  for (const [order, hex] of Object.entries({ little: 'fffe000061000000', big: '0000feff00000061' })) {
    it(`refuses ${order}-endian UTF-32 by name`, async () => {
      const site = project({ 'a.txt': Buffer.from(hex, 'hex') });
      await assert.rejects(site.render('{%= _.read("a.txt") %}'), /a\.txt: error: .*UTF-32/);
    });
  }
});
