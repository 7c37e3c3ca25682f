import assert from 'node:assert/strict';
import { TEMPLATE, exitsWith, project, succeeds } from './support/project.mjs';

const WAYS = {
  command: (site) => site.cli(),
  Grunt: (site) => site.grunt({}, 'readme'),
  Gulp: (site) => site.gulp(`src('${TEMPLATE}').pipe(readme()).pipe(dest('.'))`),
  library: (site) =>
    site.link().node('-e', "require('readwright').build().catch(e => { console.error(e.message); process.exit(1) })"),
};

for (const [way, run] of Object.entries(WAYS)) {
  describe(`through the ${way}`, () => {
    it('builds the README and CONTRIBUTING.md, keeping CRLF', () => {
      const site = project({
        [TEMPLATE]: '# {%= name %}\n{%= _.doc("a.md") %}',
        'docs/a.md': '# A',
        'README.md': '\r\n',
      });
      succeeds(run(site));
      assert.equal(site.read(), '# tide\r\n## A\r\n');
      assert.ok(site.has('CONTRIBUTING.md'));
    });

    it('reports an error with its place and no stack, and leaves the README', () => {
      const site = project({ [TEMPLATE]: '\n{%= nope %}', 'README.md': 'old' });
      const { status, output } = run(site);
      assert.notEqual(status, 0);
      assert.match(output, /README\.tmpl\.md:2:1: error: Unknown name "nope"/);
      assert.doesNotMatch(output, /^\s+at /m);
      assert.equal(site.read(), 'old');
    });

    const SAVED_AS = {
      'UTF-8 with a mark': (text) => Buffer.from(`\uFEFF${text}`),
      'UTF-16 LE': (text) => Buffer.from(`\uFEFF${text}`, 'utf16le'),
      'UTF-16 BE without a mark': (text) => Buffer.from(text, 'utf16le').swap16(),
      'Windows-1252': (text) => Buffer.from(text, 'latin1'),
    };
    for (const [encoding, save] of Object.entries(SAVED_AS)) {
      it(`reads ${encoding} with CRLF, from a folder with spaces and accents`, () => {
        const files = {
          'package.json': '{\n"name": "marée", "readwright": { "metadata": ["a.JSON", "dé jà\\\\*.YML"] } }',
          'a.JSON': '{\n"a": "é" }',
          'dé jà/b.YML': 'b: à\nday: 2030-01-01\n',
          'docs/Été un.MD': '# Été\n[b](<../dé jà/b.YML>)',
          [TEMPLATE]:
            '---\nc: ç\n---\n{%= [name, a, b, c] %}\n{%= day %} {%= grunt.template.date(day, "fullDate") %}\n{%= _.doc("Été un.MD") %}',
        };
        const saved = Object.entries(files).map(([file, text]) => [file, save(text.replaceAll('\n', '\r\n'))]);
        const site = project({ ...Object.fromEntries(saved), 'package.json': '{}' }, 'mon côté');
        // Node and the task runners read package.json before we do, and take only UTF-8.
        site.write({ 'package.json': way === 'command' ? saved[0][1] : files['package.json'] });
        Object.assign(site.env, { TZ: 'Pacific/Honolulu', LC_ALL: 'tr_TR.UTF-8' });
        succeeds(run(site));
        assert.match(
          site.read(),
          /^marée,é,à,ç\n2030-01-01 Tuesday, January 1, 2030\n## Été\n\[b]\(<d[é%][^\\]*\/b\.YML>\)\n$/,
        );
      });
    }

    it('takes backslashes in paths and globs, and writes none', () => {
      const site = project({
        [TEMPLATE]: String.raw`{%= _.doc('sub\\*.md') %}{%= _.read('docs\\sub\\x.txt') %} {%= _.sourceUrl('docs\\sub\\x.txt') %}`,
        'docs/sub/a.md': '[x](x.txt)',
        'docs/sub/x.txt': 'x',
      });
      succeeds(run(site));
      assert.equal(site.read(), '[x](docs/sub/x.txt)\nx https://github.com/harbour/tide/blob/v2.4.0/docs/sub/x.txt');
    });

    it('keeps a copy of a hand edit', () => {
      const site = project({ [TEMPLATE]: 'new', 'README.md': 'by hand' });
      succeeds(run(site));
      assert.equal(site.read(), 'new');
      assert.equal(
        site.read(`node_modules/.cache/readwright/backups/${site.list('node_modules/.cache/readwright/backups')[0]}`),
        'by hand',
      );
    });
  });
}

describe('Grunt', () => {
  it('takes each form of files, joins sources and treats _* as partials', () => {
    const site = project({ 'a.md': 'A{%= _.include("_p.md") %}', 'b.md': 'B', '_p.md': 'P', 'x/C.tmpl.md': 'C' });
    const readme = {
      joined: { src: ['a.md', 'b.md', '_p.md'], dest: 'out/AB.md' },
      expanded: { files: [{ expand: true, cwd: 'x', src: '*.md', dest: 'out' }] },
    };
    succeeds(site.grunt({ readme }, 'readme'));
    assert.deepEqual([site.read('out/AB.md'), site.read('out/C.md')], ['AP\n\nB', 'C']);
  });

  it('writes nothing under --no-write', () => {
    const site = project({ [TEMPLATE]: 'new', 'README.md': 'old' });
    const config = { sildoc: { a: { src: TEMPLATE, dest: 'A.md' } } };
    assert.match(
      succeeds(site.grunt(config, 'readme', 'sildoc', '--no-write')).output,
      /Rendered README.md[^]*Rendered A.md/,
    );
    assert.deepEqual([site.read(), site.has('CONTRIBUTING.md'), site.has('A.md')], ['old', false, false]);
  });

  it('compares with check: true', () => {
    const site = project({ [TEMPLATE]: 'new\n', 'README.md': 'old\n' });
    exitsWith(3, site.grunt({ readme: { options: { check: true } } }, 'readme'), /-old/, /\+new/);
    assert.equal(site.read(), 'old\n');
  });

  it('offers the real grunt to templates, and leaves its _ alone', () => {
    const site = project({ [TEMPLATE]: '{%= grunt.config("port") %} {%= typeof grunt.util._.doc %}' });
    succeeds(site.grunt({ port: 'Leith' }, 'readme'));
    assert.equal(site.read(), 'Leith undefined');
  });
});

describe('Gulp', () => {
  it('reads streamed contents and partials, and passes null files on', () => {
    const site = project({ 'in/A.tmpl.md': '{%= _.include("_p.md") %}', 'in/_p.md': 'P', 'in/folder/x': '' });
    succeeds(site.gulp("src('in/*', { buffer: false }).pipe(readme()).pipe(dest('out'))"));
    assert.deepEqual(site.list('out'), ['A.md', 'folder']);
    assert.equal(site.read('out/A.md'), 'P\n');
  });

  it('keeps the encoding of a file in place, and refuses one that the stream has spoilt', () => {
    const text = (body) => Buffer.from(`\uFEFFé <!-- readwright: name -->${body}<!-- /readwright -->\n`, 'utf16le');
    const site = project({ 'README.md': text('') });
    const append = "on('data', (file) => (file.contents = Buffer.from(file.contents + '!')))";
    exitsWith(
      1,
      site.gulp(`src('README.md').${append}.pipe(readme()).pipe(dest('.'))`),
      /README.md: error: .*not UTF-8/,
    );
    succeeds(site.gulp("src('README.md').pipe(readme()).pipe(dest('.'))"));
    assert.deepEqual(site.bytes(), text('tide'));
  });

  it("prefers the stream's version of a file, and writes nothing itself", () => {
    const site = project({ [TEMPLATE]: '{%= _.doc("_p.md") %}', 'docs/_p.md': 'disk' });
    const change =
      "new (require('stream').Transform)({ objectMode: true, transform(f, _, done) { if (f.stem === '_p') f.contents = Buffer.from('stream'); done(null, f) } })";
    succeeds(site.gulp(`src('docs/*').pipe(${change}).pipe(readme()).pipe(dest('out'))`));
    assert.equal(site.read('out/README.md'), 'stream\n');
    assert.ok(!site.has('README.md'));
  });
});

describe('the command', () => {
  it('builds named templates, to a named file, and from stdin', () => {
    const site = project({ 'x/A.tmpl.md': '{%= name %}' });
    succeeds(site.cli('x/A.tmpl.md'));
    succeeds(site.cli('build', 'x/A.tmpl.md', '-o', 'y/B.md'));
    assert.deepEqual([site.read('A.md'), site.read('y/B.md')], ['tide', 'tide']);
    assert.equal(succeeds(site.pipe('{%= version %}', '-')).stdout, '2.4.0');
  });

  it('checks an output that is named', () => {
    const site = project({ [TEMPLATE]: 'same', 'README.md': 'same', 'other.md': 'text' });
    succeeds(site.cli('check', 'README.md'));
    succeeds(site.cli('check', 'README.md', TEMPLATE));
    succeeds(site.cli('check', 'other.md'));
    exitsWith(1, site.write({ [TEMPLATE]: 'new' }).cli('check', 'README.md'), /\+new/);
  });

  it('keeps a copy of a staged edit that --git-add would replace', () => {
    const site = project({ [TEMPLATE]: 'new', 'README.md': 'staged' });
    site.git('init', '-q');
    site.git('add', 'README.md');
    assert.equal(site.read(/A copy is at (.*)/.exec(succeeds(site.cli('--git-add')).stderr)[1]), 'staged');
  });

  it('shows neither styles nor scripts as text, and loses no footnote', () => {
    const text = '<style>p{}</style>\n\n<div>a<script>b()</script></div>\n\nC[^1]\n\n[^1]: Ibid.\n';
    assert.equal(project().pipe(text, '-', '--plain', '-f', 'text').stdout, 'a\n\nC[^1]\n\n[^1]: Ibid.\n');
  });

  it('lists documents and inputs as JSON', () => {
    const site = project({ [TEMPLATE]: '{%= _.doc("a.md") %}', 'docs/a.md': 'a', 'CONTRIBUTING.md': '' });
    const { documents } = JSON.parse(succeeds(site.cli('--json')).stdout);
    assert.deepEqual(documents, [
      { path: 'README.md', text: 'a\n', inputs: [TEMPLATE, 'docs/a.md', 'package.json'], changed: true },
    ]);
  });

  it('exits 2 on a wrong call, with the nearest name', () => {
    exitsWith(2, project().cli('--stric'), /"--strict"/);
    exitsWith(2, project().cli('chek'), /"check"/);
  });

  it('passes check when only the date differs, and fails when more does', () => {
    const site = project({ [TEMPLATE]: '{%= copyright %} v{%= version %} {%= grunt.template.today("fullDate") %}\n' });
    succeeds(site.cli());
    site.env.SOURCE_DATE_EPOCH = '2000000000';
    succeeds(site.cli('check'));
    exitsWith(1, site.write({ 'README.md': site.read().replace('2.4.0', '2.4.1') }).cli('check'), /README\.md:1/);
  });

  it('says so when a promise never settles', () => {
    const config = 'module.exports = { helpers: { hang: () => new Promise(() => {}) } }';
    exitsWith(1, project({ [TEMPLATE]: '{%= _.hang() %}', 'readwright.config.js': config }).cli(), /never settles/);
  });
});

describe('sources that are not all templates', () => {
  it('under Grunt: skips folders, and warns of a missing name and a misplaced option', () => {
    const site = project({ 'in/a.md': 'A', 'in/sub/b.md': 'B', [TEMPLATE]: 'own' });
    succeeds(site.grunt({ readme: { all: { expand: true, cwd: 'in', src: '**', dest: 'out' } } }, 'readme'));
    assert.equal(site.read('out/sub/b.md'), 'B');
    exitsWith(
      0,
      site.grunt({ readme: { one: { src: ['in/a.md', 'in/typo.md'], dest: 'X.md' } } }, 'readme'),
      /no file in\/typo/,
    );
    exitsWith(0, site.grunt({ readme: { docs: 'docs' } }, 'readme'), /Move it under "options"/);
    assert.equal(site.read(), 'own');
  });
});
