/** Imports that look like a package's name but mean one of the project's own files. */
import { isRecord, once } from '../../base/values.ts';
import { readManifest } from '../../files/data-file.ts';
import type { Files } from '../../files/files.ts';
import { entryPointFor, sourceOfBuilt } from '../../package/entry-points.ts';
import { isTypeScriptSource } from '../../package/scripts.ts';
import { subpathTargets } from '../../package/subpaths.ts';
import { pathsMatcher, projectTsconfig } from '../../package/tsconfig.ts';

/** The paths that a name may mean: by `paths` in tsconfig.json, `imports` in package.json, or the package's own name. */
export function aliasResolver(files: Files): (specifier: string) => string[] {
  const manifest = once(() => readManifest(files));
  const byPaths = once(() => {
    const tsconfig = projectTsconfig(files);
    return tsconfig && pathsMatcher(files, tsconfig);
  });
  return (specifier) => {
    const { imports } = manifest();
    const imported = subpathTargets(isRecord(imports) ? imports : {}, specifier)
      .filter((target) => target.startsWith('.'))
      .map((target) => sourceOfBuilt(files, target) ?? files.resolve(target));
    const own = entryPointFor(files, manifest(), specifier);
    const ownFile = own?.source && isTypeScriptSource(own.source) ? own.source : own?.files[0];
    return [...(byPaths()?.(specifier) ?? []), ...imported, ...(ownFile ? [ownFile] : [])];
  };
}
