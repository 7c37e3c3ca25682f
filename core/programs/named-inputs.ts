import path from 'node:path';
import type { Data } from '../base/contract.ts';
import { commandsOf } from '../package/entry-points.ts';
import type { Report } from './inside/settings.ts';
import type { Command } from './outcome.ts';

const SCRIPT = /\.(?:[cm]?[jt]sx?|sh|py|rb|pl|java|jar)$/i;

/** What a command that cannot be traced plainly depends on: the scripts, own commands and variables that it names. */
export function namedIn({ program, cwd }: Command, root: string, manifest: Data): Report[] {
  const line = [program].flat().join(' ');
  const words = typeof program === 'string' ? program.split(/[\s;&|()'"]+/) : program;
  const commands = new Map(commandsOf(manifest));
  const files = words.flatMap((word) => {
    const own = commands.get(word);
    return own ? path.resolve(root, own) : SCRIPT.test(word) ? path.resolve(cwd, word) : [];
  });
  const variables = [...line.matchAll(/\$\{?([A-Z_]\w*)/gi)].map(([, name = '']): Report => ['variable', name]);
  return [...files.map((file): Report => ['content', file]), ...variables];
}
