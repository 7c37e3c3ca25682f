import assert from 'node:assert/strict';
import fc from 'fast-check';
import { SEEDED, source } from '../../support/source.mjs';

const { applyEdits } = source('core/base/traced.ts');
const { differences, inverted } = source('core/base/word-diff.ts');
const { differencesVia } = source('core/write/hand-edits/three-way.ts');

const via = (base, before, after) =>
  differencesVia(base, [before, differences(base, before)], [after, differences(base, after)]);
const shown = (before, found) =>
  found.map(({ start, end, text }) => `${before.slice(start, end).trim()}>${text.trim()}`);

describe('the differences between two texts', () => {
  const text = fc
    .array(fc.constantFrom('ebb', 'the tide', ' ', '.', '\n', '\n\n', '- ', 'Slack water.\n'))
    .map((parts) => parts.join(''));

  it('lead from the one to the other and back, also by way of any third', () =>
    fc.assert(
      fc.property(text, text, text, (base, before, after) => {
        for (const found of [differences(before, after), via(base, before, after)]) {
          assert.equal(applyEdits(before, found), after);
          assert.equal(
            applyEdits(
              after,
              found.map((each) => inverted(before, each)),
            ),
            before,
          );
        }
      }),
      { ...SEEDED, numRuns: 1000 },
    ));

  it('leave equal lines alone, though more blank lines could be matched', () => {
    const before = 'Top.\n\nKept.\n\nOne.\n\nTwo.\n\nEnd.\n';
    const after = 'Top.\n\nRed!\n\nBlue!\n\nKept.\n\nEnd.\n';
    assert.deepEqual(shown(before, differences(before, after)), ['>Red!\n\nBlue!', 'One.\n\nTwo.>']);
  });

  it('keep the changes of the two sides apart', () => {
    const [base, before, after] = ['Release 1 is out.\n', 'Release 2 is out.\n', 'Release 1 (Neap) is out.\n'];
    assert.deepEqual(shown(before, via(base, before, after)), ['2>1', '>(Neap)']);
  });

  it('leave out a change that both sides have made', () =>
    assert.deepEqual(via('Open teh gate.\n', 'Open the gate.\n', 'Open the gate.\n'), []));
});
