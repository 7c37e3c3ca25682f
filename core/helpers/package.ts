/** How to get a package, and where its files are. */
import path from 'node:path';
import { fail } from '../base/diagnostics.ts';
import { BOOLEAN, STRING, oneOf } from '../base/option-rules.ts';
import { toText } from '../base/values.ts';
import { readMapping } from '../files/data-file.ts';
import { commandsOf, entryPoints } from '../package/entry-points.ts';
import { hostUrl, pathInRepository } from '../package/host-urls.ts';
import { packageManager } from '../package/package-manager.ts';
import { ancestors } from '../package/packages.ts';
import { parseRepository } from '../package/repository.ts';
import { shellWord } from '../programs/shell-words.ts';
import type { HelperCall } from './context.ts';

const COMMANDS = {
  npm: { local: 'npm install', dev: 'npm install --save-dev', global: 'npm install -g' },
  pnpm: { local: 'pnpm add', dev: 'pnpm add -D', global: 'pnpm add -g' },
  yarn: { local: 'yarn add', dev: 'yarn add -D', global: 'yarn global add' },
  bun: { local: 'bun add', dev: 'bun add -d', global: 'bun add -g' },
};

interface InstallOptions {
  manager?: string;
  dev?: boolean;
  global?: boolean;
}

export function install(this: HelperCall, given?: unknown): string {
  const {
    files,
    state: { merged },
  } = this;
  const rules = { manager: oneOf(...Object.keys(COMMANDS)), dev: BOOLEAN, global: BOOLEAN };
  const { manager = packageManager(files, merged), dev, global } = this.options<InstallOptions>(given, rules);
  if (merged.private || !merged.name) return '';
  const commands = commandsOf(merged).map(([, file]) => files.resolve(file));
  const isGlobal = global ?? (!dev && (commands.length > 0 || merged.preferGlobal === true));
  const line = (scope: 'local' | 'dev' | 'global'): string =>
    `${COMMANDS[manager as 'npm'][scope]} ${shellWord(toText(merged.name))}`;
  if (!isGlobal) return this.fence(line(dev ? 'dev' : 'local'), 'sh');
  const isLibraryToo =
    !global &&
    !merged.preferGlobal &&
    entryPoints(files, merged).some(
      (entry) => entry.specifier === merged.name && !entry.files.some((file) => commands.includes(file)),
    );
  return this.fence(
    isLibraryToo ? `# As a command\n${line('global')}\n\n# As a library\n${line('local')}` : line('global'),
    'sh',
  );
}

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
