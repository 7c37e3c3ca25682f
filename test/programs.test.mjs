import assert from 'node:assert/strict';
import fs from 'node:fs';
import { MANIFEST, TEMPLATE, exitsWith, fenced, fencesIn, project, succeeds, until } from './support/project.mjs';

const shownIn = async (site, expression, options) =>
  fencesIn(await site.render(`{%= ${expression} %}`, options))
    .map(({ content }) => content.trimEnd())
    .join('\n--\n');
const shown = (expression, files) => shownIn(project(files), expression);
const isAlive = (pid) => fs.existsSync(`/proc/${pid}`) && !/\) Z /.test(fs.readFileSync(`/proc/${pid}/stat`, 'utf8'));

describe('_.example', () => {
  it('rewrites each form of import, and no other string', async () => {
    const source = (a, b) =>
      `import t, { type X } from "${a}";\nexport * from '${b}';\ntype Y = import('${b}').Y;\nawait import(\`${a}\`); // '../src'\nconst near = require('./near'), text = '../src';`;
    const files = {
      'package.json': { ...MANIFEST, exports: { '.': './dist/index.js', './ports/*': './dist/p/*.js' } },
      'src/index.ts': '',
      'src/p/leith.ts': '',
      'examples/near.js': '',
      'examples/a.ts': source('../src', '../src/p/leith.js'),
    };
    assert.equal(await shown('_.example("examples/a.ts")', files), source('tide', 'tide/ports/leith'));
  });

  it('names any file of a package without exports', async () => {
    const files = { 'index.js': '', 'lib/x.js': '', 'examples/a.js': "require('../index.js'); require('../lib/x')" };
    assert.equal(await shown('_.example("examples/a")', files), "require('tide'); require('tide/lib/x')");
  });

  it('shows only the marked parts', async () => {
    const source =
      'no();\n{\n  /* start example */\n  a();\n  /* end example */\n}\n// ---<snip>---\nb();\n// ---</snip>---\n';
    assert.equal(await shown('_.example("a.js")', { 'a.js': source }), 'a();\nb();');
    await assert.rejects(shown('_.example("a.js")', { 'a.js': '\n// <snip>\n' }), /a.js:2: .*never closed/);
  });
});

describe('_.run', () => {
  const programs = {
    'a.cjs': "console.log(require('tide').n, require('tide/sub').n)",
    'a.mjs': "import t from 'tide'; import s from 'tide/sub'; console.log(t.n, await s.n)",
    'late.cjs': "import('tide').then((t) => console.log(t.default.n, 2))",
    'a.ts':
      "import t from 'tide';\nimport { Two, type T } from './lib';\nconst n: T = await t.n;\nconsole.log(n, Two.Value, ...(__dirname ? [] : [0]));",
    'a.cts':
      "const { Two } = require('./lib/two.js');\nconst n: number = require('tide').n;\nconsole.log(n, Two.Value);",
  };
  const library = {
    'index.js': 'exports.n = 1',
    'sub.js': 'exports.n = 2',
    'lib/index.ts': "export * from './two.js'",
    'lib/two.ts': 'export enum Two { Value = 2 }\nexport type T = number',
  };
  for (const [file, source] of Object.entries(programs)) {
    for (const exports of [undefined, { '.': './index.js', './sub': './sub.js' }]) {
      it(`runs ${file} in a package ${exports ? 'with' : 'without'} exports`, async () => {
        const files = { ...library, 'package.json': { ...MANIFEST, exports }, [file]: source };
        assert.equal(await shown(`_.run("${file}", { stream: "both" })`, files), '1 2');
      });
    }
  }

  const cases = {
    'arguments, variables, a folder and input': [
      '{ args: ["a b", 1], env: { V: 2 }, cwd: "d", stdin: "in" }',
      'console.log(process.argv.slice(2), process.env.V, process.cwd(), fs.readFileSync(0, "utf8"))',
      "[ 'a b', '1' ] 2 d in",
    ],
    'both streams in their order': [
      '{ stream: "both" }',
      'for (const n of [1, 2, 3]) { console.log(n); console.error(-n) }',
      '1\n-1\n2\n-2\n3\n-3',
    ],
    'a declared status': [
      '{ exit: 4, stream: "stderr", prompt: true }',
      'console.error("e"); process.exit(4)',
      '$ node a.js\ne',
    ],
    'a replacement': ['{ replace: [[/\\d+ms/, "Nms"]] }', 'console.log(`took ${Date.now()}ms`)', 'took Nms'],
    'redrawn lines': [
      '{}',
      String.raw`console.log('\x1b]0;t\x07a\nwait...\r\x1b[2Kb\x1b[31mx\bc\nlong\rL\nold\n\x1b[1A\x1b[Knew')`,
      'a\nbc\nLong\nnew',
    ],
    'paths from the project': [
      '{}',
      'console.log(__filename, __dirname, __dirname.length > 3, require("url").pathToFileURL("d").href)',
      'a.js . true d',
    ],
    'answers in order': [
      '{ answers: [["A?", 1], [/B\\?/, "two"]] }',
      'const r = require("readline/promises").createInterface(process.stdin, process.stdout); r.question("A? ").then(async (a) => console.log(a + await r.question("B? ")))',
      'A? 1\nB? two\n1two',
    ],
  };
  for (const [name, [options, source, expected]] of Object.entries(cases)) {
    it(`takes ${name}`, async () => {
      assert.equal(
        await shown(`_.run("a.js", ${options})`, { 'a.js': `const fs = require('fs');${source}`, 'd/x': '' }),
        expected,
      );
    });
  }

  it('runs programs side by side, up to jobs, and equal ones once', async () => {
    const source = `const fs = require('fs'); fs.appendFileSync('log', '+');
      const wait = setInterval(() => { if (fs.readFileSync('log', 'utf8').split('+').length > process.argv[2]) { fs.appendFileSync('log', '-'); clearInterval(wait) } }, 5)`;
    const template = (count) =>
      ['a', 'b', 'a'].map((arg) => `{%= _.run("a.js", { args: [${count}, "${arg}"], timeout: 20000 }) %}\n`).join('');
    const site = project({ 'a.js': source });
    await site.render(template(2), { jobs: 2 });
    assert.equal(site.read('log'), '++--');
    await site.write({ log: '' }).render(template(1), { jobs: 1 });
    assert.equal(site.read('log'), '+-+-');
  });

  it("fails with the tag's place and the program's own words", async () => {
    const site = project({ 'a.ts': 'type A = 1;\n\nthrow new Error("sank");' });
    await assert.rejects(
      site.render('\n{%= _.run("a.ts") %}'),
      /<text>:2:1: error: node a.ts exited with status 1[^]*sank[^]*a\.ts:3/,
    );
    await assert.rejects(site.write({ 'a.ts': '\nlet = = ;' }).render('{%= _.run("a.ts") %}'), /a\.ts:2/);
  });

  it('stops a flood, and names a prompt that never came', async () => {
    await assert.rejects(shown('_.exec("yes")'), /limit of 16 MB/);
    await assert.rejects(
      shown('_.exec("cat", { timeout: 200, answers: [[/Name/, "x"]] })'),
      /timeout: 200 ms.*\/Name\//,
    );
  });

  const hanging =
    "const c = require('child_process').spawn('sleep', ['60'], { detached: true }); require('fs').writeFileSync('pids', process.pid + ' ' + c.pid)";
  const bothEnd = (site) => until(() => !site.read('pids').split(' ').some(isAlive));

  it('stops a hung program with its children', async () => {
    const site = project({ 'a.js': hanging });
    await assert.rejects(shownIn(site, '_.run("a.js", { timeout: 1500 })'), /time limit/);
    await bothEnd(site);
  });

  it('stops them on Ctrl-C too, writes nothing, and has said what it was waiting for', async () => {
    const site = project({ 'a.js': hanging, [TEMPLATE]: '{%= _.run("a.js") %}' });
    const running = site.start();
    await until(
      () => site.has('pids') && running.output === 'Running node a.js\n',
      () => running.output,
    );
    running.child.kill('SIGINT');
    await running.ended;
    assert.equal(running.child.signalCode, 'SIGINT');
    await bothEnd(site);
    assert.ok(!site.has('README.md'));
  });
});

describe('_.exec', () => {
  it("finds the package's own command", async () => {
    const files = { 'package.json': { ...MANIFEST, bin: 'cli.js' }, 'cli.js': 'console.log("usage", process.argv[2])' };
    assert.equal(await shown('_.exec("tide", { args: ["a b"], prompt: true })', files), "$ tide 'a b'\nusage a b");
  });

  it('runs once, in order with runs, however often the template is rendered', async () => {
    const site = project({ 'a.js': 'console.log(require("fs").readFileSync("f", "utf8"))', f: '' });
    const run = '{%= _.run("a.js", { raw: true }) %}';
    const text = await site.render(
      `{%= toc %}{%= _.exec("printf 1 >> f", { raw: true }) %}${run}{%= _.exec("printf 2 >> f", { raw: true }) %},${run}`,
    );
    assert.equal(text, '1,12');
  });

  it('never starts with a draft of the contents', async () => {
    const site = project();
    await site.render('# T\n{%= _.exec("cat >> log", { stdin: toc + "." }) %}\n\n## A');
    assert.equal(site.read('log'), '* [A](#a)\n.');
  });

  it('says when there is no such program', () =>
    assert.rejects(shown('_.exec(["no-such-tool"])'), /Cannot run no-such-tool/));
});

describe('the cache of runs', () => {
  const WITH_FS = "const fs = require('fs');";
  const changes = {
    'a module': ['a.js', "require('./b')", { 'b.js': '' }, { 'b.js': ';' }],
    'an ES module': [
      'a.mjs',
      "import './b.mjs'",
      { 'b.mjs': "import './c.json' with { type: 'json' }", 'c.json': '1' },
      { 'c.json': '2' },
    ],
    'an ES module that is required': [
      'a.js',
      "require('./b.mjs')",
      { 'b.mjs': "import './c.mjs'", 'c.mjs': '' },
      { 'c.mjs': ';' },
    ],
    'a late import': ['a.js', "require('./b')", { 'b.js': "import('./c.mjs')", 'c.mjs': '' }, { 'c.mjs': ';' }],
    TypeScript: ['a.ts', "import './b'", { 'b.ts': '' }, { 'b.ts': ';' }],
    'an installed package': [
      'a.js',
      "require('dep')",
      { 'node_modules/dep/index.js': '' },
      { 'node_modules/dep/index.js': ';' },
    ],
    'the main file of the package': [
      'a.js',
      "require('tide')",
      { 'index.js': '', 'other.js': '' },
      { 'package.json': { ...MANIFEST, main: 'other.js' } },
    ],
    'a main file that is now built': [
      'a.js',
      "require('tide')",
      { 'package.json': { ...MANIFEST, main: 'dist/main.js' }, 'index.js': '' },
      { 'dist/main.js': '' },
    ],
    'an own subpath that now hides another': ['a.js', "require('tide/b')", { 'b/index.js': '' }, { 'b.js': '' }],
    'an export that is now there': [
      'a.js',
      "try { require('tide/b'); } catch {}",
      { 'package.json': { ...MANIFEST, exports: { './*': './lib/*.js' } } },
      { 'lib/b.js': '' },
    ],
    "a package's file that is now there": [
      'a.js',
      "try { require('dep/b'); } catch {}",
      { 'node_modules/dep/index.js': '' },
      { 'node_modules/dep/b.js': '' },
    ],
    'a module that now hides another': ['a.js', "require('./b')", { 'b/index.js': '' }, { 'b.js': '' }],
    'a module that was missing': ['a.js', "try { require('dep') } catch {}", {}, { 'node_modules/dep/index.js': '' }],
    'a file that is read': [
      'a.mjs',
      "import { readFile } from 'node:fs/promises'; await readFile(new URL('d', import.meta.url))",
      { d: '1' },
      { d: '2' },
    ],
    'a file that is read with a promise': ['a.js', `${WITH_FS} fs.promises.readFile('d')`, { d: '1' }, { d: '2' }],
    'a file that is streamed': ['a.js', `${WITH_FS} fs.createReadStream('d').resume()`, { d: '1' }, { d: '2' }],
    'a file that was missing': ['a.js', `${WITH_FS} fs.existsSync('d')`, {}, { d: '' }],
    "a file's size": ['a.js', `${WITH_FS} fs.statSync('d')`, { d: '1' }, { d: '12' }],
    'a listing': ['a.js', `${WITH_FS} fs.readdirSync('d')`, { 'd/1': '' }, { 'd/2': '' }],
  };
  const RANDOM = ';console.log(Math.random())';
  for (const [name, [file, source, before, after]] of Object.entries(changes)) {
    it(`holds until there is a change in ${name}`, async () => {
      const site = project({ [file]: source + RANDOM, 'node_modules/.keep': '', ...before });
      const first = await shownIn(site, `_.run("${file}")`);
      assert.equal(await shownIn(site.write({ unrelated: '' }), `_.run("${file}")`), first);
      assert.notEqual(await shownIn(site.write(after), `_.run("${file}")`), first);
    });
  }

  it('depends on the variables that are read, on no others, and stores none', () => {
    const site = project({ 'a.js': `process.env.SECRET${RANDOM}`, [TEMPLATE]: '{%= _.run("a.js") %}' });
    const built = (env, ...args) =>
      succeeds(Object.assign(site, { env: { ...site.env, ...env } }).cli('--stdout', ...args)).stdout;
    const first = built({ SECRET: 'hunter' });
    assert.equal(built({ OTHER: '1' }), first);
    assert.notEqual(built({}, '--no-cache'), first);
    const [entry] = site.list('node_modules/.cache/readwright/runs');
    assert.doesNotMatch(site.read(`node_modules/.cache/readwright/runs/${entry}`), /hunter/);
    const second = built({});
    assert.notEqual(built({ SECRET: '2' }), second);
  });

  const unaccountable = {
    'starts a process': "require('child_process').execSync('true')",
    'hides that it starts one': "require('child' + '_process').execSync('true')",
    'has a loader of its own': "require('module').register('data:text/javascript,')",
    'opens a socket': "require('net').createServer().listen(0, '127.0.0.1').unref()",
    'writes a file': "require('fs').writeFileSync('out', '')",
    'starts a worker': "new (require('worker_threads').Worker)('', { eval: true })",
  };
  for (const [name, source] of Object.entries(unaccountable)) {
    it(`keeps a run that ${name} only with inputs`, async () => {
      const site = project({ 'a.js': source + RANDOM, 'data/1': '' });
      assert.notEqual(await shownIn(site, '_.run("a.js")'), await shownIn(site, '_.run("a.js")'));
      const call = '_.run("a.js", { inputs: "data" })';
      const first = await shownIn(site, call);
      assert.equal(await shownIn(site, call), first);
      assert.notEqual(await shownIn(site.write({ 'data/2': '' }), call), first);
    });
  }

  it('notices an edit that keeps the size and the time of a file', async () => {
    const site = project({ 'a.js': 'console.log(1)' });
    const keepTime = () => fs.utimesSync(site.at('a.js'), 1000.5, 1000.5);
    keepTime();
    await shownIn(site, '_.run("a.js")');
    site.write({ 'a.js': 'console.log(2)' });
    keepTime();
    assert.equal(await shownIn(site, '_.run("a.js")'), '2');
  });

  it('notices what a helper writes between two of its runs', async () => {
    const site = project({ 'a.js': 'console.log(require("./n.js"))', 'n.js': 'module.exports = 1' });
    assert.equal(await shownIn(site, '_.run("a.js")'), '1');
    const helpers = {
      twice() {
        const before = this.call('run', 'a.js', { raw: true }).trim();
        site.write({ 'n.js': 'module.exports = 2' });
        return before + this.call('run', 'a.js', { raw: true }).trim();
      },
    };
    assert.equal(await site.render('{%= _.twice() %}', { helpers }), '12');
  });

  it('stores no argument, input or variable that it was given', async () => {
    const site = project({ 'a.js': '' });
    for (const options of ['args: ["hunter"]', 'stdin: "hunter"', 'env: { A: "hunter" }'])
      await shownIn(site, `_.run("a.js", { ${options} })`);
    const runs = 'node_modules/.cache/readwright/runs';
    assert.deepEqual(
      site.list(runs).map((entry) => /hunter/.test(site.read(`${runs}/${entry}`))),
      [false, false, false],
    );
  });

  it('takes damage for a miss', async () => {
    const site = project({ 'a.js': 'console.log("right")' });
    await shownIn(site, '_.run("a.js")');
    const entry = `node_modules/.cache/readwright/runs/${site.list('node_modules/.cache/readwright/runs')[0]}`;
    for (const damaged of [site.read(entry).replace('right', 'wrong'), '{', '']) {
      assert.equal(await shownIn(site.write({ [entry]: damaged }), '_.run("a.js")'), 'right');
    }
  });

  it('lists what a run loaded among the inputs, also on a hit', async () => {
    const site = project({ 'a.js': 'require("./b")', 'b.js': '', [TEMPLATE]: '{%= _.run("a.js") %}' });
    for (const _ of [1, 2])
      assert.deepEqual((await site.build()).documents[0].inputs, ['a.js', 'b.js', TEMPLATE, 'package.json']);
  });
});

describe('what a run with inputs depends on', () => {
  const exec = (command, inputs) => `_.exec('${command}', { inputs: ${JSON.stringify(inputs)} })`;
  for (const [what, expression, file] of [
    ['a dot file in a folder', exec('cat d/.env', ['d']), 'd/.env'],
    ['a package in a folder', exec('cat d/node_modules/a', ['d/**']), 'd/node_modules/a'],
    ['the script that it names', exec('cat cli.js', []), 'cli.js'],
    ['anything, if an input is mistyped', exec('cat src/a', ['scr/**']), 'src/a'],
    ['a preloaded module', "_.run('show.js', { env: { NODE_OPTIONS: '--require ./first.js' } })", 'first.js'],
  ]) {
    it(`follows ${what}`, async () => {
      const site = project({ [file]: 'level = 1', 'show.js': "console.log('level =', level)" });
      assert.equal(await shownIn(site, expression), 'level = 1');
      assert.equal(await shownIn(site.write({ [file]: 'level = 2' }), expression), 'level = 2');
    });
  }
});

describe('ordinary habits of programs', () => {
  it('opens the standard streams by path, and keeps them and the status apart', async () => {
    const files = { 'a.js': "console.log(require('fs').readFileSync('/dev/stdin', 'utf8'))" };
    assert.equal(await shown("_.run('a.js', { stdin: 'hi' })", files), 'hi');
    const command = 'echo a >/dev/stdout; echo b >/dev/stderr; exit 3';
    for (const [stream, expected] of Object.entries({ stdout: 'a', stderr: 'b', both: 'a\nb' }))
      assert.equal(await shown(`_.exec('${command}', { exit: 3, stream: '${stream}' })`), expected);
  });

  it('shows a stack and a warning without what differs between installations and runs', async () => {
    const files = { 'a.js': "process.emitWarning('w'); console.error(new Error('boom'))" };
    const text = await shown("_.run('a.js', { stream: 'stderr' })", files);
    assert.match(text, /a\.js:1[^]*^\(node\) Warning: w/m);
    assert.doesNotMatch(text, /preload/);
  });

  it('shows a missing module without the line of our own code that passed the error on', async () => {
    const files = { 'a.js': "require('absent')" };
    assert.match(await shown("_.run('a.js', { stream: 'stderr', exit: 1 })", files), /^Error: Cannot find module/);
    const { stderr } = exitsWith(1, project({ ...files, [TEMPLATE]: "{%= _.run('a.js') %}" }).cli());
    assert.match(stderr, /\| \^\nError: Cannot find module 'absent'/);
  });

  it('shows the command as it is typed in its folder', async () => {
    assert.equal(await shown("_.run('a.js', { cwd: 'd', prompt: true })", { 'a.js': '', 'd/x': '' }), '$ node ../a.js');
  });

  it('imports JSON from TypeScript', async () => {
    assert.equal(
      await shown("_.run('a.ts')", { 'a.ts': "import p from './package.json'; console.log(p.name)" }),
      'tide',
    );
  });

  it('posts a form or a large body to a server that listens late and compresses', async () => {
    const files = {
      'a.js': `const server = require('http').createServer(async (request, response) => {
        const body = await require('stream/consumers').text(request);
        response.setHeader('content-encoding', 'gzip').end(require('zlib').gzipSync('got ' + body.length));
      });
      setTimeout(() => server.listen(0), 30);`,
    };
    assert.match(
      await shown("_.http('a.js', { method: 'POST', body: new URLSearchParams({ a: 1 }) })", files),
      /urlencoded\n\na=1\n[^]*got 3$/,
    );
    assert.match(await shown("_.http('a.js', { method: 'POST', body: 'x'.repeat(200000) })", files), /got 200000$/);
  });
});

describe('_.http', () => {
  const handler = `(q, s) => { let b = ''; q.on('data', (c) => (b += c)).on('end', () => {
    s.writeHead(201, { 'Content-Type': 'application/json', Location: 'http://' + q.headers.host + '/1', 'Set-Cookie': 'id=' + Math.random() + '; Path=/' });
    s.end('{"id":12345678901234567890,"sent":' + b + ',"none":[]}') }) }`;
  const apps = {
    'a handler': `module.exports = ${handler}`,
    'a server': `exports.server = require('http').createServer(${handler})`,
    'a module that listens by itself': `require('http').createServer(${handler}).listen(1); setInterval(() => {}, 99)`,
  };
  for (const [name, source] of Object.entries(apps)) {
    it(`shows an exchange with ${name}`, async () => {
      const expected =
        'POST /a%20b HTTP/1.1\nContent-Type: application/json\n\n{\n  "a": 1\n}\n--\nHTTP/1.1 201 Created\nContent-Type: application/json\nLocation: http://localhost/1\nSet-Cookie: id=…; Path=/\n\n{\n  "id": 12345678901234567890,\n  "sent": {\n    "a": 1\n  },\n  "none": []\n}';
      assert.equal(
        await shown('_.http("app.js", { method: "post", path: "/a b", body: { a: 1 } })', { 'app.js': source }),
        expected,
      );
    });
  }

  it('takes a fetch handler in TypeScript, and refuses a module with none', async () => {
    const source = 'export default { fetch: (request: Request) => new Response(request.method) }';
    assert.match(await shown('_.http("app.ts")', { 'app.ts': source }), /200 OK\n.*\n\nGET$/);
    await assert.rejects(shown('_.http("app.js")', { 'app.js': '' }), /exports no request handler/);
  });
});

describe('readwright test', () => {
  const note = (words) => `<!-- !test ${words} -->\n`;
  const part = (words, code, language) => `${note(words)}\n${fenced(code, language)}\n\n`;
  const tested = (page, ...args) => project({ 'README.md': page, 'index.js': 'exports.n = 7' }).cli('test', ...args);

  it("prints TAP for txm's annotations", () => {
    const page =
      note('program echo "$TXM_INDEX/$TXM_INDEX_LAST $TXM_NAME $TXM_INPUT_LANG" #-#-x; cat') +
      part('out b', '1/2 b txt --x\nin') +
      part('in b', 'in', 'txt') +
      note('program exit 3') +
      part('check #1', '');
    const expected =
      "TAP version 13\n1..2\nok 1 b\nnot ok 2 \\#1: program exited with error\n  ---\n  program: 'exit 3'\n  exit status: 3\n  stderr: ''\n  stdout: ''\n  check location: 'lines 18-20'\n  program location: 'line 15'\n  at: 'README.md:19'\n  ...\n\n# 1/2 passed\n# FAILED 1\n";
    assert.equal(exitsWith(1, tested(page)).stdout, expected);
  });

  for (const [what, code, language = 'js'] of [
    ['__dirname', "require('fs').statSync(__dirname + '/index.js')"],
    [
      'import.meta',
      "import fs from 'fs'; fs.statSync(new URL('index.js', import.meta.url)); fs.statSync(__dirname + '/index.js')",
      'ts',
    ],
    ['an import after a comment', "/* demo */ import { n } from 'tide'; n"],
    ['an import within a string', 'module.exports = `\nimport x from "y"`'],
    ['/dev/stderr', 'echo a | tee /dev/stderr', 'sh'],
  ]) {
    it(`runs a block with ${what}`, () => succeeds(tested(part('check a', code, language))));
  }

  it('lets a block repeat the imports of the one that it continues', () => {
    const line = "import { n } from 'tide';";
    succeeds(tested(part('check a', line, 'js') + note('continue') + part('check b', `${line}\nn`, 'js')));
  });

  it('warns that a build undoes the update of a generated file', () => {
    const page = part('in a', 'echo new', 'sh') + part('out a', 'old');
    exitsWith(0, project({ 'README.md': page, [TEMPLATE]: page }).cli('test', '--update'), /built from docs\/README/);
  });

  const failures = {
    'continues a block in another language':
      part('out a', '') + part('check b', '', 'js') + note('continue') + part('in a', '', 'sh'),
    'no program defined': part('check a', 'x', 'python'),
    'multiple expected exit statuses defined': note('exit 1') + note('exit 2') + part('check a', '', 'sh'),
    'defined as check, but also has output': part('check a', '', 'sh') + part('out a', ''),
    'input not defined': part('out a', ''),
    'only input defined': part('in a', '', 'sh'),
    'multiple outputs defined': part('in a', '', 'sh') + part('out a', '') + part('out a', ''),
    'program exited with unexpected success': note('exit nonzero') + part('check a', 'true', 'sh'),
    'program exited with unexpected exit status': note('exit 2') + part('check a', 'false\ntrue', 'sh'),
    'error mismatch': part('in a', 'echo "a\t " >&2', 'sh') + part('err a', 'a'),
  };
  for (const [reason, page] of Object.entries(failures)) {
    it(`reports: ${reason}`, () => void exitsWith(1, tested(page), new RegExp(`^not ok 1 a: ${reason}$`, 'm')));
  }

  it('shows invisible characters in a diff', () =>
    void exitsWith(1, tested(failures['error mismatch']), /- a\n +\+ a␉␠\n/));

  it('runs nothing when an annotation cannot be read', () => {
    for (const page of [note('chek a'), note('exit x'), note('in a') + note('only'), '<!-- !test in a']) {
      exitsWith(2, tested(`\n${page}`), /README\.md:[23]/, /FAILED TO PARSE TESTS/);
    }
    exitsWith(2, tested('', '--jobs', 'x'), /--jobs/);
  });

  it('skips all but "only", and reads stdin', () => {
    const page = part('check a', 'false', 'sh') + note('only') + part('check b', 'true', 'sh');
    assert.match(succeeds(project().pipe(page, 'test', '-')).stdout, /ok 1 a # SKIP\nok 2 b\n[^]*OK, SKIPPED 1/);
  });

  it('runs a hidden set-up, blocks that continue, and expects no output', () => {
    const page = `<!-- !test setup\n  const tide = require('tide');\n  console.log('setting up');\n-->\n${part('in a', 'let n = tide.n;\nconsole.log(n);', 'js')}${part('out a', '7')}${note('continue')}${part('in b', 'console.log(await ++n as number);', 'ts')}${part('out b', '8')}${note('err b')}\`\`\`\n\`\`\`\n`;
    assert.match(succeeds(tested(page)).stdout, /2\/2 passed/);
  });

  it("points to the Markdown file's own line", () => {
    for (const [language, code] of [
      ['js', "require('./index.js');\nnope();"],
      ['ts', 'type A = 1;\nnope();'],
      ['sh', 'true\nnope'],
    ]) {
      exitsWith(1, tested(`# T\n\n> ${part('check a', code, language).replaceAll('\n', '\n> ')}`), /at: 'README.md:7'/);
    }
  });

  it('updates expected blocks and no other byte', () => {
    const page = (expected, fence) =>
      `${part('in a', 'printf "x\\n\\n\\140\\140\\140\\n"', 'sh')}- ${note('out a')}  ${fence}text\n${expected}  ${fence}\n\n__kept__  `.replaceAll(
        '\n',
        '\r\n',
      );
    const site = project({ 'a.md': page('  old\n', '```') });
    succeeds(site.cli('test', 'a.md', '--update'));
    assert.equal(site.read('a.md'), page('  x\n\n  ```\n', '````'));
    succeeds(site.cli('test', 'a.md'));
  });

  it('is there in Grunt and the library', async () => {
    const site = project({ 'README.md': part('check good', 'true', 'sh') + part('check bad', 'false', 'sh') });
    exitsWith(3, site.grunt({}, 'readme-test'), /✓ good/, /✗ bad/, /1 passed, 1 failed/);
    const { ok, tests } = await (await import('readwright')).test({ cwd: site.cwd });
    assert.deepEqual([ok, ...tests.map(({ status }) => status)], [false, 'passed', 'failed']);
  });
});
