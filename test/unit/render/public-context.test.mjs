import assert from 'node:assert/strict';
import { TEMPLATE, project, source } from '../../support/source.mjs';

const FILES = {
  'index.js': '',
  'rows.yml': '- { a: 1, b: "{x}" }\n',
  'lib/a.js': '',
  'lib/deep/b.js': '',
  LICENSE: 'ISC',
  '.github/workflows/ci.yml': 'name: CI\non: push\n',
};

describe("a plugin's helper", () => {
  const BUILT_IN = {
    table: ['table', '"rows.yml", { align: "right" }'],
    install: ['install', '{ dev: true }'],
    badges: ['badges', ''],
    tree: ['tree', '"lib", { links: true }'],
    details: ['markup', '"More", "Text"'],
  };
  for (const [name, [file, args]] of Object.entries(BUILT_IN)) {
    it(`can be the code of _.${name}`, async () => {
      const site = project(FILES);
      const helpers = { own: source(`core/helpers/${file}.ts`)[name] };
      const expected = await site.render(`* Item {%= _.${name}(${args}) %}\n`);
      assert.ok(expected.length > 20);
      assert.equal(await site.render(`* Item {%= _.own(${args}) %}\n`, { helpers }), expected);
    });
  }

  const render = (own, template = '{%= _.own() %}') => project(FILES).render(template, { helpers: { own } });

  it('gets nothing of the renderer', async () => {
    const names = await render(function () {
      return ['files', 'project', 'state', 'site', 'traced', 'waitFor'].filter((name) => name in this).length;
    });
    assert.equal(names, '0');
  });

  it('sees the contents and the headings of the finished document', async () => {
    function own() {
      return `${this.headings().map(({ anchor }) => anchor)} ${JSON.stringify(this.data.toc)}`;
    }
    assert.match(await render(own, '# T\n\n{%= _.own() %}\n\n## Late one\n'), /^t,late-one ".*\(#late-one\)/m);
  });

  it('has its options checked', async () => {
    function own(given) {
      return this.options(given, { size: 'number', side: ['left', 'right'] }).side;
    }
    assert.equal(await render(own, '{%= _.own({ side: "left" }) %}'), 'left');
    await assert.rejects(render(own, '{%= _.own({ size: "big" }) %}'), /"size" must be a number/);
  });

  it('makes the files that it reads through a glob inputs of the document', async () => {
    function own() {
      return this.glob(['lib/**/*.js', '!lib/a.js']).map((file) => `${file}${this.read(file)}`);
    }
    const { documents } = await project({ ...FILES, [TEMPLATE]: '{%= _.own() %}' }).build({ helpers: { own } });
    assert.equal(documents[0].text, 'lib/deep/b.js');
    assert.ok(documents[0].inputs.includes('lib/deep/b.js'));
  });
});
