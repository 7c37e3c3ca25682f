import assert from 'node:assert/strict';
import { source } from '../../support/source.mjs';

const { Anchors } = source('core/checks/links/anchors.ts');
const { ParsedFile } = source('core/checks/parsed-file.ts');
const anchorsOf = (text) => new Anchors(new ParsedFile('a.md', text));

describe('the anchors of a file', () => {
  const judge = (method, text, there, missing) =>
    assert.deepEqual(
      [...there, ...missing].filter((each) => !anchorsOf(text)[method](each)),
      missing,
    );
  const ALWAYS = ['', 'top', 'TOP', 'readme', 'start-of-content', 'MIT-1-ov-file', 'fn1', 'fnref1', 'fn:a', 'fnref-a'];

  it('include those that GitHub makes itself', () =>
    judge('hasOnGitHub', '', [...ALWAYS, 'user-content-fn-1'], ['tops', 'stop', 'fn', 'fname', '_top', 'main']));

  it('include ids and names in any letter case', () =>
    judge(
      'hasOnGitHub',
      '# Ebb\n<a name="Low"></a><p id="high" name="both"></p><a id="user-content-own"></a>',
      ['EBB', 'Low', 'low', 'LOW', 'high', 'both', 'user-content-own', 'user-content-Ebb'],
      ['ebb-1', 'e-bb', 'a-user-content-ebb'],
    ));

  it('include on a site those that generators make themselves', () =>
    judge(
      'mayHaveElsewhere',
      '',
      [...ALWAYS, '_top', 'overview', 'app', 'main', 'content', '/a', '!a', '-'],
      ['apps', 'a/b', 'domain'],
    ));

  for (const [text, there, missing] of [
    ['# Ebb', ['user-content-ebb', 'markdown-header-ebb', 'ebb-1', 'ebb_12', 'E-bb'], ['ebb1', 'ebb-1-a']],
    ['# Step 1', ['step-1'], ['step-2', 'step']],
    ['# Ebb {: #low .wide}', ['low'], ['ebb']],
    ['# Ebb {/* #low */}', ['low'], ['ebb']],
    ['# Ebb \\{#low}', ['low'], ['ebb']],
    ['# Ebb [#low]', ['low'], ['ebb']],
    ['# Ebb :id=low', ['low'], ['ebb']],
    ['Text.\n\n    ###### Deep', ['deep'], ['text']],
    ['# :wave: Ebb', ['ebb', 'wave-ebb'], ['wave']],
    ['# Ebb {.wide}', ['ebb'], ['wide']],
    ['# Ebb & flow', ['ebb-and-flow', 'ebb-flow'], ['ebb']],
    ['# `Box<T>`', ['box', 'boxt'], ['t']],
    ['# Café 潮', ['cafe', 'café-潮', 'cafe-潮'], ['潮', 'caf']],
    ['<a id="Low_water"></a>', ['low-water'], ['low']],
  ])
    it(`include on a site the spellings of ${JSON.stringify(text)}`, () =>
      judge('mayHaveElsewhere', text, there, missing));

  for (const [headings, fragment, offered] of [
    [['a b', 'abc'], 'a_b', 'a-b'],
    [['Options and more flags', 'Options and flags'], 'options', 'options-and-flags'],
    [['Global options'], 'options', 'global-options'],
    [['Options'], 'options-and-flags', 'options'],
    [['Tide tables'], 'tide', 'tide-tables'],
    [['Tide tables abc'], 'tide'],
    [['Use tables'], 'use'],
    [['Cli'], 'cla'],
    [['Tide'], 'tida', 'tide'],
    [['Abcde'], 'axbxcde', 'abcde'],
    [['Options and flags', 'Option'], 'optionz', 'option'],
    [['Install it all', 'Instill'], 'install', 'instill'],
  ])
    it(`offer ${offered ?? 'nothing'} for #${fragment} among ${headings}`, () =>
      assert.equal(
        anchorsOf(headings.map((each) => `# ${each}\n`).join('')).suggest(fragment),
        offered ? ` Did you mean "${offered}"?` : '',
      ));

  it('are offered with their joiners spelled out', () =>
    assert.equal(
      source('core/checks/links/problem.ts').offer('a\u200db\u200d'),
      ' Did you mean "a%E2%80%8Db%E2%80%8D"?',
    ));
});
