/** The built-in modules that most files import whole. */
const WHOLE = ['node:fs', 'node:module', 'node:path'];
const PREFIX = '\0plain:';

/**
 * For `import fs from 'node:fs'`, the bundler copies all of the module's exports into a namespace, once in each chunk.
 * This plugin resolves such an import to the module itself.
 */
export function plainBuiltIns() {
  return {
    name: 'plain-built-ins',
    resolveId: (id, _importer, { kind }) => (kind === 'import-statement' && WHOLE.includes(id) ? PREFIX + id : null),
    load(id) {
      if (!id.startsWith(PREFIX)) return null;
      const name = id.slice(PREFIX.length);
      const local = name.replace(':', '_');
      const named = Object.keys(process.getBuiltinModule(name)).map(
        (key) => `export const ${key} = /* @__PURE__ */ (() => ${local}.${key})();`,
      );
      return [`const ${local} = require('${name}');`, `export { ${local} as default };`, ...named].join('\n');
    },
  };
}
