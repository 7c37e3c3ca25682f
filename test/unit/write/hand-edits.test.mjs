import assert from 'node:assert/strict';
import { mock } from 'node:test';
import { project, source } from '../../support/source.mjs';

const { Traced } = source('core/base/traced.ts');
const { Files } = source('core/files/files.ts');
const { cachePlace } = source('core/package/cache-folder.ts');
const { restartLog } = source('core/write/build-log.ts');
const { WrittenRecord } = source('core/write/record.ts');
const { verdictsByLine } = source('core/write/hand-edits/by-line.ts');
const { INDEX, Repository } = source('core/write/hand-edits/history.ts');
const { Judge } = source('core/write/hand-edits/judge.ts');
const { Authorship } = source('core/write/hand-edits/authorship.ts');
const { SourceEvidence } = source('core/write/hand-edits/evidence.ts');
const { OldSources } = source('core/write/hand-edits/old-sources.ts');
const { Subject, isOwnSource } = source('core/write/hand-edits/subject.ts');
const { Version, closest } = source('core/write/hand-edits/version.ts');
const { warnOfHandEdit } = source('core/write/hand-edits/warning.ts');

/** For the template t.md, whose tags print their own content. A tag that starts with @ stands for the contents. */
function subjectOf(template, existing, { data = 'none', ...more } = {}) {
  const site = project({ 't.md': template, 'd.txt': data });
  const files = new Files(site.cwd);
  for (const name of ['t.md', 'd.txt']) files.inputs.add(site.at(name));
  let line = 1;
  const pieces = template.split(/\{%([^]*?)%\}/).map((text, index) => {
    if (index % 2)
      return { file: 't.md', line, kind: 'value', text: text.replace('@', ''), fromDraft: text.startsWith('@') };
    const piece = { file: 't.md', line, kind: 'copied', text, syntax: {} };
    line += text.split('\n').length - 1;
    return piece;
  });
  const document = { path: site.at('a.md'), name: 'a.md', files, traced: new Traced(pieces), ...more };
  return new Subject(document, document.traced, existing);
}

function only(subject) {
  const found = subject.differences();
  assert.equal(found.length, 1, JSON.stringify(found));
  return found[0];
}

function remember({ document }, log, written = []) {
  const record = new WrittenRecord(cachePlace(document.files.root), document.path);
  record.add(['other', ...written]);
  restartLog(record.file, log);
}

const revisions = (texts) =>
  texts.map((text, index) => ({ commit: index ? `c${index}` : INDEX, bytes: Buffer.from(text) }));

describe('the differences of a document', () => {
  const list = '- [A](#a)\n- [B](#b)\n';
  const around = (middle) => `Top.\n\n${middle}\nEnd.\n`;
  for (const [title, middle, expected] of [
    ...['-', '*', '+', '12.', '1)', '  -', '\t-', '> -'].map((mark) => [
      `an entry marked ${JSON.stringify(mark)}`,
      `${list}${mark} [C](x.md#c) \n`,
      [],
    ]),
    ['a removed entry', '- [A](#a)\n', []],
    ['an indented entry', '- [A](#a)\n  - [B](#b)\n', []],
    ['words in the line of an entry', '- [A](#a)\n- B b\n', []],
    ['a link without a fragment', `${list}- [C](c.md)\n`, ['- [C](c.md)\n']],
    ['a line among the entries', '- [A](#a)\nMine.\n- [B](#b)\n', ['Mine.\n']],
    ['words after new entries', `${list}- [C](#c)\n- [D](#d)\nMine.\n`, ['Mine.\n']],
    ['words before new entries', `Mine.\n- [C](#c)\n- [D](#d)\n${list}`, ['Mine.\n']],
    ['words that end like an entry', `Mine - [C](#c)\n${list}`, ['Mine - [C](#c)\n']],
    ['a blank line after the list', `${list}\n`, ['\n']],
  ])
    it(`${expected.length > 0 ? 'include' : 'leave out'} ${title} in the contents`, () => {
      const subject = subjectOf(around(`{%@${list}%}`), around(middle));
      const found = subject.differences();
      assert.deepEqual(
        found.map(({ text }) => text),
        expected,
      );
      assert.deepEqual(
        found.map(({ text, newStart }) => subject.existing.slice(newStart, newStart + text.length)),
        expected,
      );
    });

  it('include an entry in a list that was typed, and prose that goes with the contents', () => {
    assert.equal(only(subjectOf(list, `${list}- [C](#c)\n`)).text, '- [C](#c)\n');
    assert.equal(only(subjectOf(`Top.\n{%@${list}%}`, '')).start, 0);
  });

  it('leave out the CR of a CRLF, and no other', () =>
    assert.equal(subjectOf('a\r\nb\rc\r\n', '').rendered, 'a\nb\rc\n'));

  for (const [method, start, end, expected] of [
    ['spansIn', 2, 4, ['cd']],
    ['spansIn', 1, 5, ['ab', 'cd', ' e']],
    ['spansIn', 2, 2, []],
    ['spansIn', 3, 3, ['cd']],
    ['visibleIn', 2, 5, ['cd']],
    ['visibleIn', 3, 3, ['cd']],
    ['visibleIn', 4, 5, []],
    ['spansAround', 2, 2, ['ab', 'cd']],
    ['spansAround', 5, 5, ['cd', ' e']],
  ])
    it(`have ${method} ${start} to ${end}`, () =>
      assert.deepEqual(
        subjectOf('ab{%cd%} e', '')
          [method]({ start, end })
          .map(({ text }) => text),
        expected,
      ));

  it('are generated only if all that they cover is', () => {
    const subject = subjectOf('ab{%cd%} e', '');
    assert.deepEqual(
      [
        [2, 5],
        [1, 4],
        [4, 5],
      ].map(([start, end]) => subject.isGenerated({ start, end })),
      [true, false, false],
    );
    const covers = (traced) => new Subject(subject.document, traced, '').isGenerated({ start: 0, end: 1 });
    const drafted = new Traced([{ text: 'a', file: 't.md', line: 1, kind: 'copied', fromDraft: true }]);
    const rebased = Traced.copied('a', 't.md').edit([{ start: 0, end: 1, text: 'b' }]);
    assert.deepEqual([Traced.copied('a', 'node_modules/x/t.md'), drafted, rebased].map(covers), [true, true, false]);
  });

  it("lie in the project's own source unless it is built, made up or installed", () => {
    const { files } = subjectOf('', '').document;
    files.outputs.add(files.resolve('out.md'));
    files.placeholders.add(files.resolve('<stdin>'));
    const names = ['', 'out.md', '<stdin>', 'a/node_modules/b.md', 'my_node_modules/b.md', 't.md'];
    assert.deepEqual(
      names.filter((name) => isOwnSource(files, name)),
      names.slice(-2),
    );
  });

  it('are judged line by line, unless the format is another', () => {
    const subject = subjectOf('a\nb\nc\nd\ne\n', 'a\nB\nc\nd\nE\n');
    remember(subject, [{ text: 'a\nb\nc\nd\nE\n', isBuilt: true }]);
    const { document, existing } = subject;
    assert.deepEqual(verdictsByLine(document, document.traced, existing), [
      { line: 2, verdict: 'edit' },
      { line: 5, verdict: 'stale' },
    ]);
    assert.deepEqual(verdictsByLine({ ...document, markdown: {} }, document.traced, existing), []);
  });
});

describe('an earlier version', () => {
  for (const [text, side] of [
    ['One two three four.\nEnd.\n', 'rendered'],
    ['One two my own three four.\nEnd.\n', 'existing'],
    ['One two three four.\nFin.\n', 'rendered'],
    ['One two my own three four.\nFin.\n', 'existing'],
    ['One two other three four.\nEnd.\n', 'neither'],
  ])
    it(`has the side "${side}" in ${JSON.stringify(text)}`, () => {
      const subject = subjectOf('One two three four.\nEnd.\n', 'One two my own three four.\nEnd.\n');
      assert.equal(new Version(subject, text).sideOf(only(subject)), side);
    });

  it('is closest if it is the first of the most alike', () => {
    const versions = [3, 1, 1, 2].map((distance) => ({ distance: () => distance }));
    assert.deepEqual([versions.indexOf(closest(versions)), closest([])], [1, undefined]);
  });
});

describe('the verdict on a difference', () => {
  afterEach(() => mock.restoreAll());
  const page = (word, tail = 'End.') => `The ${word} comes in.\n\nMiddle.\n\n${tail}\n`;
  /** As rendered, as in the file, and with a third word. The small letters differ elsewhere too. */
  const TEXTS = {
    R: page('ebb'),
    F: page('flood'),
    X: page('slack'),
    r: page('ebb', 'A b c.'),
    f: page('flood', 'A b c.'),
    x: page('slack', 'A b c.'),
  };
  /** `git` is newest first. `log` is oldest first, and `!` marks text that a build found there. */
  function judged({
    git = '',
    log = '',
    isValue,
    isShallow = false,
    existing = TEXTS.F,
    written,
    inPlace,
    ...answers
  }) {
    const subject = subjectOf(page(isValue ? '{%ebb%}' : 'ebb'), existing, { inPlace });
    remember(
      subject,
      (log.match(/\w!?/g) ?? []).map(([key, mark]) => ({ text: TEXTS[key], isBuilt: !mark })),
      written,
    );
    mock.method(Repository.prototype, 'isShallow', () => isShallow);
    mock.method(SourceEvidence.prototype, 'at', (_difference, commit) => answers[commit] ?? 'same');
    mock.method(SourceEvidence.prototype, 'haveHad', () => answers.haveHad ?? false);
    mock.method(SourceEvidence.prototype, 'hadWordsIn', () => answers.hadWords ?? false);
    mock.method(Authorship.prototype, 'at', () => answers.author ?? 'computed');
    const texts = git.split('').map((key) => TEXTS[key]);
    return { subject, judge: new Judge(subject, revisions([...texts.slice(0, 1), ...texts])) };
  }

  for (const [facts, expected] of [
    [{}, 'undecided'],
    [{ existing: ' \n' }, 'stale'],
    [{ written: [TEXTS.F] }, 'stale'],
    [{ written: [TEXTS.F], log: 'R' }, 'edit'],
    [{ log: 'F' }, 'stale'],
    [{ log: 'f' }, 'stale'],
    [{ log: 'R' }, 'edit'],
    [{ log: 'X' }, 'conflict'],
    [{ log: 'RF' }, 'stale'],
    [{ log: 'FR' }, 'undecided'],
    [{ log: 'FX' }, 'stale'],
    [{ log: 'RF!R' }, 'edit'],
    [{ log: 'fF!R' }, 'stale'],
    [{ log: 'F!R' }, 'undecided'],
    [{ log: 'XF!R' }, 'conflict'],
    [{ git: 'R' }, 'edit'],
    [{ git: 'R', haveHad: true }, 'edit'],
    [{ git: 'X' }, 'conflict'],
    [{ git: 'FR' }, 'edit'],
    [{ git: 'FR', c1: 'explain' }, 'stale'],
    [{ git: 'FR', c2: 'explain' }, 'edit'],
    [{ git: 'FR', c1: 'maybe' }, 'undecided'],
    [{ git: 'FfR', c2: 'differ' }, 'undecided'],
    [{ git: 'FR', haveHad: true }, 'stale'],
    [{ git: 'FR', author: 'built' }, 'edit'],
    [{ git: 'FR', author: 'built', hadWords: true }, 'stale'],
    [{ git: 'F' }, 'undecided'],
    [{ git: 'F', haveHad: true }, 'stale'],
    [{ git: 'F', c1: 'explain' }, 'stale'],
    [{ git: 'Ff', c2: 'maybe' }, 'stale'],
    [{ git: 'F', c1: 'differ' }, 'undecided'],
    [{ git: 'RF', c2: 'explain' }, 'undecided'],
    [{ git: 'XF', c2: 'explain' }, 'stale'],
    [{ git: 'RF', c2: 'explain', log: 'fF!R' }, 'stale'],
    [{ git: 'FX' }, 'undecided'],
    [{ git: 'FX', c1: 'maybe' }, 'stale'],
    [{ git: 'FX', c2: 'explain' }, 'undecided'],
    [{ git: 'FX', author: 'typed' }, 'conflict'],
    [{ git: 'FX', author: 'typed', isValue: true }, 'conflict'],
    [{ git: 'FX', author: 'built' }, 'stale'],
    [{ git: 'FX', author: 'unclear', c1: 'maybe' }, 'undecided'],
    [{ git: 'FR', author: 'typed', c1: 'maybe' }, 'edit'],
    [{ git: 'F', isValue: true }, 'stale'],
    [{ git: 'F', isValue: true, isShallow: true }, 'undecided'],
    [{ git: 'FX', isValue: true, isShallow: true }, 'stale'],
    [{ git: 'r', log: 'X' }, 'edit'],
    [{ git: 'x', log: 'R' }, 'edit'],
    [{ git: 'X', log: 'R' }, 'conflict'],
    [{ git: 'F', log: 'X' }, 'undecided'],
    [{ git: 'F', log: 'R' }, 'edit'],
    [{ git: 'FR', log: 'f' }, 'stale'],
    [{ git: 'FRf', log: 'f' }, 'edit'],
    [{ git: 'FR', log: 'F' }, 'stale'],
  ])
    it(`is "${expected}" for ${JSON.stringify(facts)}`, () => {
      const { subject, judge } = judged(facts);
      assert.equal(judge.verdict(subject.differences()[0]), expected);
    });

  for (const [facts, expected] of [
    [{}, /^neither git nor/],
    [{ log: 'R', isShallow: true }, /^undefined$/],
    [{ git: 'F' }, /^undefined$/],
    [{ git: 'F', isShallow: true }, /shallow clone/],
  ])
    it(`names the history that is lacking for ${JSON.stringify(facts)}`, () =>
      assert.match(String(judged(facts).judge.lackOfHistory()), expected));

  const block = (code, body) => `<!-- readwright: ${code} -->${body}<!-- /readwright -->\n`;
  for (const [title, body, code, expected] of [
    ['an edited block', 'flood', 'b', 'edit'],
    ['a block with a new expression', 'flood', 'old', 'stale'],
    ['an empty block', '', 'b', 'stale'],
    ['an empty block in a quote', '> ', 'b', 'stale'],
  ])
    for (const from of ['git', 'the log'])
      it(`is "${expected}" for ${title}, by ${from}`, () => {
        const [first, opening] = [block('a', 'one'), '<!-- readwright: b -->'];
        const start = first.length + opening.length;
        const edits = [
          { start: opening.length, end: opening.length + 3 },
          { start, end: start + body.length },
        ];
        const subject = subjectOf(first + block('b', '{%ebb%}'), first + block('b', body), { inPlace: { edits } });
        const old = first + block(code, 'ebb');
        if (from !== 'git') remember(subject, [{ text: old, isBuilt: true }]);
        const difference = { start, end: start + 3, text: body, newStart: start };
        assert.equal(new Judge(subject, revisions(from === 'git' ? [old] : [])).verdict(difference), expected);
      });

  function warned({ git = [TEXTS.F, TEXTS.F], built = TEXTS.R, template = TEXTS.R, rewritten, ...more }) {
    const subject = subjectOf(`Top.\n\n${template}`, `Top.\n\n${TEXTS.F}`, more);
    remember(subject, [{ text: `Top.\n\n${built}`, isBuilt: true }]);
    const held = revisions(git.map((text) => `Top.\r\n\r\n${text}`)).map((each) => ({
      ...each,
      commit: each.commit.replace('c', '0123456789'),
    }));
    const warnings = warnOfHandEdit(
      { document: subject.document, existing: { text: subject.existing }, rewritten },
      held,
    );
    return warnings
      .map(
        ({ code, line, message }) => `${code} ${line} ${/a (\w+) hand.*"git (.*?)"/.exec(message).slice(1).join(' ')}`,
      )
      .join();
  }
  const COMMITTED = 'hand-edit 3 committed restore --source=0123456789';
  for (const [title, facts, expected] of [
    ['a committed edit', {}, `${COMMITTED} a.md`],
    ['an edit that only the last commit has', { git: [TEXTS.f, TEXTS.F] }, `${COMMITTED} a.md`],
    ['an edit that git has with other changes', { git: [TEXTS.f, TEXTS.f] }, `${COMMITTED} a.md`],
    ['a staged edit to a new file', { git: [TEXTS.F] }, 'hand-edit 3 staged restore a.md'],
    ['a conflict', { git: [TEXTS.X, TEXTS.X], built: TEXTS.X }, `${COMMITTED} a.md`],
    ['a name like an option', { name: '-a.md' }, `${COMMITTED} -- '-a.md'`],
    ['a plain path', { name: '../x-y/a.md' }, `${COMMITTED} ../x-y/a.md`],
    ['prose in a document with dates', { withDatesOf() {} }, `${COMMITTED} a.md`],
    ['a value', { git: [TEXTS.F, TEXTS.F, TEXTS.R], template: page('{%ebb%}') }, `${COMMITTED} a.md`],
    [
      'a value that is no date',
      { git: [TEXTS.F, TEXTS.F, TEXTS.R], template: page('{%ebb%}'), withDatesOf() {} },
      `${COMMITTED} a.md`,
    ],
    [
      'a value that may be a date',
      { git: [TEXTS.F, TEXTS.F, page('May')], built: page('May'), template: page('{%May%}'), withDatesOf() {} },
      '',
    ],
    ['another format', { markdown: {} }, ''],
    ['text that a later step writes again', { rewritten: `Top.\n\n${TEXTS.F}` }, ''],
  ])
    it(`gives ${expected ? 'a' : 'no'} warning for ${title}`, () => assert.equal(warned(facts), expected));
});

describe('the sources of earlier commits', () => {
  afterEach(() => mock.restoreAll());

  /** `commits` gives, for each, the files that were not as today. */
  function ask(method, template, existing, commits, data, ...args) {
    const subject = subjectOf(template, existing, { data });
    const { files } = subject.document;
    const sources = new OldSources(subject);
    const today = { 't.md': template, 'd.txt': data ?? 'none' };
    const at = (commit, file) => ({ ...today, ...commits[commit] })[files.name(file)];
    Object.assign(sources.repository, {
      filesAt: (ids, paths) =>
        ids.map((id) => new Map(paths.map((file) => [file, at(id, file) && Buffer.from(at(id, file))]))),
      changedBetween: () => ({ between: [], since: [] }),
      deletedSince: (commit) =>
        Object.keys(commits[commit] ?? {})
          .filter((name) => !(name in today))
          .map((name) => files.resolve(name)),
      commitsOf: (_file, since) => Object.keys(commits).filter((commit) => commit !== since && commit !== INDEX),
    });
    return new SourceEvidence(sources)[method](only(subject), ...args);
  }

  const line = (words) => `Top.\nThe ${words} comes in now.\nEnd.\n`;
  const [EBB, FLOOD, VALUE] = [line('ebb'), line('flood'), line('{%ebb%}')];
  const added = (text) => `Top.\n${text}End.\n`;
  const LIST = '{%- a\n%}End.\n';
  for (const [title, template, existing, old, expected] of [
    ['nothing changed', EBB, FLOOD, {}, 'same'],
    ['only line ends changed', VALUE, FLOOD, { 't.md': VALUE.replaceAll('\n', '\r\n') }, 'same'],
    ["they had the file's word", EBB, FLOOD, { 't.md': FLOOD }, 'explain'],
    ['they had a third word', EBB, FLOOD, { 't.md': line('slack') }, 'differ'],
    ['the line above changed', EBB, FLOOD, { 't.md': EBB.replace('Top', 'Up') }, 'same'],
    ['the line below changed', EBB, FLOOD, { 't.md': EBB.replace('End', 'Fin') }, 'same'],
    ['a whole line above changed', EBB, FLOOD, { 't.md': EBB.replace('Top.', 'Up!') }, 'same'],
    ['a line below was removed', EBB, FLOOD, { 't.md': EBB.replace('End', 'More.\nEnd') }, 'differ'],
    ['a line above was added', EBB, FLOOD, { 't.md': EBB.replace('Top.\n', '') }, 'differ'],
    ['the template was not there', EBB, FLOOD, { 't.md': undefined }, 'maybe'],
    ...['{% a %}', '<% a %>', '${a}'].map((tag) => [
      `they had ${tag} there`,
      EBB,
      FLOOD,
      { 't.md': line(tag) },
      'explain',
    ]),
    ['they had three words of four', EBB, line('a b c d'), { 't.md': line('a b c') }, 'differ'],
    [
      'they had three of four, and a value',
      `{%v%} ${EBB.slice(5)}`,
      `v ${line('a b c d').slice(5)}`,
      { 't.md': `{%v%} ${line('a b c').slice(5)}` },
      'explain',
    ],
    [
      'they had two of three, and a value',
      `{%v%} ${EBB.slice(5)}`,
      `v ${line('a b d').slice(5)}`,
      { 't.md': `{%v%} ${line('a b').slice(5)}` },
      'differ',
    ],
    ['half of the missing words are new', line('a-b'), line('c'), { 't.md': line('c a') }, 'explain'],
    ['none of the missing words is new', line('ebb'), line('now'), { 't.md': EBB.replace('The', 'A') }, 'differ'],
    ...['[a](@)', '[a]: @', '<a href="@">', "<img src='@'>"].map((link) => [
      `they had ${link} with another path`,
      added(''),
      added(`${link.replace('@', 'docs/x.md')}\n`),
      { 't.md': added(`${link.replace('@', 'x.md')}\n`) },
      'explain',
    ]),
    [
      'a deleted source had the words',
      added(''),
      added('Three more words.\n'),
      { 'gone.md': 'Three more words!' },
      'explain',
    ],
    ['a deleted source had just two words', added(''), added('Two words.\n'), { 'gone.md': 'Two words!' }, 'same'],
    [
      'a deleted source had them within other words',
      added(''),
      added('Three more words.\n'),
      { 'gone.md': 'Three more wordsmiths' },
      'same',
    ],
    [
      'a deleted file of another kind had the words',
      added(''),
      added('Three more words.\n'),
      { 'gone.js': 'Three more words!' },
      'same',
    ],
    [
      'the words still stand in a source',
      `A b c d.\n${added('')}Tail one.\n`,
      `A b c d.\n${added('A b c!\n')}Tail one.\n`,
      { 't.md': `A b c e.\n${added('')}Tail one.\n` },
      'same',
    ],
    ['data had the word of a value', VALUE, FLOOD, { 'd.txt': 'FLOOD' }, 'explain'],
    ['data changed, at a number', VALUE, line('12'), { 'd.txt': 'old' }, 'explain'],
    ['data changed, and lacked the word of a value', VALUE, FLOOD, { 'd.txt': 'old' }, 'maybe'],
    ['data changed, within prose', EBB, FLOOD, { 'd.txt': 'flood' }, 'same'],
    ['prose changed elsewhere, at a value', VALUE, FLOOD, { 't.md': VALUE.replace('Top', 'Up') }, 'same'],
    ['a tag changed elsewhere, at a value', VALUE, FLOOD, { 't.md': VALUE.replace('Top', '{%flood%}') }, 'explain'],
    [
      'front matter changed, at a value',
      `---\na: 1\n---\n${VALUE}`,
      `---\na: 1\n---\n${FLOOD}`,
      { 't.md': `---\na: flood\n---\n${VALUE}` },
      'explain',
    ],
    ['data changed, at prose beside a value', line('{%v%} ebb'), line('v flood'), { 'd.txt': 'flood' }, 'same'],
    ['data had the line of a list', LIST, '- a\n- b\nEnd.\n', { 'd.txt': 'b' }, 'explain'],
    ['data had three words of four in it', LIST, '- a\n- b c d e\nEnd.\n', { 'd.txt': 'd c b' }, 'explain'],
    ['data had two words of three in it', LIST, '- a\n- b c End\nEnd.\n', { 'd.txt': 'c b' }, 'maybe'],
    ['data changed, at a blank line beside a value', LIST, '- a\n\nEnd.\n', { 'd.txt': 'b' }, 'maybe'],
    ['data changed, at a removed stretch', 'Top.\n{%%}Maybe.\n{%%}End.\n', added(''), { 'd.txt': 'b' }, 'explain'],
    ['data had one new line of two, at the start', 'End.\n', 'One.\n\nTwo.\nEnd.\n', { 'd.txt': 'One' }, 'explain'],
    ['data had one new line of two, at the end', 'Top.\n', 'Top.\nOne.\nTwo.\n', { 'd.txt': 'One' }, 'explain'],
    ['data had one new line of three', 'Top.\n', 'Top.\nOne.\nTwo.\nThree.\n', { 'd.txt': 'One' }, 'same'],
    ['data had a new line within prose', added(''), added('One.\n'), { 'd.txt': 'One' }, 'same'],
  ])
    it(`give "${expected}" if ${title}`, () =>
      assert.equal(ask('at', template, existing, { old }, undefined, 'old'), expected));

  it('count only what changed since an older commit', () => {
    const since = (template, old, older) => ask('at', template, FLOOD, { old, older }, undefined, 'old', 'older');
    assert.equal(since(EBB, { 't.md': FLOOD }, {}), 'explain');
    assert.equal(since(EBB, { 't.md': FLOOD }, { 't.md': FLOOD.replace('Top', 'Up') }), 'same');
    assert.equal(since(VALUE, { 'd.txt': 'a' }, { 'd.txt': 'a' }), 'same');
  });

  it("have had the file's text in any commit, or in the index", () => {
    const [had, other] = [{ 't.md': FLOOD }, { 't.md': line('slack') }];
    assert.deepEqual(
      [{ other }, { other, had }, { [INDEX]: had }].map((commits) => ask('haveHad', EBB, FLOOD, commits)),
      [false, true, true],
    );
    assert.equal(ask('haveHad', EBB, FLOOD, { had }, undefined, 'had'), false);
  });
});
