/** What a shell command gets besides its own words: a folder for scratch files, and the project's commands on its PATH. */
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import type { Data } from '../base/contract.ts';
import { commandsOf } from '../package/entry-points.ts';
import { ancestors } from '../package/packages.ts';
import { shellWord } from './shell-words.ts';
import { onInterrupt } from './stop.ts';

export interface CommandPath {
  folder: string;
  /** The variable to lay over the environment. */
  searchPath: Record<string, string>;
}

export async function withCommandPath<Value>(
  root: string,
  manifest: Data,
  work: (commandPath: CommandPath) => Promise<Value>,
): Promise<Value> {
  const folder = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'readwright-')));
  const remove = (): void => fs.rmSync(folder, { recursive: true, force: true });
  const release = onInterrupt(remove);
  try {
    const bin = path.join(folder, 'bin');
    fs.mkdirSync(bin);
    for (const [name, file] of commandsOf(manifest)) writeShim(path.join(bin, name), path.resolve(root, file));
    const variable = Object.keys(process.env).find((name) => name.toUpperCase() === 'PATH') ?? 'PATH';
    const installed = ancestors(root).map((each) => path.join(each, 'node_modules', '.bin'));
    const folders = [bin, ...installed.filter((each) => fs.existsSync(each)), process.env[variable] ?? ''];
    return await work({ folder, searchPath: { [variable]: folders.join(path.delimiter) } });
  } finally {
    release();
    remove();
  }
}

/** npm links a package's commands only where it is installed, and only there makes them executable. */
function writeShim(shim: string, file: string): void {
  const firstLine = fs.existsSync(file) ? fs.readFileSync(file).toString('utf8', 0, 200).split('\n')[0] : '';
  const isNode = /\.[cm]?js$/.test(file) || /^#!.*\bnode\b/.test(firstLine ?? '');
  const words = isNode ? [process.execPath, file] : [file];
  if (process.platform === 'win32')
    fs.writeFileSync(`${shim}.cmd`, `@${words.map((word) => `"${word}"`).join(' ')} %*\r\n`);
  else fs.writeFileSync(shim, `#!/bin/sh\nexec ${words.map(shellWord).join(' ')} "$@"\n`, { mode: 0o755 });
}
