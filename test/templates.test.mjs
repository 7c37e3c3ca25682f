import assert from 'node:assert/strict';
import fc from 'fast-check';
import { MANIFEST, SEEDED, TEMPLATE, fenced, messages, project } from './support/project.mjs';

describe('template language', () => {
  const cases = {
    'prints, escapes and runs code': ['{%= 1 + 1 %} {%- "<&>" %} {% print(name) %}', '2 &lt;&amp;&gt; tide'],
    'prints nothing for null': ['[{%= null %}{%= author.nothing %}] {%= false %} {%= [1, 2] %}', '[] false 1,2'],
    'spans tags with a statement': ['{% _.each({ a: 1, b: 2 }, function (v, k) { %}{%= k + v %};{% }) %}', 'a1;b2;'],
    'leaves other delimiters alone': ['<%= a %> ${b} {% never closed', '<%= a %> ${b} {% never closed'],
    'prints an escaped tag': ['[%= name %] [% if (a) { %]', '{%= name %} {% if (a) { %}'],
    'leaves brackets that are no escape': ['[[1,2],[3]] w[100%] [%s]', '[[1,2],[3]] w[100%] [%s]'],
    'removes a comment and no more': ['A {{! c }} mid {{x}} B', 'A mid {{x}} B'],
    'prints an escaped comment': ['[[! c ]]', '{{! c }}'],
    'keeps a code span that starts with a hash': ['`#id` is one\n`# kept', '`#id` is one\n# kept'],
    'ends front matter at a whole line': ['---\na: x---y\n---\n{%= a %}', 'x---y'],
    'takes a leading rule for text': ['---\n\nWords.\n\n---\n', '---\n\nWords.\n\n---\n'],
    'has the old lodash names': ['{%= _.contains("abc", "b") %} {%= _.pluck([{ a: 1 }], "a") %}', 'true 1'],
    'has underscore.string': ['{%= _.titleize("low tide") %}', 'Low Tide'],
    'takes dates from SOURCE_DATE_EPOCH': ['{%= grunt.template.today("yyyy-mm-dd") %}', '2030-05-17'],
  };
  for (const [name, [template, expected]] of Object.entries(cases)) {
    it(name, async () => assert.equal(await project().render(template), expected));
  }

  it('prints any value as it is, through a partial too', async () => {
    const site = project({ 'docs/a.md': '{%= value %}' });
    const hazard = fc.constantFrom('{%= 1 %}', '[%', '%]', '{{! x }}', '\n# h', '$&', '`#', '[[!', ']]', '\\', 'a');
    const property = fc.asyncProperty(fc.array(hazard), async (parts) => {
      const value = parts.join('');
      assert.equal(await site.render('<{%= _.doc("a.md") %}', { metadata: { value } }), `<${value}\n`);
    });
    await fc.assert(property, SEEDED);
  });

  it('makes no global from an undeclared name', async () => {
    assert.equal(await project().render('{% leaked = 3 %}{%= leaked %}'), '3');
    assert.ok(!('leaked' in globalThis));
  });
});

describe('template errors', () => {
  const cases = {
    'an unknown variable': ['a\n  {%= verson %}', /<text>:2:3: error: Unknown name "verson". Did you mean "version"/],
    'an unknown helper': ['{%= _.inclde("a") %}', /Did you mean "include"/],
    'an unfinished expression': ['\n\n{%= 1 + %}', /<text>:3:1: error: Syntax error/],
    'a brace left open': ['a\n{% if (name) { %}\nb\n', /<text>:2:1: .*never closed/],
    'a line within a long tag': ['{%\nconst a = 1;\na.b.c;\n%}', /<text>:3:1: /],
  };
  for (const [name, [template, pattern]] of Object.entries(cases)) {
    it(`locates ${name}`, () => assert.rejects(project().render(template), pattern));
  }

  it('lists the includes that led to an error', async () => {
    const site = project({ 'docs/a.md': '\n{%= _.doc("b.md") %}', 'docs/b.md': '---\nk: 1\n---\n{%= gone %}' });
    await assert.rejects(site.render('{%= _.doc("a.md") %}'), /docs\/b\.md:4:1[^]*docs\/a\.md:2:1\n.*<text>:1:1/);
  });

  it('lists the files of a cycle', async () => {
    const site = project({ 'docs/a.md': '{%= _.doc("a.md") %}' });
    await assert.rejects(site.render('{%= _.doc("a.md") %}'), /docs\/a\.md → docs\/a\.md/);
  });
});

describe('partials', () => {
  it('shifts headings once, and neither code nor level six', async () => {
    const code = fenced('#!/bin/sh\n# note', 'sh');
    const site = project({ 'docs/a.md': `# A\n${code}\n{%= _.doc("b.md") %}`, 'docs/b.md': '# B\n###### C' });
    assert.equal(await site.render('{%= _.doc("a.md") %}'), `## A\n${code}\n## B\n###### C\n\n`);
  });

  it('joins the matches of a glob by character code', async () => {
    const site = project({ 'docs/10.md': 'ten', 'docs/2.md': 'two', 'docs/.hidden.md': 'no' });
    assert.equal(await site.render('{%= _.doc("*.md") %}'), 'ten\n\ntwo\n');
    assert.equal(await site.render('{%= _.doc("*.md") %}', { sep: '\n***' }), 'ten\n***\ntwo');
  });

  it("prefers the project's partial, and falls back to the bundled one", async () => {
    const site = project({ 'parts/includes/footer.md': 'mine' });
    const text = await site.render('{%= _.include("footer.md") %}{%= _.badge("fury") %}', { templates: 'parts' });
    assert.equal(text, 'mine\n[![NPM version](https://badge.fury.io/js/tide.png)](http://badge.fury.io/js/tide)');
  });

  it('warns of a pattern that matches nothing', async () => {
    const site = project({ [TEMPLATE]: '\n{%= _.doc("usge.md") %}', 'docs/usage.md': '' });
    assert.match(messages(await site.build()), /README.tmpl.md:2 Nothing matches "usge.md".*"usage.md"/);
    assert.equal((await site.build({ strict: true })).ok, false);
  });

  it('renders every bundled partial for a bare package', async () => {
    const site = project({ 'package.json': { name: 'bare' } });
    const text = await site.render('{%= _.include("*.md") %}{%= _.contrib("*.md") %}', { strict: true });
    assert.match(text, /bare/);
    assert.doesNotMatch(text, /undefined|\[object|\]\(\)|\{%/);
  });

  for (const boilerplate of ['node-util', 'grunt-plugin', 'assemble-plugin', 'handlebars-helper']) {
    it(`builds from the boilerplate ${boilerplate}`, async () => {
      const site = project();
      assert.equal(messages(await site.build({ boilerplate })), '');
      assert.ok(site.has(TEMPLATE));
      assert.match(site.read(), /^# tide/);
    });
  }

  it('takes templates, docs and data from listed packages', async () => {
    const site = project({
      'package.json': { ...MANIFEST, devDependencies: { '@harbour/docs': '*', facts: '*', absent: '*' } },
      'node_modules/@harbour/docs/package.json': { exports: './main.md' },
      'node_modules/@harbour/docs/main.md': '{%= port %} {%= _.doc("d.md") %}',
      'node_modules/@harbour/docs/docs/d.md': 'shared',
      'node_modules/facts/package.json': { main: 'facts.yml' },
      'node_modules/facts/facts.yml': 'port: Leith',
    });
    await site.build({ resolve: { readme: '@harbour/docs', docs: '@harbour/docs', metadata: 'facts' } });
    assert.equal(site.read(), 'Leith shared\n');
    await assert.rejects(site.build({ resolve: { docs: 'absent' } }), /absent is not installed/);
  });
});

describe('asynchronous helpers', () => {
  const later = (value) => new Promise((resolve) => setTimeout(resolve, 1, value));

  it('give the template a finished value, and run once for each use', async () => {
    const calls = [];
    const helpers = { echo: (text) => later(calls.push(text) && text) };
    const template = '{% for (const n of [1, 2]) { %}{%= _.echo(_.echo("a" + n).toUpperCase()) %}{% } %}{%= toc %}';
    assert.equal(await project().render(template, { helpers }), 'A1A2');
    assert.deepEqual(calls.toSorted(), ['A1', 'A2', 'a1', 'a2']);
  });

  it("cannot be cut short by the template's own catch", async () => {
    const template = '{% let v; try { v = _.slow() } catch { v = "caught" } %}{%= v %}';
    assert.equal(await project().render(template, { helpers: { slow: () => later('done') } }), 'done');
  });

  it('fail at their tag', async () => {
    const helpers = { bad: () => Promise.reject(new Error('no luck')) };
    await assert.rejects(project().render('\n{%= _.bad() %}', { helpers }), /<text>:2:1: error: bad failed: no luck/);
  });
});
