/** Whether a command knows `--help`. One that does not might do its work instead. */
import path from 'node:path';
import { quietly } from '../base/values.ts';
import type { Files } from '../files/files.ts';
import { mainFile } from './packages.ts';
import { resolveScript } from './scripts.ts';

/** The flag, a text to print for it, or a parser of arguments that adds it by itself. */
const SIGN =
  /--help|['"`]help['"`]|\.help\b|\bhelp:|\busage:|['"](?:commander|yargs|meow|cac|sade|citty|cleye|clipanion|argparse|optionator|@oclif\/core|@commander-js)['"/]/i;
const RELATIVE_IMPORT = /(?<=(?:\bfrom|\bimport\(?|\brequire\()\s*['"])\.[^'"\n]*/g;
const MOST_FILES = 40;

export function knowsHelp(files: Files, command: string): boolean {
  const reached = new Set([files.resolve(command)]);
  for (const file of reached) {
    const text = quietly(() => files.read(file)) ?? '';
    if (SIGN.test(text)) return true;
    for (const specifier of text.match(RELATIVE_IMPORT) ?? []) {
      const target = path.resolve(path.dirname(file), specifier);
      const found = target === files.root ? mainOf(files) : resolveScript(files, target);
      if (found && reached.size < MOST_FILES) reached.add(found);
    }
  }
  return false;
}

function mainOf(files: Files): string | undefined {
  return quietly(() => mainFile(files, files.root));
}
