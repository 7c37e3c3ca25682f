import assert from 'node:assert/strict';
import { source } from '../../support/source.mjs';

const { Traced, applyEdits } = source('core/base/traced.ts');
const { Frame } = source('core/render/frame.ts');
const { Evaluation } = source('core/render/evaluation.ts');
const { Results } = source('core/render/results.ts');
const { footnoteEdits } = source('core/render/footnote-clashes.ts');

const traced = (text, file = 'a.md') => Traced.copied(text, file);

describe('a printed value', () => {
  function written(parts, tag) {
    const frame = Object.assign(new Frame({}), { tag });
    for (const part of parts) {
      if (typeof part === 'string') frame.write(traced(part));
      else frame.writeValue(traced(Object.values(part)[0]), Object.keys(part)[0]);
    }
    return frame.result().text;
  }
  const [block, fence] = [{ block: 'a\nb' }, { block: '```\nc\n```' }];
  const CASES = [
    [['- ', { inline: 'a\nb' }], '- a\nb'],
    [['- ', { lines: 'a\nb' }], '- a\n  b'],
    [['> ', '- ', { lines: 'a\nb' }], '> - a\n>   b'],
    [['> x\n- ', { lines: 'a\nb' }], '> x\n- a\n  b'],
    [['- x ', { lines: 'a\nb' }], '- x a\nb'],
    [['- ', block], '- a\n  b'],
    [['> x', block], '> x\n>\n> a\n> b'],
    [['x', { block: '' }, 'y'], 'xy'],
    [['> ', block, '  y'], '> a\n> b\n>\n> y'],
    [[block, 'y', 'z'], 'a\nb\n\nyz'],
    [[block, '', '\t', 'y'], 'a\nb\t\n\ny'],
    [[block, block], 'a\nb\n\na\nb'],
    [[block, '\ny'], 'a\nb\n\ny'],
    [[block, ' \ny'], 'a\nb \n\ny'],
    [[block, '\n\ny'], 'a\nb\n\ny'],
    [[block, '\n- y'], 'a\nb\n- y'],
    [['> ', block, '\n> y'], '> a\n> b\n>\n> y'],
    [['> ', block, '\n> '], '> a\n> b\n> '],
    [[fence, '\ny'], '```\nc\n```\ny'],
    [[fence, 'y'], '```\nc\n```\n\ny'],
    [[{ block: '|a|\n|-|' }, block], '|a|\n|-|\n\na\nb'],
    [['| ', { lines: 'a\nb' }], '| a\nb'],
    [['| ', { block: 'a' }], '| \n\na'],
    [['> '.repeat(40), { lines: 'a\nb' }], `${'> '.repeat(40)}a\n${'> '.repeat(40)}b`],
  ];
  for (const [parts, text] of CASES)
    it(`is laid out in ${JSON.stringify(parts)}`, () => assert.equal(written(parts), text));

  it('is not set apart in code', () => assert.equal(written(['x', block, 'y'], { inCode: true }), 'xa\nby'));

  for (const row of ['| ', '> | x | '])
    it(`may not be a block of several lines after "${row}"`, () =>
      assert.throws(() => written([row, block]), /a table's cell cannot hold/));
});

describe("a helper's result", () => {
  const siteOf = (code, isPrinted = true) => ({ tag: { code }, evaluation: new Evaluation(undefined, isPrinted) });
  function after(site, ...given) {
    const results = new Results();
    for (const [text, shape = 'block'] of given) results.add(site, { traced: traced(text), shape });
    return (text, reader = site) => results.find(reader, text);
  }

  it('is found in its own tag, the latest first', () => {
    const find = after(siteOf('_.a()'), ['x', 'inline'], ['x'], ['y', 'lines']);
    assert.deepEqual(
      ['x', 'y', 'z', ''].map((text) => find(text)?.shape),
      ['block', 'lines', undefined, undefined],
    );
  });

  it('is no block once it is cut', () => {
    const find = after(siteOf('_.a()'), ['first'], ['one two']);
    assert.deepEqual(
      ['one', 'two'].map((text) => [find(text).shape, find(text).traced.text]),
      [
        ['lines', 'one'],
        ['lines', 'two'],
      ],
    );
    assert.equal(after(siteOf('_.a()'), ['one two', 'inline'])('two').shape, 'inline');
  });

  it('reaches another tag only if its own could have stored it', () => {
    const shapeAfter = (site) => after(site, ['a\nb'])('a\nb', siteOf('other'))?.shape;
    assert.deepEqual([siteOf('_.a()'), siteOf('kept = _.a()'), siteOf('_.a()', false)].map(shapeAfter), [
      undefined,
      'block',
      'block',
    ]);
  });

  it('of one line reaches only its own tag, and those that read its variable', () => {
    const writer = siteOf('kept = _.a()', false);
    const find = after(writer, ['***'], ['later']);
    assert.deepEqual(
      [siteOf('f(kept)'), siteOf('keptToo'), { ...siteOf(''), tag: writer.tag }].map(
        (reader) => find('***', reader)?.shape,
      ),
      ['block', undefined, 'block'],
    );
    assert.equal(find('***', { ...writer, tag: { code: 'other' } }), undefined);
  });
});

describe('a value that was made from the draft', () => {
  it('reaches later statements only if it was not printed', () => {
    for (const isPrinted of [true, false]) {
      const outer = new Evaluation(undefined, false);
      const inner = new Evaluation(outer, isPrinted);
      inner.markDraftUse();
      inner.markDraftUse(false);
      assert.deepEqual(
        [inner.usesDraft, outer.usesDraft, new Evaluation(outer, true).usesDraft],
        [true, !isPrinted, !isPrinted],
      );
    }
  });
});

describe('the labels of footnotes', () => {
  const note = (label) => `A[^${label}]\n\n[^${label}]: B\n\n`;
  const CASES = {
    'count on through three files': [
      [note('n'), note('n'), note('n')],
      [note('n'), note('n-2'), note('n-3')],
    ],
    'pass one that is defined': [
      [note('n'), note('n'), note('N-2')],
      [note('n'), note('n-3'), note('N-2')],
    ],
    'stay within one file': [[note('n') + note('n')], [note('n') + note('n')]],
    'stay in code': [
      [note('n'), `\`[^n]\` ${note('n')}`],
      [note('n'), `\`[^n]\` ${note('n-2')}`],
    ],
    'stay in a file that only refers to one': [
      [note('n'), note('n'), 'C[^n]'],
      [note('n'), note('n-2'), 'C[^n]'],
    ],
    'change one by one': [
      [note('a') + note('b'), note('b') + note('c')],
      [note('a') + note('b'), note('b-2') + note('c')],
    ],
    'change, but not those of links': [
      [`${note('n')}[l]: /a\n\n`, `${note('n')}[l]: /b\n`],
      [`${note('n')}[l]: /a\n\n`, `${note('n-2')}[l]: /b\n`],
    ],
  };
  for (const [name, [files, expected]] of Object.entries(CASES))
    it(name, () => {
      const document = Traced.join(files.map((text, index) => traced(text, `${index}.md`)));
      assert.equal(applyEdits(document.text, footnoteEdits(document, false)), expected.join(''));
    });
});
