import assert from 'node:assert/strict';
import fc from 'fast-check';
import GithubSlugger from 'github-slugger';
import { SEEDED, TEMPLATE, markdown, project, source } from '../../support/source.mjs';

const { createSlugger } = source('core/markdown/slugger.ts');
const { createParser } = source('core/markdown/syntax.ts');

describe('parsing Markdown', () => {
  it('indexes lines exactly as markdown-it does', () => {
    const [ours, theirs] = [createParser(), markdown];
    const indexOf = (parser, text) => {
      const { bMarks, eMarks, tShift, sCount, bsCount, lineMax } = new parser.block.State(text, parser, {}, []);
      return [lineMax, ...[bMarks, eMarks, tShift, sCount, bsCount].map((entries) => [...entries])];
    };
    const texts = fc.array(fc.constantFrom(' ', '\t', '\n', 'a', '🌊')).map((parts) => parts.join(''));
    fc.assert(
      fc.property(texts, (text) => assert.deepEqual(indexOf(ours, text), indexOf(theirs, text))),
      { ...SEEDED, numRuns: 1000 },
    );
  });

  it('makes the tokens that markdown-it makes', () => {
    const margins = fc.constantFrom('', '', '', ' ', '  ', '    ', '\t', '> ', '>', '- ', '  - ', '1. ', '2. ');
    const words = [
      'a',
      'a|b',
      '🌊 ',
      '`a`',
      '``a',
      '```',
      '~~~',
      '# a',
      '-',
      '- ',
      '--',
      '-|-',
      ':-|-',
      '|-|-|',
      '==',
      '* * *',
      '',
      '',
    ];
    const line = fc.tuple(
      margins,
      margins,
      fc.constantFrom(...words, '[a]: b', '[a]', '<div>', '<b>', '_a_', '+ a', '\u00a0a'),
    );
    const texts = fc.array(line, { maxLength: 8 }).map((lines) => lines.map((parts) => parts.join('')).join('\n'));
    const ours = createParser();
    const plain = (parser, text) => JSON.stringify(parser.parse(text, {}));
    fc.assert(
      fc.property(texts, (text) => assert.equal(plain(ours, text), plain(markdown, text))),
      { ...SEEDED, numRuns: 2000 },
    );
  });

  it('makes the anchors that github-slugger makes', () => {
    const ascii = Array.from({ length: 128 }, (_, code) => String.fromCharCode(code)).join('');
    const titles = fc.array(fc.constantFrom('a', 'A', 'a 1', 'a-1', 'a-1-1', 'a-2', '', '-1', 'É 🌊', ascii));
    fc.assert(
      fc.property(titles, (all) => {
        const theirs = new GithubSlugger();
        assert.deepEqual(
          all.map(createSlugger()),
          all.map((title) => theirs.slug(title)),
        );
      }),
      SEEDED,
    );
  });

  for (const depth of [60, 600]) {
    it(`lists the headings after a list that is nested ${depth} deep`, async () => {
      const list = Array.from({ length: depth }, (_, level) => `${'  '.repeat(level)}- a\n`).join('');
      assert.match(
        await project().render(`{%= toc %}\n## A\n\n${list}\n## B\n\n${'>'.repeat(depth * 9)} q\n\n## C\n`),
        /#a\)\n.*#b\)\n.*#c\)/,
      );
    });
  }
});

describe('footnotes', () => {
  it('come with a section, whole, and with what they use in turn', async () => {
    const notes = '[^a]: See [b].[^c]\n\n    More.\n\n[^c]: C.\n[^d]: D.\n\n[b]: https://b.example\n';
    const site = project({ 'docs/g.md': `# One\n\nText[^A]\n\n# Two\n\n${notes}` });
    assert.equal(
      await site.render('{%= _.doc("g.md", { section: "One" }) %}'),
      '## One\n\nText[^A]\n\n[b]: https://b.example\n[^a]: See [b].[^c]\n\n    More.\n[^c]: C.\n\n',
    );
  });

  it('have their links rebased, and their words left alone', async () => {
    const site = project({ 'docs/p.md': '[^1]: [A](a.md)\n\n    [B](a.md)\n\n[^2]: a.md\n', 'docs/a.md': '' });
    assert.equal(
      await site.render('{%= _.doc("p.md") %}'),
      '[^1]: [A](docs/a.md)\n\n    [B](docs/a.md)\n\n[^2]: a.md\n\n',
    );
  });

  it('are no part of an entry in the contents', async () => {
    assert.match(await project().render('# T\n\n{%= toc %}\n## Ebb[^1]\n\n[^1]: Low.\n'), /\* \[Ebb\]\(#ebb1\)/);
  });

  it('are shown on a web page, as are emoji shortcodes', async () => {
    const text = '# :ocean: T\n\nEbb[^Low] :) `:ocean:` :nope: ^[no]\n\n[^low]: Water\n\n## After\n';
    const site = project({ [TEMPLATE]: text });
    await site.build({ html: 'a.html' });
    const page = site.read('a.html');
    assert.match(page, /<h1 id="ocean-t">🌊 T[^]*<h2 id="after">/);
    assert.match(
      page,
      /Ebb<sup class="footnote-ref"><a href="#fn1".*<\/sup> :\) <code>:ocean:<\/code> :nope: \^\[no\]/,
    );
    assert.match(page, /<li id="fn1"[^>]*><p>Water /);
  });

  it("of a page's footer are kept apart from the document's, and out of its title", async () => {
    const site = project({ [TEMPLATE]: '# :ocean: T[^1]\n\n[^1]: A\n', 'foot.md': 'F[^1]\n\n[^1]: B\n' });
    await site.build({ html: 'a.html', page: { footer: 'foot.md' } });
    assert.match(site.read('a.html'), /<title>🌊 T<\/title>/);
    assert.deepEqual(site.read('a.html').match(/(?<=<li id=")[^"]+/g), ['fn1', 'fn-footer-1']);
  });

  it('stay as text in the other formats', async () => {
    const site = project({ [TEMPLATE]: 'Ebb[^1]\n\n[^1]: Water\n' });
    await site.build({ format: 'text' });
    assert.equal(site.read('README.txt'), 'Ebb[^1]\n\n[^1]: Water\n');
  });
});
