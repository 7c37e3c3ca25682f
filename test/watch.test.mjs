import assert from 'node:assert/strict';
import { project, until } from './support/project.mjs';

describe('--watch', () => {
  let running;
  afterEach(async () => {
    running.child.kill();
    await running.ended;
  });
  const builds = () => running.output.split('Watching for changes').length - 1;
  /** Makes a change, and returns what the one build that follows prints. */
  async function after(change) {
    const [count, from] = [running ? builds() : 0, running?.output.length ?? 0];
    change();
    await until(
      () => builds() > count,
      () => running.output,
    );
    return running.output.slice(from);
  }
  beforeEach(() => (running = undefined));

  it('follows each kind of input, builds only what it affects, and outlives errors', async () => {
    const site = project({
      'readwright.config.mjs':
        "import word from './word.mjs';\nexport default { metadata: ['m.yml', { word }], documents: { 'A.md': 'a.tmpl.md', 'B.md': 'b.tmpl.md', 'C.md': 'c.tmpl.md' } };",
      'word.mjs': 'export default "w1"',
      'm.yml': 'm: m1',
      'a.tmpl.md': '{%= word %} {%= m %} {%= _.doc("parts/*.md") %}',
      'b.tmpl.md': '{%= _.code("x.js") %}',
      'c.tmpl.md': '{%= _.read("B.md") %}',
      'x.js': 'x1',
    });
    await after(() => (running = site.start('--watch')));
    assert.match(await after(() => site.write({ 'x.js': 'x2' })), /^Wrote B.md\nWrote C.md\nWatching/);
    assert.match(await after(() => site.write({ 'docs/parts/new.md': 'fresh' })), /^Wrote A.md\nWatching/);
    assert.match(await after(() => site.write({ 'm.yml': 'm: [' })), /m\.yml:1/);
    await after(() => site.write({ 'm.yml': 'm: m2' }));
    await after(() => site.write({ 'word.mjs': 'export default "w2"' }));
    assert.equal(site.read('A.md'), 'w2 m2 fresh\n');
    assert.match(site.read('C.md'), /x2/);
    assert.equal(builds(), 6);
  });

  it('is not set off by its own write to a file that it updates in place', async () => {
    const site = project({ 'README.md': '<!-- readwright: toc + _.tree() -->\n<!-- /readwright -->\n' });
    await after(() => (running = site.start('--watch')));
    await after(() => site.write({ 'README.md': `${site.read()}\n## Added\n` }));
    await after(() => site.write({ 'z.txt': '' }));
    assert.match(site.read(), /\[Added\][^]*z\.txt/);
    assert.equal(running.output, 'Wrote README.md\nWatching for changes…\n'.repeat(3));
  });
});
