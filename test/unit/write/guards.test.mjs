import assert from 'node:assert/strict';
import fs from 'node:fs';
import { TEMPLATE, builtProject, messages, project, source } from '../../support/adoption.mjs';

const { runBuild } = source('core/commands/build.ts');
const { sweepTemporaryFiles, writeAtomically } = source('core/write/atomic.ts');
const { logBuild, readLog } = source('core/write/build-log.ts');

describe('temporary files', () => {
  it('are swept if their process has ended, and left to one that runs', () => {
    const [ended, running] = [2 ** 31 - 1, process.pid].map((pid) => `.readwright-${pid}-abc.tmp`);
    const site = project({ [ended]: '', [running]: '', '.readwright-notes.tmp': '' });
    sweepTemporaryFiles([site.at('README.md')]);
    assert.deepEqual(site.list(), [running, '.readwright-notes.tmp', 'package.json']);
  });
});

describe('writing several files', () => {
  const writes = (site, ...all) => all.map((each) => ({ path: site.at(each.name), bytes: 'new', ...each }));

  it('replaces none if a later one was saved meanwhile', () => {
    const site = project({ 'a.md': 'old', 'b.md': 'saved' });
    const replaces = Buffer.from('old');
    const both = writes(site, { name: 'a.md', replaces }, { name: 'b.md', replaces });
    assert.throws(() => writeAtomically(both), /saved during the build/);
    assert.deepEqual([site.read('a.md'), site.read('b.md')], ['old', 'saved']);
    assert.deepEqual(site.list(), ['a.md', 'b.md', 'package.json']);
  });

  it('removes the folders that it made, if it fails', () => {
    const site = project({ 'b.md': 'saved' });
    const both = writes(site, { name: 'x/y/z/a.md' }, { name: 'b.md', replaces: null });
    assert.throws(() => writeAtomically(both), /saved during the build/);
    assert.deepEqual(site.list(), ['b.md', 'package.json']);
  });

  it('accepts a file to which another build has written the same text', () => {
    const site = project({ 'a.md': 'new', 'b.md': 'old' });
    const replaces = Buffer.from('old');
    writeAtomically(writes(site, { name: 'a.md', replaces }, { name: 'b.md', replaces }));
    assert.deepEqual([site.read('a.md'), site.read('b.md')], ['new', 'new']);
  });

  it("replaces none if one's place is another's folder", () => {
    const site = project({ 'a.md': 'old' });
    const all = writes(site, { name: 'a.md' }, { name: 'out' }, { name: 'out/b.md' });
    assert.throws(() => writeAtomically(all), /needs it to be a folder/);
    assert.equal(site.read('a.md'), 'old');
  });
});

describe('line ends', () => {
  it('stay CRLF in an output that has them', async () => {
    const site = project({ [TEMPLATE]: 'a\nb\n', 'README.md': 'old\r\n' });
    await site.build();
    assert.equal(site.read(), 'a\r\nb\r\n');
  });

  it('stay whole where an edit starts or ends at a CRLF', async () => {
    const around = (body) => `Top\r\n<!-- readwright: version -->\r\n\r\n${body}\r\n\r\n<!-- /readwright -->\r\nEnd\n`;
    const site = project({ 'README.md': around('1.0.0') });
    await site.build();
    assert.equal(site.read(), around('2.4.0'));
  });
});

describe('a hand edit that is only staged', () => {
  async function staged() {
    const site = (await builtProject('Ebb.\n')).commit().edit('Ebb', 'Flood');
    site.git('add', 'README.md');
    return site;
  }

  it('is copied before gitAdd replaces it in the index', async () => {
    const site = await staged();
    const said = messages(await runBuild({ kind: 'project', options: { cwd: site.cwd } }, { gitAdd: true }));
    assert.match(said, /A copy is at/);
    assert.equal(site.read(/A copy is at (.*)/.exec(said)[1]), 'Flood.\n');
  });

  it('is called committed once it is', async () =>
    assert.match(messages(await (await staged()).commit().build()), /a committed hand edit.*restore --source=\w+ /));

  it('is otherwise left to the index', async () =>
    assert.match(messages(await (await staged()).build()), /a staged hand edit.*"git restore README\.md"/));
});

describe('a committed date', () => {
  it('is no hand edit when a build goes back to an earlier one', async () => {
    const saved = process.env.SOURCE_DATE_EPOCH;
    const inYear = (year) => (process.env.SOURCE_DATE_EPOCH = String(Date.UTC(year, 5) / 1000));
    try {
      inYear(2019);
      const site = (await builtProject('Made in {%= new Date().getFullYear() %} by us.\n')).commit();
      inYear(2020);
      await site.build();
      inYear(2019);
      assert.equal(messages(await site.commit().forgetBuilds().build()), '');
    } finally {
      if (saved === undefined) delete process.env.SOURCE_DATE_EPOCH;
      else process.env.SOURCE_DATE_EPOCH = saved;
    }
  });
});

describe('the log of builds', () => {
  const log = (record, text) => logBuild(record, { document: { traced: { text } } }, false);
  const texts = (record) => readLog(record).map(({ text }) => text);

  it('keeps the latest texts, and stays short', () => {
    const record = project().at('record');
    for (let build = 10; build < 40; build++) log(record, `Build ${build}`);
    assert.deepEqual(texts(record).slice(-4), ['Build 36', 'Build 37', 'Build 38', 'Build 39']);
    assert.ok(texts(record).length < 10);
  });

  it('passes over a line that was cut short', () => {
    const record = project().at('record');
    log(record, 'one');
    fs.appendFileSync(`${record},log`, '\n{"text":"tw');
    log(record, 'three');
    assert.deepEqual(texts(record), ['one', 'three']);
  });

  it('is dropped for a text too long to keep, so that no older one passes for the last', () => {
    const record = project().at('record');
    log(record, 'one');
    log(record, 'x'.repeat(2 ** 20 + 1));
    assert.deepEqual(texts(record), []);
  });
});

describe('a file with in-place blocks', () => {
  const inLine = (code, body) => `Now <!-- readwright: ${code} -->${body}<!-- /readwright -->.\n`;

  it('is left as it was saved during the build', async () => {
    const site = project({ 'README.md': inLine('_.save()', 'old') });
    const saved = `My words. ${site.read()}`;
    const save = () => (site.write({ 'README.md': saved }), 'new');
    await assert.rejects(site.build({ helpers: { save } }), /saved during the build/);
    assert.equal(site.read(), saved);
  });

  it('is copied if git has the words of an edited block only outside it', async () => {
    const site = await builtProject('', { [TEMPLATE]: null, 'README.md': `Ebb tide. ${inLine('version', '')}` });
    assert.match(messages(await site.commit().edit('2.4.0', 'Ebb').build()), /A copy is at/);
  });
});

describe('the starter', () => {
  it('replaces a blank README, and not one with words', async () => {
    const site = project({ 'README.md': ' \n' });
    await site.build();
    assert.match(site.read(), /Tide tables/);
    await assert.rejects(site.write({ 'README.md': 'Mine.\n' }).build(), /does not replace a README/);
  });
});
