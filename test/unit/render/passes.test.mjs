import assert from 'node:assert/strict';
import { project } from '../../support/source.mjs';

const later = (value) => new Promise((resolve) => setTimeout(resolve, 1, value));

describe('a template that waits', () => {
  it('finds its data unchanged when it runs again', async () => {
    const options = { metadata: { list: [1, 2, 3] }, helpers: { later } };
    const template = '{% list.shift() %}{%= _.later("x") %} {%= list %}';
    assert.equal(await project().render(template, options), 'x 2,3');
    assert.deepEqual(options.metadata.list, [1, 2, 3]);
  });

  it('never calls a helper with an unfinished value', async () => {
    const seen = [];
    const helpers = { later, note: (value) => void seen.push(value) };
    const template = '{% let v = "unset"; try { v = _.later("done") } catch {} _.note(v) %}{%= _.note(v + "!") %}';
    await project().render(template, { helpers });
    assert.deepEqual(seen, ['done', 'done!']);
  });
});
