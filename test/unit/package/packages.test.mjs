import assert from 'node:assert/strict';
import { project } from '../../support/source.mjs';

const plugin = (word) => `module.exports = { metadata: { word: '${word}' } };`;

describe("a plugin's module", () => {
  const packages = {
    'is the export, not the main file': ['house', { main: 'old.js', exports: './new.js' }],
    "is Node's among the conditions": ['house', { exports: { browser: './old.js', default: './new.js' } }],
    'may be exported to import alone': ['house', { exports: { types: './a.d.ts', import: './new.js' } }],
    'may be a file in the package': ['house/new', { main: 'old.js' }],
    'may be a subpath': ['house/docs', { exports: { '.': './old.js', './docs': './new.js' } }],
    'may be a subpath for import alone': ['house/docs', { exports: { './docs': { import: './new.js' } } }],
  };
  const installed = (manifest) =>
    project({
      'node_modules/house/package.json': { name: 'house', ...manifest },
      'node_modules/house/old.js': plugin('old'),
      'node_modules/house/new.js': plugin('new'),
    });

  for (const [rule, [name, manifest]] of Object.entries(packages)) {
    it(rule, async () => assert.equal(await installed(manifest).render('{%= word %}', { plugins: [name] }), 'new'));
  }

  it('is named in the error if the package lacks it', () =>
    assert.rejects(installed({}).render('', { plugins: ['house/nope'] }), /house has no module house\/nope/));
});
