import path from 'node:path';
import { fail } from '../base/diagnostics.ts';
import { BOOLEAN, STRING } from '../base/option-rules.ts';
import { toText } from '../base/values.ts';
import { readMapping } from '../files/data-file.ts';
import { hostUrl, pathInRepository } from '../package/host-urls.ts';
import { ancestors } from '../package/packages.ts';
import { parseRepository } from '../package/repository.ts';
import type { HelperCall } from './context.ts';

export function sourceUrl(this: HelperCall, named: unknown, given?: unknown): string {
  const { files } = this;
  const options = this.options<{ ref?: string; raw?: boolean }>(given, { ref: STRING, raw: BOOLEAN });
  const file = files.resolve(this.text(named, 'a path'));
  const kind = files.kind(file) ?? fail('missing-file', `There is no file ${files.name(file)}.${files.suggest(file)}`);
  const [folder, manifest] = packageOf(this, file);
  const repository =
    parseRepository(manifest.repository) ??
    fail('no-repository', `_.sourceUrl needs a "repository" in ${files.name(path.join(folder, 'package.json'))}.`);
  const { ref = manifest.version ? `v${toText(manifest.version)}` : 'HEAD', raw } = options;
  return hostUrl(
    repository,
    pathInRepository(repository, folder, file),
    raw ? 'raw' : kind === 'file' ? 'page' : 'folder',
    ref,
  );
}

/** The dependency that holds the file, or else the project. */
function packageOf({ files, state }: HelperCall, file: string): [folder: string, manifest: Record<string, unknown>] {
  const folder = ancestors(file).find((each) => /(?:^|\/)node_modules\/(?:@[^/]+\/)?[^/@]+$/.test(files.name(each)));
  return folder ? [folder, readMapping(files, path.join(folder, 'package.json'))] : [files.root, state.merged];
}
