import assert from 'node:assert/strict';
import fc from 'fast-check';
import { readTypesXml, test } from 'readwright';
import { SEEDED, project, succeeds } from './support/project.mjs';

const USUAL = [' ', '\n', '\n\n', '\r\n', 'a', 'é', '\0', '\\', '`', '```', '"', "'", '> ', '- ', '    ', '# '];

/** Text made of a format's own pieces, in any order. */
const soup = (...pieces) =>
  fc
    .array(fc.oneof(fc.constantFrom(...pieces), fc.constantFrom(...pieces), fc.constantFrom(...USUAL)), {
      maxLength: 14,
      size: 'max',
    })
    .map((parts) => parts.join(''));

/** Asserts that each input gives a result or an error with its file and line, and that both were seen. */
async function survives(inputs, read, numRuns = 500) {
  const seen = new Set();
  const property = fc.asyncProperty(inputs, async (text) => {
    const failure = await read(text).then(
      () => undefined,
      (error) => error,
    );
    seen.add(failure ? 'error' : 'result');
    if (!failure) return;
    const { file, line, code } = failure.diagnostic ?? {};
    assert.ok(file && line >= 1 && line <= text.split(/\n/).length + 1 && code !== 'unexpected', failure.stack);
  });
  await fc.assert(property, { ...SEEDED, numRuns });
  assert.equal(seen.size, 2);
}

describe('any text gives a result or a located error', () => {
  it('as tags', () => {
    const p = project();
    const pieces = [
      '{%',
      '{%=',
      '{%-',
      '%}',
      '{%= name %}',
      '{% if (name) { %}',
      '{% } %}',
      '[%=',
      '%]',
      '{{!',
      '}}',
      '[[!',
      ']]',
      'name',
      'toc',
      '(',
      '{',
      '}',
      '//',
      '/*',
      '---\n',
      'a: ',
    ];
    return survives(soup(...pieces), (text) => p.render(text));
  });

  it('as a template literal', () => {
    const p = project();
    const pieces = [
      '${',
      '}',
      '${name}',
      '{',
      '$',
      'name',
      '/',
      '//',
      '/*',
      '*/',
      '\\u',
      '\\u{',
      '\\x',
      '1',
      '[',
      '(',
      ')',
    ];
    return survives(soup(...pieces), (text) => p.write({ 'README.t.md': text }).check());
  });

  for (const [file, open, close] of [
    ['a.md', '<!--', '-->'],
    ['a.mdx', '{/*', '*/}'],
  ]) {
    it(`as the markers of ${file}`, () => {
      const p = project();
      const [start, end] = [`${open} readwright: name ${close}`, `${open} /readwright ${close}`];
      const texts = soup(start, end, `${start}\n${end}`, open, close, 'readwright:', '|', '<div>', '~~~').map(
        (text) => `${start}${end}\n\n${text}`,
      );
      return survives(texts, (text) => p.write({ [file]: text }).check({ documents: { [file]: file } }));
    });
  }

  it('as annotations', () => {
    const p = project();
    const comments = [
      'in a',
      'out a',
      'err a',
      'check b',
      'exit 1',
      'exit x',
      'only',
      'continue',
      'setup',
      'program',
      'what',
    ].map((words) => `\n<!-- !test ${words} -->\n`);
    const texts = soup(...comments, '\n```\nx\n```\n', '\n```\nx\n```\n', '<!--', '!test', '-->');
    return survives(texts, (text) => test({ cwd: p.write({ 'README.md': text }).cwd }));
  });

  it('as types.xml', () => {
    const pieces = [
      '<types>',
      '</types>',
      '<type name="T">',
      '</type>',
      '<prop name="p" ',
      '</prop>',
      '<fn name="f" args="',
      '<arg name="a">',
      '<import ',
      '<',
      '>',
      '/>',
      '=',
      '<!--',
      '-->',
      '<![CDATA[',
      '&#',
      '&lt;',
      '&#9999999;',
      'type="',
    ];
    return survives(soup(...pieces), (text) => readTypesXml(text), 2000);
  });

  it('as a case file', () => {
    const texts = fc.sample(soup('// ', '\n// a\n', '\n/* expected */\n', '\n/**/', '/*', '*/', '/* '), {
      ...SEEDED,
      numRuns: 1000,
    });
    // Declaring reads the file; these stand in for the runner, so that no case runs.
    const script = `globalThis.before = globalThis.after = globalThis.it = globalThis.describe = () => {};
      const { cases } = require('readwright/testing');
      const outcomes = require('./texts.json').map((text) => {
        require('fs').writeFileSync('c.txt', text);
        try { cases('c.txt', { getResults: String }); return 'result'; } catch (error) { return /^c.txt:\\d/.test(error.message) ? 'error' : error.stack; }
      });
      console.log([...new Set(outcomes)].sort().join());`;
    assert.equal(succeeds(project({ 'texts.json': texts }).link().node('-e', script)).stdout, 'error,result\n');
  });
});

// A pattern that is quadratic would need many minutes for any of these.
describe('a very long line', () => {
  for (const unit of [' ', '[', '[a](', '<a b="', '<!--', '` ``', '{{!', '[%', '\\', '*a ', '{@link ']) {
    it(`of ${JSON.stringify(unit)} is kept whole`, async () => {
      const line = `[x](y${unit.repeat(300_000 / unit.length)}x`;
      const p = project({
        'docs/a.md': `${line}\n`,
        'a.tmpl.md': '{%= toc %}\n\n## A\n\n{%= _.doc("a.md") %}',
        'b.md': `${line}\n\n<!-- readwright: _.code('docs/a.md') -->\n<!-- /readwright -->\n`,
      });
      const { documents } = await p.check({
        documents: { 'a.md': 'a.tmpl.md', 'b.md': 'b.md' },
        stages: ['gatherLinks'],
      });
      assert.deepEqual(
        documents.map(({ text }) => text.split(line).length - 1),
        [1, 2],
      );
    });
  }
});
