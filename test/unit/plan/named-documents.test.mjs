import assert from 'node:assert/strict';
import { project, source } from '../../support/source.mjs';

const block = (expression) => `<!-- readwright: ${expression} -->\n<!-- /readwright -->\n`;

describe('in-place documents that link to each other, when they are named', () => {
  const built = async () => {
    const site = project({
      'readwright.config.json': { documents: { 'docs/*.md': 'docs/*.md' } },
      'a.js': '/** See {@link b}. */\nexports.a = () => 1;',
      'b.js': '/** The other. */\nexports.b = () => 1;',
      'docs/a.md': block("_.api('a.js')"),
      'docs/b.md': block("_.api('b.js')"),
    });
    await site.build();
    assert.match(site.read('docs/a.md'), /\(b\.md#b\)/);
    return site;
  };
  for (const name of ['.', 'docs/a.md']) {
    it(`check ${name} finds them up to date`, async () => {
      const job = { kind: 'named', names: [name], options: { cwd: (await built()).cwd } };
      const { diagnostics, hints } = await source('core/commands/check.ts').runCheck(job);
      assert.deepEqual([...diagnostics, ...hints], []);
    });
  }
});
