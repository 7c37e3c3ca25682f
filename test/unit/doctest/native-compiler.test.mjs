import assert from 'node:assert/strict';
import { project, source } from '../../support/source.mjs';

const { nativeCompilerIn } = source('core/doctest/types/native-compiler.ts');

describe("finding TypeScript's native program", () => {
  const withLookup = (body) =>
    project({ 'lib/getExePath.js': `exports.default = ({ path }) => { ${body} };`, tsc: '' });

  it("takes the answer of TypeScript's own lookup", () => {
    const site = withLookup("return path.join(__dirname, '..', 'tsc');");
    assert.equal(nativeCompilerIn(site.at('.')), site.at('tsc'));
  });

  it('leaves the work to the script if that lookup is missing, refuses or names no file', () => {
    for (const site of [project({}), withLookup("throw new Error('Refusing');"), withLookup("return 'gone';")])
      assert.equal(nativeCompilerIn(site.at('.')), undefined);
  });
});
