/** Lets the code of a project import the project by its name. */
import path from 'node:path';
import { isInstalled } from './file-kinds.ts';

export interface OwnPackage {
  root: string;
  name: string;
  hasExports: boolean;
}

export interface ImportRequest {
  specifier: string;
  from: string;
}

export function namesOwnPackage({ root, name }: OwnPackage, { specifier, from }: ImportRequest): boolean {
  return name !== '' && `${specifier}/`.startsWith(`${name}/`) && !isInstalled(root, from);
}

/** The request as Node is to see it. Without `exports`, the package's own name becomes an absolute path. */
export function withOwnName(own: OwnPackage, request: ImportRequest): ImportRequest {
  if (!namesOwnPackage(own, request)) return request;
  // Node lets a package with `exports` import itself, from its own folder.
  if (own.hasExports) return { ...request, from: path.join(own.root, 'package.json') };
  return { ...request, specifier: path.join(own.root, request.specifier.slice(own.name.length) || path.sep) };
}
