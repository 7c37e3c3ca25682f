import assert from 'node:assert/strict';
import { TEMPLATE, messages, project, source } from '../../support/source.mjs';

const { Mirror } = source('core/render/replay/mirror.ts');
const { renderAll } = source('core/render/schedule.ts');
const { loadProject, projectFiles } = source('core/config/project.ts');
const { planTarget } = source('core/plan/targets.ts');

describe("the copies of a template's data", () => {
  const newMirror = () => new Mirror({ forCallback: (callback) => callback, forOutside() {}, originalOf() {} });
  const nested = (count) => Array.from({ length: count - 1 }, () => []);

  it('are watched in a value of up to 200 objects', () => {
    const missed = [200, 201].map((count) => {
      const mirror = newMirror();
      mirror.send([nested(count)])[0][0].push(1);
      return [mirror.collect([]).length, mirror.hasMissedChange()];
    });
    assert.deepEqual(missed, [
      [1, false],
      [0, true],
    ]);
  });

  it('are watched up to 500 in all', () => {
    const mirror = newMirror();
    for (const inside of nested(502)) mirror.send([inside])[0].push(1);
    assert.equal(mirror.collect([]).length, 500);
  });

  it("lose a helper's earlier changes when they are sent again", () => {
    const [mirror, inside] = [newMirror(), { list: [1] }];
    mirror.send([inside])[0].list.push(2);
    assert.deepEqual(mirror.send([inside]), [{ list: [1] }]);
  });

  it("leave the user's data as it first was, once", () => {
    const [mirror, own] = [newMirror(), [1]];
    const [inside] = mirror.receive([], [own]);
    for (const item of [2, 3]) {
      inside.push(item);
      mirror.send([inside]);
    }
    assert.deepEqual(own, [1, 2, 3]);
    mirror.restore();
    own.push(4);
    mirror.restore();
    assert.deepEqual(own, [1, 4]);
  });

  it("leave the user's frozen data alone", () => {
    const [mirror, own] = [newMirror(), Object.freeze([1])];
    const [inside] = mirror.receive([], [own]);
    inside.push(2);
    assert.deepEqual(mirror.send([inside]), [[1]]);
  });
});

describe("a built-in helper's remembered result", () => {
  async function built(template, files, helpersFor = () => ({})) {
    const site = project({ [TEMPLATE]: template, ...files });
    const said = messages(await site.build({ helpers: { wait: async () => '', ...helpersFor(site) } }));
    assert.equal(said, '');
    return site.read().trim();
  }

  it('is the file as it was at each call, though a helper changes it', async () => {
    const template = '{% for (const n of [1, 2]) { print(_.read("a.txt")); _.put(n); } _.wait() %}';
    assert.equal(
      await built(template, { 'a.txt': '0' }, (site) => ({ put: (n) => void site.write({ 'a.txt': String(n) }) })),
      '01',
    );
  });

  it('keeps its layout in a later pass', async () =>
    assert.equal(await built('x{%= _.code("a.js") %}{% _.wait() %}', { 'a.js': 'a\n' }), 'x\n\n```js\na\n```'));

  it("does not stand in for a partial's effects", async () =>
    assert.equal(await built('{% n = 0 %}{%= _.doc("a.md") %}{%= _.wait() + n %}', { 'docs/a.md': '{% n++ %}' }), '1'));
});

describe('a document that fails among others', () => {
  it('is reported once and left out, and the others are rendered', async () => {
    const site = project({ 'a.tmpl.md': '{%= gone %}', 'b.tmpl.md': '{%= _.exists("a.md") %}' });
    const loaded = await loadProject({}, projectFiles({ cwd: site.cwd }), {});
    const plans = ['a', 'b'].map((name) => planTarget(loaded, { sources: [`${name}.tmpl.md`], output: `${name}.md` }));
    const failed = [];
    const rendered = await renderAll(
      loaded,
      plans,
      () => [],
      ({ path }) => failed.push(path),
    );
    assert.deepEqual(failed, [site.at('a.md')]);
    assert.deepEqual(
      rendered.map(({ name, traced }) => [name, traced.text.trim()]),
      [['b.md', 'false']],
    );
  });
});

describe("a *.t.md template's main function", () => {
  const documented = (summary) => `/** @summary ${summary} */\nfunction tide() {}\nmodule.exports = tide;\n`;
  const CASES = [
    [{ main: 'lib/a' }, { 'lib/a.js': documented('Main.'), 'index.js': documented('Index.') }, 'Main.'],
    [{ exports: './a.js' }, { 'a.js': documented('Export.'), 'index.js': documented('Index.') }, 'Index.'],
    [{ exports: './a.js' }, { 'a.js': documented('Export.') }, 'Export.'],
    [{ exports: './a.json' }, { 'a.json': { a: 1, b: 2 } }, 'null'],
    [{}, {}, 'null'],
  ];
  for (const [fields, files, summary] of CASES)
    it(`has the summary ${summary} with ${JSON.stringify(fields)}`, async () => {
      const site = project({ 'package.json': { name: 'tide', ...fields }, 'A.t.md': '${summary}', ...files });
      await site.build({ documents: { 'A.md': 'A.t.md' } });
      assert.equal(site.read('A.md').trim(), summary);
    });
});

describe('check, of a dated document', () => {
  it('excuses the date in a file with CRLF line ends', async () => {
    const site = project({
      [TEMPLATE]: 'A\n\nBuilt {%= new Date().getUTCFullYear() %}\n',
      'README.md': 'A\r\n\r\nBuilt 2019\r\n',
    });
    assert.equal(messages(await site.check()), '');
  });

  it('tries no further time once one fits', async () => {
    const years = new Set();
    const site = project({
      [TEMPLATE]: 'Built {%= _.year(new Date().getUTCFullYear()) %}\n',
      'README.md': 'Built 2019\n',
    });
    const year = (given) => years.add(given) && given;
    assert.equal((await site.check({ helpers: { year } })).ok, true);
    assert.deepEqual([...years].slice(1), [2061, 2073, 2019]);
  });
});
