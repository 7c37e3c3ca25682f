import assert from 'node:assert/strict';
import { cases } from 'readwright/testing';
import { MANIFEST, exitsWith, project, succeeds } from './support/project.mjs';

describe('*.t.md', () => {
  const built = async (text, files) => (await project({ 'README.t.md': text, ...files }).build()).documents[0].text;

  cases('test/cases/literals', {
    getResults() {
      return built(this.input);
    },
  });

  it('trims nothing, and splits the name at its dots', async () => {
    assert.equal(await built('\n${namespaces}', { 'package.json': { name: '@a/b.c' } }), '\nb,b.c');
  });

  it('gives the place of a bad escape, an open tag and an unknown name', async () => {
    await assert.rejects(built('\nC:\\users'), /README\.t\.md:2:3.*backslash/);
    await assert.rejects(built('\n${name'), /README\.t\.md:2:1.*never closed/);
    await assert.rejects(
      built("${expand('./b.md')}", { 'b.md': '\n${nmae}' }),
      /b\.md:2:1.*"name"[^]*from README\.t\.md:1/,
    );
  });

  it("describes the main file's first documented function", async () => {
    const source = `/** A constant. */\nconst c = 1;
/**
 * @summary Reads.
 * @this Gauge The gauge.
 * @param {string} [port=1] - Where,
 *   by code.
 * @param opts
 * @return {number} Metres.
 */
const read = (port, { a }, ...rest) => {};
/** @param other Not this. */
function second(other) {}`;
    const template = '${api}|${JSON.stringify(parameters)}|${signature}|${returns}|${summary}|${remarks}';
    const expected =
      'read(this[, port, opts, rest])|{"this":"The gauge.","port":"- Where,\\nby code."}|this,port,opts,rest|Metres.|Reads.|null';
    assert.equal(await built(template, { 'index.js': source }), expected);
    assert.equal(await built('${api}'), 'null');
  });

  it('takes its template from a package, and includes from the project', async () => {
    const p = project({
      'package.json': { ...MANIFEST, readmeTemplate: '@h/style' },
      'node_modules/@h/style/package.json': { main: 'md/main.md' },
      'node_modules/@h/style/md/main.md':
        "${expand('./a/b.md')} ${canInclude('./x.js') && include('./x.js')} ${canExpand('./no.md')}",
      'node_modules/@h/style/md/a/b.md': "${expand('./c.md')}",
      'node_modules/@h/style/md/c.md': '${version}',
      'x.js': '${raw}',
    });
    await p.build();
    assert.equal(p.read(), '2.4.0 ${raw} false');
  });

  it('can be a partial of the usual syntax', async () => {
    assert.equal(await project({ 'docs/a.t.md': '# ${segments}' }).render("{%= _.doc('a.t.md') %}"), '## tide\n');
  });
});

describe('the sildoc task', () => {
  const sildoc = (p, target) => p.grunt({ sildoc: { options: { meta: { a: 1, b: 1 } }, one: target } }, 'sildoc');

  it('renders joined files as one template, for each destination', () => {
    const p = project({
      a: '\n<% if (meta.b > 1) { var x = "<" %>A',
      b: '<%- x %><% } %> ${y} <!%=z%>',
      c: '---\nk: v\n---\n<%= meta.a %>',
    });
    const result = sildoc(p, { options: { data: { b: 2 } }, files: { 'one.md': ['a', 'gone', 'b'], 'two.md': 'c' } });
    exitsWith(0, result, /no file gone/);
    assert.deepEqual([p.read('one.md'), p.read('two.md')], ['\nA\n&lt; ${y} <%=z%>', '---\nk: v\n---\n1']);
    assert.ok(!p.has('CONTRIBUTING.md'));
  });

  it('fills a template, with an index of real headings wherever it is asked for', () => {
    const p = project({
      main: '<%= partials.top %>\n## A ##\n```\n## no\n```\n### A\n<%=index%>',
      'p/__top.md.jst': '# T\n<%= index %><%= partials.end %>',
      'p/_end': '!',
      'p/_unused': '<%= broken %>',
    });
    succeeds(sildoc(p, { options: { template: 'main', index: 'gfm' }, src: 'p/*', dest: 'out.md' }));
    const index = '* [A](#a)\n    * [A](#a-1)';
    assert.equal(p.read('out.md'), `# T\n${index}!\n## A ##\n\`\`\`\n## no\n\`\`\`\n### A\n${index}`);
  });

  it('names the file of a fault, and writes nothing', () => {
    const p = project({ a: 'one\ntwo', b: '\n<%= nothing %>' });
    exitsWith(4, sildoc(p, { src: ['a', 'b'], dest: 'out.md' }), /^b:2:1: error/m);
    exitsWith(3, sildoc(p, { options: { template: 'gone' }, src: 'a', dest: 'out.md' }), /no file gone/);
    assert.ok(!p.has('out.md'));
  });
});
