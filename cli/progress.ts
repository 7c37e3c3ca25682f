import { type Host, type ProgressListener, plainProgress } from '../core/index.ts';
import type { Flags } from './flags.ts';
import { log } from './terminal.ts';

const CLEAR_LINE = '\r\x1b[2K';

/** One line that is redrawn on a terminal, and plain lines elsewhere. */
export function progressListener({ quiet }: Flags): ProgressListener | undefined {
  if (quiet) return undefined;
  const plain = plainProgress(log);
  return (state) => {
    if (!process.stderr.isTTY || process.env.TERM === 'dumb') return plain(state);
    const line = `Running ${state.running.join(', ').replace(/\s+/g, ' ')}`.slice(
      0,
      Math.max(20, process.stderr.columns - 20),
    );
    process.stderr.write(CLEAR_LINE + (state.running.length > 0 ? `${line} (${state.done} done)` : ''));
  };
}

export function noteListener({ quiet, verbose }: Flags): Host['onNote'] {
  return (message, isDetail) => {
    if (isDetail ? verbose : !quiet) log(message);
  };
}
