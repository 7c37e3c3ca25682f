import assert from 'node:assert/strict';
import { TEMPLATE, project } from '../../support/source.mjs';

const later = (value) => new Promise((resolve) => setTimeout(resolve, 1, value));

describe('a template that waits', () => {
  it('finds its data unchanged when it runs again', async () => {
    const options = { metadata: { list: [1, 2, 3] }, helpers: { later } };
    const template = '{% list.shift() %}{%= _.later("x") %} {%= list %}';
    assert.equal(await project().render(template, options), 'x 2,3');
    assert.deepEqual(options.metadata.list, [1, 2, 3]);
  });

  it('never calls a helper with an unfinished value', async () => {
    const seen = [];
    const helpers = { later, note: (value) => void seen.push(value) };
    const template = '{% let v = "unset"; try { v = _.later("done") } catch {} _.note(v) %}{%= _.note(v + "!") %}';
    await project().render(template, { helpers });
    assert.deepEqual(seen, ['done', 'done!']);
  });
});

describe('what cannot be repeated when a template runs again', () => {
  const warningsOf = async (template, helpers) => {
    const site = project({ [TEMPLATE]: template });
    const { diagnostics } = await site.build({ contributing: false, helpers: { later, ...helpers } });
    return diagnostics.map(({ code, line }) => `${code}:${line}`);
  };

  it("is a warning for a counter on one of the language's own objects", async () => {
    try {
      const template = 'a\n{%= (JSON.turn = (JSON.turn ?? 0) + 1) %}\n{%= _.later("x") %}';
      assert.deepEqual(await warningsOf(template), ['outside-state:2']);
    } finally {
      delete JSON.turn;
    }
  });

  it('is a warning for a helper that changes an instance of a class', async () => {
    const template = '{% class Box { n = 0 }; const box = new Box() %}\n{% _.bump(box) %}{%= _.later("x") + box.n %}';
    assert.deepEqual(await warningsOf(template, { bump: (box) => box.n++ }), ['outside-state:2']);
  });

  it('is a warning for a helper that counts before it calls an asynchronous one', async () => {
    let calls = 0;
    function outer() {
      calls++;
      return `${this.call('later', 'x')}!`;
    }
    assert.deepEqual(await warningsOf('{%= _.outer() %}', { outer }), ['outside-state:1']);
    assert.equal(calls, 2);
  });

  it('is no warning for a global, a random number or the environment', async () => {
    const template =
      '{% globalThis.turn = (globalThis.turn ?? 0) + 1 %}{%= Math.random() + process.env.PATH + _.later(turn) %}';
    try {
      assert.deepEqual(await warningsOf(template), []);
      assert.equal(globalThis.turn, 1);
    } finally {
      delete globalThis.turn;
    }
  });
});
