import assert from 'node:assert/strict';
import fc from 'fast-check';
import { SEEDED, TEMPLATE, exitsWith, fenced, fencesIn, markdown, messages, project } from './support/project.mjs';

const value = (expression, files, options) => project(files).render(`{%= ${expression} %}`, options);
const codeOf = async (expression, files) => fencesIn(await value(expression, files))[0].content;

describe('contents', () => {
  const contents = async (body, call = 'toc') =>
    (await project().render(`# T\n\n{%= ${call} %}\n\n@@\n\n${body}`)).slice(5).split('\n\n@@')[0];

  it('lists the first heading when the contents stand above it', async () => {
    assert.match(await project().render('{%= toc %}\n## A\n## B'), /^\* \[A]\(#a\)\n\* \[B]/);
  });

  it("uses GitHub's anchors for every kind of heading", async () => {
    const body =
      '## 🌊 Ebb & flow\n## Прилив\n## `a_b` *c*\n## T\nUnder\n---\n\n<h3>In <b>HTML</b></h3>\n\n## [Link](x)\n';
    const expected =
      '* [🌊 Ebb & flow](#-ebb--flow)\n* [Прилив](#прилив)\n* [`a_b` *c*](#a_b-c)\n* [T](#t-1)\n* [Under](#under)\n  * [In HTML](#in-html)\n* [Link](#link)\n';
    assert.equal(await contents(body), expected);
  });

  it('takes options, and leaves out what asks to be', async () => {
    const body = '## Contents\n## A\n### B\n#### C\n## D <!-- omit from toc -->\n## E';
    assert.equal(await contents(body, '_.toc({ max: 3, ordered: true })'), '1. [A](#a)\n   1. [B](#b)\n2. [E](#e)\n');
    assert.equal(await contents(body, '_.toc({ min: 4, bullet: "-" })'), '- [C](#c)\n');
  });

  it('lists anchors under their heading', async () => {
    const body = '## A\n\n{%= _.anchor("`--x`") %} {%= _.anchor("`--x`", { level: 2 }) %}';
    assert.equal(await contents(body), '* [A](#a)\n  * [`--x`](#--x)\n* [`--x`](#--x-1)\n');
  });

  it('has only links that resolve', async () => {
    const word = fc.constantFrom(
      'a',
      'A',
      ' ',
      '-1',
      '`',
      '*',
      '_',
      '[',
      ']',
      '(x)',
      '<b>',
      '&amp;',
      '\\',
      '😀',
      'é',
      '#',
      '!',
      '%',
    );
    const site = project();
    const property = fc.asyncProperty(fc.array(fc.array(word, { maxLength: 6 })), async (titles) => {
      await site
        .write({ [TEMPLATE]: `# T\n\n{%= toc %}\n\n${titles.map((title) => `## z${title.join('')}\n`).join('')}` })
        .build();
      assert.equal(markdown.render(site.read()).match(/<li><a href="#/g)?.length ?? 0, titles.length);
      assert.equal(messages(await site.check({ ignoreLinks: 'x' })), '');
    });
    await fc.assert(property, SEEDED);
  });
});

describe('parts of partials', () => {
  const guide = {
    'docs/g.md':
      '---\nwho: me\n---\nOne\n===\n\n## Two\n\n[{%= who %}][r]\n\n### Deep\n\n## Three\n\n[r]: https://r.example\n[s]: s\n',
  };

  it('takes a section with the definitions that it uses', async () => {
    assert.equal(
      await value('_.doc("g.md", { section: "two" })', guide),
      '### Two\n\n[me][r]\n\n#### Deep\n\n[r]: https://r.example\n\n',
    );
    await assert.rejects(
      value('_.doc("g.md", { section: "Tree" })', guide),
      /<text>:1:1: .*"Tree" in docs\/g.md.*"Three"/,
    );
  });

  it('moves underlined headings only with a stated shift', async () => {
    assert.match(await value('_.doc("g.md")', guide), /^One\n===\n\n### Two/);
    assert.match(await value('_.doc("g.md", { shift: 2 })', guide), /^### One\n\n#### Two/);
    assert.match(await value('_.doc("g.md", { shift: -1 })', guide), /^One\n===\n\n# Two/);
  });

  it('reads a folder in natural order, also as a document', async () => {
    const files = Object.fromEntries(
      ['footer', '10', '9', 'index', 'a/index', 'a/b', '.x'].map((name) => [`docs/s/${name}.md`, name]),
    );
    assert.equal(
      await value('_.doc("s", { reverse: true, sep: "," })', files),
      'index,\na/index,\na/b,\n10,\n9,\nfooter',
    );
    const site = project(files);
    await site.build({ documents: { 'S.md': 'docs/s' } });
    assert.equal(site.read('S.md'), 'index\n\n9\n\n10\n\na/index\n\na/b\n\nfooter\n');
  });

  it('rebases each kind of link for each output', async () => {
    const links = (to) =>
      `[a](${to}my%20p.png "t") <img src="${to}q.png" srcset="${to}q.png 1x, ${to}q.png 2x"> \`[c](q.png)\` [d](gone.md)\n\n[r]: ${to}q.png#x\n`;
    const site = project({
      'docs/p.md': links(''),
      'docs/my p.png': '',
      'docs/q.png': '',
      'a.tmpl.md': '{%= _.doc("p.md") %}',
    });
    await site.build({ documents: { 'A.md': 'a.tmpl.md', 'x/B.md': 'a.tmpl.md', 'docs/C.md': 'a.tmpl.md' } });
    assert.deepEqual(
      ['A.md', 'x/B.md', 'docs/C.md'].map(site.read),
      ['docs/', '../docs/', ''].map((to) => `${links(to)}\n`),
    );
  });
});

describe('embedded code', () => {
  it('survives, whatever it is and wherever it stands', async () => {
    const piece = fc.oneof(
      fc.constantFrom('```', '~~~', '\n', '\n\n', '{%= x %}', '$&', '\t', '# h', '> ', '[a](a.txt)'),
      fc.string(),
    );
    const site = project({ 'docs/p.md': '{%= _.code("a.txt") %}' });
    const place = fc.constantFrom('', '- ', '> ', '1. > ', 'Text: ', '- Text: ');
    const property = fc.asyncProperty(fc.array(piece), place, async (pieces, before) => {
      const source = `x${pieces.join('')}\n`;
      const text = await site
        .write({ 'a.txt': source })
        .render(`${before}{%= _.code("a.txt") %} after\n\n{%= _.doc("p.md") %}`);
      assert.deepEqual(
        fencesIn(text).map(({ content }) => content),
        [source, source],
      );
    });
    await fc.assert(property, SEEDED);
  });

  const markers = [
    ['// #region r', '// #endregion'],
    ['/* #region r */', '/* #endregion r */'],
    ['<!-- #region r -->', '<!-- #endregion -->'],
    ['# region r', '# endregion'],
    ['#region r', '#endregion'],
    ['-- #region r', '-- #endregion'],
    ['#pragma region r', '#pragma endregion'],
    ['{/* #region r */}', '{/* #endregion */}'],
  ];
  for (const [open, close] of markers) {
    it(`finds the region ${open}`, async () => {
      const source = [
        'no',
        open,
        '    a',
        open.replace(/n r\b/, 'n rx'),
        '      b',
        close.replace(/n r\b/, 'n rx'),
        close,
        'no',
      ].join('\n');
      assert.equal(await codeOf('_.code("a", { region: "r" })', { a: source }), 'a\n  b\n');
    });
  }

  it('takes ranges, replacements and a language', async () => {
    const files = { 'a.mjs': 'a1\na2\na3\na4\n' };
    assert.equal(
      await value('_.code("a.mjs", { lines: "1,3-", replace: { a: "$&" } })', files),
      fenced('$&1\n$&3\n$&4', 'js'),
    );
    assert.equal(
      await value('_.code("a.mjs", { lines: 2, lang: "x", replace: [/a(.)/, "$1"] })', files),
      fenced('2', 'x'),
    );
  });

  it('fails on what is not there', async () => {
    const files = { 'a.js': 'x\n// #region open\n', 'b.png': '\0\0\0' };
    await assert.rejects(
      value('_.code("a.js", { lines: "2-3" })', files),
      /<text>:1:1: .*2-3 run past the end of a.js, which has 2/,
    );
    await assert.rejects(value('_.code("a.js", { lines: "2-1" })', files), /not a range/);
    await assert.rejects(value('_.code("a.js", { region: "opn" })', files), /no region "opn".*"open"/);
    await assert.rejects(value('_.code("a.js", { region: "open" })', files), /a.js:2: .*never closed/);
    await assert.rejects(value('_.code("b.png")', files), /not a text file/);
  });
});

describe('block helpers', () => {
  it('pad and align a table', async () => {
    const expected = '| Port |   M |\n| ---- | --: |\n| 界界 |   4 |\n| a    |     |';
    const call = '_.table("t.yml", { columns: { port: "Port", m: "M" }, align: { m: "right" } })';
    assert.equal(await value(call, { 't.yml': '- { m: 4, port: 界界, x: 1 }\n- { port: a }' }), expected);
  });

  it('keep any text within its cell', async () => {
    const site = project();
    const text = fc
      .array(fc.constantFrom('|', '\\', '`', '\n', '<td>', '<!--', 'a', ' ', '\r'))
      .map((parts) => parts.join(''));
    const property = fc.asyncProperty(text, async (cell) => {
      const html = markdown.render(
        await site.render('{%= _.table([["a", "b"], [cell, "end"]]) %}\nafter', { metadata: { cell } }),
      );
      assert.equal(html.match(/<td>/g).length, 2);
      assert.match(html, /<td>end<\/td>[^]*<p>after/);
    });
    await fc.assert(property, SEEDED);
  });

  it('draw a tree without what git ignores', async () => {
    const files = {
      '.gitignore': '*.log\nout/\n',
      's/.gitignore': '!keep.log',
      's/keep.log': '',
      's/x.log': '',
      's/out/a': '',
      's/a&b/10': '',
      's/a&b/9': '',
      's/t.md': '',
    };
    assert.equal(
      await codeOf('_.tree("s", { ignore: "*.md" })', files),
      's/\n├── a&b/\n│   ├── 9\n│   └── 10\n└── keep.log\n',
    );
    assert.match(
      await value('_.tree("s", { depth: 1, links: true })', files),
      /<a href="s\/a%26b">a&amp;b\/<\/a>\n├── <a href="s\/keep.log">/,
    );
  });

  const cases = {
    '_.json({ a: "```" })': '````json\n{\n  "a": "```"\n}\n````',
    '_.details("`a` </summary>", "b\\n")':
      '<details>\n<summary><code>a</code> &lt;/summary&gt;</summary>\n\nb\n\n</details>',
    '_.divider()': '***',
    '_.divider({ image: "a\\"b.svg", link: "#top" })':
      '<p align="center"><a href="#top"><img src="a%22b.svg" alt="" /></a></p>',
    '_.html("**a** `<b>` List<T>")': '<strong>a</strong> <code>&lt;b&gt;</code> List&lt;T&gt;',
    '_.macro("pair", "$2:$1 $$1") + _.pair("$2", "b")': 'b:$2 $1',
    '_.macro("hi", "$who") + _.hi({ who: 1 }) + _.macro("up", (s) => s.toUpperCase()) + _.up("a")': '1A',
    '_.exists("package.json") + " " + _.exists("nope")': 'true false',
    '_.read("raw.md")': '{%= raw %} [% x %]',
  };
  for (const [expression, expected] of Object.entries(cases)) {
    it(expression, async () => assert.equal(await value(expression, { 'raw.md': '{%= raw %} [% x %]' }), expected));
  }
});

describe('several documents', () => {
  it('are built after those that they read, whose text is data', async () => {
    const site = project({ 'a.tmpl.md': '{%= _.doc("../B.md") %}', 'b.tmpl.md': '# [%= b %]' });
    await site.build({ documents: { 'A.md': 'a.tmpl.md', 'B.md': 'b.tmpl.md' } });
    assert.equal(site.read('A.md'), '## {%= b %}\n');
  });

  it('list the members of a cycle, and none is written', async () => {
    const site = project({
      'a.tmpl.md': '{%= _.read("B.md") %}',
      'b.tmpl.md': '{%= _.read("A.md") %}',
      'c.tmpl.md': 'c',
    });
    const documents = { 'C.md': 'c.tmpl.md', 'A.md': 'a.tmpl.md', 'B.md': 'b.tmpl.md' };
    await assert.rejects(site.build({ documents }), /B\.md → A\.md → B\.md/);
    assert.ok(!site.has('C.md'));
  });

  it('come from a glob', async () => {
    const site = project({ 'src/Home.tmpl.md': '{%= name %}', 'src/x/Deep.md': 'd', 'src/_part.md': '' });
    const { documents } = await site.build({ documents: { 'wiki/': 'src/**/*.md' } });
    assert.deepEqual(
      documents.map(({ path }) => path),
      ['wiki/Home.md', 'wiki/x/Deep.md'],
    );
  });
});

describe('check', () => {
  it('follows links across documents, and says where a dead one was written', async () => {
    const live =
      '[a](B.md#part) [b](#Top-Title) [c](src/) [d](../../issues) [e](/B.md) `[f](no)` [g](mailto:a@example.com)\n\n[^1]: Note\n\n[//]: comment\n';
    const site = project({
      'a.tmpl.md': `# Top title\n\n${live}\n{%= _.doc("p.md") %}`,
      'b.tmpl.md': '## Part',
      'docs/p.md': '\n[x](B.md#parrt) <img src="no.png">',
      'src/a': '',
    });
    const options = { documents: { 'A.md': 'a.tmpl.md', 'B.md': 'b.tmpl.md' } };
    await site.build(options);
    const result = await site.check(options);
    assert.match(
      messages(result),
      /^A.md:10 The link B.md#parrt is dead: .*"part"\?\nA.md:10 The link no.png is dead: there is no no.png.$/,
    );
    assert.deepEqual(result.diagnostics[0].trace, [{ file: 'docs/p.md', line: 2 }]);
    assert.equal((await site.check({ ...options, ignoreLinks: ['*.png', 'B.md#*'] })).ok, true);
  });

  it('names the source of each differing hunk', async () => {
    const site = project({
      [TEMPLATE]: `{%= _.doc("p.md") %}${'\n'.repeat(9)}- {%= _.code("a.js", { lines: "2-" }) %}\n`,
      'docs/p.md': '---\nk: 1\n---\n# One\n{%= k %} two\n',
      'a.js': '0\n  a\n  b\n',
    });
    await site.build();
    const { diagnostics } = await site
      .write({ 'README.md': site.read().replace('two', '2').replace('  b', '  c') })
      .check();
    assert.deepEqual(
      diagnostics.map(({ trace }) => trace),
      [[{ file: 'docs/p.md', line: 5 }], [{ file: 'a.js', line: 3 }]],
    );
  });

  it('prints annotations under GitHub Actions', () => {
    const site = project({ [TEMPLATE]: '100%\n', 'README.md': 'old\n' });
    Object.assign(site.env, { GITHUB_ACTIONS: 'true', GITHUB_WORKSPACE: site.at('..') });
    exitsWith(
      1,
      site.cli('check'),
      /^::error file=tide\/README.md,line=1,title=readwright stale::.*%0A-old%0A\+100%25$/m,
    );
  });

  it('gives one short report for a large file in which all lines differ', async () => {
    const lines = (word) => Array.from({ length: 30_000 }, (_, index) => `${word} ${index}\n`).join('');
    const { diagnostics } = await project({ [TEMPLATE]: lines('new'), 'README.md': lines('old') }).check();
    assert.equal(diagnostics.length, 1);
    assert.ok(diagnostics[0].detail.split('\n').length < 100);
  });
});

describe('helpers that meet other Markdown', () => {
  it('keeps a link within its cell, and refuses a block there', async () => {
    assert.equal(await project().render('| {%= _.link("a|b", "u") %} |'), '| [a&#124;b](u) |');
    await assert.rejects(project().render('| {%= _.details("s", "b") %} |'), /cell cannot hold/);
  });

  it('lists the first of several top headings below the contents', async () => {
    assert.match(await project().render('{%= toc %}\n# A\n\n# B\n'), /^\* \[A\]\(#a\)\n\* \[B\]/);
  });

  it('shows no piped text in a tree', async () => {
    assert.doesNotMatch(await project().render('{%= _.tree() %}'), /[<>]/);
  });

  it('has check find a label that two partials define differently', async () => {
    const part = (host) => `[x][1]\n\n[1]: https://${host}.example\n`;
    const p = project({
      'docs/README.tmpl.md': '{%= _.doc("{a,b}.md") %}',
      'docs/a.md': part('a'),
      'docs/b.md': part('b'),
    });
    await p.build();
    assert.deepEqual(
      (await p.check()).diagnostics.map(({ code, file, line }) => [code, file, line]),
      [['label', 'docs/b.md', 3]],
    );
  });
});
