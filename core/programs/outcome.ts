import { LIMITS, MEGABYTE } from '../base/limits.ts';

export const STREAM_PATH = /\/dev\/(?:std(?:in|out|err)|fd\/[012])\b/;

export interface Answer {
  prompt: string | RegExp;
  reply: string;
  /** Where the prompt appears. Default: on either. */
  stream?: 'stdout' | 'stderr';
}

export interface Command {
  /** A line for the shell, or a program with its arguments. */
  program: string | string[];
  cwd: string;
  env: NodeJS.ProcessEnv;
  stdin?: string;
  /** In place of `stdin`, for input that is made while the program starts. If it fails, the program gets none. */
  laterStdin?: Promise<string>;
  answers?: Answer[];
  /** False keeps answers out of the output. */
  echo?: boolean;
  /** Both streams go to `stdout`, in the order in which they were written. */
  merged?: boolean;
  timeout?: number;
  /** How long it may stay silent while a prompt is awaited. */
  patience?: number;
  /** Opens descriptor 3, on which our own code within the program reports. */
  reports?: boolean;
  /** True if the script's source names /dev/stdin, /dev/stdout or /dev/stderr. The command line is examined separately. */
  opensStreams?: boolean;
  onOutput?: (stream: 'stdout' | 'stderr', text: string) => void;
}

/** The part of a command that says what is started. */
export type Launch = Pick<Command, 'program' | 'env' | 'reports' | 'opensStreams'>;

export interface Outcome {
  stdout: string;
  stderr: string;
  code: number | null;
  signal: string | null;
  /** Why we ended it. */
  stopped?: 'timeout' | 'flood' | 'silence';
  /** The prompt that never came. */
  unanswered?: string;
  report?: string;
}

/** Ends the sentence "The program …", if it did not come to an exit of its own. */
export function describeStop(
  { stopped, signal, unanswered }: Outcome,
  timeout: number = LIMITS.programMilliseconds,
): string | undefined {
  if (stopped === 'flood') return `was stopped at the limit of ${LIMITS.programBytes / MEGABYTE} MB of output`;
  const waiting = unanswered === undefined ? '' : `, and never showed the prompt ${unanswered}`;
  if (stopped === 'silence') return `fell silent, and was stopped${waiting}`;
  if (stopped) return `was stopped at its time limit (timeout: ${timeout} ms)${waiting}`;
  return signal ? `was killed by ${signal}` : undefined;
}
