import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { CLI, ROOT, TEMPLATE, exitsWith, project, succeeds } from './support/project.mjs';

const BLOCK = 'Mine.\n<!-- readwright: name -->\n<!-- /readwright -->\n';

/** Each package's files go under packages/NAME. */
function monorepo(packages, rootFiles, manifest) {
  const files = Object.entries(packages).flatMap(([name, own]) =>
    Object.entries({ 'package.json': { name }, ...own }).map(([file, text]) => [`packages/${name}/${file}`, text]),
  );
  const root = { name: 'root', private: true, workspaces: ['packages/*'], ...manifest };
  return project({ 'package.json': root, ...Object.fromEntries(files), ...rootFiles });
}

describe('--workspaces', () => {
  it('builds those with a template, blocks or a configuration, and the root', () => {
    const p = monorepo(
      {
        a: { [TEMPLATE]: '# {%= name %}' },
        b: { 'README.md': BLOCK },
        c: { 'readwright.config.json': {} },
        d: { 'README.md': 'mine' },
        e: {},
      },
      { [TEMPLATE]: '{%= _.read("packages/a/README.md") %}', 'CONTRIBUTING.md': '' },
    );
    assert.match(
      succeeds(p.cli('--workspaces')).stderr,
      /\[1\/5] Wrote packages\/a\/README.md\n[^]*6 packages: 4 written, 2 skipped.\n$/,
    );
    assert.equal(p.read(), '# a');
    assert.match(p.read('packages/b/README.md'), /Mine.\n.*\n+b\n/);
    assert.match(p.read('packages/c/README.md'), /^# c$/m);
    assert.equal(p.read('packages/d/README.md'), 'mine');
    assert.deepEqual(p.list('packages/e'), ['package.json']);
    assert.deepEqual(p.list('packages/a'), ['README.md', 'docs', 'package.json']);
    assert.match(succeeds(p.cli('check', '--workspaces')).stderr, /5 up to date, 1 skipped/);
  });

  it('follows the `cwd` of each configuration, as a build in that folder does', () => {
    const moved = { 'readwright.config.json': { cwd: 'lib' }, [`lib/${TEMPLATE}`]: 'moved' };
    const p = monorepo({ a: moved, b: { [TEMPLATE]: 'b' } }, moved);
    const stale = exitsWith(1, p.cli('check', '--workspaces'));
    assert.match(
      stale.stdout + stale.stderr,
      /packages\/a\/lib\/README.md[^]*packages\/b\/README.md[^]*(?<!\/)lib\/README.md/,
    );
    assert.match(succeeds(p.cli('--workspaces')).stderr, /Wrote packages\/a\/lib\/README.md[^]*Wrote lib\/README.md/);
    assert.deepEqual(
      ['packages/a/lib', 'packages/b', 'lib'].map((folder) => p.read(`${folder}/README.md`)),
      ['moved', 'b', 'moved'],
    );
    assert.ok(!p.has('packages/a/README.md'));
  });

  it("gives the root's configuration to a package with a `cwd`, also when it is built alone", () => {
    const own = { 'readwright.config.json': { cwd: 'lib' }, [`lib/${TEMPLATE}`]: '{%= team %}' };
    const p = monorepo({ a: own }, { 'readwright.config.json': { metadata: { team: 'Tides' } } });
    succeeds(p.cli('--workspaces'));
    assert.equal(p.read('packages/a/lib/README.md'), 'Tides');
    assert.equal(succeeds(p.run(process.execPath, [CLI, '--stdout'], { cwd: p.at('packages/a') })).stdout, 'Tides');
  });

  it('tells how to get an edit back by paths from the root', () => {
    const p = monorepo({ a: { [TEMPLATE]: 'Ebb and flow.\n' } });
    const edit = (text) => p.write({ 'packages/a/README.md': text });
    const commit = () => [p.git('add', '-A'), p.git('commit', '-qm', 'A step')];
    succeeds(p.cli('--workspaces'));
    p.git('init', '-q');
    commit();
    edit('Ebb and flow, by hand.\n');
    commit();
    assert.match(succeeds(p.cli('--workspaces')).stderr, /"git restore --source=\w+ packages\/a\/README\.md"/);
    const { stderr } = succeeds(edit('Not committed.\n').cli('--workspaces'));
    assert.equal(p.read(/A copy is at (.*)/.exec(stderr)[1]), 'Not committed.\n');
  });

  const listings = {
    npm: [{}, { workspaces: ['./packages/*/', '!packages/b'] }],
    'npm, with the exclusion first': [{}, { workspaces: ['!packages/b', 'packages/*'] }],
    Yarn: [{}, { workspaces: { packages: ['packages\\a'] } }],
    pnpm: [{ 'pnpm-workspace.yaml': "packages:\n  - '!**/b/**'\n  - packages/**\n" }],
  };
  for (const [manager, listing] of Object.entries(listings)) {
    it(`reads the list of ${manager}`, () => {
      const own = { [TEMPLATE]: 'x', 'node_modules/n/package.json': {}, [`node_modules/n/${TEMPLATE}`]: 'x' };
      const { documents } = JSON.parse(
        succeeds(monorepo({ a: own, b: own }, ...listing).cli('--workspaces', '--json')).stdout,
      );
      assert.deepEqual(
        documents.map(({ path: file }) => file),
        ['packages/a/README.md'],
      );
    });
  }

  it("lays each package's configuration over the root's, also when it is built alone", () => {
    const template = '{%= team %} {%= tone %} {%= _.loud(name) %} {%= _.include("end.md").trim() %}';
    const p = monorepo(
      {
        a: { [TEMPLATE]: template },
        b: { [TEMPLATE]: template, 'readwright.config.json': { metadata: { tone: 'own' } } },
      },
      {
        'readwright.config.js':
          "module.exports = { metadata: 'm.yml', helpers: { loud: (s) => s + '!' }, documents: { 'R.md': 'r.tmpl.md' } };",
        'm.yml': 'team: T\ntone: root',
        'r.tmpl.md': '{%= name %}',
        'docs/templates/end.md': 'End',
      },
    );
    const { documents } = JSON.parse(succeeds(p.cli('--workspaces', '--json')).stdout);
    assert.deepEqual(
      documents.map(({ text }) => text),
      ['T root a! End', 'T own b! End', 'root'],
    );
    assert.deepEqual(documents[0].inputs, [
      'docs/templates/end.md',
      'm.yml',
      `packages/a/${TEMPLATE}`,
      'packages/a/package.json',
      'readwright.config.js',
    ]);
    succeeds(p.cli('check', '--cwd', 'packages/b'));
    p.write({ 'readwright.config.js': 'module.exports = { sep: 1 };' });
    exitsWith(1, p.cli('--cwd', 'packages/b'), /^\.\.\/\.\.\/readwright.config.js:1/);
  });

  it('gives a shared template only to a configured package without one', () => {
    const config = { 'readwright.config.json': {} };
    const p = monorepo(
      { a: config, b: { ...config, 'README.md': BLOCK }, c: { 'README.md': 'mine' } },
      { ...config, 'docs/templates/README.tmpl.md': 'shared {%= name %}', 'README.md': 'root' },
    );
    succeeds(p.cli('--workspaces'));
    assert.deepEqual(
      ['packages/a', 'packages/c', '.'].map((folder) => p.read(`${folder}/README.md`)),
      ['shared a', 'mine', 'root'],
    );
    assert.match(p.read('packages/b/README.md'), /^Mine/);
    exitsWith(1, p.cli('--cwd', 'packages/c'), /readwright init/);
  });

  it('reports each failure by its path from the root, and goes on', () => {
    const p = monorepo({ a: { [TEMPLATE]: '\n{%= nme %}' }, b: { 'package.json': '{' }, c: { [TEMPLATE]: 'c' } });
    exitsWith(
      1,
      p.cli('--workspaces'),
      /^packages\/a\/docs\/README.tmpl.md:2:/m,
      /^packages\/b\/package.json:1/m,
      /1 written, 2 failed \(packages\/a, packages\/b\)/,
    );
    assert.equal(p.read('packages/c/README.md'), 'c');
  });

  it('refuses a wrong call, and a project that is no monorepo', () => {
    exitsWith(1, project().cli('--workspaces'), /lists workspaces/);
    exitsWith(1, monorepo({}).cli('--workspaces'), /None of the listed/);
    exitsWith(
      1,
      monorepo({}, {}, { workspaces: 'a' }).cli('--workspaces'),
      /package.json: error: "workspaces" must be/,
    );
    exitsWith(2, project().cli('--workspaces', 'a.md'));
    exitsWith(2, project().cli('init', '--workspaces'));
  });
});

describe('the order of workspaces', () => {
  const reads = (file) => ({ [TEMPLATE]: `{%= name %}+{%= _.read("${file}") %}` });
  const texts = (p, names) => [...names].map((name) => p.read(`packages/${name}/README.md`));

  it('follows what they read, by path, by glob and through node_modules', () => {
    const p = monorepo({
      a: reads('../b/README.md'),
      b: { [TEMPLATE]: '{%= name %}+{%= _.doc("../../c/R*.md").trim() %}' },
      c: reads('../../node_modules/d/README.md'),
      d: { [TEMPLATE]: 'd', 'README.md': '' },
    }).link();
    fs.symlinkSync(p.at('packages/d'), p.at('node_modules/d'), 'junction');
    assert.match(succeeds(p.cli('--workspaces')).stderr, /^\[1\/4] Wrote packages\/d[^]*4 written/);
    assert.deepEqual(texts(p, 'abcd'), ['a+b+c+d', 'b+c+d', 'c+d', 'd']);
    succeeds(p.cli('check', '--workspaces'));
  });

  it("has the root early if a package reads the root's README", () => {
    const p = monorepo({ a: reads('../../README.md'), b: { [TEMPLATE]: 'b' } }, reads('packages/b/README.md'));
    succeeds(p.cli('--workspaces'));
    assert.deepEqual(texts(p, 'ab'), ['a+root+b', 'b']);
  });

  it('names a circle that leaves a document outdated, and allows one that does not', () => {
    const own = (other) => ({ ...reads(`../${other}/README.md`), 'README.md': '' });
    const p = monorepo({ a: own('b'), b: own('a') });
    exitsWith(1, p.cli('--workspaces'), /packages\/a → packages\/b → packages\/a/);
    const counts = (other) => ({ [TEMPLATE]: `{%= _.read("../${other}/README.md").length %}`, 'README.md': '1' });
    succeeds(monorepo({ a: counts('b'), b: counts('a') }).cli('--workspaces'));
  });

  it('asks git once about all of them, and stages them at once', () => {
    const own = { [TEMPLATE]: 'new', 'README.md': 'old' };
    const p = monorepo({ a: own, b: own, c: own });
    for (const args of [['init'], ['add', '.'], ['commit', '-m', 'First']]) p.git(...args);
    p.env.GIT_TRACE = p.at('../trace');
    assert.doesNotMatch(succeeds(p.cli('--workspaces', '--git-add')).stderr, /warning/);
    assert.deepEqual(p.read('../trace').match(/(?<=built-in: git )\S+/g), ['cat-file', 'add']);
    assert.equal(p.git('status', '--short').stdout.match(/^M  packages/gm).length, 3);
  });
});

describe('the Turborepo recipe', () => {
  it('restores a README from the cache, and builds again when an input changes', () => {
    const manifest = (name) => ({ name, scripts: { readme: `node "${CLI}"`, 'readme:check': `node "${CLI}" check` } });
    const p = monorepo(
      {
        a: { 'package.json': manifest('a'), [TEMPLATE]: '{%= _.include("end.md") %}' },
        b: { 'package.json': manifest('b'), 'README.md': BLOCK },
      },
      {
        'turbo.json': fs.readFileSync(path.join(ROOT, 'examples/turborepo/turbo.json')),
        'readwright.config.json': {},
        'docs/templates/end.md': 'one',
        '.gitignore': 'node_modules\n.turbo\n',
      },
      { packageManager: 'npm@11.0.0' },
    );
    Object.assign(p.env, {
      TURBO_TELEMETRY_DISABLED: '1',
      TURBO_NO_UPDATE_NOTIFIER: '1',
      npm_config_update_notifier: 'false',
    });
    const turbo = (task) => p.tool('turbo', 'run', task, '--cache=local:rw');
    p.git('init', '-q');
    succeeds(turbo('readme'));
    p.write({ 'packages/a/README.md': null, 'packages/b/README.md': BLOCK });
    assert.match(succeeds(turbo('readme')).output, /2 cached, 2 total/);
    assert.equal(p.read('packages/a/README.md'), 'one\n');
    p.write({ 'packages/b/README.md': `${BLOCK}More.\n` });
    assert.match(succeeds(turbo('readme')).output, /b:readme: cache miss/);
    assert.match(p.read('packages/b/README.md'), /More/);
    succeeds(turbo('readme:check'));
    p.write({ 'docs/templates/end.md': 'two' });
    exitsWith(1, turbo('readme:check'), /\+two/);
  });
});

describe('a workspace and its root', () => {
  it("prints the others' documents when one fails", () => {
    const p = monorepo({ a: { [TEMPLATE]: '# a' }, b: { [TEMPLATE]: '{%= nope %}' } });
    assert.equal(exitsWith(1, p.cli('--workspaces', '--stdout')).stdout, '# a');
  });

  it("makes links absolute with the root's repository", () => {
    const manifest = { repository: 'sea/all', readwright: { stages: ['absoluteLinks'] } };
    const p = monorepo({ a: { [TEMPLATE]: '[p](package.json)' } }, {}, manifest);
    succeeds(p.cli('--workspaces'));
    assert.equal(p.read('packages/a/README.md'), '[p](https://github.com/sea/all/blob/HEAD/packages/a/package.json)');
  });

  it("keeps a package's own README from the shared template, through init", () => {
    const own = { 'readwright.config.json': {}, 'README.md': '# Mine\n' };
    const p = monorepo({ a: own }, { 'readwright.config.json': {}, 'docs/templates/README.tmpl.md': '# {%= name %}' });
    succeeds(p.cli('init', '--cwd', 'packages/a'));
    succeeds(p.cli('--workspaces'));
    assert.equal(p.read('packages/a/README.md'), '# Mine\n');
  });
});
