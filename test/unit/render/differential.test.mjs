// Random templates must give what lodash.template gives when every helper is an ordinary synchronous function.
import assert from 'node:assert/strict';
import fc from 'fast-check';
import lodashTemplate from 'lodash.template';
import { SEEDED, TEMPLATE, messages, project } from '../../support/source.mjs';

const CONTENTS = '* [Use](#use)\n';
const oneOf = fc.constantFrom;
const filled = (pattern, ...parts) =>
  fc.tuple(...parts).map((values) => pattern.replace(/§(\d)/g, (_mark, index) => values[index]));

/** `programs` is false within a user's helper, where a program would need the built package. */
function grammar({ programs, partials }) {
  const inner = programs && grammar({ programs: false, partials: [] });
  return fc.letrec((tie) => {
    const [value, body] = [tie('value'), tie('body')];
    const [innerValue, innerBody] = inner ? [inner.value, inner.body] : [value, body];
    const nested = { maxDepth: 3, depthIdentifier: `depth ${programs}` };
    const word = `String(§0).replace(/\\W/g, "")`;
    return {
      value: fc.oneof(
        nested,
        oneOf(
          'n',
          'list.length',
          'list.join("")',
          'box.k',
          '"a"',
          '++n',
          'list.push(n)',
          '(box.k += 2)',
          'notes.length',
        ),
        oneOf(
          '_.uniqueId()',
          'tally.next()',
          'ticket()',
          '_.bump()',
          '_.make().id++',
          '_.fire()',
          '_.peek()',
          '_.seen(box)',
        ),
        filled('(§0 + "_" + §1)', value, value),
        filled('(n % 2 ? §0 : §1)', value, value),
        ...['now', 'later', 'note', 'count', 'wrap'].map((name) => filled(`_.${name}(§0)`, value)),
        filled('_.add(list, §0)', value),
        filled('_.addLater(list, §0)', value),
        filled('[1, 2].map((i) => §0 + i).join("")', value),
        filled('_.optional(() => §0)', value),
        filled('_.twice((i) => §0 + i)', innerValue),
        filled('_.twiceLater((i) => §0 + i)', innerValue),
        filled('_.draw("{" + "%= ++n + extra %" + "}", { extra: §0 })', value),
        ...(programs
          ? [{ weight: 3, arbitrary: filled(`_.exec("echo w" + ${word}, { raw: true, serial: false })`, value) }]
          : []),
        ...partials.map((name) => oneOf(`_.doc("${name}").trim()`)),
      ),
      body: fc.array(tie('piece'), { minLength: 1, maxLength: 4 }).map((pieces) => pieces.join(';')),
      piece: fc.oneof(
        nested,
        { weight: 6, arbitrary: filled('{%= §0 %}', value) },
        filled('{% box.k = String(§0).length; %}', value),
        filled('{% print(§0); %}', value),
        filled('{% try { _.fail(§0); } catch (error) { print(error.message); } %}', value),
        filled('{% _.keep(() => §0); %}', oneOf('++n', 'list.length', 'box.k')),
        filled('{% for (let i = 0; i < 2; i++) { %}§0{% } %}', body),
        filled('{% if (String(§0).length % 2) { %}§1{% } %}', value, body),
        filled('{% [1, 2].forEach(function () { %}§0{% }); %}', body),
        filled('{% _.twice(function () { %}§0{% }); %}', innerBody),
      ),
    };
  });
}

const inPartial = grammar({ programs: true, partials: [] });
const inRoot = grammar({ programs: true, partials: ['a.md'] });
const cases = fc.record({ partial: inPartial.body, root: inRoot.body, more: inRoot.body, hasContents: fc.boolean() });

/** The user's side. `defer` runs work at once for lodash, and after a turn of the event loop for readwright. */
function createWorld(defer) {
  const [log, notes, made, seen] = [[], [], { id: 0 }, new Set()];
  const logged = (name, value) => `${name}${log.push(`${name} ${value}`)}`;
  let [kept, tickets] = [() => 'none', 0];
  class Tally {
    #count = 0;
    next() {
      return ++this.#count;
    }
  }
  const clock = { ticks: 0, tick: () => ++clock.ticks };
  const twice = (callback) => [callback(1), callback(2)].join('');
  const helpers = {
    now: (value) => logged('now', value),
    later: (value) => defer(() => logged('later', value)),
    note: (value) => notes.push(value),
    add: (list, value) => list.push(value),
    addLater: (list, value) => defer(() => list.push(value)),
    showLater: (object) => defer(() => logged('show', JSON.stringify(object))),
    notesLater: () => defer(() => logged('notes', notes.length)),
    tick: () => clock.tick(),
    peekLater() {
      return defer(() => logged('peek', `${this.data.n} ${this.data.list.length}`));
    },
    returning(value) {
      logged('returning', value);
      return this.call('later', value);
    },
    twice,
    twiceLater: (callback) => defer(() => twice(callback)),
    make: () => made,
    seen: (object) => seen.add(object).size,
    keep: (callback) => void (kept = callback),
    fire: () => kept(),
    fail(value) {
      throw new Error(logged('fail', value));
    },
    bump() {
      return ++this.data.n;
    },
    peek() {
      return this.data.list.length;
    },
    draw(template, data) {
      return this.render(template, data);
    },
  };
  const functions = { ticket: () => ++tickets, fetched: (value) => defer(() => logged('fetched', value)) };
  return { log, helpers, data: { n: 0, list: [], box: { k: 0 }, notes, tally: new Tally(), clock, ...functions } };
}

function byLodash(root, partial) {
  const { log, helpers, data } = createWorld((work) => work());
  const settings = { interpolate: /\{%=([^]+?)%\}/g, evaluate: /\{%([^]+?)%\}/g, escape: /\{%-([^]+?)%\}/g };
  const render = (text, extra) => lodashTemplate(text, settings)(Object.assign(data, extra));
  let ids = 0;
  const _ = {
    doc: () => `${render(partial)}\n`,
    exec: (command) => command.slice('echo '.length),
    escape: String,
    macro: (name, template) => void (_[name] = (...args) => String(template(...args) ?? '')),
    optional: (work) => work(),
    uniqueId: () => String(++ids),
  };
  const call = (name, ...args) => _[name](...args);
  for (const [name, helper] of Object.entries(helpers)) _[name] = helper.bind({ data, render, call });
  return { text: render(root, { _, toc: CONTENTS }), log };
}

/** Long runs of asynchronous calls are queued. Now and then, a turn of the loop does what the queue must stop for. */
const QUEUED = oneOf(
  '{%= _.later(i) %}',
  '{%- _.later(n + box.k) %}',
  '{%= _.showLater(box) %}',
  '{%= _.showLater(own) %}',
  '{%= _.showLater({ i }) %}',
  '{%= _.peekLater() %}',
  '{%= _.notesLater() %}',
  '{%= fetched(i) %}',
);
const RARE = fc.oneof(
  inPartial.piece,
  oneOf(
    '{% own.k++; %}',
    '{% n++; %}',
    '{% notes.push(i); %}',
    '{% list.push(i); %}',
    '{% box.k++; %}{%= _.later(i) %}{% box.k--; %}',
    '{%= _.addLater(list, i) %}',
    '{%= _.addLater(notes, i) %}',
    '{%= _.note(i) %}',
    '{%= _.bump() %}',
    '{%= _.tick() %}{% if (clock.ticks % 2) { %}{%= _.later("odd") %}{% } %}',
    '{% try { %}{%= _.fail(i) %}{%= _.later("unreached") %}{% } catch {} %}',
    '{% try { %}{%= _.later(i).a.b %}{%= _.later("unreached") %}{% } catch {} %}',
    '{%= _.later(list.length + notes.length) %}',
    '{%= _.returning(i) %}',
  ),
);
const loops = fc.record({
  usual: fc.array(QUEUED, { minLength: 1, maxLength: 2 }),
  rare: fc.array(fc.tuple(fc.nat(30), RARE), { maxLength: 4 }),
});

const MACROS =
  '{% let steps = 0; _.macro("count", (v) => v + ":" + ++steps); _.macro("wrap", (v) => _.later(v) + _.now(v)); %}';

async function assertAsLodash(site, template, partial) {
  const { log, helpers, data } = createWorld((work) => new Promise(setImmediate).then(work));
  site.write({ [TEMPLATE]: template, 'docs/a.md': `p${partial}`, 'README.md': null });
  const result = await site.build({ helpers, metadata: data });
  assert.deepEqual({ text: site.read(), log }, byLodash(template, `p${partial}`));
  assert.equal(messages(result), '');
}

describe('a random template', () => {
  const runs = { ...SEEDED, numRuns: Number(process.env.RUNS ?? SEEDED.numRuns) };

  it('gives the text of lodash.template, and calls the same helpers in the same order', async function () {
    this.timeout(120_000);
    const site = project();
    const property = fc.asyncProperty(cases, ({ partial, root, more, hasContents }) =>
      assertAsLodash(
        site,
        `# T\n${MACROS}\n;${root}\n\n${hasContents ? '{%= toc %}' : ''}\n## Use\n\n;${more}`,
        partial,
      ),
    );
    await fc.assert(property, runs);
  });

  it('does so in a long loop of asynchronous calls', async function () {
    this.timeout(120_000);
    const site = project();
    const property = fc.asyncProperty(loops, ({ usual, rare }) => {
      const turn = [...usual, ...rare.map(([at, piece]) => `{% if (i === ${at}) { %};${piece}{% } %}`)].join(';');
      const loop = `{% const own = { k: 0 }; for (let i = 0; i < 30; i++) { %};${turn}{% } %}`;
      return assertAsLodash(site, `# T\n${MACROS}\n${loop};{%= notes.push(++n) %}`, '');
    });
    await fc.assert(property, runs);
  });
});
