import assert from 'node:assert/strict';
import { project, succeeds } from './support/project.mjs';

const HEAD = "const { snapshot } = require('readwright/testing');\n";
const SAVED = '__snapshots__/a.js';

function suite(files) {
  const site = project(files).link();
  site.env.CI = 'false';
  return site;
}

describe('a snapshot that comes late under Mocha', () => {
  it('belongs to the test that started it, unless it comes through a connection that tests share', () => {
    const site = suite({
      'a.js': `${HEAD}
        let release, port, hear;
        const released = new Promise((resolve) => (release = resolve));
        it('slow', async function () { this.timeout(1); await released; snapshot('of slow'); });
        it('hasty', () => { released.then(() => snapshot('of hasty')); });
        it('opens', () => { const { port1, port2 } = new MessageChannel(); port = port1; port2.on('message', () => hear()); });
        it('next', async () => { release(); await new Promise(setImmediate); snapshot('of next'); });
        it('shares', (done) => { hear = () => { port.close(); snapshot('of shares'); done(); }; port.postMessage(1); });`,
    });
    assert.match(site.tool('mocha', 'a.js').output, /4 passing[^]*1 failing/);
    const saved = [...site.read(SAVED).matchAll(/'(.*)'\] = `\n(.*)/g)].map(([, key, value]) => `${key}: ${value}`);
    assert.deepEqual(saved, ['slow 1: of slow', 'hasty 1: of hasty', 'next 1: of next', 'shares 1: of shares']);
  });
});

describe('pruning under node:test', () => {
  const kept = "exports['a 1'] = 1\n";
  const stale = `${kept}\nexports['gone 1'] = 1\n`;
  const runner = "const { before, describe, it } = require('node:test');\n";
  const first = `${HEAD}${runner}it('a', (t) => { snapshot(t, 1); });\n`;

  it('follows a complete, passing run', () => {
    const body = `${first}describe('b', () => { before(() => {}); it('c', (t) => t.test('d', () => {})); });`;
    for (const flags of [['--test'], []]) {
      const site = suite({ 'a.js': body, [SAVED]: stale });
      succeeds(site.node(...flags, 'a.js'));
      assert.equal(site.read(SAVED), kept);
    }
  });

  const partial = {
    'a name pattern': [`${first}it('b', () => {});`, ['--test-name-pattern', '^a$']],
    only: [`${first.replace("it('a'", "it.only('a'")}it('b', () => {});`, ['--test-only']],
    'a skipped suite': [`${first}describe.skip('b', () => it('c', () => {}));`],
    'a test that skips itself': [`${first}it('b', (t) => t.skip());`],
    'a todo that fails': [`${first}it('b', { todo: true }, () => { throw new Error(); });`],
    'a failure': [`${first}it('b', () => { throw new Error(); });`],
    'an early exit': [`${first}it('b', () => process.exit(0)); it('c', () => {});`],
    'a test declared before the kit is loaded': [`${runner}it.skip('b');\n${first.replace(runner, '')}`],
    'a namesake in another folder': [first, [], { 'other/a.js': '' }],
  };
  for (const [name, [body, flags = [], files]] of Object.entries(partial)) {
    it(`is held back by ${name}`, () => {
      const site = suite({
        'a.js': `${body}\nprocess.on('exit', () => console.log('ran'));`,
        [SAVED]: stale,
        ...files,
      });
      assert.match(site.node('--test', ...flags, 'a.js').output, /\bran$/m);
      assert.equal(site.read(SAVED), stale);
    });
  }
});
