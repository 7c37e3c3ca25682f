import path from 'node:path';
import type { HelperContext } from '../base/contract.ts';
import { BOOLEAN, oneOf } from '../base/option-rules.ts';
import { toText } from '../base/values.ts';
import { commandsOf } from '../package/entry-points.ts';
import { packageManager } from '../package/package-manager.ts';
import { shellWord } from '../programs/shell-words.ts';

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

export function install(this: HelperContext, given?: unknown): string {
  const { root, metadata } = this;
  const rules = { manager: oneOf(...Object.keys(COMMANDS)), dev: BOOLEAN, global: BOOLEAN };
  const { manager = packageManager(this, metadata), dev, global } = this.options<InstallOptions>(given, rules);
  if (metadata.private || !metadata.name) return '';
  const commands = commandsOf(metadata).map(([, file]) => path.resolve(root, file));
  const isGlobal = global ?? (!dev && (commands.length > 0 || metadata.preferGlobal === true));
  const line = (scope: 'local' | 'dev' | 'global'): string =>
    `${COMMANDS[manager as 'npm'][scope]} ${shellWord(toText(metadata.name))}`;
  if (!isGlobal) return this.fence(line(dev ? 'dev' : 'local'), 'sh');
  const isLibraryToo =
    !global &&
    !metadata.preferGlobal &&
    this.entryPoints().some(
      (entry) =>
        entry.specifier === metadata.name && !entry.files.some((file) => commands.includes(path.resolve(root, file))),
    );
  return this.fence(
    isLibraryToo ? `# As a command\n${line('global')}\n\n# As a library\n${line('local')}` : line('global'),
    'sh',
  );
}
