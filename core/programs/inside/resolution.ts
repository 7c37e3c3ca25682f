/** The two rules that we add to Node's, for both of its loaders. */
import fs from 'node:fs';
import path from 'node:path';
import type { ProgramSettings } from './settings.ts';
import { TYPESCRIPT, typeScriptCandidates } from './typescript.ts';

const isFile = (file: string): boolean => fs.statSync(file, { throwIfNoEntry: false })?.isFile() ?? false;

export interface ImportRequest {
  specifier: string;
  from: string;
}

/** The request as Node is to see it: the project's own name leads to the project, and TypeScript's paths work. */
export function redirect(
  { root, name, hasExports, standIn }: ProgramSettings,
  specifier: string,
  parent: string,
): ImportRequest {
  const from = parent === standIn?.[0] ? standIn[1] : parent;
  const isInstalled = path.relative(root, from).split(path.sep).includes('node_modules');
  if (name && !isInstalled && `${specifier}/`.startsWith(`${name}/`)) {
    // Node lets a package with `exports` import itself, from its own folder.
    if (hasExports) return { specifier, from: path.join(root, 'package.json') };
    return { specifier: fileFor(path.join(root, specifier.slice(name.length))) ?? specifier, from };
  }
  if (!/^\.\.?(?:\/|$)/.test(specifier) || isInstalled) return { specifier, from };
  const found = fileFor(path.resolve(path.dirname(from), specifier));
  const concernsTypeScript = found !== undefined && (TYPESCRIPT.test(parent) || TYPESCRIPT.test(found));
  return { specifier: concernsTypeScript ? found : specifier, from };
}

function fileFor(wanted: string, followsMain = true): string | undefined {
  try {
    const manifest = path.join(wanted, 'package.json');
    const direct = [wanted, `${wanted}.js`, `${wanted}.json`].find(isFile);
    if (direct) return direct;
    const { main } = (followsMain && isFile(manifest) ? JSON.parse(fs.readFileSync(manifest, 'utf8')) : {}) as {
      main?: string;
    };
    return (
      (main && fileFor(path.join(wanted, main), false)) ||
      [path.join(wanted, 'index.js'), ...typeScriptCandidates(wanted)].find(isFile)
    );
  } catch {
    // Node's own attempt words the error.
    return undefined;
  }
}
