import assert from 'node:assert/strict';
import { project } from '../../support/source.mjs';

describe("grunt-readme's helpers", () => {
  it('takes the home page and the user name from the repository', async () => {
    const text = await project().render('{%= _.homepage() %} {%= _.username() %} {%= _.username("given") %}');
    assert.equal(text, 'https://github.com/harbour/tide harbour given');
  });

  it('shows block comments with links to their lines', async () => {
    const site = project({ 'a.js': 'a();\n/**\n * B.\n */\n// not this\n' });
    assert.equal(
      await site.render('{%= _.jsdocs("a.js") %}'),
      '\n\n```js\n/**\n * B.\n */\n```\n[View Source Code](https://github.com/harbour/tide/a.js#L2-4)',
    );
  });
});
