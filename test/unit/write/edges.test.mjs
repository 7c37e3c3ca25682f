import assert from 'node:assert/strict';
import fs from 'node:fs';
import { TEMPLATE, builtProject, messages, project, source } from '../../support/adoption.mjs';

const { writeAtomically } = source('core/write/atomic.ts');
const { WrittenRecord } = source('core/write/record.ts');

describe('the edges of writing', () => {
  it('writes through a chain of links, each relative to its own folder, to a file that is not there yet', function () {
    if (process.platform === 'win32') this.skip();
    const site = project({ 'docs/keep': '' });
    fs.symlinkSync('docs/link.md', site.at('README.md'));
    fs.symlinkSync('real.md', site.at('docs/link.md'));
    writeAtomically([{ path: site.at('README.md'), name: 'README.md', bytes: 'new' }]);
    assert.equal(site.read('docs/real.md'), 'new');
  });

  it('leaves the encoding of an output whose text is unchanged', async () => {
    const site = project({ [TEMPLATE]: 'Ebb.\n', 'README.md': '\ufeffEbb.\n' });
    await site.build();
    assert.equal(site.read(), '\ufeffEbb.\n');
  });

  it('leaves the line ends of a block whose text is unchanged, beside one that changes', async () => {
    const block = (code, body) => `<!-- readwright: ${code} -->\n\n${body}\n\n<!-- /readwright -->\n`;
    const kept = `${block('name', 'tide').replaceAll('\n', '\r\n')}\nOne.\n\nTwo.\n\n`;
    const site = project({ 'README.md': kept + block('version', '1.0.0') });
    await site.build();
    assert.equal(site.read(), kept + block('version', '2.4.0'));
  });

  it('keeps each hand edit in a copy of its own', async () => {
    const site = await builtProject('Ebb.\n');
    const copies = [];
    for (const word of ['Flood', 'Slack'])
      copies.push(/A copy is at (.*)/.exec(messages(await site.edit('Ebb', word).build()))[1]);
    assert.deepEqual(copies.map(site.read), ['Flood.\n', 'Slack.\n']);
  });

  it('takes a committed file with CRLF for one that git holds', async () => {
    const site = project({ [TEMPLATE]: 'new\n', 'README.md': 'old\r\n' });
    site.git('init', '-q');
    site.git('-c', 'core.autocrlf=false', 'add', 'README.md');
    assert.equal(messages(await site.build()), '');
  });

  it('records an output whose path is too long for the name of a file', () => {
    const site = project();
    const record = () => new WrittenRecord({ folder: site.at('cache'), owner: site.cwd }, site.at('潮/'.repeat(30)));
    record().add(['Ebb.']);
    assert.deepEqual([record().has('Ebb.'), record().has('Flood.')], [true, false]);
  });

  it('quotes a name with a space in the command that restores a hand edit', async () => {
    const site = await builtProject('Ebb.\n', {}, { documents: { 'my tide.md': TEMPLATE } });
    site.commit().edit('Ebb', 'Flood', 'my tide.md').commit();
    assert.match(messages(await site.build()), /git restore --source=\w+ -- 'my tide\.md'/);
  });
});
