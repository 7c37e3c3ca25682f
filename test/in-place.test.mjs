import assert from 'node:assert/strict';
import fs from 'node:fs';
import fc from 'fast-check';
import prettier from 'prettier';
import {
  MANIFEST,
  SEEDED,
  exitsWith,
  fenced,
  fencesIn,
  markdown,
  messages,
  project,
  succeeds,
} from './support/project.mjs';

const block = (code, body = '\n') => `<!-- readwright: ${code} -->${body}<!-- /readwright -->`;
const SOURCE = { 'a.js': "let a = 'x'\n\nuse( a )\n" };

async function updated(text, files = {}, options = {}) {
  const site = project({ ...SOURCE, 'README.md': text, ...files });
  await site.build(options);
  assert.equal((await site.build(options)).documents[0].changed, false, 'a second build changed it');
  return site.read();
}

describe('in-place blocks', () => {
  const layouts = {
    'on lines of their own': [block('name'), block('name', '\n\ntide\n\n')],
    'within a line': [`Version ${block('version', '')}.`, `Version ${block('version', '2.4.0')}.`],
    'that open a line, where Markdown would not show': [block('"**b**"', ''), block('"**b**"', '\n\n**b**\n\n')],
    'with an empty value': [block('""', '\nold\n'), block('""')],
    'in a table cell': [`| a |\n|---|\n| ${block('"x|y"', '')} |`, `| a |\n|---|\n| ${block('"x|y"', 'x\\|y')} |`],
    'in a quote': [
      `> ${block('[\n> 1,\n> 2].join("\\n")', '\n> ')}`,
      `> ${block('[\n> 1,\n> 2].join("\\n")', '\n>\n> 1\n> 2\n>\n> ')}`,
    ],
    'deep within HTML': [
      `<p>\n    ${block('name', '\n    ')}\n</p>`,
      `<p>\n    ${block('name', '\n    tide\n    ')}\n</p>`,
    ],
    'beside markers in code': [
      `\`${block('x', '')}\`\n\n    ${block('y', '')}\n\nv${block('1', '')}`,
      `\`${block('x', '')}\`\n\n    ${block('y', '')}\n\nv${block('1', '1')}`,
    ],
  };
  for (const [name, [before, after]] of Object.entries(layouts)) {
    it('warns of Markdown in a block that is deep within HTML', async () => {
      const page = (code) => `<div>\n    <!-- readwright: ${code} -->\n    <!-- /readwright -->\n</div>\n`;
      const warningsOf = async (code) =>
        (await project({ 'README.md': page(code) }).build()).diagnostics.map(({ line }) => line);
      assert.deepEqual([await warningsOf('_.badges()'), await warningsOf('_.html(_.badges())')], [[2], []]);
    });

    it(name, async () => assert.equal(await updated(before), after));
  }

  it('stay inside a list item in a quote', async () => {
    const [fence] = fencesIn(await updated(`> 1. ${block('_.code("a.js")', '\n>    ')}\n> 2. Next\n`));
    assert.deepEqual([fence.level, fence.content], [3, SOURCE['a.js']]);
  });

  it('list the headings that other blocks bring', async () => {
    const text = await updated(`# T\n\n${block('toc')}\n\n## A\n\n${block('_.doc("b.md")', '\n## Gone\n')}\n`, {
      'docs/b.md': '# B',
    });
    assert.match(text, /\n\* \[A\]\(#a\)\n\* \[B\]\(#b\)\n\n/);
  });

  it('work in MDX, for named files and globs', () => {
    const page = '<Tabs>\n    {/* readwright: name */}\n    {/* /readwright */}\n</Tabs>\n';
    const site = project({ 'site/a.mdx': page, 'site/b.md': block('version'), 'site/plain.md': 'none' });
    succeeds(site.cli('site/*'));
    assert.match(site.read('site/a.mdx'), /\*\/\}\n\n {4}tide\n\n {4}\{/);
    assert.match(site.read('site/b.md'), /2\.4\.0/);
    exitsWith(1, site.cli('site/plain.md'), /site\/plain\.md: error: This file has no/);
  });

  it('are updated through Gulp, Grunt and stdin', () => {
    const [before, after] = [block('name'), block('name', '\n\ntide\n\n')];
    const site = project({ 'docs/a.md': before, 'b.md': before });
    succeeds(site.gulp("src('docs/a.md').pipe(readme()).pipe(dest('docs'))"));
    succeeds(site.grunt({ readme: { one: { src: 'b.md' } } }, 'readme'));
    assert.deepEqual([site.read('docs/a.md'), site.read('b.md'), site.pipe(before, '-').stdout], [after, after, after]);
    assert.ok(!site.has('CONTRIBUTING.md'));
  });

  const encodings = {
    'UTF-16': (text) => Buffer.from(`\uFEFF${text}`, 'utf16le'),
    'Windows-1252': (text) => Buffer.from(text, 'latin1'),
    'UTF-8 with a mark': (text) => Buffer.from(`\uFEFF${text}`),
  };
  for (const [name, encode] of Object.entries(encodings)) {
    it(`keep ${name} and mixed line ends`, async () => {
      const page = (body) => encode(`Café\r\n\nx\r\n\r\n${block('"né"', body)}\r\nend\n`);
      const site = project({ 'README.md': page('\r\n') });
      await site.build();
      assert.deepEqual(site.bytes(), page('\r\n\r\nné\r\n\r\n'));
    });
  }

  const faults = {
    'a lost end marker': [`a\n\n<!-- readwright: name -->\n\nMine.\n\n${block('name')}`, /README.md:3:1: .*line 7/],
    'a last block left open': ['\n<!-- readwright: name -->\nMine.', /README.md:2:1: .*never closed/],
    'a lost opening marker': ['Mine.\n\n<!-- /readwright -->', /README.md:3:1: .*closes no block/],
    'a fence that hides two markers': [
      `${block('name', '\n```\n')}\nMine.\n${block('name', '\n```\n')}`,
      /README.md:1:1: .*fence/,
    ],
    'a value that opens a fence': [`\n${block('"```"')}\nMine.`, /README.md:2:1: .*hide its end marker/],
    'a value that holds a marker': [block('"<!" + "-- /readwright --" + ">"'), /hide its end marker/],
    'several lines within a line': [`a ${block('toc + "1\\n2"', '')} b`, /README.md:1:3: .*several lines/],
    'a wrong expression': [`a\n\n${block('nme')}`, /README.md:3:1: .*"name"/],
  };
  for (const [name, [text, pattern]] of Object.entries(faults)) {
    it(`refuse ${name}`, async () => {
      const site = project({ 'README.md': text });
      await assert.rejects(site.build(), pattern);
      assert.equal(site.read(), text);
    });
  }

  it('keep a copy of words that were written inside a block, and of no others', async () => {
    const site = project({ 'README.md': block('version') });
    await site.build();
    site.write({ 'package.json': { ...MANIFEST, version: '3.0.0' }, 'README.md': `New prose.\n\n${site.read()}` });
    assert.equal(messages(await site.build()), '');
    site.write({ 'README.md': site.read().replace('3.0.0', 'my words') });
    assert.match(site.read(/A copy is at (.*)/.exec(messages(await site.build()))[1]), /my words/);
  });

  it('leave a file that is saved during the build', async () => {
    const site = project({ 'README.md': block('_.slow()') });
    const slow = () => fs.appendFileSync(site.at('README.md'), '\nJust typed.') ?? 'x';
    await assert.rejects(site.build({ helpers: { slow } }), /saved during the build/);
    assert.match(site.read(), /Just typed/);
  });

  it('never change the text outside them, and settle at once', async () => {
    const line = fc.constantFrom(
      '',
      '# H',
      '* a',
      '> q',
      '{%= x %}',
      'é  ',
      '|a|b|',
      '\t',
      '<b>x</b>',
      '===',
      fenced(block('x', '')),
    );
    const prose = fc.array(fc.tuple(line, fc.constantFrom('\n', '\r\n'))).map((lines) => lines.flat().join(''));
    const code = fc.constantFrom('toc', 'name', '_.code("a.js")', '_.table([[1], [2]])', '_.tree()');
    const site = project(SOURCE);
    const property = fc.asyncProperty(prose, code, prose, async (before, expression, after) => {
      const [head, tail] = [`${before}\n\n<!-- readwright: ${expression} -->`, `<!-- /readwright -->\n${after}`];
      await site.write({ 'README.md': `${head}\n${tail}` }).build();
      assert.ok(site.read().startsWith(head) && site.read().endsWith(tail));
      assert.equal((await site.build()).documents[0].changed, false);
    });
    await fc.assert(property, SEEDED);
  });
});

describe('in-place blocks beside Prettier', () => {
  const codes = [
    'toc',
    '_.code("a.js")',
    '_.table([["a_b", "界"], ["*x*", 1]])',
    '_.json({ a: [1] })',
    '_.divider()',
    '_.details("s", "* a")',
  ];
  const page = `# T\n\n${codes.map((code) => `## ${code.slice(0, 6)}\n\n${block(code)}\n`).join('\n')}\n- a\n\n  ${block('_.code("a.js")', '\n  ')}\n`;
  const format = async (site) =>
    site.write({ 'README.md': await prettier.format(site.read(), { parser: 'markdown' }) });

  it('pass check after formatting, in a project that has it', async () => {
    const site = project({ ...SOURCE, 'README.md': page, '.prettierrc': '{}' });
    await site.build();
    await format(site);
    assert.equal(messages(await site.check()), '');
    assert.equal((await site.build()).documents[0].changed, false);
    assert.equal(fencesIn(site.read())[0].content, SOURCE['a.js']);
  });

  it('settle after one more build, in a project that does not say so', async () => {
    const site = project({ ...SOURCE, 'README.md': page });
    await site.build();
    assert.doesNotMatch(site.read(), /prettier/);
    await (await format(site)).build();
    await format(site);
    assert.equal(messages(await site.check()), '');
    assert.match(markdown.render(site.read()), /use\( a \)/);
  });
});

describe('blocks in awkward places', () => {
  const mdx = (code) => `{/* readwright: ${code} */}\n{/* /readwright */}\n`;

  it('escapes for MDX what it would read as code or JSX', () => {
    const p = project({
      'a.mdx': mdx("_.table([['a'], ['x\\\\ny {z} `{k}` <5'.replace('\\\\n', String.fromCharCode(10))]])"),
    });
    succeeds(p.cli('a.mdx'));
    assert.ok(p.read('a.mdx').includes('| x<br />y \\{z\\} `{k}` \\<5 |'), p.read('a.mdx'));
  });

  it("leaves MDX's comments out of the contents", () => {
    const p = project({
      'a.mdx': `${mdx('toc')}\n## V {/* readwright: name */}{/* /readwright */}\n\n## Not {/* omit from toc */}\n`,
    });
    succeeds(p.cli('a.mdx'));
    assert.deepEqual(p.read('a.mdx').match(/^\* .*/gm), ['* [V tide](#v-tide)']);
  });

  const indented = (indent) => `${indent}<!-- readwright: _.code('a.js') -->\n${indent}<!-- /readwright -->\n`;
  for (const [place, file, text] of [
    ['four spaces into a list', 'a.md', `1. a\n\n${indented('    ')}`],
    ['tabs into a list', 'a.md', `* a\n\t* b\n${indented('\t\t')}`],
    ['MDX, as HTML', 'a.mdx', mdx("_.divider({ image: 'a.png' })") + '\n' + mdx("_.tree('.', { links: true })")],
  ]) {
    it(`settles with Prettier: ${place}`, () => {
      const p = project({ [file]: text, '.prettierrc': '{}', 'a.js': "const a = {b:'x'}\n", 'a.png': '' });
      for (const _round of [1, 2]) {
        succeeds(p.cli(file));
        succeeds(p.tool('prettier', '--write', file));
      }
      succeeds(p.cli('check', file));
    });
  }

  it('refuses an end marker beyond the list item and the prose after it', () => {
    const text = '- V:\n  <!-- readwright: version -->\n\n## Usage\n\nMine\n\n<!-- /readwright -->\n';
    const p = project({ 'README.md': text });
    exitsWith(1, p.cli(), /README\.md:2.*within its list item/);
    assert.equal(p.read(), text);
  });

  it('refuses a helper that is not called', () => {
    exitsWith(1, project({ 'README.md': '<!-- readwright: _.table -->\n<!-- /readwright -->\n' }).cli(), /Call it/);
  });

  it("gives a dead link's line as it is in the stale file, and lets the host's own pages be", () => {
    const text =
      '<!-- readwright: toc -->\n<!-- /readwright -->\n[a](no.md) ![b](../../actions/workflows/ci.yml/badge.svg)\n\n## A\n';
    const { stderr } = exitsWith(1, project({ 'README.md': text }).cli('check'), /README\.md:3.*no\.md is dead/);
    assert.doesNotMatch(stderr, /badge\.svg is dead/);
  });
});
