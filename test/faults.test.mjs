import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { CLI, ROOT, TEMPLATE, exitsWith, project, succeeds } from './support/project.mjs';

const OUTPUTS = ['A.md', 'out/B.md'];
const textOf = (word) => `${word}\n`.repeat(5000);
const onPosix = process.platform === 'win32' ? it.skip : it;

/** Two outputs that say "old", whose templates now say "new". */
function outdated() {
  const p = project({
    'readwright.config.json': { documents: { 'A.md': 'a.tmpl.md', 'out/B.md': 'b.tmpl.md' } },
    'a.tmpl.md': textOf('old'),
    'b.tmpl.md': textOf('old'),
  });
  succeeds(p.cli());
  p.write({ 'a.tmpl.md': textOf('new'), 'b.tmpl.md': textOf('new') });
  return Object.assign(p, {
    versions: () => OUTPUTS.map((file) => ['old', 'new'].find((word) => p.read(file) === textOf(word))),
    strays: () => ['.', 'out'].flatMap((folder) => p.list(folder)).filter((name) => name.endsWith('.tmp')),
    /** Builds with the nth call of a file function on one of our temporary files going wrong. */
    sabotaged(name, nth, fault) {
      const patch = `const fs = require('fs'), real = fs.${name}; let n = 0;
        fs.${name} = (...args) => { if (/readwright-[^/]*tmp$/.test(args[0]) && ++n === ${nth}) { ${fault} } return real(...args); };`;
      return p.write({ 'fault.js': patch }).node('--require', './fault.js', CLI);
    },
  });
}

function recovers(p) {
  succeeds(p.cli());
  assert.deepEqual([p.versions(), p.strays()], [['new', 'new'], []]);
}

describe('a fault while writing', () => {
  const HALF = 'real(args[0], args[1].subarray(0, 99));';
  const KILL = "process.kill(process.pid, 'SIGKILL');";
  const kills = {
    'within the first file': ['writeFileSync', 1, HALF + KILL, ['old', 'old']],
    'within the second file': ['writeFileSync', 2, HALF + KILL, ['old', 'old']],
    'between the renames': ['renameSync', 2, KILL, ['new', 'old']],
  };
  for (const [moment, [name, nth, fault, versions]] of Object.entries(kills)) {
    onPosix(`leaves every output whole after a kill ${moment}`, () => {
      const p = outdated();
      assert.equal(p.sabotaged(name, nth, fault).signal, 'SIGKILL');
      assert.deepEqual(p.versions(), versions);
      assert.notDeepEqual(p.strays(), []);
      recovers(p);
    });
  }

  it('changes nothing when the disk fills at the second file', () => {
    const p = outdated();
    const full = `${HALF} throw new Error('ENOSPC: no space left on device, write');`;
    exitsWith(
      1,
      p.sabotaged('writeFileSync', 2, full),
      /^out\/B.md: error: Cannot write this file: no space left on device.\n$/,
    );
    assert.deepEqual([p.versions(), p.strays()], [['old', 'old'], []]);
    recovers(p);
  });

  onPosix('changes nothing when the system cuts a write short', () => {
    const p = outdated();
    exitsWith(
      1,
      p.run('sh', ['-c', 'ulimit -f 8; exec "$@"', 'sh', process.execPath, CLI]),
      /A.md: error: .*too large/,
    );
    assert.deepEqual([p.versions(), p.strays()], [['old', 'old'], []]);
    assert.doesNotMatch(succeeds(p.cli()).stderr, /warning/);
  });

  for (const redirect of ['ulimit -f 8; "$@" >out.txt', '"$@" >/dev/full']) {
    (process.platform === 'linux' ? it : it.skip)(`fails when the output cannot be printed: ${redirect}`, () => {
      const args = ['-c', `trap "" XFSZ; ${redirect}`, 'sh', process.execPath, CLI, '--stdout'];
      exitsWith(1, outdated().run('sh', args), /^error: Cannot print the output: [^\n]*\n$/);
    });
  }

  onPosix('changes nothing when one folder is read-only', () => {
    const p = outdated();
    // Root may write anywhere, so the build becomes another user, with a copy of the product that it can read.
    for (const folder of ['dist', 'templates'])
      fs.cpSync(path.join(ROOT, folder), p.at(`../tool/${folder}`), { recursive: true });
    p.write({ 'user.js': 'if (process.getuid() === 0) process.setuid(65534);' });
    succeeds(p.run('chmod', ['-R', 'a+rwX', '..']));
    fs.chmodSync(p.at('out'), 0o555);
    const result = p.node('--require', './user.js', '../tool/dist/cli.js');
    fs.chmodSync(p.at('out'), 0o755);
    exitsWith(1, result, /^out\/B.md: error: Cannot write this file: permission denied.\n$/);
    assert.deepEqual([p.versions(), p.strays()], [['old', 'old'], []]);
    recovers(p);
  });

  it('shows only whole outputs while several builds run at once', async () => {
    const p = outdated();
    const seen = new Set();
    const look = () => p.versions().forEach((version) => seen.add(version));
    // On a busy machine, the first build can end before the last has been started.
    const builds = Array.from({ length: 6 }, () => {
      const build = p.start();
      look();
      return build;
    });
    const reader = setInterval(look, 1);
    const statuses = await Promise.all(builds.map(({ ended }) => ended));
    clearInterval(reader);
    assert.deepEqual(statuses, [0, 0, 0, 0, 0, 0]);
    assert.doesNotMatch(builds.map(({ output }) => output).join(''), /warning/);
    assert.ok(seen.has('old') && !seen.has(undefined));
    assert.deepEqual([p.versions(), p.strays()], [['new', 'new'], []]);
  });

  it('lets several builds update one file in place at once', async () => {
    const p = project({
      'README.md': 'Mine.\n<!-- readwright: _.exec("sleep 0.$WAIT; echo done") -->\n<!-- /readwright -->\n',
    });
    const builds = ['1', '6'].map((wait) => ((p.env.WAIT = wait), p.start()));
    assert.deepEqual(await Promise.all(builds.map(({ ended }) => ended)), [0, 0]);
    assert.match(p.read(), /^Mine.\n[^]*\ndone\n/);
  });
});

describe('a limit, with a heap of 500 MB', () => {
  const tenfold = (count, make) => Array.from({ length: count }, (_, level) => make(level));
  const aliases = tenfold(9, (n) => `l${n + 1}: &l${n + 1} [${Array(10).fill(`*l${n}`)}]`).join('\n');
  const partials = tenfold(6, (n) => [`docs/p${n}.md`, `{%= _.doc("p${n + 1}.md") %}`.repeat(10)]);
  const limits = {
    'a large file': ['{%= _.read("huge") %}', {}, /huge is over the limit of 64 MB/],
    'one large value': ['{%= "x".repeat(3e8) %}', {}, /tmpl.md:1.*limit of 256 MB/],
    'an endless loop that prints': [
      '{% const s = "x".repeat(1e5); for (;;) { %}{%= s %}{% } %}',
      {},
      /limit of 256 MB/,
    ],
    'an endless loop that prints little': ['{% for (;;) { %}word {%= name %}\n{% } %}', {}, /4 million pieces/],
    'partials that multiply': [
      '{%= _.doc("p0.md") %}',
      { ...Object.fromEntries(partials), 'docs/p6.md': 'word '.repeat(2000) },
      /limit of 256 MB/,
    ],
    'deep includes': [
      '{%= _.doc("d0.md") %}',
      Object.fromEntries(tenfold(120, (n) => [`docs/d${n}.md`, `{%= _.doc("d${n + 1}.md") %}`])),
      /100/,
    ],
    'a flood of output': [
      '{%= _.run("flood.js") %}',
      { 'flood.js': 'for (;;) require("fs").writeSync(1, "x".repeat(999));' },
      /16 MB/,
    ],
    'a program that hangs': ['{%= _.run("hang.js", { timeout: 300 }) %}', { 'hang.js': 'for (;;);' }, /300 ms/],
    'YAML aliases': [`---\nl0: &l0 x\n${aliases}\n---\n{%= _.meta() %}`, {}, /million|1,000,000/],
  };
  for (const [name, [template, files, message]] of Object.entries(limits)) {
    it(`refuses ${name}`, () => {
      const p = project({ [TEMPLATE]: template, huge: '', ...files });
      fs.truncateSync(p.at('huge'), 2 ** 30);
      exitsWith(1, p.node('--max-old-space-size=500', CLI), message);
      assert.ok(!p.has('README.md'));
    });
  }
});

describe("an output in the place of another's folder", () => {
  it('is refused before any is written', async () => {
    const p = project({ 'a.tmpl.md': 'new', 'a.md': 'old' });
    await assert.rejects(
      p.build({ documents: { 'a.md': 'a.tmpl.md', out: 'a.tmpl.md', 'out/b.md': 'a.tmpl.md' } }),
      /folder/,
    );
    assert.equal(p.read('a.md'), 'old');
  });
});

describe('a README that --plain copies', () => {
  it('brings no CONTRIBUTING.md', () => {
    const site = project({ 'README.md': '# Tide\n' });
    succeeds(site.cli('README.md', '--plain', '-o', 'dist/README.md'));
    assert.deepEqual([site.read('dist/README.md'), site.has('CONTRIBUTING.md')], ['# Tide\n', false]);
  });
});
