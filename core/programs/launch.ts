/** What is spawned for a command. Its arguments never pass through a shell as text. */
import { type Command, STREAM_PATH } from './outcome.ts';

/** Two pipes are read in no certain order, so merged streams share one. */
const MERGED = 'exec "$@" 2>&1';
/** Node's pipes are sockets, which /dev/stdout and its like cannot open. A `cat` on each makes them real pipes. */
const PIPED =
  'exec 7>&1; exit "$( { { { cat | "$@" 6>&- 7>&- 8>&-; echo $? >&6; } 2>&1 >&8 | cat >&2; } 8>&1 | cat >&7; } 6>&1 )"';

export function launchOf({ program, merged, opensStreams }: Command): { file: string; args: string[]; shell: boolean } {
  const needsPipes = opensStreams || STREAM_PATH.test([program].flat().join(' '));
  const wrappers =
    process.platform === 'win32'
      ? []
      : [needsPipes && PIPED, merged && MERGED].filter((each) => typeof each === 'string');
  if (typeof program === 'string' && wrappers.length === 0) return { file: program, args: [], shell: true };
  const words = typeof program === 'string' ? ['/bin/sh', '-c', program] : program;
  const [file = '', ...args] = [...wrappers.flatMap((script) => ['/bin/sh', '-c', script, 'sh']), ...words];
  return { file, args, shell: false };
}
