import { fail } from '../base/diagnostics.ts';

/** One argument, as a POSIX shell needs it written. Documents show this form on every platform. */
export function shellWord(word: string): string {
  return /^[\w@%+=:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
}

/** One argument for the shell that runs a command line on this platform. */
export function nativeShellWord(word: string, platform = process.platform): string {
  if (platform !== 'win32') return shellWord(word);
  if (/[\r\n]/.test(word))
    fail('bad-argument', 'cmd.exe cannot pass an argument that has a line break. Give the command as a list.');
  // This form also survives a batch file, such as npm's shims, which has cmd.exe read the line a second time.
  const { batchArgument } = require('cross-spawn/lib/util/escape.js') as {
    batchArgument(this: void, word: string): string;
  };
  return /^[\w@+:./\\-]+$/.test(word) ? word : batchArgument(word);
}
