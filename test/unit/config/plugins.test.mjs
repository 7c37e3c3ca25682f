import assert from 'node:assert/strict';
import { project } from '../../support/source.mjs';

describe('plugins', () => {
  it('applies a plugin once, though two others bring it', async () => {
    const shared = { stages: [(text) => `${text}!`] };
    assert.equal(await project().render('a', { plugins: [{ plugins: [shared] }, { plugins: [shared] }] }), 'a!');
  });
});
