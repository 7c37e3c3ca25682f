import assert from 'node:assert/strict';
import { findings, listed } from '../../support/findings.mjs';
import { TEMPLATE, fenced, messages, project } from '../../support/source.mjs';

const todo = (text) =>
  text.split('\n').flatMap((line, at) => (line.includes('TODO') ? { line: at + 1, message: 'No.' } : []));

describe('the option checks', () => {
  const README = { 'README.md': `[a](gone.md)\n\n${fenced('a(1', 'js')}\n` };

  it('turns a check off, or changes its severity', async () => {
    const outcome = async (checks) => {
      const { ok, diagnostics, hints } = await project(README).check({ checks });
      return [ok, ...[...diagnostics, ...hints].map(({ severity, code }) => `${severity} ${code}`)];
    };
    assert.deepEqual(await outcome({}), [false, 'error dead-link', 'hint code-syntax']);
    assert.deepEqual(await outcome({ 'dead-link': 'hint', 'code-syntax': false }), [true, 'hint dead-link']);
    assert.deepEqual(await outcome({ 'dead-link': false, 'code-syntax': 'error' }), [false, 'error code-syntax']);
  });

  it('warns of a name that is no check', async () => {
    assert.match(messages(await project(README).check({ checks: { 'dead-links': false } })), /no check.*"dead-link"\?/);
  });

  it("traces a plugin's finding to its partial, and lets the project make it a hint", async () => {
    const site = project({ [TEMPLATE]: '# T\n\n{%= _.doc("a.md") %}', 'docs/a.md': 'Text.\n\nTODO\n' });
    await site.build();
    const { ok, hints } = await site.check({ plugins: [{ checks: { todo } }], checks: { todo: 'hint' } });
    const trace = [{ file: 'docs/a.md', line: 3 }];
    assert.deepEqual(
      [ok, hints],
      [true, [{ severity: 'hint', code: 'todo', message: 'No.', file: 'README.md', line: 5, trace }]],
    );
  });

  it('gives a check the file and a way to read others, and waits for it', async () => {
    const named = async (_text, { output, read }) => [{ line: 1, message: `${output} ${read('a.txt')}` }];
    const site = project({ 'README.md': 'x', 'a.txt': 'ebb' });
    assert.equal(messages(await site.check({ checks: { named } })), 'README.md:1 README.md ebb');
  });

  it('reports a check that throws or returns the wrong thing, and goes on', async () => {
    const checks = { a: () => assert.fail('Oh.'), b: () => undefined, c: () => [{ line: 0, message: 'x' }] };
    assert.match(
      messages(await project(README).check({ plugins: [{ name: 'kit', checks }] })),
      /"a" of the plugin kit failed. Oh.\n.*"b".*must return a list.*\n.*"c".*"line".*\n.*gone\.md/,
    );
  });
});

describe('what check looks at', () => {
  const DEAD = '[a](gone.md)\n';
  // Unlike `_.run`, this needs nothing from dist.
  const RUNS = '{%= _.exec(["node", "mark.js"]) %}\n';
  const MARK = { 'mark.js': 'require("fs").writeFileSync(__dirname + "/ran", "")' };

  it('takes a README that is kept by hand as it stands, and counts the other files', async () => {
    const site = project({
      'README.md': `${RUNS}[a](a.md) [b](https://b.example)`,
      'a.md': DEAD,
      ...MARK,
      'examples/example.js': 'require("../mark.js")',
    });
    const { ok, documents, summary } = await site.check();
    assert.deepEqual([ok, documents[0].inputs, summary], [true, [], { files: 1, links: 1, otherFiles: 1 }]);
    assert.equal(site.has('ran'), false);
  });

  for (const name of ['README.markdown', '.github/README.md']) {
    it(`finds ${name}`, async () =>
      assert.deepEqual(listed(await project({ [name]: DEAD }).check()), [`${name}:1 dead-link`]));
  }

  it('leaves out of a folder what is ignored, installed, test data or history', async () => {
    const wanted = ['.github/a.md', 'a.mdx', 'docs/history.md', 'docs/test/a.md', 'guide/kept.md', 'test/README.md'];
    const unwanted = [
      '.a/a.md',
      'a/node_modules/a/a.md',
      'out/a.md',
      'guide/lost.md',
      'a/__fixtures__/a.md',
      'test/a.md',
    ];
    unwanted.push('CHANGELOG.md', 'History.md', 'docs/changelog-v2.md', 'sub/a.md', 'a.tmpl.md');
    const files = Object.fromEntries([...wanted, ...unwanted].map((file) => [file, DEAD]));
    const ignores = { '.gitignore': 'out\n', 'guide/.gitignore': '*.md\n!kept.md\n', 'sub/.git': '' };
    assert.deepEqual(
      await findings({ ...files, ...ignores }),
      wanted.map((file) => `${file}:1 dead-link`),
    );
    assert.deepEqual(
      await findings({ ...files, ...ignores }, { files: ['out', 'CHANGELOG.md', 'guide', '!guide/*'] }),
      ['out/a.md:1 dead-link', 'CHANGELOG.md:1 dead-link'],
    );
  });

  for (const files of ['.', 'docs', 'docs/*.md', ['docs/part.md', 'docs/guide.md']]) {
    it(`checks a partial only within its document, given ${files}`, async () => {
      const site = project({
        [TEMPLATE]: '{%= _.doc("part.md") %}',
        'docs/part.md': '[a](LICENSE)',
        'docs/guide.md': DEAD,
        LICENSE: '',
      });
      await site.build();
      const result = await site.check({ files });
      assert.deepEqual(listed(result), ['docs/guide.md:1 dead-link']);
      assert.deepEqual(
        result.documents.map(({ path }) => path),
        ['README.md', 'docs/guide.md'],
      );
    });
  }

  it('builds no document for a file that is not part of one', async () => {
    const site = project({ [TEMPLATE]: RUNS, 'README.md': '# Old', 'docs/guide.md': '[a](../README.md#old)', ...MARK });
    assert.deepEqual([listed(await site.check({ files: 'docs/guide.md' })), site.has('ran')], [[], false]);
    assert.deepEqual(listed(await site.write({ 'README.md': null }).check({ files: '.' })), [
      'README.md missing',
      'docs/guide.md:1 dead-link',
    ]);
  });

  it('lets no bad file hide the findings of the others', async () => {
    const files = {
      'a.md': '<!-- readwright: name -->\n',
      'b.md': `<!-- readwright: nope -->\n<!-- /readwright -->\n\n${DEAD}`,
      'c.md': Buffer.from([0xff, 0xfe, 0, 0, 0x61, 0, 0, 0]),
      'd.md': `---\nname: :star: idea\n---\n${DEAD}`,
    };
    assert.deepEqual((await findings(files, { files: ['.', 'e.md'] })).toSorted(), [
      ' missing-file',
      'a.md:1 marker',
      'b.md:1 unknown-name',
      'b.md:4 dead-link',
      'c.md encoding',
      'd.md:4 dead-link',
    ]);
  });

  it("rejects on a template error in the project's own documents", () =>
    assert.rejects(project({ [TEMPLATE]: '{%= nope %}' }).check(), /nope/));

  it('refuses files that are no paths, or no Markdown', async () => {
    await assert.rejects(project().check({ files: [1] }), /"files" must be/);
    assert.match(
      messages(await project().check({ files: ['package.json', '*.md'] })),
      /No Markdown file matches[^]*not a Markdown/,
    );
  });
});
