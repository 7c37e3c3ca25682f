import assert from 'node:assert/strict';
import { faulty, listed } from '../../support/findings.mjs';
import { TEMPLATE, messages, project } from '../../support/source.mjs';

const judge = async (sound, broken, settings) =>
  assert.deepEqual(await faulty([...sound, ...broken], settings), broken);
const said = async (README) => messages(await project({ 'README.md': README }).check());
const LINK = '[text][name]';

describe('brackets without a definition', () => {
  it('are an index after code', () =>
    judge(
      ['a', 'A', '1', 'a__', '$', 'f()', '`a`', 'f(', 'a?.'].map((before) => before + LINK),
      ['(', 'a.', 'a ', 'a!'].map((before) => before + LINK),
    ));

  it('are code if either part is', () =>
    judge(
      [', a', '"a"', "'a'", '-a', ':a', '...a', 'a...', 'a-z', 'A-Z', '0-9', '\\w', '*'].flatMap((part) => [
        `[${part}][name]`,
        `[text][${part}]`,
      ]),
      ['["a" b][name]', '[a... b][name]', '[a-zz][name]', '[a, b][name]'],
    ));

  it('are indexes only if both parts are', () =>
    judge(['[i][j]', '[k][10]', '[ ][name]'], ['[i][name]', '[x][y]', '[1a][2]']));

  it('are tags only in capitals, in a file without labels', async () => {
    await judge(['[WIP][BUG]', '[^1]: A footnote is no label.'], ['[WIP][]', '[WIP][bug]', '[Wip][BUG]']);
    await judge([], ['[WIP][BUG]'], { rest: '[a]: #top\n' });
  });

  it('are the type of an array', () =>
    judge(
      ['string', 'number', 'boolean', 'any', 'unknown', 'object', 'a, b'].map((type) => `[${type}][]`),
      ['[strings][]', '[text][string]'],
    ));

  it('are always meant as an image after an exclamation mark', () =>
    judge([], ['![1][2]', '![][name]', 'a[![b](package.json)][name]']));

  it('are literal within elements for code', () =>
    judge(
      ['code', 'kbd', 'samp', 'tt', 'var', 'math']
        .map((name) => `A <${name}>${LINK}</${name}>`)
        .concat(`A <pre>${LINK}</pre>`),
      [`<b>${LINK}</b>`, `<code>a</code> ${LINK} <code>b</code>`, `<code>a</code> ${LINK} </code>`],
    ));

  for (const [text, isLiteral] of [
    [`$$ ${LINK} $$`, true],
    [`$a ${LINK} b$`, true],
    [`{{ ${LINK} }}`, true],
    [`{% ${LINK} %}`, true],
    [`$5 ${LINK} $6`, false],
    [`$ ${LINK} $`, false],
    [`\`$a\` ${LINK} \`$b\``, false],
    [`{ ${LINK} }`, false],
  ])
    it(`are ${isLiteral ? 'literal' : 'a fault'} in ${text}`, () =>
      isLiteral ? judge([text], []) : judge([], [text]));

  it("are literal within MDX's expressions", () =>
    judge([`A { ${LINK} }`, 'A {'], [LINK, `{a} ${LINK}`], { file: 'a.mdx' }));

  it('get fifty suggestions at most', async () => {
    const all = await said(`${'[a][manual]\n\n'.repeat(52)}[manuals]: #top\n`);
    assert.deepEqual([all.match(/no definition/g).length, all.match(/Did you mean "manuals"/g).length], [52, 50]);
  });
});

describe('a link in a formula', () => {
  it('passes only within one that opens its paragraph', () =>
    judge(['> $$\n> f[x](y)\n> $$'], ['Pay $$ for [a](gone.md)', '[b](gone.md)']));
});

describe("a footnote's mark", () => {
  it('clings to a word or to punctuation, in a file without footnotes', () =>
    judge(
      ['See [^note]', 'See ([^note]', 'a[^a-z]', 'a[^b.c]'],
      [
        ...['é', '1', '.', ',', ';', ':', '?', ')', '`a`', '"', '”', '。'].map((before) => `a ${before}[^note]`),
        'a[^my_note-é]',
        'See [^12]+',
      ],
    ));

  it('may stand alone in a file with footnotes', () => judge([], ['See [^note]'], { rest: '[^1]: One.\n' }));

  it('is no part of a pattern', () =>
    judge(
      ['+', '{2}', '/', '$', '*b', '[b'].map((after) => `a[^note]${after}`),
      ['*a[^note]* b', '**a[^note]**'],
    ));

  it('is reported once, as a footnote', async () =>
    assert.equal(await said('a[^b][^c]\n\n[^c]: C.\n'), 'README.md:1 The footnote [^b] has no definition.'));

  it('is shown by the first of its definitions, even if they agree', async () =>
    assert.equal(
      await said('a[^b]\n\n[^b]: [B]\n\n[^b]: [B]\n\n[^B]: C\n\n[d]: #top\n[d]: #top\n'),
      ['5 The footnote [^b]', '7 The footnote [^B]']
        .map((start) => `README.md:${start} is defined twice. Only the one on line 3 shows.`)
        .join('\n'),
    ));
});

describe('a label that two partials define', () => {
  async function checked(...urls) {
    const partials = Object.fromEntries(urls.map((url, at) => [`docs/p${at}.md`, `[Tide]\n\n[Tide]: ${url}\n`]));
    const site = project({ [TEMPLATE]: urls.map((_, at) => `{%= _.doc("p${at}.md") %}`).join('\n\n'), ...partials });
    await site.build();
    return site.check();
  }

  it('is a warning at each later partial', async () => {
    const result = await checked('#top', '#readme', 'package.json');
    assert.deepEqual(
      [listed(result), result.diagnostics[0].severity],
      [['docs/p1.md:3 label', 'docs/p2.md:3 label'], 'warning'],
    );
    assert.equal(result.diagnostics[1].message, 'Links to [Tide] lead to #top, which docs/p0.md gives it first.');
  });

  it('may be a comment', async () => assert.deepEqual(listed(await checked('#top', '#')), []));
});
