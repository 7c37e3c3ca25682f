import assert from 'node:assert/strict';
import { faulty, findings } from '../../support/findings.mjs';
import { TEMPLATE, fenced, messages, project } from '../../support/source.mjs';

const judge = async (sound, broken, settings) =>
  assert.deepEqual(await faulty([...sound, ...broken], settings), broken);

describe('the check of labels', () => {
  it('tells a link without a definition from other brackets', () =>
    judge(
      [
        '[a][Known] [known][] [known] [![b][known]][known]',
        'grid[0][1], rows[i][key] and f()[x][name]',
        '[1][2], [a-z][0-9], open([path][, mode]) and [x][ ]',
        '`[text][label]` <code>[text][label]</code> \\[text][label] $[lo][hi]$',
        '[tag][known] [tag][text](#top) [a][b][known]',
        '> [text][two\n> words]',
      ],
      [
        '[text][label]',
        '_[label][]_',
        '见[文档][doc]',
        '[![build][badge]](#top)',
        '[a][known][text][label]',
        '[text][1]',
      ],
      { rest: '[known]: #top\n[two words]: #top\n' },
    ));

  it('passes over patterns, synopses, and tags in a file that has no labels', () =>
    judge(['[path][name].[ext]', 'tide [options][files...] [<a>][<b>]', '[WIP][BUG] a'], ['[Guide][guide]']));

  it('offers the nearest label', async () => {
    const site = project({ 'README.md': '[a][manual]\n\n[Manaul]: https://a.example\n' });
    assert.match(messages(await site.check()), /^README.md:1 .*\[manual\].*"Manaul"/);
  });
});

describe('the check of footnotes', () => {
  it('finds one that is undefined or defined twice', () =>
    judge(
      ['Ebb[^Low].', '[^low]: Low water.', 'Match [^a-z], [^/]+ or `[^1]`.'],
      ['Flow[^high].', 'Slack [^2]', '[^LOW]: Again.'],
    ));

  it('names both lines of a partial that defines one twice', async () => {
    const site = project({
      [TEMPLATE]: '# T\n\n{%= _.doc("a.md") %}',
      'docs/a.md': 'A[^1]\n\n[^1]: a\n\n[^1]: b',
    });
    await site.build();
    const [{ message, trace }, ...more] = (await site.check()).diagnostics;
    assert.match(message, /\[\^1\] is defined twice.*docs\/a\.md:3/);
    assert.deepEqual([trace, more], [[{ file: 'docs/a.md', line: 5 }], []]);
  });

  it('accepts the footnote that two sections of one file both bring', async () => {
    const template = '{%= _.doc("a.md", { section: "A" }) %}\n{%= _.doc("a.md", { section: "B" }) %}';
    const site = project({ [TEMPLATE]: template, 'docs/a.md': '# A\n\na[^1]\n\n# B\n\nb[^1]\n\n# C\n\n[^1]: Note.\n' });
    await site.build();
    assert.equal(messages(await site.check()), '');
  });
});

describe('the check of tables', () => {
  const tables = (...rows) => rows.map((row) => `| a | b |\n| - | - |\n${row}`);

  it('finds a row that loses a cell', () =>
    judge(tables('| 1 | 2 |', '| 1 |', '| 1 \\| 2 | 3 |', '| 1 | 2 | |', '| 1 | 2 | <!-- c -->'), [
      ...tables('| 1 | 2 | 3 |', '1 | 2 | 3', '| `1 | 2` | |'),
      '> a | b\n> --|--\n> 1 | 2 | 3',
    ]));

  it('lets MkDocs keep a pipe in code', () =>
    judge(tables('| `1 | 2` | 3 |'), tables('| 1 | 2 | 3 |'), { file: 'docs/a.md', files: { 'mkdocs.yml': '' } }));
});

describe('the hint for code that does not parse', () => {
  const blocks = (language, ...codes) => codes.map((code) => fenced(code, language));

  it('passes over fragments', () =>
    judge(
      [
        ...blocks('js', '{ a: 1, b: 2 };', 'a: 1,\nb: 2,', 'get a() {}\nstatic b = 1', 'case 1:\n  break', '.then(go)'),
        ...blocks('js', 'let a\nlet a', 'export default 1\nexport default 2', 'return await a', 'const a: T = 1'),
        ...blocks('js', 'open({\n  ...\n})', '> 1 + 1\n2', '- a(1)\n+ a(2) b', 'open(<your key>)', 'a = /* yours */;'),
        ...blocks('js', 'open(path[, mode])', '{ a: 1, b: 2 }\n\n{ a: 3, b: 4 }', 'if (/* ready */) go()', 'a() -> b'),
        ...blocks('jsx', '<A />\n<B />', 'const a = 1\n\n<A b={a} />'),
        ...blocks('ts', 'open(path: string): void', 'tide.read(at?: Date): number', 'a?: string;\nb: number;', '<T>a'),
        ...blocks('jsx', '<html lang="en">\n<html lang={a}>', '  <a b="c" />\n  <i d="e" />'),
        ...blocks('js', '{\n  a: Stats { size: 1 },\n}', 'lib/\n└── (a).js', 'a()\n// => {\n  b: 1,\n  c: 2\n}'),
        ...blocks('js', 'function a() {\n  b()\n  // ...', 'for (async of []); // SyntaxError'),
        ...blocks('sh', 'open({ a: 1 b: 2 })'),
        ...blocks('js diff', 'open({ a: 1 b: 2 })'),
      ],
      [],
    ));

  it('finds real faults', () =>
    judge(
      [],
      [
        ...blocks(
          'js',
          'open({ a: 1 b: 2 })',
          'log(open(1);',
          'import a from \'a";',
          'open({\n  a: 1 // one\n  b: 2, // two\n})',
        ),
        ...blocks('js', 'for await (const a of b)) {\n  /* ... */\n}', 'open({ ...rest, a: [1 })'),
        ...blocks('jsx', '<a b={c} />\n<a b{c} />'),
        ...blocks('js', 'a({ b: 1 c: 2 })\n// ...'),
        ...blocks('ts title="a.ts"', 'function a(b: string) {\n  return b\n}}'),
      ],
    ));

  it('passes over the heads of declarations, as the API reference shows them', () =>
    judge(
      blocks(
        'ts',
        'export default class Box<T extends A = B> extends Base<T>',
        'interface A<T>',
        'type A<T>',
        '*entries()',
      ),
      blocks('ts', 'class Box<T = B> extends'),
    ));

  it('survives a banner of slashes, and nesting that would overflow the stack', () =>
    judge(blocks('js', '('.repeat(9000), '!'.repeat(19_000)), blocks('js', `${'/'.repeat(200)}\nopen(a b)`)));

  it('gives the line of the fault, also in a list, and does not fail', async () => {
    const site = project({ 'README.md': '- Item\n\n  ```js\n  // 🌊 é\n  open({\n    a: 1\n    b: 2\n  })\n  ```\n' });
    const { ok, hints } = await site.check({ strict: true });
    assert.deepEqual([ok, hints.map(({ line }) => line)], [true, [7]]);
  });
});

describe('the hint for a table of contents', () => {
  const LIST = '- [A](#a)\n- [B](#b)\n- [Old](#old)\n';

  it('shows a block that builds to a sound list in the same style', async () => {
    const rest = '\n## A\n\n### Deep\n\n## B\n\n## C\n';
    const site = project({ 'README.md': `# T\n\n${LIST}${rest}` });
    const [{ code, line, detail }] = (await site.check()).hints;
    assert.deepEqual([code, line], ['stale-contents', 3]);
    await site.write({ 'README.md': `# T\n\n${detail.replace(/^ +/gm, '')}\n${rest}` }).build();
    assert.match(site.read(), /\n- \[A\]\(#a\)\n- \[B\]\(#b\)\n- \[C\]\(#c\)\n/);
  });

  it('leaves other lists alone', async () => {
    const text = '- See [A](#a) first\n- Then [B](#b)\n- [Old](#old)\n\n## A\n## B\n';
    assert.deepEqual(await findings({ 'README.md': text }), ['README.md:3 dead-link']);
  });
});

describe('readwright-ignore', () => {
  const IGNORE = '<!-- readwright-ignore -->';

  it('exempts one block of any kind', () =>
    judge(
      [
        `${IGNORE}\n[a](gone.md)`,
        `${IGNORE}\n\n<!-- prettier-ignore -->\n${fenced('a(1', 'js')}`,
        `${IGNORE}\n- [a](gone.md)\n\n- [b][c]`,
        `<p>\n${IGNORE}\n<img src="gone.png">\n</p>`,
      ],
      ['[a](gone.md)', `\`${IGNORE}\` [a](gone.md)`, '[b](gone.md)'],
    ));

  it('works in MDX', () => judge(['{/* readwright-ignore */}', '[a](gone.md)'], ['[b](gone.md)'], { file: 'a.mdx' }));

  it('holds after a stage has stripped the comment', async () => {
    const site = project({ [TEMPLATE]: `${IGNORE}\n[a](gone.md)\n\n[b](lost.md)\n` });
    const options = { stages: { stripComments: true } };
    await site.build(options);
    assert.match(messages(await site.check(options)), /^[^\n]*lost\.md[^\n]*$/);
  });
});
