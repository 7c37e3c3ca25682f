import assert from 'node:assert/strict';
import { TEMPLATE, messages, project } from '../../support/source.mjs';

async function built(template, files, options) {
  const site = project({ [TEMPLATE]: template, ...files });
  assert.equal(messages(await site.build(options)), '');
  return site.read().trim();
}
const WAIT = '{% _.wait() %}';
const wait = async () => '';

describe("a template's names", () => {
  const CASES = {
    '_.contains([1, 2], 2)': 'true',
    '_.pluck([{ a: 1 }, { a: 2 }], "a").join()': '1,2',
    '[_.any([0, 1]), _.all([0, 1]), _.all([1])].join()': 'true,false,true',
    '_.where([{ a: 1 }, { a: 2 }, { a: 1 }], { a: 1 }).length': '2',
    '_.unique([1, 1, 2]).join()': '1,2',
    '_.uniqueId("a") + _.uniqueId()': 'a12',
    '_.str.reverse("ab") + _.string.reverse("cd")': 'badc',
    '_.reverse([1, 2]).join()': '2,1',
    '_.capitalize("aB")': 'AB',
    '_.truncate("abcdefgh", 3)': 'abc...',
    '_.truncate("abcdefgh", { length: 5 })': 'ab...',
    '_.truncate("a".repeat(40)).length': '30',
    '_([1, 2]).map((n) => n * 2).join("-")': '2-4',
    'typeof _[Symbol.iterator] + typeof _.nothing': 'undefinedundefined',
    'Math.max(1, 2) + Math.floor(Math.PI)': '5',
    'Math.random() === Math.random()': 'false',
    'grunt.template.date(0, "yyyy-mm-dd HH", true)': '1970-01-01 00',
    'grunt.template.date(3600000, "HH Z", true, true)': '01 GMT',
    'Object.keys(grunt).join()': 'template',
  };
  for (const [code, text] of Object.entries(CASES))
    it(`give ${text} for ${code}`, async () => assert.equal(await built(`{%= ${code} %}`), text));

  for (const name of ['config', 'file', 'log', 'option', 'util'])
    it(`lack grunt.${name} without Grunt`, () =>
      assert.rejects(built(`{%= grunt.${name} %}`), new RegExp(`grunt.${name} is there only when Grunt runs`)));

  it('all follow the stated time, as those of helpers and stages do', async () => {
    const before = process.env.SOURCE_DATE_EPOCH;
    process.env.SOURCE_DATE_EPOCH = '90';
    try {
      const helpers = {
        time() {
          return this.now().getTime();
        },
      };
      assert.equal(
        await built(
          '{%= [_.now(), Date.now(), _.time(), grunt.template.today(), grunt.template.today("yyyy")].join() %}',
          {},
          { helpers },
        ),
        '90000,90000,90000,Thu Jan 01 1970 00:01:30,1970',
      );
    } finally {
      if (before === undefined) delete process.env.SOURCE_DATE_EPOCH;
      else process.env.SOURCE_DATE_EPOCH = before;
    }
  });

  for (const code of [
    '_.random(1e9)',
    '_.sample(_.range(1e3))',
    '_.sampleSize(_.range(50), 9)',
    '_.shuffle(_.range(50))',
    '_.uniqueId()',
    'Math.random()',
    'crypto.randomUUID()',
    'process.hrtime.bigint()',
    'performance.now()',
    'globalThis.performance.now()',
  ])
    it(`give one value for ${code}, though the template runs again`, async () => {
      const seen = [];
      const note = async (value) => void seen.push(value);
      assert.deepEqual(
        [await built(`{% const value = String(${code}); _.note(value) %}{%= value %}`, {}, { helpers: { note } })],
        seen,
      );
    });

  it('log once, though the template runs again', async () => {
    const [log, lines] = [Object.getOwnPropertyDescriptor(console, 'log'), []];
    console.log = (line) => void lines.push(line);
    try {
      await built(`{% console.log("ebb") %}${WAIT}A`, {}, { helpers: { wait } });
    } finally {
      Object.defineProperty(console, 'log', log);
    }
    assert.deepEqual(lines, ['ebb']);
  });

  it('can be assigned, by a partial too, and make no global', async () => {
    const files = { 'docs/a.md': '{% name = "ebb"; version = undefined; tideDepth = 1 %}' };
    assert.equal(await built('{%= _.doc("a.md") %}{%= name %} {%= typeof version %}', files), 'ebb undefined');
    assert.equal('tideDepth' in globalThis, false);
  });

  it("of a partial's front matter stay in the partial", async () =>
    assert.match(
      await built('{%= _.doc("a.md") %} {%= name %}', { 'docs/a.md': '---\nname: ebb\n---\n{%= name %}' }),
      /^ebb\s+tide$/,
    ));

  it('print each argument of print, and escape on request', async () =>
    assert.equal(await built('{% print("a", 1) %} {%- "<b>" %} {%= "<b>" %}'), 'a1 &lt;b&gt; <b>'));

  const FAULTS = [
    ['{%= verison %}', 'unknown-name', /Unknown name "verison"\. Did you mean "version"\?/],
    ['{%= _.contributers() %}', 'unknown-name', /Unknown helper "_\.contributers"\. Did you mean "contributors"\?/],
    ['{%= name.a.b %}', 'template', /Cannot read/],
    ['{% throw "Aground" %}', 'template', /Aground/],
    ['{%= _.doc("README.tmpl.md") %}', 'cycle', /docs\/README.tmpl.md → docs\/README.tmpl.md/],
    ['{%= _.read("") %}', 'bad-argument', /_\.read needs a path, but got an empty string/],
    ['{%= _.read(1) %}', 'bad-argument', /_\.read needs a path, but got a number/],
  ];
  for (const [tag, code, message] of FAULTS)
    it(`fail with ${code} at the line of ${tag}`, () =>
      assert.rejects(built(`---\na: 1\n---\nA\n${tag}\n`), (error) => {
        assert.match(error.message, message);
        assert.deepEqual([error.diagnostic.code, error.diagnostic.file, error.diagnostic.line], [code, TEMPLATE, 5]);
        return true;
      }));
});

describe('a *.t.md template', () => {
  async function literal(template, files, options) {
    const site = project({ 'docs/A.t.md': template, ...files });
    await site.build({ documents: { 'A.md': 'docs/A.t.md' }, ...options });
    return site.read('A.md').trim();
  }
  const manifest = (fields) => ({ 'package.json': { name: 'tide', ...fields } });
  const enumerator = '{ getEnumerator: () => ({ current: 0, moveNext() { return ++this.current < 3; } }) }';
  const CASES = [
    ['${segments.join("|")} ${namespaces.join("|")}', 'a|b|c a|a.b|a.b.c', manifest({ name: '@harbour/a..b.c' })],
    ['${license}', 'MIT, ISC', manifest({ licenses: [{ type: 'MIT' }, { type: 'ISC' }] })],
    ['${repository}', 'https://github.com/harbour/tide'],
    ['${repository}', 'git://example.com/a.git', manifest({ repository: { url: 'git://example.com/a.git' } })],
    ['${npmjs}${name}', 'https://www.npmjs.com/package/tide'],
    ['${npmjs}', 'mine', {}, { metadata: { npmjs: 'mine' } }],
    ['---\nnpmjs: mine\n---\n${npmjs}', 'mine'],
    ['${null} ${undefined}', 'null undefined'],
    ['${include("a.txt")}', '${name}', { 'a.txt': '${name}' }],
    ['${["a.txt", "docs", "b"].map((file) => canInclude(file))}', 'true,false,false', { 'a.txt': '' }],
    [
      '${["a.txt", "p", "package.json"].map((file) => canExpand(file))}',
      'true,false,false',
      { 'docs/a.txt': '', 'docs/p/a': '' },
    ],
    ['${expand("a.txt")}', '---\na: 1\n---\ntide', { 'docs/a.txt': '---\na: 1\n---\n${name}' }],
    ['${expand("p/a")}', 'near', { 'docs/p/a': '${expand("b")}', 'docs/p/b': 'near' }],
    ['${expand("p/a")}', 'root', { 'docs/p/a': '${expand("b")}', 'docs/p/b': 'near', 'docs/b': 'root' }],
    ['- ${expand("a")}', '- tide\nb', { 'docs/a': '${name}\nb' }],
    ['${join("${i}${key}${value}", { a: "x", b: "y" })}', '0ax,1by'],
    ['${join("${value}", ["x", "y"], "")}', 'xy'],
    ['${join("${value}", new Set(["x", "y"]), null, null)}', 'x,y'],
    ['${join("${key}${value}", ["x", "y"], "-", [1, 0])}', '1y-0x'],
    ['${join("${key}${value}", new Map([[1, "x"], [2, "y"]]), "-", [2])}', '2y'],
    [`\${join("\${value}", ${enumerator})}`, '1,2'],
  ];
  for (const [template, text, files, options] of CASES)
    it(`gives ${JSON.stringify(text)} for ${JSON.stringify(template)}`, async () =>
      assert.equal(await literal(template, files, options), text));

  const FAULTS = {
    '${join("", null)}': /join needs something to join, but got null/,
    '${join("")}': /join needs something to join/,
    '${join("", [], "", 1)}': /The keys of join must be a list, but are a number/,
    '${expand("gone")}': /docs\/gone/,
  };
  for (const [template, message] of Object.entries(FAULTS))
    it(`refuses ${template}`, () => assert.rejects(literal(template), message));

  it('keeps its syntax as a partial, whatever the case of its name', async () => {
    const files = { 'docs/a.T.MD': '${segments}', 'docs/at.md': '${a}', 'docs/b.t.md.txt': '${b}' };
    assert.match(
      await built('{%= _.doc("a.T.MD") %} {%= _.doc("at.md") %} {%= _.doc("b.t.md.txt") %}', files),
      /^tide\s+\$\{a\}\s+\$\{b\}$/,
    );
  });
});
