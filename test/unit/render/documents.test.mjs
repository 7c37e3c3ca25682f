import assert from 'node:assert/strict';
import { project } from '../../support/source.mjs';

describe('documents that depend on each other', () => {
  it('renders the reader of a document again when that document gains a link', async () => {
    const site = project({
      'a.js': '/** See {@link b}. */\nexport function a() {}',
      'b.js': '/** B. */\nexport function b() {}',
      'a.tmpl.md': '{%= _.api("a.js") %}',
      'copy.tmpl.md': '{%= _.read("A.md") %}',
      'b.tmpl.md': '{%= _.api("b.js") %}',
    });
    await site.build({ documents: { 'A.md': 'a.tmpl.md', 'COPY.md': 'copy.tmpl.md', 'B.md': 'b.tmpl.md' } });
    assert.match(site.read('A.md'), /\(B\.md#b\)/);
    assert.equal(site.read('COPY.md'), site.read('A.md'));
  });
});
