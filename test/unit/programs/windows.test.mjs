import assert from 'node:assert/strict';
import { source } from '../../support/source.mjs';

const { nativeShellWord } = source('core/programs/shell-words.ts');
const { withVariables } = source('core/programs/environment.ts');
const { simpleCommandsOf } = source('core/programs/command-line.ts');
const { withRelativePaths } = source('core/programs/screen.ts');

describe('programs on Windows', () => {
  it('get arguments in the quotes of cmd.exe', () => {
    const words = ['a\\b.js', 'c&d', 'say "hi" & x', 'a b\\', ''].map((word) => nativeShellWord(word, 'win32'));
    assert.deepEqual(words, ['a\\b.js', '"c&d"', '"say ""hi"" & x"', '"a b\\\\"', '""']);
    assert.doesNotMatch(nativeShellWord('%PATH%', 'win32'), /%PATH%"/);
    assert.throws(() => nativeShellWord('a\nb', 'win32'), /line break/);
  });

  it('get one variable for names that differ in case', () => {
    const [env, more] = [
      { Path: 'a', Gone: '1' },
      { PATH: 'b', GONE: undefined },
    ];
    assert.deepEqual(withVariables(env, more, 'win32'), { Path: 'b' });
    assert.deepEqual(withVariables(env, more, 'linux'), { Path: 'a', Gone: '1', PATH: 'b' });
  });

  it('name their scripts with backslashes', () => {
    assert.deepEqual(simpleCommandsOf('cd a\\b & node .\\c.js', 'win32'), [
      ['cd', 'a/b'],
      ['node', './c.js'],
    ]);
  });
});

describe("the project's folder in output", () => {
  it('is dropped in each way that Windows spells it', () => {
    const root = String.raw`C:\my work\tide`;
    const text = String.raw`C:\my work\tide\a\b.js:1 'C:\\my work\\tide\\a\\b.js\n' C:/my work/tide/a C:\my work\tide C:\my work\tides`;
    assert.equal(withRelativePaths(text, root, root), String.raw`a/b.js:1 'a/b.js\n' a . C:\my work\tides`);
  });

  it('keeps a backslash in a POSIX name', () => {
    assert.equal(withRelativePaths(String.raw`file:///work/a\b /work`, '/work', '/work'), String.raw`a\b .`);
  });
});
