import path from 'node:path';
import { isRecord, textOrField } from '../base/values.ts';
import type { Project } from '../config/project.ts';
import { readMapping } from '../files/data-file.ts';
import { findPackage, listedPackages } from '../package/packages.ts';

/** The links in the dependencies' `typedefs.json` files, by each type's full name and by its last part. */
export function publishedTypes({ files: projectFiles, manifest }: Project): Map<string, string> {
  // A view of its own, so that every dependency's package.json does not become an input.
  const files = projectFiles.fork(projectFiles.root);
  const links = new Map<string, string>();
  for (const folder of listedPackages(manifest).flatMap((name) => findPackage(files, name) ?? [])) {
    const { typedefs } = readMapping(files, path.join(folder, 'package.json'));
    const file = path.join(folder, typeof typedefs === 'string' ? typedefs : 'typedefs.json');
    for (const [name, entry] of Object.entries(files.kind(file) === 'file' ? readMapping(files, file) : {})) {
      const link = isRecord(entry) ? textOrField(entry, 'link') : '';
      const short = name.slice(name.lastIndexOf('.') + 1);
      if (!/^https?:\/\//.test(link)) continue;
      links.set(name, link);
      if (!links.has(short) && !(short in globalThis)) links.set(short, link);
    }
  }
  return links;
}
