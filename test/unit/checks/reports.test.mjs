import assert from 'node:assert/strict';
import { faulty, findings, listed } from '../../support/findings.mjs';
import { TEMPLATE, fenced, messages, project } from '../../support/source.mjs';

const judge = async (sound, broken, settings) =>
  assert.deepEqual(await faulty([...sound, ...broken], settings), broken);
const DEAD = '[a](gone.md)';
const IGNORE = '<!-- readwright-ignore -->';
async function built(files, options) {
  const site = project(files);
  await site.build(options);
  return site;
}

describe('a row with too many cells', () => {
  const table = (row) => `| a | b |\n| - | - |\n${row}`;
  const ADVICE = 'Write a | within a cell as \\|';

  for (const [row, message] of [
    ['| 1 | 2 | 3 | 4 |', `4 cells and its header has 2, so "3 | 4" is not shown. ${ADVICE}.`],
    [`1 | 2 | ${'x'.repeat(61)}`, `3 cells and its header has 2, so "${'x'.repeat(60)}" is not shown. ${ADVICE}.`],
    ['| `1 | 2` | |', `3 cells and its header has 2. ${ADVICE}, even in code.`],
  ])
    it(`is explained: ${message}`, async () =>
      assert.equal(
        messages(await project({ 'README.md': table(row) }).check()),
        `README.md:3 This row has ${message}`,
      ));

  it('is measured against its own header', () =>
    judge(
      ['| a | b | c |\n| - | - | - |\n| 1 | 2 | 3 |', table('| 1 | 2 |  ')],
      [table('| 1 | 2 | 3 |'), table('| 1 | 2 | <!-- a --> b <!-- c --> |')],
    ));

  it("may have pipes in a template's tags only on a site", async () => {
    const rows = [table('| {{ a | b }} | 2 |'), table('| {% a | b %} | 2 |')];
    await judge([], rows);
    await judge([...rows, table('| `1 | 2` | 3 | |')], [], { file: 'docs/a.md', files: { 'mkdocs.yml': '' } });
  });
});

describe('the hint for a stale table of contents', () => {
  const list = (names, mark = '*') => [...names].map((name) => `${mark} [${name}](#${name})\n`).join('');
  const hints = async (text, file = 'README.md') => (await project({ [file]: text }).check({ files: file })).hints;
  const AB = '\n## a\n## b\n';

  for (const [name, text, count] of [
    ['two entries', list('ax'), 0],
    ['seven entries in ten items', list('aaaaaax') + '* c\n'.repeat(3), 1],
    ['six entries in nine items', list('aaaaax') + '* c\n'.repeat(3), 0],
    ['nested entries', `${list('a')}${list('bx', '  *')}`, 1],
    ['nested entries among other items', `* c\n* c\n${list('abx', '  *')}`, 0],
    ['emphasized entries', '* **[a](#a)**\n* _[b](#b)_\n* [x](#x)\n', 1],
    ['entries with text after them', list('abx').replaceAll('\n', ' c\n'), 0],
    ['entries with text before them', list('abx', '* c'), 0],
    ['links below a short list', `${list('ax')}\n[a](#a)\n`, 0],
    ['dead links around it', `[x](#x)\n\n${list('aba')}\n[x](#x)\n`, 0],
    ['a dead link to a file', `${list('aba')}* ${DEAD}\n`, 0],
    ['a second list', `${list('abx')}\nText.\n\n${list('aby')}`, 2],
  ])
    it(`is given ${count} times for ${name}`, async () => assert.equal((await hints(text + AB)).length, count));

  for (const [text, options] of [
    [list('abx') + AB, ''],
    [list('abx', '+') + AB, "{ bullet: '+' }"],
    [list('abx', '1.') + AB, '{ ordered: true }'],
    [`${list('ABx')}${AB}### c\n`, '{ max: 2 }'],
    [list('xyz') + AB, ''],
    [`# T\n## C\n${list('abx')}${AB}`, ''],
    [`# T\n## I\n## C\n${list('abx')}${AB}`, '{ after: true }'],
    [`# T\n## I\n## C\n${list('iax')}${AB}`, ''],
    [`# T\n## I\n## API\n${list('abx', '-')}\n### a\n### b\n#### c\n`, `{ section: "API", max: 3, bullet: '-' }`],
    [`# T\n## I\n## A --> B\n${list('abx')}\n### a\n### b\n`, '{ section: "A --\\> B" }'],
    [`# T\n## API\n${list('abx')}\n### a\n### b\n`, ''],
    [`# T\n${list('abx')}${AB}# U\n`, ''],
    [`# T\n## I\n${list('abx')}\n### a\n## b\n`, ''],
  ])
    it(`offers _.toc(${options}) for ${JSON.stringify(text)}`, async () =>
      assert.equal((await hints(text))[0].detail, `  <!-- readwright: _.toc(${options}) -->\n  <!-- /readwright -->`));

  it('counts the dead entries', async () => {
    const REMEDY = 'To keep it right, replace it with this, and run "readwright":';
    assert.equal((await hints(list('abx') + AB))[0].message, `This table of contents has a dead entry. ${REMEDY}`);
    assert.equal((await hints(list('ayx') + AB))[0].message, `This table of contents has 2 dead entries. ${REMEDY}`);
  });

  for (const marker of [
    'START doctoc',
    'TOC',
    'AUTO-GENERATED-CONTENT:START (TOC)',
    'doc TOC',
    'docs TOC',
    'automd:toc',
  ])
    it(`offers init below the marker ${marker}`, async () =>
      assert.match((await hints(`<!-- ${marker} -->\n\n${list('abx')}${AB}`))[0].message, /run "readwright init"/));

  it("offers MDX's comments in MDX", async () =>
    assert.equal(
      (await hints(list('abx') + AB, 'a.mdx'))[0].detail,
      '  {/* readwright: _.toc() */}\n  {/* /readwright */}',
    ));

  it('offers a tag in a template, and a block in a file with blocks', async () => {
    const detail = async (files) => (await (await built(files)).check()).hints[0].detail;
    assert.equal(await detail({ [TEMPLATE]: list('abx') + AB }), '  {%= _.toc() %}');
    assert.match(
      await detail({ 'README.md': `${list('abx')}${AB}\n<!-- readwright: name -->\n<!-- /readwright -->\n` }),
      /^ {2}<!-- readwright: _\.toc/,
    );
  });

  it('is not given for a list that a value brings', async () => {
    const options = { metadata: { list: list('abx') } };
    const site = await built({ [TEMPLATE]: `{%= list %}\n${AB}` }, options);
    assert.deepEqual(listed(await site.check(options)), ['README.md:3 dead-link']);
  });
});

describe('the reach of readwright-ignore', () => {
  for (const [text, lines, file = 'README.md'] of [
    [`<!--readwright-ignore: why-->\n${DEAD}\n\n${DEAD}`, [4]],
    [`<!-- readwright-ignore for now -->\n${DEAD}\n${DEAD}\n# ${DEAD}`, [4]],
    [`<!-- not readwright-ignore -->\n${DEAD}`, [2]],
    [`${DEAD}\n\n${IGNORE}`, [1]],
    [`${DEAD}\nA ${IGNORE} ${DEAD}\n${DEAD}\n\n${DEAD}`, [1, 5]],
    [`> ${IGNORE}\n>\n> <!-- b -->\n>\n> ${DEAD}\n>\n> ${DEAD}`, [7]],
    [`${fenced(IGNORE)}\n${DEAD}`, [4]],
    [`{/* readwright-ignore: why */}\n\n{/* b */}\n\n${DEAD}\n\n${DEAD}`, [7], 'a.mdx'],
    [`\`{/* readwright-ignore */}\` ${DEAD}`, [1], 'a.mdx'],
    [`{/* readwright-ignored */}\n\n${DEAD}`, [3], 'a.mdx'],
    [`import a from '${DEAD}'\n\n{/* a */} ${DEAD} {/* b */}`, [3], 'a.mdx'],
    [`import ${DEAD}\n\n{/* ${DEAD} */}`, [1, 3]],
  ])
    it(`leaves lines ${lines} of ${JSON.stringify(text)}`, async () =>
      assert.deepEqual(
        await findings({ [file]: `${text}\n` }),
        lines.map((line) => `${file}:${line} dead-link`),
      ));
});

describe('the findings of a check', () => {
  it('are errors in the order of the text', async () => {
    const { diagnostics } = await project({
      'README.md': `| a |\n| - |\n| 1 | 2 |\n\na[^1] [text][name] ${DEAD}\n`,
    }).check();
    assert.deepEqual(
      diagnostics.map(({ severity, code }) => `${severity} ${code}`),
      ['table-row', 'footnote', 'undefined-label', 'dead-link'].map((code) => `error ${code}`),
    );
  });

  it('keep the line that they have on disk while a block above them is stale', async () => {
    const site = project({ 'README.md': `<!-- readwright: name -->\na\nb\nc\nd\n<!-- /readwright -->\n\n${DEAD}\n` });
    const { line, trace } = (await site.check()).diagnostics.find(({ code }) => code === 'dead-link');
    assert.deepEqual([line, trace], [8, []]);
  });

  it("take only the line and message from a user's check, which sees only the public context", async () => {
    const mine = (_text, context) => [{ line: 1, message: Object.keys(context).join(), detail: 'a' }];
    const { diagnostics } = await project({ 'README.md': 'a' }).check({ checks: { mine } });
    assert.deepEqual(diagnostics, [
      { severity: 'error', code: 'mine', message: 'root,output,read', file: 'README.md', line: 1 },
    ]);
  });

  it('are refused if any one is malformed', async () => {
    const mine = () => [{ line: 1, message: 'a' }, null];
    assert.match(
      messages(await project({ 'README.md': 'a' }).check({ checks: { mine } })),
      /^README\.md The check "mine" failed\. Each finding/,
    );
  });

  for (const [code, outcome] of [
    ['code-syntax', 'hint'],
    ['label', 'error'],
  ])
    it(`report a failure of ${code} as ${outcome}`, async () => {
      const checks = { [code]: () => assert.fail('Oh.') };
      const { diagnostics, hints } = await project({ 'README.md': 'a' }).check({ checks });
      assert.deepEqual(
        [...diagnostics, ...hints].map((each) => `${each.severity} ${each.code}`),
        [`${outcome} check`],
      );
    });

  it('list the checks for a name that is like none', async () => {
    const checks = { spelling: false, 'unknown-symbol': 'error' };
    assert.match(
      messages(await project({ 'README.md': 'a' }).check({ checks })),
      /^[^\n]*no check "spelling"\. There are: dead-link, .*, unknown-symbol\.$/,
    );
  });

  it('rest on a document as it would be built', async () => {
    const site = await built({ [TEMPLATE]: 'Old\n' });
    const mine = (_text, { read }) => [{ line: 1, message: `Read ${read('README.md')}` }];
    assert.match(messages(await site.write({ [TEMPLATE]: 'New\n' }).check({ checks: { mine } })), /Read New/);
  });
});

describe('a place that differs from its source', () => {
  const LINES = Array.from({ length: 30 }, (_, at) => `Line ${at + 1}.\n`).join('');
  const traced = ({ diagnostics }) =>
    diagnostics.map(({ line, trace }) => [line, ...trace.map((each) => `${each.file}:${each.line}`)]);

  it('is traced to each run of changed lines', async () => {
    const site = await built({ [TEMPLATE]: LINES });
    site.write({
      [TEMPLATE]: LINES.replace('Line 2.\nLine 3.', 'A\nB').replace('Line 5.', 'C').replace('Line 25.', 'D'),
    });
    assert.deepEqual(traced(await site.check()), [
      [2, `${TEMPLATE}:2`, `${TEMPLATE}:5`],
      [25, `${TEMPLATE}:25`],
    ]);
  });

  it('is traced to the line above one that was added by hand', async () => {
    const site = await built({ [TEMPLATE]: LINES });
    site.write({ 'README.md': site.read().replace('Line 6.\n', 'Line 6.\nMore.\n') });
    assert.deepEqual(traced(await site.check()), [[7, `${TEMPLATE}:6`]]);
  });

  it('is traced to the partial in the middle of its line', async () => {
    const site = await built({ [TEMPLATE]: 'See {%= _.doc("a.md") %} here.\n', 'docs/a.md': 'ebb' });
    assert.deepEqual(traced(await site.write({ 'docs/a.md': 'flow' }).check()), [[1, 'docs/a.md:1']]);
  });
});
