import assert from 'node:assert/strict';
import { TEMPLATE, project, source } from '../../support/source.mjs';

const later = async (value) => value;

/** The text, from a build that must be free of warnings. */
async function built(template, helpers, metadata) {
  const site = project({ [TEMPLATE]: template });
  const { diagnostics } = await site.build({ helpers: { later, ...helpers }, metadata });
  assert.deepEqual(diagnostics, []);
  return site.read();
}

describe('a template that runs again', () => {
  it('finds a global pattern at its start', async () => {
    const template = '{% let m; while ((m = digit.exec("a1b2"))) print(_.later(m[0])) %}';
    assert.equal(await built(template, {}, { digit: /\d/g }), '12');
  });

  it('does not see a key early that it adds to an object with methods', async () => {
    const template = '{%= Object.keys(box) %}{% box.z = 1 %}{%= _.later(" ") + Object.keys(box) %}';
    assert.equal(await built(template, {}, { box: { a: 1, f() {} } }), 'a,f a,f,z');
  });

  it('still sees a key, and its old value, that it later deletes from an object with methods', async () => {
    const described =
      '{%= Object.keys(box) %} {%= Object.hasOwn(box, "a") %} {%= Object.getOwnPropertyDescriptor(box, "b").value %}';
    const template = `${described}{% delete box.a; box.b++ %}{%= _.later(" ") + Object.keys(box) %}`;
    assert.equal(await built(template, {}, { box: { a: 1, b: 2, f() {} } }), 'a,b,f true 2 b,f');
  });

  it('waits for the methods of a frozen object, and calls them once', async () => {
    let count = 0;
    const counter = Object.freeze({ next: async () => ++count });
    assert.equal(await built('{%= counter.next() %}{%= counter.next() %}', {}, { counter }), '12');
  });

  it('starts no program past a tag that has yet to call a function from a list', async () => {
    const { canBeLeft } = source('core/render/replay/effects.ts');
    const verdicts = ['_.run("a") + steps[0]()', '_.run("a") + (step)()', '_.run("a").trim()'].map((code) =>
      canBeLeft(code, 1, () => false),
    );
    assert.deepEqual(verdicts, [false, false, true]);
  });

  it("keeps a list's other properties, and an object's iterator", async () => {
    const range = { ends: [1, 2], [Symbol.iterator]: () => [1, 2].values() };
    const template = '{% const l = [1]; l.title = "T" %}{%= _.title(l) + _.later([...range].join()) %}';
    assert.equal(await built(template, { title: (list) => list.title }, { range }), 'T1,2');
  });

  it('sees what a helper changed in large data that it took from this.data', async () => {
    function top() {
      return this.data.items.sort((a, b) => b.i - a.i)[0].i;
    }
    const items = Array.from({ length: 300 }, (_item, i) => ({ i }));
    assert.equal(await built('{%= _.top() %} {%= items[0].i %}{%= _.later("") %}', { top }, { items }), '299 299');
  });
});

describe("a user's helper", () => {
  it('runs once if it copies all the variables', async () => {
    let count = 0;
    function figure() {
      return `${++count} ${{ ...this.data }.name}`;
    }
    assert.equal(await built('## A\n{%= _.figure() %}, {%= _.figure() %}', { figure }), '## A\n1 tide, 2 tide');
  });

  it('gets no warning for local variables or a cache', async () => {
    const cache = {};
    function list(...keys) {
      let text = '',
        index = 0;
      const numbered = (item, sign = '.') => `${index}${sign}${item}`;
      for (const key of keys) {
        index++;
        text += numbered((cache[key] ??= this.call('later', key)));
      }
      return text;
    }
    assert.equal(await built('{%= _.list("a", "b") %}', { list }), '1.a2.b');
  });

  it('warns only about the finished headings', async () => {
    function needs(text) {
      if (!this.headings().some((heading) => heading.text === text)) this.warn(`No ${text}.`);
    }
    const site = project({ [TEMPLATE]: '{% _.needs("A"); _.needs("B") %}\n## A\n' });
    const { diagnostics } = await site.build({ helpers: { needs } });
    assert.deepEqual(
      diagnostics.map(({ message }) => message),
      ['No B.'],
    );
  });

  it('fails, and does not hang, if it keeps a promise that had to wait', async () => {
    let kept;
    function stars() {
      return (kept ??= (async () => this.call('later', 5))());
    }
    await assert.rejects(built('{%= _.stars() %}', { stars }), /_\.stars keeps a promise/);
  });
});
