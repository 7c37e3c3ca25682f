import assert from 'node:assert/strict';
import fc from 'fast-check';
import { SEEDED, removeProjects } from '../../support/adoption.mjs';
import { histories, play } from '../../support/histories.mjs';

const RUNS = Number(process.env.ADOPT_RUNS ?? 1);
const SEED = Number(process.env.ADOPT_SEED ?? SEEDED.seed);

describe('in random git histories', function () {
  this.timeout(120_000 * RUNS);

  // With more runs, a few histories in a thousand meet the limits that docs/adopt.md lists.
  it('a build warns of hand edits and of nothing else, and adopt undoes no change to a source', async () => {
    const builds = [];
    for (const [index, history] of fc.sample(histories, { seed: SEED, numRuns: 25 * RUNS }).entries()) {
      for (const build of await play(history)) builds.push({ ...build, index });
      removeProjects();
    }
    const edited = builds.filter(({ isEdited }) => isEdited).length;
    const faults = builds.flatMap(({ faults: found, index }) => found.map((fault) => `history ${index}: ${fault}`));
    assert.deepEqual(
      faults,
      [],
      `In ${builds.length} builds, ${edited} of them over a hand edit:\n${faults.join('\n')}`,
    );
    assert.ok(edited >= 5 && builds.length - edited >= 5, 'Both kinds of build must occur.');
  });
});
