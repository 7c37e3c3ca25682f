/** What a shell command gets besides its own words: a folder for scratch files, and the project's commands on its PATH. */
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import type { Data } from '../base/contract.ts';
import { quietly } from '../base/values.ts';
import { commandsOf } from '../package/entry-points.ts';
import { ancestors } from '../package/packages.ts';
import { keyOfVariable } from './environment.ts';
import { shellWord } from './shell-words.ts';
import { onInterrupt } from './stop.ts';

export interface CommandPath {
  folder: string;
  /** The variables to lay over the environment. */
  searchPath: Record<string, string>;
}

export async function withCommandPath<Value>(
  root: string,
  manifest: Data,
  work: (commandPath: CommandPath) => Promise<Value>,
): Promise<Value> {
  const folder = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'readwright-')));
  // Windows keeps a file that a stray process has open, which is no reason to fail.
  const remove = (): void => quietly(() => fs.rmSync(folder, { recursive: true, force: true, maxRetries: 3 }));
  const release = onInterrupt(remove);
  try {
    const bin = path.join(folder, 'bin');
    fs.mkdirSync(bin);
    const forShims = commandsOf(manifest).map(([name, file], index) =>
      writeShim(path.join(bin, name), wordsToRun(path.resolve(root, file)), `READWRIGHT_COMMAND_${index}`),
    );
    const variable = keyOfVariable(process.env, 'PATH');
    const installed = ancestors(root).map((each) => path.join(each, 'node_modules', '.bin'));
    const folders = [bin, ...installed.filter((each) => fs.existsSync(each)), process.env[variable] ?? ''];
    return await work({ folder, searchPath: Object.assign({ [variable]: folders.join(path.delimiter) }, ...forShims) });
  } finally {
    release();
    remove();
  }
}

/** A list that starts with one of the project's commands needs no shim, so no shell reads its arguments. */
export function withOwnCommand(program: string | string[], root: string, manifest: Data): string | string[] {
  const file = Array.isArray(program) && new Map(commandsOf(manifest)).get(program[0] ?? '');
  return file ? [...wordsToRun(path.resolve(root, file)), ...program.slice(1)] : program;
}

/** The words that run a command's file. npm makes it executable only where the package is installed. */
function wordsToRun(file: string): string[] {
  const firstLine = fs.existsSync(file) ? fs.readFileSync(file).toString('utf8', 0, 200).split('\n')[0] : '';
  const isNode = /\.[cm]?js$/.test(file) || /^#!.*\bnode\b/.test(firstLine ?? '');
  return isNode ? [process.execPath, file] : [file];
}

/** Gives the variables that the shim needs, whose names start with `prefix`. */
function writeShim(shim: string, words: string[], prefix: string): Record<string, string> {
  // On Windows this one serves the shell of Git.
  fs.writeFileSync(shim, `#!/bin/sh\nexec ${words.map(shellWord).join(' ')} "$@"\n`, { mode: 0o755 });
  if (process.platform !== 'win32') return {};
  // cmd.exe reads a batch file in the console's code page, which may not hold the path. A variable holds any text.
  const variables = words.map((word, index) => [`${prefix}_${index}`, word] as const);
  fs.writeFileSync(`${shim}.cmd`, `@${variables.map(([name]) => `"%${name}%"`).join(' ')} %*\r\n`);
  return Object.fromEntries(variables);
}
