import assert from 'node:assert/strict';
import { TEMPLATE, adoptsAll, builtProject, fenced, findings } from '../../support/adoption.mjs';

const USE = '# Use\n\nOpen teh gate. See ![the chart](chart.png).\n\n## Later\n\nThen wade in.\n';
const MAIN =
  '# {%= name %}\n\nVersion {%= version %} is a smal kit.\n\n{%= _.doc("use.md") %}\n\n## Code\n\nLike so:\n\n{%= _.code("a.js") %}\n\nThe end.\n';
const FILES = { 'docs/use.md': USE, 'docs/chart.png': '', 'docs/map.png': '', 'a.js': 'open(1)\n' };
const usual = () => builtProject(MAIN, FILES);

describe('adopt writes an edit into its source', () => {
  const inPartial = [
    ['a typo', 'teh', 'the', 'teh', 'the'],
    ['a last paragraph removed', '\nThen wade in.\n', '', '\nThen wade in.\n', ''],
    ['a paragraph added at the end', 'wade in.', 'wade in.\n\nSlowly.', 'wade in.', 'wade in.\n\nSlowly.'],
    ['a heading reworded', '### Later', '### Afterwards', '## Later', '## Afterwards'],
    ['a heading raised', '### Later', '## Later', '## Later', '# Later'],
    ['a heading made prose', '### Later', 'Later', '## Later', 'Later'],
    ['a section added', '### Later', '### Soon\n\nWait.\n\n### Later', '## Later', '## Soon\n\nWait.\n\n## Later'],
    ['a top heading', '### Later', '# Top\n\n### Later', '## Later', '{%= "#" %} Top\n\n## Later'],
    ['a link changed', 'docs/chart.png', 'docs/map.png', 'chart.png', 'map.png'],
    ['a link added', 'Then wade', '[Then](a.js#L1) wade', 'Then wade', '[Then](../a.js#L1) wade'],
    ['a link to nothing', 'Then wade', '[Then](none.md) wade', 'Then wade', '[Then](none.md) wade'],
    ['code with a comment', 'Then', `${fenced('## [a](a.js)')}\n\nThen`, 'Then', `${fenced('## [a](a.js)')}\n\nThen`],
    ['a tag', 'wade', '{%= 6 * 7 %}', 'wade', '[%= 6 * 7 %]'],
    ['an escaped tag', 'wade', '[%= 1 %]', 'wade', '{%= "[" %}%= 1 %]'],
    ['an open tag', 'wade', '{% raw', 'wade', '{%= "{" %}% raw'],
    ['a comment', 'wade', '{{! a }}', 'wade', '[[! a ]]'],
    ['dollars', 'wade', "$& $1 $' ${x}", 'wade', "$& $1 $' ${x}"],
  ];
  for (const [name, from, to, old, now] of inPartial) {
    it(`in a partial: ${name}`, async () => {
      const site = (await usual()).edit(from, to);
      await adoptsAll(site);
      assert.deepEqual([site.read('docs/use.md'), site.read(TEMPLATE)], [USE.replace(old, () => now), MAIN]);
    });
  }

  const VERSION = 'Version 2.4.0 is a smal kit.\n\n';
  const TAGGED = 'Version {%= version %} is a smal kit.\n\n';
  const inTemplate = [
    [
      'words round a value',
      'Version 2.4.0 is',
      'Release v2.4.0 was',
      'Version {%= version %} is',
      'Release v{%= version %} was',
    ],
    [
      'a sentence rewritten round a value',
      VERSION,
      'Now at 2.4.0, and growing.\n\n',
      TAGGED,
      'Now at {%= version %}, and growing.\n\n',
    ],
    ['a paragraph removed with its tag', VERSION, '', TAGGED, ''],
    ['a line added at the top', '# tide', 'Hello.\n\n# tide', '# {%', 'Hello.\n\n# {%'],
    ['a section added at the end', 'The end.\n', 'The end.\n\n## More\n', 'The end.\n', 'The end.\n\n## More\n'],
    [
      'a section removed with its code',
      `## Code\n\nLike so:\n\n${fenced('open(1)', 'js')}\n\n`,
      '',
      /## Code[^]*%}\n\n/,
      '',
    ],
  ];
  for (const [name, from, to, old, now] of inTemplate) {
    it(`in the template: ${name}`, async () => {
      const site = (await usual()).edit(from, to);
      await adoptsAll(site);
      assert.deepEqual([site.read(TEMPLATE), site.read('docs/use.md')], [MAIN.replace(old, now), USE]);
    });
  }

  it('moves a paragraph with its tag', async () => {
    const site = (await usual()).edit(VERSION, '').edit('The end.', `${VERSION}The end.`);
    await adoptsAll(site);
    assert.equal(site.read(TEMPLATE), MAIN.replace(TAGGED, '').replace('The end.', `${TAGGED}The end.`));
  });

  it('moves embedded code as its tag', async () => {
    const [code, tag] = [`${fenced('open(1)', 'js')}\n\n`, '{%= _.code("a.js") %}\n\n'];
    const site = (await usual()).edit(code, '').edit('Version', `${code}Version`);
    await adoptsAll(site);
    assert.equal(site.read(TEMPLATE), MAIN.replace(tag, '').replace('Version', `${tag}Version`));
  });

  it('removes the tag of a partial that is removed whole, and keeps the file', async () => {
    const site = await usual();
    await adoptsAll(site.edit(/## Use[^]*(?=## Code)/.exec(site.read())[0], ''));
    assert.deepEqual(
      [site.read(TEMPLATE), site.read('docs/use.md')],
      [MAIN.replace('{%= _.doc("use.md") %}\n\n', ''), USE],
    );
  });

  it('writes before a first tag and after a last one, below the front matter', async () => {
    const site = await builtProject('---\na: A\n---\n{%= a %} {%= a %}');
    await adoptsAll(site.write({ 'README.md': 'First.\n\nA A\n\nLast.\n' }));
    assert.equal(site.read(TEMPLATE), '---\na: A\n---\nFirst.\n\n{%= a %} {%= a %}\n\nLast.\n');
  });

  it('keeps statements and comments that stand within removed text', async () => {
    const site = await builtProject(
      'One.\n\nTwo {{! why }}{% if (name) { %}three{% } else { %}four{% } %} five.\n\nSix.\n',
    );
    await adoptsAll(site.edit('Twothree five.\n\n', ''));
    assert.match(site.read(TEMPLATE), /\{\{! why \}\}.*four/);
  });

  it('takes off the indent that a list gives a partial', async () => {
    const site = await builtProject('- {%= _.doc("a.md") %}\nEnd.\n', { 'docs/a.md': 'One.\n\nTwo.\n' });
    await adoptsAll(site.edit('  Two.', '  New.\n  Lines.\n\n  Two.'));
    assert.equal(site.read('docs/a.md'), 'One.\n\nNew.\nLines.\n\nTwo.\n');
  });

  it('undoes a stated shift and the stage that shifts', async () => {
    const files = { 'docs/a.md': '# A\n\nText.\n' };
    const site = await builtProject('{%= _.doc("a.md", { shift: 2 }) %}', files, { stages: { shift: 1 } });
    await adoptsAll(site.edit('Text.', '##### B\n\nText.'));
    assert.equal(site.read('docs/a.md'), '# A\n\n## B\n\nText.\n');
  });

  it("reaches through a user's stage, also on a line that it changes", async () => {
    const stages = [(text) => `Top.\n\n${text.replaceAll('(c)', '©')}`];
    const site = await builtProject('One tpyo.\n\n(c) the athors\n', {}, { stages });
    await adoptsAll(site.edit('tpyo', 'typo').edit('athors', 'authors'));
    assert.equal(site.read(TEMPLATE), 'One typo.\n\n(c) the authors\n');
  });

  it('escapes for a template literal', async () => {
    const site = await builtProject(null, { 'README.t.md': '# ${name}\n\nText.\n' });
    await adoptsAll(site.edit('Text.', 'C:\\new costs ${1 + 1} `x`.'));
    assert.equal(site.read('README.t.md'), '# ${name}\n\nC:\\\\new costs \\${1 + 1} `x`.\n');
  });

  it('does not escape in Markdown that is read as it is', async () => {
    const site = await builtProject('{%= _.read("notes.md") %}', { 'notes.md': 'Text.\n' });
    await adoptsAll(site.edit('Text.', '{%= 1 %}'));
    assert.equal(site.read('notes.md'), '{%= 1 %}\n');
  });

  it("keeps a source's line ends and encoding", async () => {
    const wide = (text) => Buffer.from(`\uFEFF${text}`, 'utf16le');
    const files = { 'docs/a.md': wide('Één.\r\n\r\nTwo.\r\n'), 'docs/b.md': Buffer.from('Caf\xe9 tpyo.\n', 'latin1') };
    const site = await builtProject('{%= _.doc("*[ab].md") %}', files);
    site.edit('Two.', 'Two 🌊.\n\nThree.').edit('tpyo', 'typö');
    await adoptsAll(site.write({ 'README.md': site.read().replaceAll('\n', '\r\n') }));
    assert.deepEqual(site.bytes('docs/a.md'), wide('Één.\r\n\r\nTwo 🌊.\r\n\r\nThree.\r\n'));
    assert.deepEqual(site.bytes('docs/b.md'), Buffer.from('Caf\xe9 typ\xf6.\n', 'latin1'));
  });

  it('takes an edit within an in-place block to the partial', async () => {
    const readme = 'Mine.\n\n<!-- readwright: _.doc("use.md") -->\n<!-- /readwright -->\n';
    const site = await builtProject(null, { ...FILES, 'README.md': readme });
    await adoptsAll(site.edit('teh', 'the').edit('Mine.', 'Still mine.'));
    assert.equal(site.read('docs/use.md'), USE.replace('teh', 'the'));
  });

  it('takes the same edit to each turn of a loop as one', async () => {
    const site = await builtProject('{% for (const n of [1, 2]) { %}- Itme {%= n %}\n{% } %}');
    await adoptsAll(site.edit('Itme', 'Item').edit('Itme', 'Item'));
    assert.match(site.read(TEMPLATE), /- Item \{%= n %\}/);
  });

  it('passes over the contents, whether or not they were edited too', async () => {
    const site = await builtProject('# T\n\n{%= toc %}\n\n## A\n\n## B\n');
    site.edit('* [B](#b)', '* [Bee](#bee)\n* [C](#c)').edit('## B\n', '## Bee\n\n## C\n\n## D\n');
    assert.equal(findings(await site.adopt()), '');
    assert.equal(site.read(TEMPLATE), '# T\n\n{%= toc %}\n\n## A\n\n## Bee\n\n## C\n\n## D\n');
    assert.equal(findings(await site.build()), '');
  });

  it('is not put off by a value that differs on each run', async () => {
    let calls = 0;
    const site = await builtProject('Run {%= _.count() %}.\n\nA tpyo.\n', {}, { helpers: { count: () => ++calls } });
    assert.equal(findings(await site.edit('tpyo', 'typo').adopt()), '');
    assert.equal(site.read(TEMPLATE), 'Run {%= _.count() %}.\n\nA typo.\n');
  });

  it('takes one edit after another, with no build between', async () => {
    const site = await usual();
    for (const [from, to] of [
      ['teh', 'the'],
      ['the gate', 'a gate'],
      ['a gate', 'teh gate'],
    ]) {
      assert.equal(findings(await site.edit(from, to).adopt()), '');
      assert.ok(site.read('docs/use.md').includes(to));
    }
  });

  it('previews the changes as a diff, and writes nothing', async () => {
    const site = await builtProject('One.\nA tpyo.\n');
    const { diff, adopted } = await site.edit('tpyo', 'typo').adopt({ isPreview: true });
    assert.equal(diff, `--- a/${TEMPLATE}\n+++ b/${TEMPLATE}\n@@ -1,2 +1,2 @@\n One.\n-A tpyo.\n+A typo.\n`);
    assert.deepEqual(adopted, [{ file: 'README.md', line: 2, source: { file: TEMPLATE, line: 2 } }]);
    assert.equal(site.read(TEMPLATE), 'One.\nA tpyo.\n');
  });
});

describe('adopt reports, and leaves alone', () => {
  const CODE = `${fenced('open(1)', 'js')}\n\n`;
  const refusals = [
    ['a changed value', (site) => site.edit('2.4.0', '9.9.9'), /^3 .*value of a tag.* docs\/README.tmpl.md:3$/],
    ['a longer value', (site) => site.edit('2.4.0', '2.4.0-beta'), /value of a tag/],
    ['a removed value', (site) => site.edit('2.4.0 ', ''), /value of a tag/],
    [
      'a value lost in a rewrite',
      (site) => site.edit('Version 2.4.0 is a smal kit.', 'Now 3.0.0, and so very large.'),
      /value of a tag/,
    ],
    ['embedded code', (site) => site.edit('open(1)', 'open(2)'), /embedded code.* a.js:1$/],
    ['a line added to embedded code', (site) => site.edit('open(1)\n', 'open(1)\nshut()\n'), /embedded code.* a.js:1/],
    [
      'code that is moved and changed',
      (site) => site.edit(CODE, '').edit('Version', `${CODE.replace('js', 'ts')}Version`),
      /moves text/,
    ],
  ];
  for (const [name, change, expected] of refusals) {
    it(`${name}, and adopts the rest`, async () => {
      const site = change(await usual()).edit('teh', 'the');
      const result = await site.adopt();
      assert.match(findings(result), expected);
      assert.equal(result.ok, false);
      const sources = [TEMPLATE, 'a.js', 'docs/use.md'].map((file) => site.read(file));
      assert.deepEqual(sources, [MAIN, FILES['a.js'], USE.replace('teh', 'the')]);
      assert.equal(findings(await site.adopt()), findings(result));
      assert.match(findings(await site.build()), /A copy is at/);
    });
  }

  async function refuses(site, expected) {
    const result = await site.adopt();
    assert.match(findings(result), expected);
    assert.deepEqual([result.ok, result.documents], [false, []]);
  }

  it('one turn of a loop', async () => {
    const site = await builtProject('{% for (const n of [1, 2]) { %}- Itme {%= n %}\n{% } %}');
    await refuses(site.edit('Itme 2', 'Item 2'), /^2 .*more than once.* docs\/README.tmpl.md:1$/);
  });

  it('Markdown that is shown as code', async () => {
    const site = await builtProject('{%= _.code("a.md") %}\n', { 'a.md': 'A tpyo.\n' });
    await refuses(site.edit('tpyo', 'typo'), /embedded code/);
  });

  it('an installed partial', async () => {
    const files = { 'node_modules/kit/a.md': 'A tpyo.\n' };
    const site = await builtProject('{%= _.doc("a.md") %}', files, { docs: ['docs', 'node_modules/kit'] });
    await refuses(site.edit('tpyo', 'typo'), /installed.* node_modules\/kit\/a.md:1$/);
  });

  it('a character that the source cannot hold', async () => {
    const site = await builtProject(Buffer.from('Caf\xe9.\n', 'latin1'));
    await refuses(site.edit('.', ' 🌊.'), /cannot be made in its source/);
  });

  it('prose typed into the contents', async () => {
    const site = await builtProject('# T\n\n{%= toc %}\n\n## A\n\n## B\n');
    await refuses(site.edit('* [B]', '\nMy words.\n\n* [B]'), /value of a tag/);
  });

  it('an edit that another document would get too, unless it is forced', async () => {
    const documents = { 'README.md': TEMPLATE, 'GUIDE.md': 'docs/GUIDE.tmpl.md' };
    const files = { 'docs/GUIDE.tmpl.md': '{%= _.doc("a.md") %}', 'docs/a.md': 'A tpyo.\n' };
    const site = await builtProject('{%= _.doc("a.md") %}', files, { documents });
    await refuses(site.edit('tpyo', 'typo'), /also change GUIDE.md/);
    assert.equal((await site.adopt({ force: true })).ok, true);
    assert.equal(site.read('docs/a.md'), 'A typo.\n');
  });

  it('an edit that would complete a tag, without running it', async () => {
    const calls = [];
    const site = await builtProject('Open {% here.\n', {}, { helpers: { spy: () => calls.push(1) } });
    await refuses(site.edit('here.', '_.spy() %}'), /No change to the source/);
    assert.deepEqual(calls, []);
  });

  it('a file with the markers of a merge conflict, and one that is kept by hand', async () => {
    const site = await builtProject('One.\n');
    await assert.rejects(site.edit('One.', '<<<<<<< a\nOne.\n=======\nTwo.\n>>>>>>> b').adopt(), /merge conflict/);
    await assert.rejects(site.write({ [TEMPLATE]: null }).adopt(), /not built from a template/);
  });
});
