import assert from 'node:assert/strict';
import { TEMPLATE, messages, project } from '../../support/source.mjs';

/** The entries of the lists in the README, each with its indent. */
async function entries(template, files, options) {
  const site = project({ [TEMPLATE]: template, ...files });
  await site.build(options);
  assert.equal(messages(await site.check(options)), '');
  return site.read('README.md').match(/^ *(?:\*|\d\.) \[.*/gm) ?? [];
}
const labels = async (...args) => (await entries(...args)).map((line) => line.replace(/\* \[|[[\]]|\(.*/g, ''));
const toc = (options = '') => `\n\n{%= _.toc(${options}) %}\n\n`;

describe('what _.toc leaves out', () => {
  const OWN = ['Table of Contents', ':book: Contents', '📖 TOC', 'API table of contents', 'Table of contents (long)'];
  const ABROAD = [
    '目次',
    '目录',
    'Inhaltsverzeichnis',
    'Table des matières',
    'İçindekiler',
    '目录 / Contents',
    'विषय-सूची',
  ];
  for (const name of [...OWN, ...ABROAD]) {
    it(`is its own heading, ${name}`, async () =>
      assert.deepEqual(await labels(`# T\n\n## ${name}\n\nIn order:${toc()}## A`), ['A']));
  }

  it('is not a section that is about contents', async () => {
    const rest = '## Adding a table of contents\n\nx\n\n## Contents\n\nA cable.\n\n## Index\n\n### Keys';
    assert.deepEqual(await labels(`# T${toc()}${rest}`), ['Adding a table of contents', 'Contents', 'Index', '  Keys']);
  });

  it('is the heading of a list that a variable holds', async () =>
    assert.deepEqual(await labels('# T\n{% var list = toc %}\n## Contents\n\n{%= list %}\n\n## A'), ['A']));

  it('is not the title, if that is asked for', async () =>
    assert.deepEqual(await labels(`${toc('{ title: true }')}# T\n## A`), ['T', '  A']));

  it('is each heading that omit names', async () =>
    assert.deepEqual(await labels(`# T${toc('{ omit: ["Notes", "Nope"] }')}## A\n### Notes\n## Notes\n## B`), [
      'A',
      'B',
    ]));

  it("gives an omitted heading's place to its children", async () => {
    const rest = '## A\n### A1\n## N <!-- omit from toc -->\n### N1\n#### N2\n### N3\n## B';
    assert.deepEqual(await labels(`# T${toc()}${rest}`), ['A', '  A1', 'N1', '  N2', 'N3', 'B']);
    const numbered = ['1. A', '   1. A1', '2. N1', '   1. N2', '3. N3', '4. B'];
    assert.deepEqual(await labels(`# T${toc('{ ordered: true }')}${rest}`), numbered);
  });

  it('keeps the entries of two sections apart when min leaves the sections out', async () =>
    assert.deepEqual(await labels(`# T${toc('{ min: 3 }')}## A\n### A1\n## B\n#### B2`), ['A1', 'B2']));
});

describe('_.toc({ after })', () => {
  const after = toc('{ after: true }');

  it('lists what follows, with the anchors of the whole document', async () =>
    assert.deepEqual(await entries(`# T\n## Use${after}## Use\n## End`), ['* [Use](#use-1)', '* [End](#end)']));

  it('counts the headings of the templates around a partial, and of shifted text', async () => {
    const files = { 'docs/a.md': `# A${after}# B` };
    assert.deepEqual(await labels('# T\n## Z\n{%= _.doc("a.md") %}\n## C', files), ['B', 'C']);
  });

  it('lists the first of several top headings below it', async () =>
    assert.deepEqual(await labels(`Intro.${after}# A\n# B`), ['A', 'B']));

  it('works in a block', async () => {
    const block = '<!-- readwright: _.toc({ after: true }) -->\n<!-- /readwright -->';
    const site = project({ 'README.md': `# T\n\n## A\n\n${block}\n\n## B\n` });
    await site.build();
    assert.deepEqual(site.read('README.md').match(/^\*.*/gm), ['* [B](#b)']);
  });
});

describe('_.toc({ section })', () => {
  it('lists what is under the heading, from the margin', async () => {
    const rest = '## A\n### A1\n## Use\n### One\n#### Deep\n### Two\n## B';
    assert.deepEqual(await labels(`# T${toc('{ section: "use" }')}${rest}`), ['One', '  Deep', 'Two']);
  });

  it('fails on a heading that is not there', () =>
    assert.rejects(entries(`# T${toc('{ section: "Usge" }')}## Usage`), /tmpl\.md:3.*no heading "Usge".*"Usage"/));
});

describe('_.toc({ files })', () => {
  const GUIDE = {
    'guide/10 end.md': '---\ntitle: The *end*\n---\nText.\n\n### Last',
    'guide/2.md': '# Start\n\n## Contents\n\n- [Step](#step)\n\n## Step\n\n### Step',
    'guide/3.md': 'Only text.',
    'guide/logo.svg': '',
  };

  for (const files of ['"guide/*"', '"guide"']) {
    it(`lists each file in natural order, with its headings, given ${files}`, async () =>
      assert.deepEqual(await entries(toc(`{ files: ${files} }`), GUIDE), [
        '* [Start](guide/2.md)',
        '  * [Step](guide/2.md#step)',
        '    * [Step](guide/2.md#step-1)',
        '* [3](guide/3.md)',
        '* [The \\*end\\*](guide/10%20end.md)',
        '  * [Last](guide/10%20end.md#last)',
      ]));
  }

  it('takes levels, a section and exclusions', async () => {
    assert.deepEqual(await labels(toc('{ files: ["guide", "!guide/1*"], max: 1 }'), GUIDE), ['Start', '3']);
    assert.deepEqual(await labels(toc('{ files: "guide/2.md", min: 2 }'), GUIDE), ['Step', '  Step']);
    assert.deepEqual(await labels(toc('{ files: "guide", section: "## Step" }'), GUIDE), ['Start', '  Step']);
  });

  it('leaves the document itself out, and links from its folder', async () => {
    const site = project({
      ...GUIDE,
      'guide/index.md': '<!-- readwright: _.toc({ files: "guide/[2i]*", max: 1 }) -->\n<!-- /readwright -->\n',
    });
    await site.build({ documents: { 'guide/index.md': 'guide/index.md' } });
    assert.deepEqual(site.read('guide/index.md').match(/^\*.*/gm), ['* [Start](2.md)']);
  });

  it('reports a missing file, a glob without a match, and after', async () => {
    await assert.rejects(entries(toc('{ files: "guide/4.md" }'), GUIDE), /There is no file guide\/4\.md/);
    await assert.rejects(entries(toc('{ files: "guide", after: true }'), GUIDE), /cannot go with "files"/);
    assert.match(
      messages(await project({ [TEMPLATE]: toc('{ files: "x/*.md" }') }).build()),
      /No Markdown file matches/,
    );
  });
});
