import assert from 'node:assert/strict';
import { project } from '../../support/source.mjs';

describe('a document that uses its own table of contents', () => {
  it('is rendered a third time if the contents bring a new heading', async () => {
    const template = '# T\n\n{%= toc %}\n## A\n{% if (toc) { %}\n## B\n{% } %}';
    assert.equal(await project().render(template), '# T\n\n* [A](#a)\n* [B](#b)\n\n## A\n\n## B\n');
  });

  it('fails if it never settles', async () => {
    const template = '# T\n{% if (!toc) { %}\n## A\n{% } %}';
    await assert.rejects(project().render(template), ({ diagnostic }) => diagnostic.code === 'unstable');
  });
});
