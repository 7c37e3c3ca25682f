import assert from 'node:assert/strict';
import { TEMPLATE, messages, project } from '../../support/source.mjs';

async function built(files, options, output = 'README.md') {
  const site = project(files);
  await site.build(options);
  return site.read(output);
}

describe('the edges of rendering', () => {
  it("rebases no link in an installed package's partial", async () => {
    const files = { 'node_modules/kit/a.md': '[b](b.md)', 'node_modules/kit/b.md': '' };
    assert.equal(
      (await built({ [TEMPLATE]: '{%= _.doc("../node_modules/kit/a.md") %}', ...files })).trim(),
      '[b](b.md)',
    );
  });

  it('takes the leading block of a YAML partial for text', async () => {
    const files = { [TEMPLATE]: 'A\n\n{%= _.doc("a.yml") %}', 'docs/a.yml': '---\na: 1\n---\nb: 2\n' };
    assert.match(await built(files), /a: 1\n---\nb: 2/);
  });

  it('names only the files of a cycle, and not those that lead to it', async () => {
    const [a, b] = ['{%= _.doc("a.md") %}', '{%= _.doc("b.md") %}'];
    await assert.rejects(
      built({ [TEMPLATE]: a, 'docs/a.md': b, 'docs/b.md': a }),
      /include each other: docs\/a\.md → docs\/b\.md → docs\/a\.md/,
    );
  });

  it("suggests the helper for a name that lacks its '_.'", () =>
    assert.rejects(built({ [TEMPLATE]: '{%= doc("a.md") %}' }), /Unknown name "doc"\. Did you mean "_\.doc"\?/));

  it('tells footnotes of two partials apart that differ only in case', async () => {
    const files = { 'docs/a.md': 'A[^n]\n\n[^n]: One\n', 'docs/b.md': 'B[^N]\n\n[^N]: Two\n' };
    const text = await built({ [TEMPLATE]: '{%= _.doc("a.md") %}\n\n{%= _.doc("b.md") %}', ...files });
    assert.match(text, /B\[\^N-2\]\n\n\[\^N-2\]: Two/);
  });

  it("leads a page's header to the files beside the header", async () => {
    const files = { [TEMPLATE]: '# T\n', 'site/top.md': '[maps](maps/)\n', 'site/maps/a.txt': '' };
    const page = await built(files, { format: 'html', page: { header: 'site/top.md' } }, 'README.html');
    assert.match(page, /href="site\/maps\/"/);
  });

  it('gives a manual page the title and section of the option page', async () => {
    const options = { format: 'man', page: { title: 'ebb', section: 7 } };
    assert.match(await built({ [TEMPLATE]: '# T\n' }, options, 'README.1'), /^\.TH "?ebb"? "?7/im);
  });

  it('reports nothing that a template does only at a made-up time', async () => {
    const site = project({
      [TEMPLATE]: '{% if (new Date().getUTCFullYear() > 2060) { _.complain(); missing(); } %}New.\n',
      'README.md': 'Old.\n',
    });
    const helpers = {
      complain() {
        this.warn('Too late.');
      },
    };
    assert.match(messages(await site.check({ helpers })), /^README\.md:1 This differs[^\n]*$/);
  });
});
