import assert from 'node:assert/strict';
import { project } from '../../support/source.mjs';

const sign = { run: (text, { settings }) => `${text}<!-- ${settings.by ?? settings} -->`, late: true };

describe("a plugin's stage", () => {
  it('takes its settings from the project', async () => {
    const options = { plugins: [{ stages: { sign } }], stages: { sign: { by: 'us' } } };
    assert.equal(await project().render('a', options), 'a<!-- us -->');
  });

  it('runs after the built-in stages only if it is late', async () => {
    const render = (stage) => project().render('a', { stages: { sign: stage, stripComments: true } });
    assert.equal(await render(sign), 'a<!-- true -->');
    assert.equal(await render(sign.run), 'a');
  });

  it('can wait to be turned on', async () => {
    const plugins = [{ stages: { sign: { ...sign, enabled: false } } }];
    assert.equal(await project().render('a', { plugins }), 'a');
    assert.equal(await project().render('a', { plugins, stages: { sign: 'x' } }), 'a<!-- x -->');
  });

  it('gets only the public context', async () => {
    const keys = (_text, context) => Object.keys(context).toSorted().join(' ');
    assert.equal(await project().render('', { stages: [keys] }), 'data output previous read root settings warn');
  });
});

describe('built-in stages', () => {
  it('let trimStart be set either way', async () => {
    assert.equal(await project().render('\na', { stages: { trimStart: true } }), 'a');
    assert.equal(await project().render('\na', { stages: { trimStart: false } }), '\na');
  });

  it('read an MDX document as MDX', async () => {
    const site = project({ 'a.tmpl.mdx': '<Tabs>\n## Inside\n</Tabs>\n' });
    await site.build({ documents: { 'a.mdx': 'a.tmpl.mdx' }, stages: { shift: 1 } });
    assert.equal(site.read('a.mdx'), '<Tabs>\n### Inside\n</Tabs>\n');
  });
});
