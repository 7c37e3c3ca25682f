import assert from 'node:assert/strict';
import { project } from '../../support/source.mjs';

const YAML =
  'runtime: 3.10\nprice: 1.50\nmask: 0x1F\nplain: 7\nfree: 0.0\nall: [3.9, 3.10]\nrows: [{p: 1.0}, {p: 2.50}, {p: 1.0}]\ntwins: [{v: 1.1}, {v: 1.10}]\n';
const render = (template) => project({ 'data.yml': YAML }).render(template, { metadata: 'data.yml' });

describe('a YAML number', () => {
  const CASES = {
    '{%= runtime %} {%- price %} {%= mask %} {%= plain %}': '3.10 1.50 0x1F 7',
    '{%= all %} {%= all.join("/") %} {%= `v${runtime}` %}': '3.9,3.10 3.9/3.10 v3.10',
    '{%= "v" + runtime + /* + */ "!" %} {%= (runtime) + "" %}': 'v3.10! 3.10',
    '{% let line = "v"; line += runtime %}{%= line %}': 'v3.10',
    '{%= _.meta("runtime") %}': '3.10',
    '{%= price * 2 %} {%= price + plain %} {%= price.toFixed(1) %} {%= price > 1 %}': '3 8.5 1.5 true',
    '{%= price === 1.5 %} {%= all[1] !== 3.1 %} {%= { price }.price === price %}': 'true false true',
    '{%= typeof price %} {%= typeof all[1] %} {%= typeof all %} {%= typeof absent %}': 'number number object undefined',
    '{% switch (mask) { case 31: %}yes{% break; default: %}no{% } %}': 'yes',
    '{%= free ? "costs" : "free" %} {%= free %} {%= free || "none" %} {%= price || "none" %}': 'free 0.0 none 1.50',
    '{% all.forEach((each) => print(each, "/")) %} {%= rows?.[1]?.p %}': '3.9/3.10/ 2.50',
    '{% for (const { p } of rows) { %}{%= p %},{% } %} {%= rows.length - 2 %}': '1.0,2.50,1.0, 1',
    '{%= twins.map((each) => `v${each.v}`).join() %}': 'v1.1,v1.10',
    '{% const o = { s: "v" }; o.s += runtime %}{%= o.s %} {%= _.cloneDeep(rows)[1].p %}': 'v3.10 2.50',
    '{%= _.filter(rows, { p: 1 }).length %} {%= _.uniqBy(rows, "p").length %} {%= all.includes(3.1) %}': '2 2 true',
    '{%= Number.isInteger(rows[0].p) %} {%= JSON.stringify(rows[1]) %}': 'true {"p":2.5}',
    '{%= String.raw`\\n${plain}` %} {%= `a${`b${runtime}`}c` %}': '\\n7 ab3.10c',
  };
  for (const [template, expected] of Object.entries(CASES)) {
    it(`gives ${expected} for ${template}`, async () => assert.equal(await render(template), expected));
  }

  it("compares as a number in a partial's own front matter", async () => {
    const site = project({ 'docs/part.md': '---\nv: 2.0\n---\n{%= v %} {%= v === 2 %}' });
    assert.equal(await site.render('{%= _.doc("part.md") %}'), '2.0 true\n');
  });

  it('keeps its last zero in a table', async () => {
    const site = project({ 'rows.yml': '- runtime\n- 3.10\n' });
    assert.match(await site.render('{%= _.table("rows.yml") %}'), /^\| 3\.10 +\|$/m);
  });

  it('keeps it in rows that the template puts together', async () => {
    const text = await render(
      '{%= _.table([["v", "n"], ...all.map((v, n) => [v, n])]) %}\n{%= _.table([{ runtime }]) %}',
    );
    assert.match(text, /^\| 3\.10 +\| 1 +\|$[^]*^\| 3\.10 +\|$/m);
  });

  it('is a warning where two spellings cannot be told apart', async () => {
    const site = project({
      'docs/README.tmpl.md': '---\nall: [1.1, 1.10]\n---\n{%= all %}\n{% for (const v of all) print(v) %}',
    });
    const { diagnostics } = await site.build();
    assert.match(site.read(), /^1\.1,1\.10\n/);
    assert.deepEqual(
      diagnostics.map(({ code, line }) => `${code}:${line}`),
      ['yaml-number:5'],
    );
  });

  it('leaves an error on its line', async () => {
    await assert.rejects(
      render('{%= "v" +\n runtime %}\n\n{%= price.a.b === 1 %}'),
      ({ diagnostic }) => diagnostic.line === 4,
    );
  });
});

describe('whole-number keys in YAML', () => {
  it('stay in the order in which they were written, through a merge too', async () => {
    const site = project({ 'data.yml': 'old: &old {10: a, 9: b}\nall: {x: c, 11: d, <<: *old, 3.10: e}\n' });
    const text = await site.render('{%= Object.keys(old) %} {%= _.keys(all) %}', { metadata: 'data.yml' });
    assert.equal(text, '10,9 x,11,10,9,3.10');
  });

  const cloning = (template, options) =>
    project({ 'data.yml': 'all: [{ports: {10: a, 9: b}}]\n', 'ports.yml': '{10: a, 9: b}' }).render(template, {
      metadata: 'data.yml',
      ...options,
    });

  it("keep that order in a template's clone, which is a copy", async () => {
    const template = '{% const [{ ports }] = structuredClone(all); ports[8] = "c" %}';
    assert.equal(await cloning(`${template}{%= _.keys(ports) %} {%= _.keys(all[0].ports) %}`), '10,9,8 10,9');
  });

  it('can be cloned by a helper, however they reach it', async () => {
    function clones(given, own, callback) {
      const all = [given, own, callback(), this.data.all[0].ports, this.metadata.all[0].ports];
      return [...all, this.readData('ports.yml')].map((ports) => structuredClone(ports)[10]).join('');
    }
    const template = '---\nown: {10: a, 9: b}\n---\n{%= _.clones(all[0].ports, own, () => own) %}';
    assert.equal(await cloning(template, { helpers: { clones } }), 'aaaaaa');
  });

  it('can be cloned by a metadata function and a stage', async () => {
    const metadata = ['data.yml', ({ all }) => ({ first: structuredClone(all)[0].ports[10] })];
    const stages = { add: (text, { data }) => text + structuredClone(data.all)[0].ports[9] };
    assert.equal(await cloning('{%= first %}', { metadata, stages }), 'ab');
  });

  it('are in that order again when a helper or a metadata function hands them back', async () => {
    const metadata = ['data.yml', ({ all }) => ({ again: all[0].ports })];
    function read() {
      return Object.assign(this.readData('ports.yml'), { 8: 'c' });
    }
    const text = await cloning('{%= _.keys(again) %} {%= _.keys(_.read()) %}', { metadata, helpers: { read } });
    assert.equal(text, '10,9 10,9,8');
  });

  it("keep that order in a table, and in a partial's front matter", async () => {
    const site = project({ 'ports.yml': '{10: a, 9: b}', 'docs/a.md': '---\nm: {2: a, 1: b}\n---\n{%= _.keys(m) %}' });
    assert.match(await site.render('{%= _.table("ports.yml") %}\n\n{%= _.doc("a.md") %}'), /10[^]*9[^]*2,1/);
  });

  it('list the newest release first if the changelog does', async () => {
    const CHANGELOG = '10:\n  date: 2021-01-01\n  changes: [tenth]\n9:\n  date: 2020-01-01\n  changes: [ninth]\n';
    assert.match(await project({ CHANGELOG }).render('{%= _.include("release-history.md") %}'), /tenth[^]*ninth/);
  });
});
