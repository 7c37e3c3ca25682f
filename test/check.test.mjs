import assert from 'node:assert/strict';
import { exitsWith, fenced, project, succeeds } from './support/project.mjs';

describe('readwright check', () => {
  const FILES = {
    'README.md': '# T\n\n[a](a.md)\n',
    'a.md': `${fenced('a(1', 'js')}\n\n[a](#gone)\n`,
    'b.md': '[b][c]\n',
  };

  it('reports by file and line, with one summary', () => {
    const { stderr } = exitsWith(1, project(FILES).cli('check', '.'));
    assert.match(
      stderr,
      /^a.md:2: hint: .*\na.md:5: error: .*\n\nb.md:1: error: .*\n\nChecked 3 files and 2 links: 2 errors, 1 hint.\n$/,
    );
  });

  it('says how many other files there are, after a README that is kept by hand', () => {
    assert.equal(
      succeeds(project(FILES).cli('check')).stderr,
      'Checked 1 file and 1 link: no errors.\n"readwright check ." would also check 2 other Markdown files.\n',
    );
  });

  it('prints only errors with --quiet', () => {
    assert.match(exitsWith(1, project(FILES).cli('check', 'a.md', '--quiet')).stderr, /^a.md:5: error: .*\n$/);
  });

  it('runs no block with --plain', () => {
    const site = project({ 'a.md': '<!-- readwright: nope -->\n<!-- /readwright -->\n' });
    exitsWith(1, site.cli('check', 'a.md'), /nope/);
    succeeds(site.cli('check', '--plain', 'a.md'));
  });

  it('takes hand-kept files and folders from Grunt', () => {
    const site = project(FILES);
    for (const src of ['*.md', '.'])
      exitsWith(3, site.grunt({ readme: { all: { src, options: { check: true } } } }, 'readme'), /a\.md:5/, /b\.md:1/);
  });
});
