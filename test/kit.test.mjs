import assert from 'node:assert/strict';
import fc from 'fast-check';
import { fork, snapshot, snapshotFile } from 'readwright/testing';
import { MANIFEST, SEEDED, exitsWith, project, succeeds } from './support/project.mjs';

const HEAD = "const { cases, fork, snapshot, snapshotFile, snapshotHttp } = require('readwright/testing');\n";
const SAVED = '__snapshots__/a.js';

/** A project with one test file, away from this machine's own CI variables. */
function suite(body, files) {
  const p = project({ 'a.js': HEAD + body, ...files }).link();
  p.env.CI = 'false';
  return Object.assign(p, { mocha: (...args) => p.tool('mocha', '--no-color', 'a.js', ...args) });
}

describe('snapshot', () => {
  it("writes snap-shot-it's format, falsy values and backslashes too, and reads it back", () => {
    const p = suite(String.raw`describe('a', () => it('b\\', () => {
      snapshot(0); snapshot(''); snapshot(null); snapshot("it's", 'x\t${'`'}'); snapshot(function add(a, b) { return a + b; }, [1, 2]);
    }));`);
    succeeds(p.mocha());
    const data = JSON.stringify({ name: 'add', behavior: [{ given: [1, 2], expect: 3 }] }, null, 2);
    const entries = [
      ['a b\\\\ 1', '0'],
      ['a b\\\\ 2', '`\n\n`'],
      ['a b\\\\ 3', 'null'],
      ["it\\'s", '`\nx\\t\\`\n`'],
      ['a b\\\\ add 1', data],
    ];
    assert.equal(p.read(SAVED), entries.map(([key, value]) => `exports['${key}'] = ${value}\n`).join('\n'));
    p.env.CI = '1';
    succeeds(p.mocha());
  });

  it('gives any JSON value and any string back, under any name', () => {
    const awkward = fc.string({
      unit: fc.constantFrom('\0', '1', '\\', '`', '$', '{', '\r', '\n', '\ud800', '\u2028', "'", '\ufeff', 'é'),
    });
    const values = fc.oneof(
      fc.jsonValue({ stringUnit: 'binary' }),
      awkward,
      fc.constant(JSON.parse('{"__proto__":{"a":1}}')),
    );
    const samples = fc
      .sample(fc.tuple(awkward, values), { ...SEEDED, numRuns: 600 })
      .map(([name, value], index) => [name + index, value]);
    const body =
      "for (const [exactSpecName, what] of require('./samples.json')) snapshot.core({ what, file: 'a', exactSpecName });";
    const p = suite(body, { 'samples.json': [...samples, ['__proto__', 1]] });
    succeeds(p.node('a.js'));
    p.env.CI = '1';
    succeeds(p.node('a.js'));
    exitsWith(1, p.write({ 'samples.json': [['__proto__', '1']] }).node('a.js'), /Different value/);
  });

  const stale = "exports['a 1'] = \"old style\"\n\nexports['gone 1'] = 1\n";
  const first = "it('a', () => snapshot('old style'));";
  const unpruned = {
    '--grep': [first, ['--grep', 'a']],
    '--bail': [first, ['--bail']],
    '--parallel': [first, ['--parallel', '--jobs', '2']],
    '.only': [`${first.replace('it', 'it.only')} it('b', () => {});`],
    '.skip': [`${first} describe.skip('c', () => it('b', () => {}));`],
    'a failure': [`${first} it('b', () => { throw new Error(); });`],
    'a failed hook': [`describe('', () => { after(() => { throw new Error(); }); it('b', () => {}); }); ${first}`],
    CI: [first, [], { CI: 'true' }],
    SNAPSHOT_NO_PRUNE: [first, [], { SNAPSHOT_NO_PRUNE: '0' }],
    'a run without its namesake': [first, [], {}, { 'other/a.js': '' }],
  };
  for (const [name, [body, args = [], env, files]] of Object.entries(unpruned)) {
    it(`prunes nothing under ${name}`, () => {
      const p = suite(body, { [SAVED]: stale, ...files });
      Object.assign(p.env, env);
      assert.match(p.mocha(...args).output, /✔ a/);
      assert.equal(p.read(SAVED), stale);
    });
  }

  it('prunes after a complete, passing run', () => {
    const p = suite(first, { [SAVED]: stale });
    succeeds(p.mocha());
    assert.equal(p.read(SAVED), "exports['a 1'] = `\nold style\n`\n");
  });

  it('reports a damaged file by line, and leaves it, even when asked to update', () => {
    const damaged = "exports['a 1'] = 1\n<<<<<<< HEAD\n";
    const p = suite(first, { [SAVED]: damaged });
    p.env.SNAPSHOT_UPDATE = '1';
    exitsWith(1, p.mocha(), /__snapshots__\/a\.js:2.*damaged/);
    assert.equal(p.read(SAVED), damaged);
  });

  it('loses nothing when parallel test files share a snapshot file', () => {
    const files = Array.from({ length: 8 }, (_, n) => [`t${n}/a.js`, `${HEAD}it('t${n}', () => { snapshot(${n}); });`]);
    const p = suite('', Object.fromEntries(files));
    succeeds(p.mocha('t*/a.js', '--parallel', '--jobs', '4'));
    assert.equal(p.read(SAVED).match(/^exports/gm).length, 8);
    assert.deepEqual(p.list('__snapshots__'), ['a.js']);
  });

  it('takes its settings from package.json, and scrubs', () => {
    const config = { 'snap-shot-it': { useRelativePath: true, sortSnapshots: true, 'pre-compare': './upper.js' } };
    const body = "it('a', () => { snapshot('z', 'a'); snapshot.with({ scrub: true })([new Date(), __filename]); });";
    const upper = "module.exports = (v) => typeof v === 'string' ? v.toUpperCase() : v;";
    const p = suite('', { 'package.json': { ...MANIFEST, config }, 'upper.js': upper, 't/b.js': HEAD + body });
    succeeds(p.mocha('t/b.js'));
    assert.equal(
      p.read('__snapshots__/t/b.js'),
      `exports['a 1'] = [\n  "<date>",\n  "t/b.js"\n]\n\nexports['z'] = \`\nA\n\`\n`,
    );
  });

  it('stores and compares by the functions given', () => {
    const options =
      "{ store: (v) => typeof v, compare: ({ expected, value }) => ({ orElse: (f) => expected === typeof value || f('wrong type') }) }";
    const p = suite(`it('a', () => snapshot('n', JSON.parse(process.env.V), ${options}));`);
    for (p.env.V of ['1', '2']) succeeds(p.mocha());
    p.env.V = 'true';
    exitsWith(1, p.mocha(), /wrong type/);
  });

  it('refuses a name used twice, but not a retry', () => {
    const retried =
      "let n = 0; it('r', function () { this.retries(1); snapshot('r', 1); snapshot(1); if (!n++) throw new Error(); });";
    exitsWith(
      1,
      suite(`${retried} it('a', () => snapshot('n', 1)); it('b', () => snapshot('n', 1));`).mocha(),
      /2 passing/,
      /"n" is taken twice/,
    );
    assert.throws(() => snapshot(undefined), /JSON can hold/);
  });

  it('works when Mocha loads it first, and from an ES module under node:test', () => {
    succeeds(suite(first, { 'setup.js': HEAD }).mocha('--require', './setup.js'));
    const body =
      "import { describe, it } from 'node:test';\nimport { snapshot } from 'readwright/testing';\ndescribe('a', () => it('b', (t) => { snapshot(t, 1); snapshot(t, 2); }));";
    const p = suite('', { 'b.mjs': body });
    succeeds(p.node('--test', 'b.mjs'));
    assert.equal(p.read('__snapshots__/b.mjs.js'), "exports['a b 1'] = 1\n\nexports['a b 2'] = 2\n");
  });
});

describe('snapshotFile', () => {
  it('saves, compares strictly and updates, and asks nobody without a terminal', async () => {
    const p = project({ 'bad.json': '{\n,' });
    const options = { dir: p.cwd, ci: false, interactive: false, update: false };
    await snapshotFile('s/a.json', 0, options);
    await assert.rejects(snapshotFile('s/a.json', '0', options), /differs from/);
    await snapshotFile('s/a.json', { a: 1 }, { ...options, update: true });
    assert.equal(p.read('s/a.json'), '{\n  "a": 1\n}');
    await assert.rejects(snapshotFile('new.txt', '', { ...options, ci: true }), /on CI/);
    await assert.rejects(snapshotFile('bad.json', 1, { ...options, update: true }), /bad\.json:2/);
    const q = suite("it('a', () => snapshotFile('x.txt', 'a\\nb'));", { 'test/snapshot/x.txt': 'a\r\nb' });
    succeeds(q.mocha());
    assert.ok(!q.has('x.txt'));
  });
});

describe('snapshotHttp', () => {
  const app =
    "const app = (q, s) => { if (q.url === '/json') s.setHeader('content-type', 'application/json'); s.end(process.env.BODY); };";
  const FILE = '__snapshots__/a.snap';

  it("reads ohsnap's entries, and honours AUTOFIX", () => {
    const saved = {
      text: { status: 200, body: {} },
      json: { request: { path: '/json', method: 'get' }, response: { status: 200, body: 1 } },
    };
    const p = suite(
      `${app} describe('s', () => { for (const n of ['text', 'json']) it(n, () => snapshotHttp(app, { method: 'get', path: '/' + n })); });`,
      { [FILE]: saved },
    );
    p.env.BODY = '1';
    succeeds(p.mocha());
    p.env.BODY = '"1"';
    exitsWith(1, p.mocha(), /1 passing/);
    p.env.AUTOFIX = 'true';
    succeeds(p.mocha());
    assert.deepEqual(JSON.parse(p.read(FILE)), {
      text: { status: 200, body: '"1"' },
      json: { ...saved.json, response: { status: 200, body: '1' } },
    });
  });

  it('fails, and does not hang, when the handler throws or never answers', () => {
    const p = suite(
      "it('a', () => snapshotHttp(() => { throw new Error('aground'); })); it('b', () => snapshotHttp(() => {}));",
    );
    exitsWith(2, p.mocha('--timeout', '600'), /aground/, /no response/);
  });
});

describe('fork', () => {
  const asking =
    "const r = require('readline').createInterface({ input: process.stdin });\nprocess.stdout.write('Port? ');\nr.once('line', (l) => { console.log(JSON.stringify([l, ...process.argv.slice(2)])); r.close(); process.exitCode = 3; });";
  const module = () => project({ 'ask.js': asking }).at('ask.js');

  it('splits arguments, answers, and checks each part', async () => {
    const options = { module: module(), input: `a 'b c' ""`, answers: [[/Port/, 'DOV']] };
    assert.equal(
      (await fork({ ...options, stdout: 'Port? DOV\n["DOV","a","b c","\\"\\""]', stderr: '', code: '3' })).code,
      3,
    );
    await assert.rejects(fork({ ...options, code: 0 }), { property: 'code' });
    const forkConfig = {
      module: module(),
      inputs: [[/Port/, 'X']],
      includeAnswers: false,
      preprocess: { stdout: (text) => text.slice(6) },
    };
    await fork({ forkConfig, props: { stdout: ['X'] } });
  });

  it('names a prompt that never came', async () => {
    await assert.rejects(
      fork({ module: module(), answers: [[/Date/, '']], timeout: 500 }),
      /never showed the prompt \/Date\//,
    );
  });
});

describe('cases', () => {
  const property = (name, value) => `/* ${name} */\n${value}\n/**/\n`;

  it('runs results, streams, errors, forks and contexts, under both runners', () => {
    const body = `const { PassThrough, Readable } = require('stream');
class Own { _init() { this.n = 0; } }
cases('c/results', { jsonProps: ['input', 'expected'], jsProps: ['more'], persistentContext: { n: 0 }, context: Own,
  getResults(kept, own) { return [this.preamble, this.input + this.more(), ++kept.n, ++own.n]; } });
cases('c/streams', { getTransform: () => new PassThrough(), getThrowsConfig() { return { fn: (m) => { throw new Error(m); }, args: this.input }; } });
cases('c/custom.txt', { splitRe: /^=== /gm, propStartRe: /<</, propEndRe: />>/, getReadable() { return Readable.from(this.input); } });
cases('c/fork.md', { fork: 'echo.ts', timeout: 20000 });`;
    const p = suite(body, {
      'c/results.md': `P\n\n${[1, 2].map((n) => `## r${n}\n1\n\n${property('more', '() => 2')}${property('expected', `["P", 3, ${n}, 1]`)}`).join('')}`,
      'c/streams/a/b.js': `// empty\n/* expected */\n/**/\n${property('x', 1)}// throws\nno\n${property('error', 'no')}`,
      'c/custom.txt': '=== c\n// a\n<< expected */\n// a\n>>\n',
      'c/fork.md': `## f\nx "y z"\n${property('stdout', 'y z')}${property('code', 0)}`,
      'echo.ts': 'console.log(process.argv[3] as string);',
    });
    exitsWith(0, p.mocha(), /6 passing/);
    exitsWith(0, p.node('--test', '--test-reporter=tap', 'a.js'), /# pass 6/);
  });

  it('fails a case that compares nothing, a repeated name and bad JSON, each at its line', () => {
    const p = suite("cases('c.md', { jsonProps: ['j'], getResults: () => '1' });", {
      'c.md': `## bare\nx\n## ok\n${property('expected', 1)}## ok\n${property('expected', 1)}## json\n${property('j', '{')}`,
    });
    exitsWith(
      3,
      p.mocha(),
      /nothing to compare.*\n.*c\.md:1:1/,
      /earlier case.*\n.*c\.md:7:1/,
      /not valid JSON.*\n.*c\.md:11:1/,
    );
    exitsWith(1, p.write({ 'c.md': '## a\n\n/* expected */\n1\n' }).mocha(), /c\.md:3:1.*not closed/);
  });

  it('updates only the value, and refuses one that would not read back', () => {
    const file = (a, b) =>
      `## a\r\nnew\r\n/* expected */\r\n${a}\r\n/**/ kept  \r\n## b\r\nfresh\r\n/* expected */${b}\r\n/**/\r\n## c\r\n/* expected */\r\nx\r\n/**/`;
    const p = suite("cases('c.md', { getResults() { return this.input ? `${this.input}\\n2` : 'a\\n## b'; } });", {
      'c.md': file('old', ''),
    });
    p.env.SNAPSHOT_UPDATE = '1';
    exitsWith(1, p.mocha(), /would not read back/);
    assert.equal(p.read('c.md'), file('new\r\n2', '\r\nfresh\r\n2'));
  });
});

describe('the kit in less usual runs', () => {
  const wrong = '## one\na\n/* expected */\nWRONG\n/**/\n';
  const echo = "cases('c.md', { getResults() { return this.input; } });";

  it("declares cases under Mocha's tdd interface, and refuses one that cannot nest", () => {
    const p = suite(echo, { 'c.md': wrong });
    exitsWith(1, p.mocha('--ui', 'tdd'), /1 failing/);
    for (const ui of ['exports', 'qunit']) exitsWith(1, p.mocha('--ui', ui), /bdd or tdd/);
  });

  it('finds the snapshot of a title with spaces around it, as snap-shot-it trims them', () => {
    const p = suite("it(' trims ', () => snapshot(2));", { [SAVED]: "exports['trims 1'] = 1\n" });
    exitsWith(1, p.mocha(), /Different value/);
  });

  const saved = "exports['a 1'] = 1\n\nexports['other 1'] = 2\n";
  for (const [why, body, files, flags = []] of [
    ['in a dry run', "it('a', () => snapshot.with({ dryRun: true })(1));"],
    ['after a leak', "it('a', () => snapshot(1)); after(() => { global.leak = 1; });", {}, ['--check-leaks']],
    [
      'for a namesake when a test changes folder',
      "it('a', () => { process.chdir('b'); snapshot(1); });",
      { 'b/a.js': '' },
    ],
  ]) {
    it(`prunes nothing ${why}`, () => {
      const p = suite(body, { [SAVED]: saved, ...files });
      assert.match(p.mocha(...flags).stdout, /1 passing/);
      assert.equal(p.read(SAVED), saved);
    });
  }

  for (const [what, text, body, status, said, env] of [
    ['in a dry run', wrong, echo, 0, /Would update/, { SNAPSHOT_DRY: '1' }],
    [
      'whose value has lost its closer',
      '## one\na\n/* expected */\nb\n\n/* code */\n0\n/**/\n',
      echo,
      1,
      /c\.md:6.*not to be closed/,
    ],
    ['with a mistyped opener', `${wrong}/* stdout*/\nb\n/**/\n`, echo, 1, /c\.md:6.*does not open a property/],
    [
      'with what JSON cannot hold',
      wrong.replace('WRONG', '1'),
      "cases('c.md', { jsProps: ['expected'], getResults: () => new Set() });",
      1,
      /by hand/,
    ],
  ]) {
    it(`does not update a case file ${what}`, () => {
      const p = suite(body, { 'c.md': text });
      Object.assign(p.env, { SNAPSHOT_UPDATE: '1' }, env);
      exitsWith(status, p.mocha(), said);
      assert.equal(p.read('c.md'), text);
    });
  }

  it('explains two responses under one title, a wrong request and an unknown expectation', () => {
    const p = suite(
      `const app = (request, response) => response.end(request.url);
      for (const path of ['/a', '/b']) describe(path, () => it('lists', () => snapshotHttp(app, { path })));
      it('text', () => snapshotHttp(app, '/c'));
      it('exit', () => fork({ module: 'b.js', exit: 0 }));`,
      { 'b.js': '' },
    );
    const result = p.mocha();
    for (const said of [/give it a "name"/, /needs a request such as/, /fork ignores "exit"/])
      exitsWith(2, result, said);
  });
});
