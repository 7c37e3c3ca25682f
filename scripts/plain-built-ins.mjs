/** The built-in modules that most files import whole. */
const WHOLE = ['node:fs', 'node:module', 'node:path'];
const PREFIX = '\0plain:';

/**
 * For `import fs from 'node:fs'`, the bundler copies all of the module's exports into a namespace, once in each chunk.
 * In an ES module Node does so, for every built-in, and loads all that the module's getters would load on first use.
 * This plugin resolves such an import to the module itself.
 */
export function plainBuiltIns(format) {
  const applies = (id) => (format === 'esm' ? id.startsWith('node:') : WHOLE.includes(id));
  return {
    name: 'plain-built-ins',
    // The bundler's own code must keep its imports.
    resolveId: (id, importer, { kind }) =>
      kind === 'import-statement' && applies(id) && !importer.startsWith('\0') ? PREFIX + id : null,
    load(id) {
      if (!id.startsWith(PREFIX)) return null;
      const name = id.slice(PREFIX.length);
      const local = name.replace(/\W/g, '_');
      const named = Object.keys(process.getBuiltinModule(name)).map(
        (key) => `export const ${key} = /* @__PURE__ */ (() => ${local}.${key})();`,
      );
      const whole = [`const ${local} = process.getBuiltinModule('${name}');`, `export { ${local} as default };`];
      return [...whole, ...named].join('\n');
    },
  };
}
