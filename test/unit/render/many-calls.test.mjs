import assert from 'node:assert/strict';
import fs from 'node:fs';
import { runInThisContext } from 'node:vm';
import { TEMPLATE, messages, project, source } from '../../support/source.mjs';

const { isWholeOf, variablesReadBy } = source('core/render/replay/queueable.ts');
const { awaitsCallsOf } = source('core/render/replay/awaited-calls.ts');

const soon = (value) => new Promise((resolve) => setImmediate(resolve, value));
const upTo = (count) => Array.from({ length: count }, (_item, index) => index);
const loop = (body, count = 40) => `{% for (let i = 0; i < ${count}; i++) { %}${body} {% } %}`;

/** The words of the text, and how often the template ran. A buffer is the one thing that passes share unnoticed. */
async function built(template, helpers, { metadata, files } = {}) {
  const passes = new Uint32Array(1);
  const site = project({ [TEMPLATE]: `{% passes[0]++ %}${template}`, ...files });
  const result = await site.build({ helpers: { later: soon, ...helpers }, metadata: { passes, ...metadata } });
  assert.equal(messages(result), '');
  return { words: site.read().trim().split(/\s+/), passes: passes[0] };
}

describe('many printed calls of an asynchronous helper', () => {
  const metadata = { items: upTo(300).map((id) => ({ id })), fetched: async (value) => value, unit: { step: 0 } };
  const helpers = {
    idOf: async ({ id }) => id,
    now: (value) => value,
    async shifted(value) {
      return this.block(this.call('html', String(value + this.data.unit.step)));
    },
  };
  const LOOPS = {
    'a loop': loop('{%= _.later(i) %}', 300),
    'a callback': '{% _.each(items, function (item) { %}{%= _.idOf(item) %} {% }) %}',
    'a row': upTo(300)
      .map((index) => `{%- _.later("${index}") %} `)
      .join(''),
    'turn with a synchronous one': loop('{%= _.later(2 * i) %} {%= _.now(2 * i + 1) %}', 150),
    'the metadata': loop('{%= fetched(i) %}', 300),
    'a helper that uses its context': loop('{%= _.shifted(i) %}', 300),
    'a loop whose data changes afterwards': `${loop('{%= _.shifted(i) %}', 300)}{% unit.step = 1 %}`,
  };
  for (const [name, template] of Object.entries(LOOPS)) {
    it(`take few passes in ${name}`, async () => {
      const { words, passes } = await built(template, helpers, { metadata });
      assert.deepEqual(words, upTo(300).map(String));
      assert.ok(passes < 40, `${passes} passes`);
    });
  }

  it('run one at a time', async () => {
    const log = [];
    const step = async (index) => log.push(`+${index}`) && log.push(await soon(`-${index}`));
    await built(loop('{%= _.step(i) %}'), { step });
    assert.deepEqual(
      log,
      upTo(40).flatMap((index) => [`+${index}`, `-${index}`]),
    );
  });

  it('end a loop by changing its data', async () => {
    let calls = 0;
    const step = async (state) => (++calls === 21 ? (state.isDone = true) : calls);
    const { words } = await built('{% const s = {}; while (!s.isDone) { %}{%= _.step(s) %} {% } %}', { step });
    assert.deepEqual([words.at(-1), calls], ['true', 21]);
  });

  it('stop at the first that fails', async () => {
    let calls = 0;
    const step = async () => (++calls === 21 ? assert.fail('Aground') : '');
    await assert.rejects(built(loop('{%= _.step() %}'), { step }), /step failed: Aground/);
    assert.equal(calls, 21);
  });

  it('have written their files before the template reads them', async () => {
    async function write(value) {
      fs.writeFileSync(`${this.root}/note.txt`, String(await soon(value)));
    }
    const { words } = await built(loop('{%= _.write(i) %}{% if (i % 10 === 9) print(_.read("note.txt")) %}'), {
      write,
    });
    assert.deepEqual(words, ['9', '19', '29', '39']);
  });

  it('see the variables of their own turn through a context that another call kept', async () => {
    let kept;
    function keep() {
      kept = () => this.data.turn;
    }
    const late = async (index) => (index === 20 ? kept() : '');
    const template = `{% _.keep() %}${loop('{% turn = i %}{%= _.late(i) %}')}`;
    assert.deepEqual((await built(template, { keep, late }, { metadata: { turn: 0 } })).words, ['20']);
  });

  it('leave the synchronous calls that follow without passes of their own', async () => {
    const template = loop('{%= _.later(i) %}', 16) + loop('{%= _.now(i) %}{%= _.now(i) + 1 %}');
    assert.ok((await built(template, helpers)).passes < 16);
  });
});

describe('a call that may be queued', () => {
  it('is all that its tag does', () => {
    const whole = ['_.a()', ' _.a("b)", { c: (d) }); ', '_.a(String(b.trim()), ++c)', '_.a(`b${c}`)'];
    const others = ['_.a() + b', '_.a().trim()', 'b = _.a()', '_.a(b())', '_.a(b?.())', '_.ab()', "_.a(`'`) + b(`'`)"];
    assert.deepEqual(
      [...others, ...whole].filter((code) => isWholeOf(code, '_.a')),
      whole,
    );
  });

  it('needs no more of the template than the variables that it names', () => {
    const read = (body) =>
      variablesReadBy(runInThisContext(`(function () { ${body} })`), { isPure: (name) => name === 'html' });
    assert.deepEqual(read('this.read(this.data.a.b); this.call("html", this.data.c == 1)'), ['a', 'c']);
    const others = ['f(this)', 'this.data', 'this.data.toc', 'this.data.ab++', '++this.data.a', 'this.data.a ||= 1'];
    for (const body of [...others, 'this.render("")', 'this.call("doc")', 'this.previous()'])
      assert.equal(read(body), undefined, body);
  });
});

describe('a helper that calls an asynchronous one', () => {
  it('is started once if it awaits or returns the result', async () => {
    const log = [];
    const helpers = {
      later: (value) => soon(value).finally(() => log.push(value)),
      async awaiting(first, second) {
        log.push('awaiting');
        return (await this.call('later', first)).toUpperCase() + (await this.call('returning', second));
      },
      returning(value) {
        log.push('returning');
        return this.call('later', this.call('html', value));
      },
    };
    assert.deepEqual((await built('{%= _.awaiting("a", "b") + _.later("c") %}', helpers)).words, ['Abc']);
    assert.deepEqual(log, ['awaiting', 'a', 'returning', 'b', 'c']);
  });

  it('is started once as an override, and can catch the failure', async () => {
    let calls = 0;
    async function stars() {
      calls++;
      try {
        return await this.previous();
      } catch (error) {
        return error.message;
      }
    }
    const plugins = [{ helpers: { stars: async () => assert.fail('offline') } }];
    assert.deepEqual(
      [await project().render('{%= _.stars() %}', { plugins, helpers: { stars } }), calls],
      ['offline', 1],
    );
  });

  it('gets the finished result in any other use', () => {
    const verdict = (body) => awaitsCallsOf(runInThisContext(`(async function () { ${body} })`), 'a');
    const awaiting = ['await this.call("a")', 'return this.previous()', 'f(await this.call(n), this.call("b"))'];
    const others = [
      'await this.call("a").trim()',
      'return this.call("a") + 1',
      'await this.call("a"); this.call(n)',
      'await this.call("a"); f(this)',
      'await Promise.all(l.map(async () => await this.call("a")))',
      'try { return this.call("a") } catch {}',
    ];
    assert.deepEqual([...others, ...awaiting].filter(verdict), awaiting);
  });
});
