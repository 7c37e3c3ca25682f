import assert from 'node:assert/strict';
import { MANIFEST, TEMPLATE, block, expressionsIn, fenced, project } from '../../support/init.mjs';

const START = "<!-- START doctoc generated TOC -->\n<!-- DON'T EDIT THIS SECTION, INSTEAD RE-RUN doctoc TO UPDATE -->";
const doctoc = (body) => `${START}\n${body}\n\n<!-- END doctoc generated TOC -->`;
const markdownToc = (body) => `<!-- toc -->\n\n${body}\n\n<!-- tocstop -->`;
const SECTIONS = '## Ports\n\n### Brest\n\n#### Quays\n\n## Moon\n';
const TOP = '- [Ports](#ports)\n- [Moon](#moon)';
const TWO_LEVELS = '- [Ports](#ports)\n  - [Brest](#brest)\n- [Moon](#moon)';
const page = (contents) => `# Tide\n\n## Why\n\n${contents}\n\n${SECTIONS}`;
const scripts = (more) => ({ 'package.json': { ...MANIFEST, scripts: more } });

async function converted(files) {
  const p = project(files);
  const said = await p.init();
  return { p, ...said, expression: expressionsIn(p.read())[0] };
}

describe('init, on a table of contents', () => {
  it("replaces doctoc's markers, keeps its title, and follows a later heading", async () => {
    const { p, warnings } = await converted({ 'README.md': page(doctoc(`**Contents**\n\n${TWO_LEVELS}`)) });
    assert.equal(warnings, '');
    assert.equal(p.read(), page(`**Contents**\n\n${block("_.toc({ after: true, max: 3, bullet: '-' })", TWO_LEVELS)}`));
    assert.ok(!p.has(TEMPLATE));
    assert.ok((await p.check()).ok);
    const { diagnostics } = await p.write({ 'README.md': `${p.read()}\n## Sun\n` }).build();
    assert.deepEqual(diagnostics, []);
    assert.match(p.read(), /- \[Moon\]\(#moon\)\n- \[Sun\]\(#sun\)/);
  });

  const inferred = {
    'the bullet and the depth': [page(doctoc(TOP.replace(/^-/gm, '*'))), '_.toc({ after: true, max: 2 })'],
    numbers: [page(doctoc('1. [Ports](#ports)\n2. [Moon](#moon)')), '_.toc({ after: true, max: 2, ordered: true })'],
    'a least level': [
      page(doctoc('- [Brest](#brest)\n  - [Quays](#quays)')),
      "_.toc({ after: true, min: 3, bullet: '-' })",
    ],
    'that headings above are listed': [page(doctoc(`- [Why](#why)\n${TOP}`)), "_.toc({ max: 2, bullet: '-' })"],
    'that the title is listed': [
      `${doctoc('- [Tide](#tide)\n  - [Moon](#moon)')}\n\n# Tide\n\n## Moon\n`,
      "_.toc({ after: true, title: true, bullet: '-' })",
    ],
    'the depth, through a cycle of bullets': [
      page(markdownToc(TWO_LEVELS.replace('  -', '    *'))),
      "_.toc({ after: true, max: 3, bullet: '-' })",
    ],
    'that HTML headings are left out': [
      page(`${markdownToc(TOP)}\n\n<h2>Sponsors</h2>`),
      "_.toc({ after: true, max: 2, omit: ['Sponsors'], bullet: '-' })",
    ],
    'an excluded heading': [
      page('<!-- docs TOC excludeText="Ports" -->\n- [Why](#why)\n- [Moon](#moon)\n<!-- /docs -->'),
      "_.toc({ max: 4, omit: ['Ports', 'Brest', 'Quays'], bullet: '-' })",
    ],
  };
  for (const [what, [text, expected]] of Object.entries(inferred)) {
    it(`infers ${what}`, async () => {
      const { expression, warnings } = await converted({ 'README.md': text });
      assert.deepEqual([expression, warnings], [expected, '']);
    });
  }

  it('takes the depth from the command where the list is stale, and shows what changes', async () => {
    const { p, warnings, advice } = await converted({
      'README.md': page(markdownToc(TOP)),
      ...scripts({
        other: 'markdown-toc -i NEWS.md --maxdepth 1',
        toc: 'markdown-toc -i README.md --maxdepth=3 && echo',
      }),
    });
    assert.ok(p.read().includes(TWO_LEVELS));
    assert.match(warnings, /^README.md:5 .*differs from what markdown-toc last wrote[^]*\n\+ {2}- \[Brest\]/);
    assert.match(advice, /its step in the script "toc"/);
  });

  it("reads a pre-commit hook's arguments, without a package.json", async () => {
    const { expression, advice } = await converted({
      'package.json': null,
      'README.md': page(doctoc('')),
      '.pre-commit-config.yaml':
        'repos:\n- repo: x\n  hooks:\n  - id: doctoc\n    args:\n      - --maxlevel\n      - "2"\n  - id: other\n',
    });
    assert.equal(expression, "_.toc({ after: true, max: 2, bullet: '-' })");
    assert.match(advice, /hook in \.pre-commit-config\.yaml[^]*Build with "readwright"/);
  });

  it('moves a fold outside the block, apart from the text beside it', async () => {
    const old = `<!-- doc-gen TOC -->\n<details>\n<summary>All</summary>\n\n${TOP}\n\n</details>\n<!-- end-doc-gen -->`;
    const { p } = await converted({ 'README.md': `# Tide\n${old}\n${SECTIONS}` });
    const list = block("_.toc({ max: 2, bullet: '-' })", TOP);
    assert.equal(p.read(), `# Tide\n\n<details>\n<summary>All</summary>\n\n${list}\n\n</details>\n\n${SECTIONS}`);
  });

  it('keeps the text that --append joined to the last entry', async () => {
    const { p } = await converted({ 'README.md': page(markdownToc(`${TOP}_The end._`)) });
    assert.equal(p.read(), page(`${block("_.toc({ after: true, max: 2, bullet: '-' })", TOP)}\n\n_The end._`));
  });

  it('keeps the line ends and the encoding', async () => {
    const bytes = (text) => Buffer.from(`\uFEFF${text.replaceAll('\n', '\r\n')}`, 'utf16le');
    const { p } = await converted({ 'README.md': bytes(page(doctoc(TOP))) });
    assert.deepEqual(p.bytes(), bytes(page(block("_.toc({ after: true, max: 2, bullet: '-' })", TOP))));
  });

  it('converts MDX', async () => {
    const p = project({ 'guide.mdx': `{/* START doctoc */}\n\n- [Moon](#moon)\n\n{/* END doctoc */}\n\n## Moon\n` });
    await p.init();
    assert.match(
      p.read('guide.mdx'),
      /^\{\/\* readwright: _\.toc.*\n\n- \[Moon\]\(#moon\)\n\n\{\/\* \/readwright \*\/\}/,
    );
  });

  const left = {
    "another host's anchors": [page(doctoc('- [Moon](#markdown-header-moon)')), /--bitbucket/],
    'words among the entries': [page(doctoc('- [Ports](#ports) (start here)\n- [Moon](#moon)')), /more than a list/],
    'a file that doctoc skips': [`<!-- DOCTOC SKIP -->\n${page(doctoc(TOP))}`, /DOCTOC SKIP/],
    "oclif's look-alike": [page(`${markdownToc(TOP)}\n<!-- usage -->\n<!-- usagestop -->`), /oclif readme/],
  };
  for (const [what, [text, reason]] of Object.entries(left)) {
    it(`leaves and names ${what}`, async () => {
      const { p, warnings, advice } = await converted({ 'README.md': text });
      assert.match(warnings, reason);
      assert.deepEqual([p.read(), p.list(), advice], [text, ['README.md', 'package.json'], 'Nothing was changed.']);
    });
  }

  it('refuses a block that is never closed', async () => {
    for (const opening of [
      START,
      '<!-- toc -->',
      '<!-- automd:badges -->',
      '<!-- A:START (TOC) -->',
      '<!-- docs TOC -->',
    ]) {
      const p = project({ 'README.md': page(`${opening}\n${TOP}`) });
      await assert.rejects(p.init(), /README\.md:5:1: error: This block of [\w-]+ is never closed/);
      assert.deepEqual(p.list(), ['README.md', 'package.json']);
    }
  });

  it("fills markdown-toc's lone marker only in a project that uses markdown-toc", async () => {
    const text = page('<!-- toc -->');
    assert.ok(
      (await converted({ 'README.md': text, ...scripts({ toc: 'markdown-toc -i README.md' }) })).p
        .read()
        .includes('[Quays]'),
    );
    assert.equal((await converted({ 'README.md': text })).p.read(TEMPLATE), text);
  });

  it('takes markers in code, and ordinary comments, for text', async () => {
    const text = `# Tide\n\n${fenced(doctoc(TOP))}\n\n\`<!-- toc -->\`\n\n<!-- docs are welcome -->\n<!-- prettier-ignore-start -->\n`;
    const { p, warnings } = await converted({ 'README.md': text });
    assert.deepEqual([p.read(), p.read(TEMPLATE), warnings], [text, text, '']);
  });
});
