import assert from 'node:assert/strict';
import { TEMPLATE, project, source } from '../../support/source.mjs';

const { load, runPreview } = source('core/index.ts');

describe('workspaces that are built together', () => {
  it('keep their own text and data, though their templates have one name', async () => {
    const counting = '---\nlist: []\n---\n{% list.push(name) %}{%= list %} {%= _.include("end.md") %}';
    const templates = { a: counting, b: counting, c: 'other', d: counting };
    const site = project({
      'package.json': { workspaces: ['[a-d]'], readwright: {} },
      'docs/templates/end.md': 'by {%= name %}',
    });
    for (const [name, text] of Object.entries(templates))
      site.write({ [`${name}/package.json`]: { name }, [`${name}/${TEMPLATE}`]: text });
    const texts = [];
    for await (const { documents } of load
      .workspaces()
      .runWorkspaces({ options: { cwd: site.cwd } }, runPreview, false))
      texts.push(...documents.map(({ text }) => text.trim()));
    assert.deepEqual(texts, ['a by a', 'b by b', 'other', 'd by d']);
  });
});
