/** What is spawned for a command. Its arguments never pass through a shell as text. */
import { builtScript } from '../base/own-files.ts';
import { type Command, STREAM_PATH } from './outcome.ts';

/** Two pipes are read in no certain order, so merged streams share one. */
const MERGED = 'exec "$@" 2>&1';
/** Node's pipes are sockets, which /dev/stdout and its like cannot open. A `cat` on each makes them real pipes. */
const PIPED =
  'exec 7>&1; exit "$( { { { cat | "$@" 6>&- 7>&- 8>&-; echo $? >&6; } 2>&1 >&8 | cat >&2; } 8>&1 | cat >&7; } 6>&1 )"';

/** cmd.exe could merge the streams only by reading the arguments, so a Node process hands on its stdout as both. */
const MERGED_ON_WINDOWS = `const [spawner, settings, file, ...args] = process.argv.slice(1);
const { status, error } = require(spawner).sync(file, args, JSON.parse(settings));
if (error) console.log(error.message);
process.exit(status ?? 1);`;

interface Spawned {
  file: string;
  args: string[];
  shell: boolean;
}

export function launchOf(command: Command): Spawned {
  return process.platform === 'win32' ? launchOnWindows(command) : launchOnPosix(command);
}

function launchOnPosix({ program, merged, opensStreams }: Command): Spawned {
  const needsPipes = opensStreams || STREAM_PATH.test([program].flat().join(' '));
  const wrappers = [needsPipes && PIPED, merged && MERGED].filter((each) => typeof each === 'string');
  if (typeof program === 'string' && wrappers.length === 0) return { file: program, args: [], shell: true };
  const words = typeof program === 'string' ? ['/bin/sh', '-c', program] : program;
  const [file = '', ...args] = [...wrappers.flatMap((script) => ['/bin/sh', '-c', script, 'sh']), ...words];
  return { file, args, shell: false };
}

function launchOnWindows({ program, merged, reports }: Command): Spawned {
  const [file = '', ...args] = [program].flat();
  const shell = typeof program === 'string';
  if (!merged) return { file, args, shell };
  const settings = JSON.stringify({ shell, stdio: reports ? [0, 1, 1, 3] : [0, 1, 1], windowsHide: true });
  const wrapper = ['-e', MERGED_ON_WINDOWS, '--', builtScript('vendor/cross-spawn.js'), settings];
  return { file: process.execPath, args: [...wrapper, file, ...args], shell: false };
}
