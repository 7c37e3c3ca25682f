import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { project, source } from '../../support/source.mjs';

const { namedIn } = source('core/programs/named-inputs.ts');

describe('the scripts that a command names', () => {
  const manifest = {
    name: 'tide',
    bin: 'cli.js',
    scripts: { show: 'npm run inner', inner: 'node demo/show.js', preonly: 'sh x.sh' },
  };
  const files = {
    'package.json': manifest,
    'cli.js': 'require("./lib/deep")',
    'lib/deep.js': '',
    'demo/show.js': '',
    'demo/index.js': '',
    'demo/package.json': { scripts: { start: 'node show' } },
    'demo/more/x.py': '',
    'my demo/show.js': '',
    'x.sh': '',
    plain: '',
    tool: '',
    Makefile: "# it's\nall:\n\t@node $(FLAGS) cli.js",
    'plot.R': '',
    'demo/all.sh': 'cd "$(dirname "$0")"\nsh all.sh\nnode show.js\n$NEXT',
    'node_modules/.bin/other': '',
  };
  const search = (program) => {
    const site = project(files);
    for (const file of ['tool', 'node_modules/.bin/other']) fs.chmodSync(site.at(file), 0o755);
    const reports = namedIn({ program, cwd: site.cwd, env: { DIR: 'demo' } }, site.cwd, manifest);
    return {
      followed: reports.filter(([kind]) => kind === 'content').map(([, file]) => path.relative(site.cwd, file)),
      isCached: reports.every(([kind]) => kind !== 'unaccountable'),
    };
  };

  for (const [program, file] of [
    ['cd demo && node show.js', 'demo/show.js'],
    ['(cd demo; cd more; python3 x.py)', 'demo/more/x.py'],
    ['node "my demo/show.js"', 'my demo/show.js'],
    ['node my\\ demo/show.js>out.js', 'my demo/show.js'],
    ['node demo/show', 'demo/show.js'],
    ['node --no-warnings demo', 'demo/index.js'],
    ['node --require=./demo/show.js -e 1', 'demo/show.js'],
    ['node -p "require(\'./demo/show.js\')"', 'demo/show.js'],
    ['node $DIR/show.js', 'demo/show.js'],
    ['node <demo/show.js', 'demo/show.js'],
    ['sh plain', 'plain'],
    ['./tool', 'tool'],
    ['echo "$(./tool -x)"', 'tool'],
    ['npm run show', 'demo/show.js'],
    ['yarn only', 'x.sh'],
    ['npm --prefix demo start', 'demo/show.js'],
    ['npx other', 'node_modules/.bin/other'],
    ['tide --help', 'lib/deep.js'],
    ['make all', 'Makefile'],
    ['make all', 'lib/deep.js'],
    ['bash demo/all.sh', 'demo/show.js'],
    ['Rscript plot.R', 'plot.R'],
    ['echo a | awk -f plain', 'plain'],
    [['sh', '-c', 'cd demo && node show.js'], 'demo/show.js'],
  ]) {
    it(`follows ${file} in ${program}`, () => {
      const { followed, isCached } = search(program);
      assert.ok(followed.includes(file), followed.join(' '));
      assert.ok(isCached);
    });
  }

  for (const program of [
    'node demo/*.js',
    'cd $(pwd)/demo && node cli.js',
    'node $(echo plain)',
    '$UNSET',
    'npm -w a test',
  ]) {
    it(`is not cached with ${program}`, () => assert.equal(search(program).isCached, false));
  }

  it('leaves data and outputs to the inputs', () => {
    assert.deepEqual(search('cat plain >> log; echo "$(date)"; node -e "f(2 * 3)"'), { followed: [], isCached: true });
  });
});
