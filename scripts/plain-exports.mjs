const GETTER =
  /^Object\.defineProperty\(exports, ("[\w$]+"), \{\s*enumerable: true,\s*get: function ?\(\) \{\s*return ([\w$]+);\s*\}\s*\}\);$/gm;

/**
 * The bundler gives each export of a shared chunk a getter, and Node compiles each getter that a run uses. This plugin makes
 * them plain properties, unless they can be assigned again. They stand at the end of the chunk, so the source map holds.
 */
export function plainExports() {
  return {
    name: 'plain-exports',
    renderChunk(code) {
      const variables = new Set(code.match(/(?<=^let )[\w$]+/gm));
      const plain = (getter, key, name) => (variables.has(name) ? getter : `exports[${key}] = ${name};`);
      return { code: code.replace(GETTER, plain), map: null };
    },
  };
}
