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
  const twice = (callback) => [callback(1), callback(2)].join('');
  const helpers = {
    now: (value) => logged('now', value),
    later: (value) => defer(() => logged('later', value)),
    note: (value) => notes.push(value),
    add: (list, value) => list.push(value),
    addLater: (list, value) => defer(() => list.push(value)),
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
  return { log, helpers, data: { n: 0, list: [], box: { k: 0 }, notes, tally: new Tally(), ticket: () => ++tickets } };
}

function byLodash(root, partial) {
  const { log, helpers, data } = createWorld((work) => work());
  const settings = { interpolate: /\{%=([^]+?)%\}/g, evaluate: /\{%([^]+?)%\}/g, escape: /($^)/ };
  const render = (text, extra) => lodashTemplate(text, settings)(Object.assign(data, extra));
  let ids = 0;
  const _ = {
    doc: () => `${render(partial)}\n`,
    exec: (command) => command.slice('echo '.length),
    macro: (name, template) => void (_[name] = (...args) => String(template(...args) ?? '')),
    optional: (work) => work(),
    uniqueId: () => String(++ids),
  };
  for (const [name, helper] of Object.entries(helpers)) _[name] = helper.bind({ data, render });
  return { text: render(root, { _, toc: CONTENTS }), log };
}

describe('a random template', () => {
  it('gives the text of lodash.template, and calls the same helpers in the same order', async function () {
    this.timeout(120_000);
    const site = project();
    const macros =
      '{% let steps = 0; _.macro("count", (v) => v + ":" + ++steps); _.macro("wrap", (v) => _.later(v) + _.now(v)); %}';
    const property = fc.asyncProperty(cases, async ({ partial, root, more, hasContents }) => {
      const template = `# T\n${macros}\n;${root}\n\n${hasContents ? '{%= toc %}' : ''}\n## Use\n\n;${more}`;
      const { log, helpers, data } = createWorld((work) => new Promise(setImmediate).then(work));
      site.write({ [TEMPLATE]: template, 'docs/a.md': `p${partial}`, 'README.md': null });
      const result = await site.build({ helpers, metadata: data });
      assert.deepEqual({ text: site.read(), log }, byLodash(template, `p${partial}`));
      assert.equal(messages(result), '');
    });
    await fc.assert(property, { ...SEEDED, numRuns: Number(process.env.RUNS ?? SEEDED.numRuns) });
  });
});
