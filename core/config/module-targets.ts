/** Node's own resolver, as we can call it, follows only the conditions of `require`. */
import fs from 'node:fs';
import path from 'node:path';
import type { Data } from '../base/contract.ts';
import { quietly } from '../base/values.ts';
import { isInstalled } from '../compiler/file-kinds.ts';
import { realPath, statOf } from '../files/files.ts';
import { ancestors, exportsBySubpath } from '../package/packages.ts';
import { aliasedPaths, aliasesOf } from '../package/path-aliases.ts';

/** The JavaScript that `imports`, or the `exports` of the project or of a linked package, give under any condition. */
export function conditionalTargets(root: string, specifier: string, from: string): string[] {
  const [, name, subpath = ''] = /^(#|(?:@[^/]+\/)?[\w-][^/:]*)(.*)$/.exec(specifier) ?? [];
  if (name === undefined) return [];
  const above = ancestors(path.dirname(from));
  const scope = above.find((folder) => statOf(path.join(folder, 'package.json')));
  const isOwn = name === '#' || (scope !== undefined && manifestIn(scope).name === name);
  const found = isOwn ? scope : above.map((folder) => path.join(folder, 'node_modules', name)).find(statOf);
  const folder = found && realPath(found);
  if (!folder || isInstalled(root, folder)) return [];
  const manifest = manifestIn(folder);
  const targets =
    name === '#'
      ? aliasedPaths(aliasesOf(manifest.imports, folder), specifier)
      : aliasedPaths(aliasesOf(exportsBySubpath(manifest), folder), `.${subpath}`);
  return targets.filter((file) => /\.[cm]?js$/.test(file) && statOf(file)?.isFile());
}

/** A fault in it is Node's to report, when the module is loaded. */
function manifestIn(folder: string): Data {
  return quietly(() => JSON.parse(fs.readFileSync(path.join(folder, 'package.json'), 'utf8')) as Data) ?? {};
}
