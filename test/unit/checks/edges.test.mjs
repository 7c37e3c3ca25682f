import assert from 'node:assert/strict';
import { faulty, findings } from '../../support/findings.mjs';
import { TEMPLATE, messages, project } from '../../support/source.mjs';

const said = async (README) => messages(await project({ 'README.md': README }).check());

describe('the edges of the check of links', () => {
  it('matches a name whose accents are stored apart from their letters', async () => {
    const files = { 'cafe\u0301.md': '', 'th\u00e9.md': '' };
    assert.deepEqual(await faulty(['[a](caf\u00e9.md)', '[a](the\u0301.md)'], { files }), []);
  });

  it("takes a folder's anchors from its Markdown README, where it has several", async () => {
    const files = { 'a/README': '', 'a/README.markdown': '# Old\n', 'a/README.md': '# New\n' };
    assert.deepEqual(await faulty(['[a](a#new)', '[a](a#old)'], { files }), ['[a](a#old)']);
  });

  it('counts a last line without a line break, and tests both ends of a range', async () => {
    const links = ['[a](a.js#L2)', '[a](a.js#L3-L1)', '[a](a.js#L1C2-L3C4)'];
    assert.deepEqual(await faulty(links, { files: { 'a.js': 'one\ntwo' } }), links.slice(1));
  });

  it('follows a symbolic link that git wrote as text', async () => {
    const files = { 'a.md': 'docs/b.md', 'docs/b.md': '# Here\n' };
    assert.deepEqual(await faulty(['[a](a.md#here)', '[a](a.md#gone)'], { files }), ['[a](a.md#gone)']);
  });

  it("passes a link to a Markdown file's web page only below the top", async () => {
    const files = { 'b.md': '', 'notes/b.md': '' };
    const links = ['[b](b.html)', '[c](c.html)'];
    assert.deepEqual(await faulty(links, { files }), links);
    assert.deepEqual(await faulty(links, { files, file: 'notes/a.md' }), links.slice(1));
  });

  it('does not suggest the linking file itself', async () => {
    const result = await project({ 'notes/tides.md': '[a](../tides.md)\n' }).check({ files: 'notes/tides.md' });
    assert.match(messages(result), /there is no tides\.md\.$/);
  });

  it('reports every dead link, and stops suggesting after fifty', async () => {
    const all = await said(`# Install\n\n${'[a](#instal)\n'.repeat(52)}`);
    assert.deepEqual([all.match(/is dead/g).length, all.match(/Did you mean/g).length], [52, 50]);
  });
});

describe('the edges of the other checks', () => {
  it('reports no extra cell that is empty or a comment', async () => {
    const table = '| a |\n| - |\n| 1 | |\n| 1 | <!-- note --> |\n| 1 | 2 |\n';
    assert.deepEqual(await findings({ 'README.md': table }), ['README.md:5 table-row']);
  });

  it('counts the cells of a quoted table without its marks', async () =>
    assert.deepEqual(await findings({ 'README.md': '> | a |\n> | - |\n> | 1 |\n' }), []));

  it('exempts nothing for a comment that only starts like readwright-ignore', async () =>
    assert.deepEqual(await findings({ 'README.md': '<!-- readwright-ignored -->\n\n[a](gone.md)\n' }), [
      'README.md:3 dead-link',
    ]));

  it("refuses a user's finding whose line is no whole number, or that has no message", async () => {
    for (const finding of [{ line: 1.5, message: 'x' }, { line: '1', message: 'x' }, { line: 1 }]) {
      const result = await project({ 'README.md': 'x' }).check({ checks: { mine: () => [finding] } });
      assert.match(messages(result), /Each finding needs/);
    }
  });

  it('takes a document with CRLF in a value for up to date', async () => {
    const site = project({ [TEMPLATE]: '{%= value %}\n' });
    const options = { metadata: { value: 'a\r\nb' } };
    await site.build(options);
    assert.equal(site.read(), 'a\nb\n');
    assert.equal(messages(await site.check(options)), '');
  });
});
