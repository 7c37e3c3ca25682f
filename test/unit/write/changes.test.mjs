import assert from 'node:assert/strict';
import fs from 'node:fs';
import { project, source } from '../../support/source.mjs';

const { Traced } = source('core/base/traced.ts');
const { Files } = source('core/files/files.ts');
const { cachePlace } = source('core/package/cache-folder.ts');
const { hasLog, logBuild, readLog, restartLog } = source('core/write/build-log.ts');
const { editedSource, newFile } = source('core/write/edited.ts');
const { changeOf, readExisting, textOf } = source('core/write/existing.ts');
const { handOver } = source('core/write/handover.ts');
const { WrittenRecord } = source('core/write/record.ts');
const { isHandWritten, safeguard, wasWritten } = source('core/write/safeguards.ts');

const onPosix = process.platform === 'win32' ? it.skip : it;
const whole = (site, text, more) => ({ ...newFile(new Files(site.cwd), site.at('a.md'), text), ...more });
/** Each pair is a stretch of a.md and what replaces it. */
const edited = (site, ...pairs) =>
  editedSource(new Files(site.cwd), site.at('a.md'), (text) =>
    pairs.map(([from, to]) => ({ start: text.indexOf(from), end: text.indexOf(from) + from.length, text: to })),
  );
const recordOf = (site) => new WrittenRecord(cachePlace(site.cwd), site.at('a.md'));
const logOf = (site) => readLog(recordOf(site).file).map(({ text, isBuilt }) => (isBuilt ? text : `found ${text}`));
const codes = (warnings) => warnings.map(({ code }) => code);
const guard = (document, writing) => codes(safeguard([changeOf(document)], writing));
const utf16 = (text) => Buffer.from(`\ufeff${text}`, 'utf16le');

describe('the bytes of a change', () => {
  for (const [title, old, text, bytes, differs] of [
    ['have LF in a new file', null, 'a\r\nb\r\n', 'a\nb\n', true],
    ['do not double a CR', 'x\r\n', 'a\r\nb\n', 'a\r\nb\r\n', true],
    ['keep mixed line ends around the same text', 'a\r\nb\nc\n', 'a\nb\nc\n', 'a\r\nb\nc\n', false],
    ['are UTF-8 for new text', utf16('x'), 'é', 'é', true],
    ['make an empty file', null, '', '', true],
  ])
    it(title, () => {
      const change = changeOf(whole(project({ 'a.md': old }), text));
      assert.deepEqual([String(change.bytes), change.differs], [bytes, differs]);
    });

  for (const [title, old, pairs, bytes] of [
    [
      'take edits in any order',
      'a\r\nb\r\nc\r\n',
      [
        ['c', 'C'],
        ['a', 'A'],
      ],
      'A\r\nb\r\nC\r\n',
    ],
    ["give new lines the file's line end", 'a\r\n', [['a', '1\n2\r\n3\n4']], '1\r\n2\r\n3\r\n4\r\n'],
    ['give new lines LF in a file that has it', 'a\n', [['a', '1\r\n2']], '1\n2\n'],
    ['count a CRLF that starts the file', '\r\n\r\na\r\nb', [['a\n', '']], '\r\n\r\nb'],
    ['keep UTF-16 in place', utf16('a\r\nb'), [['b', 'é']], utf16('a\r\né')],
  ])
    it(title, () => assert.deepEqual(changeOf(edited(project({ 'a.md': old }), ...pairs)).bytes, Buffer.from(bytes)));

  it('stay those of another build that got there first', () => {
    const site = project({ 'a.md': 'a\n' });
    const document = edited(site, ['a', 'b']);
    site.write({ 'a.md': 'b\r\n' });
    const { bytes, differs } = changeOf(document);
    assert.deepEqual([String(bytes), differs], ['b\r\n', false]);
    site.write({ 'a.md': null });
    assert.throws(() => changeOf(document), /was saved/);
  });

  it("are a stream's, whatever the disk has", () => {
    const site = project({ 'a.md': 'a' });
    const document = edited(site, ['a', 'b']);
    document.inPlace.isFromDisk = false;
    site.write({ 'a.md': 'other' });
    assert.equal(String(changeOf(document).bytes), 'b');
  });

  it('cannot replace a folder', () =>
    assert.throws(() => readExisting(whole(project({ 'a.md/b': '' }), '')), /a\.md: error: .*it is a folder/));

  onPosix('cannot replace a pipe', () => {
    const site = project();
    site.run('mkfifo', ['a.md']);
    assert.throws(() => readExisting(whole(site, '')), /it is not a regular file/);
  });

  it("are read in the project's code page, or as well as can be", () => {
    assert.equal(textOf(Buffer.from([0xe4, 0xe0]), { decoding: { codePage: 'windows-1251' } }), 'да');
    assert.match(textOf(Buffer.from([0xef, 0xbb, 0xbf, 0x61, 0xff]), { decoding: {} }), /a\ufffd$/);
  });
});

describe('the safeguards of a write', () => {
  for (const [old, expected] of [
    [' \n>\n> ', []],
    ['> mine', ['backup']],
    ['mine\n', ['backup']],
    ['new\n', []],
  ])
    it(`give [${expected.join()}] for ${JSON.stringify(old)}`, () =>
      assert.deepEqual(guard(whole(project({ 'a.md': old }), 'new\n')), expected));

  it('keep the very bytes, under a name like that of the file', () => {
    const site = project({ 'a.md': utf16('mine\r\n') });
    const [{ message, file }] = safeguard([changeOf(whole(site, 'new'))]);
    const [copy] = /node_modules\/\.cache\/readwright\/backups\/a\.[\da-f]{8}\.md$/.exec(message);
    assert.deepEqual([file, site.bytes(copy)], ['a.md', utf16('mine\r\n')]);
    assert.equal(site.read('node_modules/.cache/readwright/.gitignore'), '*\n');
    assert.deepEqual(logOf(site), ['found mine\n', 'new']);
  });

  it('fail if no copy can be kept', () =>
    assert.throws(
      () => guard(whole(project({ 'a.md': 'mine', 'node_modules/.cache': '' }), 'new')),
      /backups.*Cannot write/,
    ));

  it('need no cache for a new file', () =>
    assert.deepEqual(guard(whole(project({ 'node_modules/.cache': '' }), 'new')), []));

  it('do not record a scaffold', () => {
    const site = project();
    const scaffold = whole(site, 'one', { role: 'scaffold' });
    safeguard([changeOf(scaffold), changeOf(whole(site, 'two', { path: site.at('b.md') }))]);
    assert.deepEqual(
      [wasWritten(scaffold, 'one'), wasWritten({ ...scaffold, path: site.at('b.md') }, 'two')],
      [false, true],
    );
  });

  it('log a text when it is first seen and whenever it is written', () => {
    const site = project({ 'a.md': 'one' });
    for (const text of ['one', 'one', 'two', 'one', 'one']) {
      assert.deepEqual(guard(whole(site, text)), []);
      site.write({ 'a.md': text });
    }
    assert.deepEqual(logOf(site), ['one', 'two', 'one']);
  });

  it('let the starter replace prose by force, with a copy', () => {
    const starter = whole(project({ 'a.md': 'mine' }), 'new', { role: 'starter' });
    assert.throws(
      () => guard(starter),
      ({ diagnostic }) => diagnostic.code === 'hand-written',
    );
    assert.deepEqual(guard(starter, { force: true }), ['backup']);
  });

  it("know the starter's mark", () =>
    assert.deepEqual(
      ['a\n<!-- Generated by readwright. -->', '<!-- Generated by readwrights -->', 'Generated by readwright'].map(
        isHandWritten,
      ),
      [false, true, true],
    ));

  it('make no copy of blocks that swap their text, or of a file that was built whole', () => {
    assert.deepEqual(guard(edited(project({ 'a.md': 'x y' }), ['x', 'y'], ['y', 'x'])), []);
    const site = project({ 'a.md': 'x y' });
    recordOf(site).add(['x y']);
    assert.deepEqual(guard(edited(site, ['x', 'z'])), []);
  });

  it('know a block that a build wrote, whatever is typed around it', () => {
    const site = project({ 'a.md': 'a\r\n[]\r\n' });
    guard(edited(site, ['[]', 'one']));
    assert.deepEqual(guard(edited(site.write({ 'a.md': 'more\r\nwords\r\none\r\n' }), ['one', 'two'])), []);
  });

  const holding = (site, committed) => ({
    git: {
      gitVersions: () => new Map([[site.at('a.md'), { committed: Buffer.from(committed) }]]),
      revisionsOf: () => assert.fail('One version shows no edit.'),
    },
  });
  for (const [committed, expected] of [
    ['A -->one<!-- B -->two<!-- C', []],
    ['A -->one<!-- B -->2<!-- C', ['backup']],
    ['A x-->one<!-- B -->two<!-- C', ['backup']],
    ['A -->one<!-x B -->two<!-- C', ['backup']],
  ])
    it(`give [${expected.join()}] for two blocks if git has ${committed}`, () => {
      const site = project({ 'a.md': 'a -->one<!-- b -->two<!-- c' });
      assert.deepEqual(guard(edited(site, ['one', 'I'], ['two', 'II']), holding(site, committed)), expected);
    });

  it('copy a file of which git has a longer version', () => {
    const site = project({ 'a.md': 'one' });
    assert.deepEqual(guard(whole(site, 'new'), holding(site, 'one two')), ['backup']);
  });

  it('copy an edited block at the very start of a file', () => {
    const site = project({ 'a.md': 'one and a long tail' });
    assert.deepEqual(guard(edited(site, ['one', 'I']), holding(site, 'other')), ['backup']);
  });
});

describe('the record of written text', () => {
  it('always has the last four versions of each block, and stays short', () => {
    const site = project();
    const texts = (build) => [`a\n${build}`, `b\n${build}`];
    for (let build = 0; build < 20; build++) {
      assert.equal(recordOf(site).add(texts(build)), true);
      const record = recordOf(site);
      for (let old = Math.max(0, build - 3); old <= build; old++)
        assert.ok(
          texts(old).every((text) => record.has(text)),
          `${old} at ${build}`,
        );
    }
    assert.deepEqual([recordOf(site).has('a\n10'), recordOf(site).add(texts(19))], [false, false]);
  });

  it('tells long texts apart without holding them', () => {
    const site = project();
    const long = 'x'.repeat(2 ** 16);
    recordOf(site).add([`${long}a`]);
    assert.deepEqual([recordOf(site).has(`${long}a`), recordOf(site).has(`${long}b`)], [true, false]);
    assert.ok(fs.statSync(recordOf(site).file).size < 100);
  });

  it('moves with its project, and is for one output', () => {
    const site = project();
    const record = (owner, name) =>
      new WrittenRecord({ folder: site.at('cache'), owner: site.at(owner) }, site.at(`${owner}/${name}`));
    record('old', 'x/a\ud800.md').add(['one']);
    assert.deepEqual(
      [record('new', 'x/a\ud800.md').has('one'), record('old', 'y/a\ud800.md').has('one')],
      [true, false],
    );
  });
});

describe('an entry in the log of builds', () => {
  const document = { traced: { text: 'a\r\nb\r\n' } };
  const longest = 'x'.repeat(2 ** 20);
  for (const [title, change, expected] of [
    ['has LF line ends', { document }, ['a\nb\n']],
    ['has what a later step made', { document, rewritten: '' }, ['']],
    ['is not made for another format', { document: { ...document, markdown: {} } }, []],
    ['can be a megabyte long', { document, rewritten: longest }, [longest]],
    ['is not made if the replaced text is longer', { document, existing: { text: `${longest}x` } }, []],
  ])
    it(title, () => {
      const record = project().at('record');
      logBuild(record, change, true);
      assert.deepEqual([readLog(record).map(({ text }) => text), hasLog(record)], [expected, expected.length > 0]);
    });

  it('outlasts the next three', () => {
    const record = project().at('record');
    const texts = Array.from({ length: 20 }, (_, build) => `Build ${build + 10}`);
    for (const [index, rewritten] of texts.entries()) {
      logBuild(record, { document, rewritten }, false);
      assert.deepEqual(
        readLog(record)
          .slice(-4)
          .map(({ text }) => text),
        texts.slice(0, index + 1).slice(-4),
      );
    }
  });

  it('must have a text', () => {
    const record = project().at('record');
    restartLog(record, [null, { text: 1 }, { text: 'a' }]);
    assert.deepEqual(readLog(record), [{ text: 'a' }]);
  });
});

describe('handing a document over to Gulp', () => {
  function hand(site, document, file, { origin = 'source.md', bytes } = {}) {
    const planned = changeOf(document);
    const result = handOver(planned, site.at(origin), site.at(file), bytes ? Buffer.from(bytes) : planned.bytes);
    return [String(result.bytes), result.differs, ...codes(result.warnings)];
  }

  it('takes the line ends of the file at its real place, and guards that file', () => {
    const site = project({ 'b.md': 'a\r\n', 'c.md': 'mine\r\n' });
    assert.deepEqual(
      ['b.md', 'c.md', 'd.md'].map((file) => hand(site, whole(site, 'a\n'), file)),
      [
        ['a\r\n', false],
        ['a\r\n', true, 'backup'],
        ['a\n', true],
      ],
    );
  });

  it("keeps and records a later step's text", () => {
    const site = project({ 'a.md': '\n' });
    assert.deepEqual(hand(site, whole(site, 'a\n'), 'a.md', { bytes: 'A\r\n' }), ['A\r\n', true]);
    assert.deepEqual(hand(site.write({ 'a.md': 'A\r\n' }), whole(site, 'b\n'), 'a.md'), ['b\r\n', true]);
    assert.deepEqual(logOf(site), ['A\n', 'b\n']);
  });

  it('refuses to replace a source on disk', () => {
    const site = project({ 'source.md': 's', 'part.md': 'p', 'streamed.md': '' });
    const document = whole(site, 'a');
    for (const name of ['part.md', 'streamed.md', 'gone.md']) document.files.inputs.add(site.at(name));
    document.files.overlay.set(site.at('streamed.md'), () => '');
    for (const file of ['source.md', 'part.md'])
      assert.throws(
        () => hand(site, document, file),
        ({ diagnostic }) => diagnostic.code === 'own-output' && diagnostic.file === file,
      );
    for (const file of ['streamed.md', 'gone.md']) assert.deepEqual(hand(site, document, file), ['a', true]);
  });

  onPosix('knows a source behind a link', () => {
    const site = project({ 'source.md': 's' });
    fs.symlinkSync('source.md', site.at('link.md'));
    assert.throws(() => hand(site, whole(site, 'a'), 'link.md'), /is a source/);
    assert.throws(() => hand(site, whole(site, 'a'), 'source.md', { origin: 'link.md' }), /is a source/);
  });

  it('guards the blocks of a file that goes back to its place, and all of another file', () => {
    const site = project({ 'a.md': 'Mine >\r\n', 'b.md': 'other\n' });
    const document = edited(site, ['>', 'new']);
    document.inPlace.isFromDisk = false;
    assert.deepEqual(hand(site, document, 'a.md', { origin: 'a.md' }), ['Mine new\r\n', true]);
    assert.deepEqual(hand(site, document, 'b.md', { origin: 'a.md' }), ['Mine new\r\n', true, 'backup']);
  });

  const rebased = (url) => Traced.copied('See [it](x).\n', 'source.md').edit([{ start: 9, end: 10, text: url }]);
  for (const [title, traced, expected] of [
    ['a rewritten link that dies on the way', rebased('here.md#top'), ['dead-link']],
    ['no link that works in both folders', rebased('both.md'), []],
    ['no link that was dead before', rebased('none.md'), []],
    ['no link to a site', rebased('https://example.com/here.md'), []],
    ['no link that stands as it was typed', Traced.copied('[it](here.md)\n', 'source.md'), []],
  ])
    it(`warns of ${title}`, () => {
      const site = project({ 'here.md': '', 'both.md': '', 'out/both.md': '' });
      assert.deepEqual(hand(site, whole(site, '', { traced }), 'out/a.md').slice(2), expected);
    });
});
