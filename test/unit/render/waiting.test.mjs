import assert from 'node:assert/strict';
import { source } from '../../support/source.mjs';

const { Suspension } = source('core/base/suspension.ts');
const { Pass } = source('core/render/replay/pass.ts');
const { Passes } = source('core/render/replay/passes.ts');
const { renderInRounds } = source('core/render/rounds.ts');
const { Traced } = source('core/base/traced.ts');

const newPass = (expected = []) => new Pass(expected, new Set());
const isBarrier = (thrown) => thrown instanceof Suspension && thrown.barrier;
const soon = () => new Promise((resolve) => setImmediate(resolve));

describe('a pass', () => {
  it('keeps a barrier over a later wait, and a wait over a later error', () => {
    const [pass, error, wait, barrier] = [newPass(), new Error('a'), new Suspension(), new Suspension(undefined, true)];
    const all = [error, wait, barrier];
    assert.deepEqual(
      [error, wait, error, barrier, wait].map((each) => all.indexOf(pass.notice(each))),
      [0, 1, 1, 2, 2],
    );
  });

  it('goes on only past a harmless wait, and then lets nothing take its turn', () => {
    assert.throws(() => newPass().skip(new Error('Aground')), /Aground/);
    assert.throws(() => newPass().skip(new Suspension(undefined, true)), isBarrier);
    assert.throws(() => newPass().skip(new Suspension(), () => false), isBarrier);
    const pass = newPass();
    pass.awaitTurn();
    pass.skip(new Suspension());
    pass.throwIfStopped();
    assert.throws(() => pass.awaitTurn(), isBarrier);
  });

  it('starts all items though one waits, and gives no short list', () => {
    const [pass, started] = [newPass(), []];
    assert.throws(
      () => pass.each([1, 2, 3], (item) => (started.push(item) === 2 ? pass.suspend(new Suspension()) : item)),
      Suspension,
    );
    assert.deepEqual(started, [1, 2, 3]);
  });

  it('names the first place at which it differs, unless it has waited or stopped comparing', () => {
    const divergence = (between) => {
      const pass = newPass(['a', 'b', 'c']);
      pass.note('a', 1);
      between(pass);
      for (const place of [2, 3]) pass.note('x', place);
      return pass.divergence;
    };
    assert.deepEqual(
      [() => {}, (pass) => pass.stopComparing(), (pass) => pass.notice(new Suspension())].map(divergence),
      [2, undefined, undefined],
    );
  });
});

describe('the passes of a document', () => {
  it('warn three times of a template that differs, and then fail', async () => {
    let [runs, warnings] = [0, 0];
    const passes = new Passes(() => warnings++);
    const render = () => {
      passes.current.note(String(runs++), { file: 'a.md', line: 1 });
      if (runs < 20) passes.current.suspend(new Suspension(Promise.resolve()));
    };
    await assert.rejects(passes.complete(render), /did something else/);
    assert.deepEqual([runs, warnings], [5, 3]);
  });

  function withTasks() {
    const [passes, log] = [new Passes(assert.fail), []];
    const task = (key, { isSerial = false, fails } = {}, place = key) =>
      passes.tasks.resultOf(place, {
        key,
        isSerial,
        runBlocking: () => `${key} at once`,
        async start() {
          log.push(`+${key}`);
          await soon();
          log.push(`-${key}`);
          return fails ? assert.fail(`${key} failed`) : key;
        },
      });
    return {
      passes,
      log,
      task,
      all: (...tasks) => passes.complete(() => passes.current.each(tasks, (args) => task(...args))),
    };
  }

  it('run programs together, but a serial one alone and in its turn', async () => {
    const { log, all } = withTasks();
    assert.deepEqual(await all(['a'], ['b'], ['c', { isSerial: true }], ['d']), ['a', 'b', 'c', 'd']);
    assert.equal(log.join(' '), '+a +b -a -b +c -c +d -d');
  });

  it('run a program once for each call, also at one place', async () => {
    const { log, all } = withTasks();
    await all(['a'], ['a']);
    await all(['a'], ['a']);
    assert.equal(log.join(' '), '+a +a -a -a');
  });

  it("report an earlier program's failure before a later error", async () => {
    const { passes, task } = withTasks();
    const steps = [() => task('a', { fails: true }), () => assert.fail('later')];
    await assert.rejects(
      passes.complete(() => passes.current.each(steps, (step) => step())),
      /a failed/,
    );
  });

  it("give the real programs' output at a made-up time, and start none", async () => {
    const { passes, log, all } = withTasks();
    await all(['a', {}, 'here'], ['b', {}, 'here']);
    passes.tasks.isFrozen = true;
    for (const key of ['x', 'y']) assert.deepEqual(await all([key, {}, 'here'], [key, {}, 'here']), ['a', 'b']);
    await assert.rejects(all(['z']), /Which programs run depends on the date/);
    assert.equal(log.length, 4);
  });
});

describe('the rounds of a document', () => {
  async function roundsFor(textOf, usesDraft = true) {
    const state = { passes: new Passes(assert.fail), isMdx: false, files: { name: String }, path: 'a.md' };
    await renderInRounds(
      state,
      () => {
        if (usesDraft) state.passes.current.firstDraftUse = 0;
        return Traced.copied(textOf(state.passes.round), 'a.md');
      },
      {},
    );
    return state.passes.round;
  }
  const CASES = [
    ['other prose', '# A\n\nb\n', '# A\n\nc\n', 2],
    ['a moved heading', 'b\n\n# A\n', 'b c\n\n# A\n', 2],
    ['a heading that leaves the top', '# A\n', 'b\n\n# A\n', 3],
    ['another level', '# A\n', '## A\n', 3],
    ['an entry that comes above an underline', 'A\n---\n', 'A\n- [b](#b)\n---\n', 3],
  ];
  for (const [name, first, later, rounds] of CASES)
    it(`are ${rounds} with ${name}`, async () =>
      assert.equal(await roundsFor((round) => (round === 1 ? first : later)), rounds));

  it('are one without a use of the draft', async () => assert.equal(await roundsFor(() => '# A\n', false), 1));

  it('are eight at most', async () => {
    assert.equal(await roundsFor((round) => `# ${Math.min(round, 7)}\n`), 8);
    await assert.rejects(
      roundsFor((round) => `# ${Math.min(round, 8)}\n`),
      /other headings each time/,
    );
  });
});
