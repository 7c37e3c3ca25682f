import assert from 'node:assert/strict';
import { TEMPLATE, fenced, messages, project, source } from '../../support/source.mjs';

const { runBuild } = source('core/commands/build.ts');
const { sildocDialect } = source('core/render/dialects/sildoc.ts');

const block = (code, body = '') => `<!-- readwright: ${code} -->\n${body}<!-- /readwright -->\n\n`;

async function built(files, options, output) {
  const site = project(files);
  await site.build(options);
  return site.read(output);
}

async function joined(files, dialectFor = () => undefined, sources = Object.keys(files)) {
  const site = project(files);
  const targets = [{ sources, output: 'out.md', dialect: dialectFor(site) }];
  await runBuild({ kind: 'targets', targets, host: {}, options: { cwd: site.cwd, contributing: false } });
  return site.read('out.md').trim();
}

describe('several sources of one document', () => {
  it("keep their own syntax, and their front matter over the first one's", async () =>
    assert.equal(
      await joined({ 'a.t.md': '---\na: 1\nb: 1\n---\n${a}', 'b.md': '---\nb: 2\n---\n{%= a %}{%= b %} ${a}' }),
      '1\n12 ${a}',
    ));

  it('are set apart in a folder, also without a last line end', async () =>
    assert.equal(
      await built(
        { 'parts/1.md': '---\na: ebb\n---\nA', 'parts/2.md': 'B\n', 'parts/3.md': '{%= a %}' },
        { documents: { 'A.md': 'parts' } },
        'A.md',
      ),
      'A\n\nB\n\nebb\n',
    ));
});

describe('a sildoc template', () => {
  const sildoc = (files, { partials = [], ...settings } = {}) =>
    joined(
      files,
      ({ at }) => sildocDialect({ meta: { port: 'Leith' }, partials: partials.map(at), ...settings }),
      Object.keys(files).filter((file) => !partials.includes(file)),
    );
  const HEADINGS = '<%= index %>\n\n# A\n\n## B\n\n### Ç\n\nD\n---\n\n##\n\n## E <!-- omit in toc -->\n';
  const INDEXES = [
    [undefined, ''],
    [1, '* [A](#a)\n    * [B](#b)\n        * [Ç](#ç)'],
    [2, '* [B](#b)\n    * [Ç](#ç)'],
  ];
  for (const [topLevel, index] of INDEXES)
    it(`has an index from level ${topLevel}`, async () =>
      assert.equal(
        decodeURI(await sildoc({ 'a.md': HEADINGS }, { topLevel }))
          .split('# A')[0]
          .trim(),
        index,
      ));

  it('names partials without underscores and extensions, and renders only those that it reads', async () => {
    const files = {
      'a.md': '<%= partials.my_port %> <%= Object.keys(partials).join() %>',
      'p/__my_port.md.jst': '<%= meta.port %>',
      '_bad.md': '<%= gone %>',
    };
    assert.equal(await sildoc(files, { partials: ['p/__my_port.md.jst', '_bad.md'] }), 'Leith my_port,bad');
  });

  it('is one template of all its sources, in which front matter is text', async () =>
    assert.equal(
      await sildoc({ 'a.md': '---\nname: ebb\n---\n<% const n = 1 %>', 'b.md': '<%= n %> <%= name %>' }),
      '---\nname: ebb\n---\n\n1 tide',
    ));

  it('fails in the source and line of the tag', () =>
    assert.rejects(sildoc({ 'a.md': 'A\nB\n', 'b.md': 'C', 'c.md': '\n<%= gone %>' }), /c\.md:2\b/));
});

describe('a file with in-place blocks', () => {
  for (const value of ['## New', '###### New', '> ## New', 'New\n---', 'New\n=== ', '<H2>New</H2>'])
    it(`tells an earlier block of the heading ${JSON.stringify(value)}`, async () => {
      const helpers = {
        names() {
          return this.headings()
            .map(({ text }) => `(${text})`)
            .join('');
        },
      };
      assert.match(
        await built({ 'README.md': block('_.names()') + block('value') }, { helpers, metadata: { value } }),
        /\(New\)/,
      );
    });

  it('forgets a heading that a block held before', async () =>
    assert.doesNotMatch(
      await built({ 'README.md': `# T\n\n${block('toc')}## A\n\n${block('name', '\n## Old\n\n')}` }),
      /Old/,
    ));

  it('gives its front matter to its blocks', async () =>
    assert.match(await built({ 'README.md': `---\nport: Leith\n---\n${block('port + "!"')}` }), /Leith!/));

  for (const value of ['~~~', '```', '<!-- /readwright -->', `${fenced('a')}\n\n~~~`])
    it(`refuses ${JSON.stringify(value)} at its own block`, () =>
      assert.rejects(
        built({ 'README.md': `${block('"`a` grows"')}${block('value')}Mine.\n` }, { metadata: { value } }),
        /README\.md:4\b.*would hide its end marker/,
      ));

  const WARNS = [
    ['[a](#b)', true],
    [fenced('a'), true],
    ['| a |\n| :-- |', true],
    ['| a |\n| --- |', true],
    ['plain', false],
    [' <b>[a](#b)</b>', false],
  ];
  for (const [value, warns] of WARNS)
    it(`${warns ? 'warns' : 'does not warn'} of ${JSON.stringify(value)} indented within HTML`, async () => {
      const site = project({
        'README.md': '<div>\n    <!-- readwright: value -->\n    <!-- /readwright -->\n</div>\n',
      });
      assert.match(
        messages(await site.build({ metadata: { value } })),
        warns ? /^README\.md:2 This block is indented within HTML/ : /^$/,
      );
    });

  it('has its links rebased and its stages run when it is built to another file', async () => {
    const stages = { early: (text) => `${text}early\n`, late: { late: true, run: (text) => `${text}late\n` } };
    const files = { 'docs/a.md': `[a](b.txt)\n\n${block('name')}`, 'docs/b.txt': '' };
    assert.match(
      await built(files, { documents: { 'A.md': 'docs/a.md' }, stages }, 'A.md'),
      /^\[a\]\(docs\/b\.txt\)[^]*tide[^]*early\nlate\n$/,
    );
  });

  it('renames a clashing footnote in a block that follows one that grew', async () => {
    const files = {
      'README.md': `${block('description')}${block('_.doc("a.md")')}A[^n]\n\n[^n]: Mine\n`,
      'docs/a.md': 'B[^n]\n\n[^n]: Its\n',
    };
    assert.match(
      await built(files),
      /Tide tables\.\n[^]*B\[\^n-2\]\n\n\[\^n-2\]: Its\n[^]*A\[\^n\]\n\n\[\^n\]: Mine\n$/,
    );
  });
});

describe('a stage', () => {
  it("gets the document's name, files and data, and warns about it", async () => {
    const site = project({ [TEMPLATE]: '---\nport: Leith\n---\nA\n', 'a.txt': 'B' });
    const list = [1];
    const stage = (_text, { output, read, data, warn }) => {
      warn('Shallow.');
      data.list.push(2);
      return `${[output, read('a.txt'), data.port, data.grunt.template.date(0, 'yyyy'), typeof data.Date.now()].join()}\n`;
    };
    assert.equal(messages(await site.build({ stages: [stage], metadata: { list } })), 'README.md Shallow.');
    assert.deepEqual([site.read(), list], ['README.md,B,Leith,1970,number\n', [1]]);
  });
});

describe('documents that read each other', () => {
  const documents = { 'A.md': 'a.tmpl.md', 'B.md': 'b.tmpl.md', 'C.md': 'c.tmpl.md' };
  const reads = (name) => `{%= _.read("${name}.md") %}`;
  const chain = (last) => ({
    'a.tmpl.md': `a${reads('B')}`,
    'b.tmpl.md': `b${reads('C')}`,
    'c.tmpl.md': last,
    'C.md': 'Old',
  });

  it('get the new text, and are reported in the order given', async () => {
    const site = project({ ...chain('c'), 'C.md': null });
    const result = await site.build({ documents });
    assert.equal(site.read('A.md').trim(), 'abc');
    assert.deepEqual(
      result.documents.map(({ path }) => path.slice(-4)).filter((name) => name in documents),
      Object.keys(documents),
    );
  });

  it('name their whole cycle in order', () =>
    assert.rejects(built(chain(reads('A')), { documents }), /made from each other: C\.md → A\.md → B\.md → C\.md/));

  it('fail with the fault of the one that is read', () =>
    assert.rejects(built(chain('{%= gone %}'), { documents }), /c\.tmpl\.md:1\b.*Unknown name "gone"/));
});
