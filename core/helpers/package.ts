/** How to get a package, and where its files are. */
import path from 'node:path';
import { fail } from '../base/diagnostics.ts';
import { toText } from '../base/values.ts';
import { readMapping } from '../project/data-file.ts';
import { commandsOf, entryPoints } from '../project/entry-points.ts';
import { hostUrl, pathInRepository } from '../project/host-urls.ts';
import { BOOLEAN, STRING, oneOf } from '../project/options.ts';
import { packageManager } from '../project/package-manager.ts';
import { ancestors } from '../project/packages.ts';
import { parseRepository } from '../project/repository.ts';
import { shellWord } from '../run/shell-words.ts';
import type { Call } from './context.ts';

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

export function install(this: Call, given?: unknown): string {
  const {
    files,
    session: { merged },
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

export function sourceUrl(this: Call, named: unknown, given?: unknown): string {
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
function packageOf({ files, session }: Call, file: string): [folder: string, manifest: Record<string, unknown>] {
  const folder = ancestors(file).find((each) => /(?:^|\/)node_modules\/(?:@[^/]+\/)?[^/@]+$/.test(files.name(each)));
  return folder ? [folder, readMapping(files, path.join(folder, 'package.json'))] : [files.root, session.merged];
}
