import assert from 'node:assert/strict';
import { MANIFEST, TEMPLATE, messages, project } from './support/project.mjs';

const valueOf = (expression, manifest, files, options) =>
  project({ 'package.json': manifest, ...files }).render(`{%= ${expression} %}`, options);

describe('variables', () => {
  const cases = [
    ['license', { license: 'MIT' }, 'Released under the MIT license'],
    ['license', { license: { type: 'MIT' } }, 'Released under the MIT license'],
    ['license', { licenses: ['MIT', { type: 'GPL' }] }, 'Released under the MIT, GPL licenses'],
    [
      'copyright',
      { author: 'Harbour <h@example.com> (https://example.com)' },
      'Copyright (c) 2030 Harbour, contributors.',
    ],
    ['copyright', { name: 'tide' }, 'Copyright (c) 2030 tide contributors.'],
    ['_.copyright(2012)', { author: { name: 'H' } }, 'Copyright (c) 2012-2030 H, contributors.'],
    ['homepage', { repository: 'gitlab:a/b' }, 'https://gitlab.com/a/b'],
    ['homepage', { repository: { url: 'git+ssh://git@codeberg.org/a/b.git' } }, 'https://codeberg.org/a/b'],
    ['repo', { name: '@s/b', repository: { url: 'https://github.com/a/b.git' } }, 'a/b'],
    ['shortname', { name: 'grunt-my-lib.js' }, 'my_lib_js'],
    ['shortname', { name: '@s/gruntify' }, 'gruntify'],
    ['_.contributors()', {}, ''],
    ['_.contributors("- ")', { contributors: ['A <a@example.com>', { name: 'B' }] }, '- A\n- B'],
    ['_.meta("bin", 1)', { bin: { a: 'b' } }, '{\n "a": "b"\n}'],
    ['_.pkg("version")', { version: '1.0' }, '1.0'],
    [
      '_.nodei("stars", 6)',
      { name: 'a' },
      '[![NPM](https://nodei.co/npm/a.png?stars=true&months=6)](https://nodei.co/npm/a/)',
    ],
    ['name + version + travis', null, 'false'],
  ];
  for (const [expression, manifest, expected] of cases) {
    it(`${expression} from ${JSON.stringify(manifest)}`, async () => {
      assert.equal(await valueOf(expression, manifest), expected);
    });
  }

  it('gives the Travis address for an ssh repository', async () => {
    const manifest = { repository: { url: 'git@github.com:a/b' } };
    assert.equal(await valueOf('travis', manifest, { '.travis.yml': '' }), 'https://travis-ci.org/a/b');
  });

  it('reads one author a line', async () => {
    const files = { AUTHORS: 'A (https://a.example)\n- B <b@example.com>\n' };
    assert.equal(await valueOf('authors.map(a => a.name + a.url)', MANIFEST, files), 'Ahttps://a.example,B');
  });

  it('reads CHANGELOG only when it is used', async () => {
    const files = { CHANGELOG: 'a: b: c' };
    assert.equal(await valueOf('name', MANIFEST, files), 'tide');
    await assert.rejects(valueOf('changelog', MANIFEST, files), /CHANGELOG:1/);
  });

  it('keeps the release history format', async () => {
    const files = { CHANGELOG: '1.10:\n  date: 2013-09-21\n  changes:\n    - One.\n    - Two.\n' };
    const text = await valueOf('_.include("release-history.md")', MANIFEST, files);
    assert.match(text, / \* 2013-09-21\u2003{3}1\.10\u2003{3}One\. Two\./);
  });

  it('drops the words in remove and prefixes', async () => {
    assert.equal(await valueOf('shortname', { name: 'sea-tide' }, {}, { remove: ['sea'] }), 'tide');
    assert.equal(await valueOf('shortname', { name: 'sea-tide' }, {}, { prefixes: 'sea' }), 'tide');
  });
});

describe('metadata', () => {
  it('merges files, globs, objects and functions in order', async () => {
    const site = project({ 'data/a.json': { a: 1, b: 1 }, 'data/b.yaml': 'b: 2\nc: 2', 'data/empty.yml': '' });
    const metadata = ['data/*', { c: 3, twice: (n) => n * 2 }, (data) => ({ d: data.c + 1 })];
    assert.equal(await site.render('{%= [a, b, c, d, twice(d)] %}', { metadata }), '1,2,3,4,8');
  });

  it('is what computed values follow from', async () => {
    const text = await project().render('---\nusername: u\n---\n{%= repo %} {%= copyright %}', {
      metadata: { author: 'Z' },
    });
    assert.equal(text, 'u/tide Copyright (c) 2030 Z, contributors.');
  });

  it('locates bad JSON and YAML', async () => {
    const site = project({ 'm.json': '{\n"a": 1,\n"b": nope\n}', 'm.yml': 'a: 1\n\na: 2\n' });
    await assert.rejects(site.render('', { metadata: 'm.json' }), /m\.json:3:/);
    await assert.rejects(site.render('', { metadata: 'm.yml' }), /m\.yml:3:/);
  });
});

describe('options', () => {
  const stored = {
    'readwright.config.json': '{ "metadata": { "x": 1 } }',
    'readwright.config.yaml': 'metadata: { x: 1 }',
    'readwright.config.mjs': 'export default { metadata: { x: 1 } }',
    'readwright.config.cjs': 'module.exports = { metadata: { x: 1 } }',
    'package.json': '{ "readwright": { "metadata": { "x": 1 } } }',
  };
  for (const [file, content] of Object.entries(stored)) {
    it(`come from ${file}, beneath the caller's`, async () => {
      const site = project({ [file]: content });
      assert.equal(await site.render('{%= x %}'), '1');
      assert.equal(await site.render('{%= x %}', { metadata: { x: 2 } }), '2');
    });
  }

  it('warn when unknown, and fail when of the wrong type', async () => {
    const site = project({ [TEMPLATE]: 'x', 'readwright.config.yml': 'sep: a\nmetdata: b\n' });
    assert.match(messages(await site.build()), /readwright.config.yml:2 Unknown option "metdata".*"metadata"/);
    await assert.rejects(site.build({ contributing: 'no' }), /"contributing" must be true or false/);
  });

  it('name the template, with a warning and the usual lookup if it is missing', async () => {
    const site = project({ 'mine.md': 'mine', [TEMPLATE]: 'usual' });
    await site.build({ readme: 'mine.md' });
    assert.equal(site.read(), 'mine');
    assert.match(messages(await site.build({ readme: 'gone.md' })), /gone\.md/);
    assert.equal(site.read(), 'usual');
  });

  it('render alternates with their own front matter', async () => {
    const site = project({
      [TEMPLATE]: '---\na: 1\nb: 1\n---\n',
      'x/DOCS.tmpl.md': '---\nb: 2\n---\n{%= a %}{%= b %}',
    });
    await site.build({ alt: { src: 'x/*.md', dest: 'out' } });
    assert.equal(site.read('out/DOCS.md'), '12');
  });

  it('create CONTRIBUTING.md once', async () => {
    const site = project({ [TEMPLATE]: 'x' });
    await site.build({ contributing: true });
    assert.match(site.read('CONTRIBUTING.md'), /github\.com\/harbour\/tide\/issues/);
    await site.write({ 'CONTRIBUTING.md': 'edited' }).build({ contributing: true });
    assert.equal(site.read('CONTRIBUTING.md'), 'edited');
  });
});

describe('metadata that repeats package.json', () => {
  it('leaves the licence a sentence, as does a licence that is an object', async () => {
    const site = project({ 'package.json': { name: 'a', license: 'MIT' } });
    assert.equal(await site.render('{%= license %}', { metadata: 'package.json' }), 'Released under the MIT license');
    assert.equal(
      await site.render('{%= license %}', { metadata: { license: { type: 'ISC' } } }),
      'Released under the ISC license',
    );
  });
});
