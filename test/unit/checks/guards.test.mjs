import assert from 'node:assert/strict';
import { faulty, findings, listed } from '../../support/findings.mjs';
import { TEMPLATE, fenced, messages, project } from '../../support/source.mjs';

describe('a link', () => {
  it('into a submodule is followed only if that is checked out', async () => {
    const files = { '.gitmodules': '[submodule "a"]\n\tpath = a\n[submodule "b"]\n\tpath = b\n', 'a/here.md': '' };
    const links = ['[a](a/here.md)', '[a](a/gone.md)', '[b](b/gone.md)'];
    assert.deepEqual(await faulty(links, { files }), ['[a](a/gone.md)']);
  });

  it('to a file that git ignores is dead, unless git ignores the linking file too', async () => {
    const files = { '.gitignore': 'local\n', 'local/b.md': '' };
    const prepare = (site) => site.git('init', '-q');
    const links = ['[b](/local/b.md)'];
    assert.deepEqual(await faulty(links, { files, prepare }), links);
    assert.deepEqual(await faulty(links, { files, prepare, file: 'local/a.md' }), []);
  });

  it("to the top folder finds the anchors of .github's README before the root's", async () => {
    const files = { '.github/README.md': '# Shown\n', 'README.md': '# Hidden\n' };
    assert.deepEqual(await faulty(['[a](/#shown)', '[a](/#hidden)'], { files, file: 'a.md' }), ['[a](/#hidden)']);
  });

  it('by label follows only the first definition', async () => {
    const withDefinitions = (first, second) => findings({ 'README.md': `[a]\n\n[a]: ${first}\n[a]: ${second}\n` });
    assert.deepEqual(await withDefinitions('package.json', 'gone.md'), []);
    assert.deepEqual(await withDefinitions('gone.md', 'package.json'), ['README.md:3 dead-link']);
  });

  it('is reported without the control characters that it encodes', async () => {
    const said = messages(await project({ 'README.md': '[a](a%1B%07.md)\n' }).check());
    assert.match(said, /The link a\ufffd\ufffd\.md is dead/);
    assert.doesNotMatch(said, /\p{Cc}/u);
  });
});

describe('a label that is defined twice', () => {
  async function checked(a, b) {
    const site = project({
      [TEMPLATE]: '{%= _.doc("a.md") %}\n\n{%= _.doc("b.md") %}',
      'docs/a.md': a,
      'docs/b.md': b,
    });
    await site.build();
    return messages(await site.check());
  }
  const defining = (...names) => `[x]\n\n${names.map((name) => `[x]: https://example.com/${name}\n`).join('')}`;

  it('clashes if two partials give it different addresses', async () =>
    assert.match(await checked(defining('a'), defining('b')), /Links to \[x\] lead to https:\/\/example\.com\/a,/));

  it('does not if they agree', async () => assert.equal(await checked(defining('a'), defining('a')), ''));

  it('does not within one partial', async () => assert.equal(await checked(defining('a', 'b'), 'Text.\n'), ''));
});

describe('a function in place of a check', () => {
  const always = () => [{ line: 1, message: 'No.' }];
  const severities = async (options) => {
    const { diagnostics, hints } = await project({ 'README.md': `${fenced('a', 'js')}\n` }).check(options);
    return [...diagnostics, ...hints].map(({ severity }) => severity);
  };

  it('keeps its severity', async () =>
    assert.deepEqual(await severities({ checks: { 'code-syntax': always } }), ['hint']));

  it('turns on one that a plugin turned off', async () => {
    const plugins = [{ checks: { 'code-syntax': false } }];
    assert.deepEqual(await severities({ plugins, checks: { 'code-syntax': always } }), ['error']);
  });
});

describe('a stale document', () => {
  it('is reported at each first line that differs, and not at the context above it', async () => {
    const lines = Array.from({ length: 30 }, (_, at) => `Line ${at + 1}.\n`).join('');
    const site = project({ [TEMPLATE]: lines });
    await site.build();
    site.write({ [TEMPLATE]: lines.replace('Line 6.', 'Six.').replace('Line 25.', 'Other.') });
    assert.deepEqual(listed(await site.check()), ['README.md:6 stale', 'README.md:25 stale']);
  });
});
