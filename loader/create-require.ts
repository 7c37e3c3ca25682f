/**
 * Stands in for `node:module` in the bundled JavaScript of oxc-parser, which uses it to find its native part. Node's own
 * search loads the resolver of ES modules and takes longer than loading the parser, so the usual layouts are tried first.
 */
import fs from 'node:fs';
import path from 'node:path';

const PARSER = 'oxc-parser';
const BINDING = /^(@oxc-parser\/binding-([\w-]+))(\/package\.json)?$/;

type Require = (id: string) => unknown;

/** `require` as it works within the installed parser. */
export function createRequire(): Require {
  const folder = process.versions.pnp ? undefined : parserFolder();
  return (id) => {
    if (id === 'fs') return fs;
    // The script first tries a build of its own, beside itself.
    if (folder && id.startsWith('./parser.') && !fs.existsSync(path.join(folder, 'src-js', id)))
      throw new Error(`Cannot find module '${id}'`);
    const file = folder && bindingFile(folder, id);
    if (file) return module.require(file);
    const nodeModule = process.getBuiltinModule('node:module');
    return nodeModule.createRequire(nodeModule.createRequire(__filename).resolve(PARSER))(id);
  };
}

function parserFolder(): string | undefined {
  for (let above = __dirname; above !== path.dirname(above); above = path.dirname(above)) {
    const folder = path.join(above, 'node_modules', PARSER);
    if (fs.existsSync(folder)) return fs.realpathSync.native(folder);
  }
  return undefined;
}

/** Within the parser's own node_modules, or else beside the parser. */
function bindingFile(folder: string, id: string): string | undefined {
  const [, name, platform, manifest] = BINDING.exec(id) ?? [];
  if (!name) return undefined;
  return [path.join(folder, 'node_modules'), path.dirname(folder)]
    .map((packages) => path.join(packages, name, manifest ?? `parser.${platform}.node`))
    .find((file) => fs.existsSync(file));
}
