import assert from 'node:assert/strict';
import { TEMPLATE, messages, project } from '../../support/source.mjs';

describe('the check of links', () => {
  it("accepts GitHub's user-content- prefix on an anchor that exists, and no other", async () => {
    const site = project({ [TEMPLATE]: '# Use\n\n[a](#user-content-use)\n[b](#user-content-gone)\n' });
    await site.build();
    assert.match(messages(await site.check()), /^README\.md:4 The link #user-content-gone is dead[^\n]*$/);
  });
});
