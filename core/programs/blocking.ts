/** Runs a program to its end before returning, for a caller that cannot wait for a promise. */
import { spawnSync } from 'node:child_process';
import { deserialize, serialize } from 'node:v8';
import { fail } from '../base/diagnostics.ts';
import { builtScript } from '../base/own-files.ts';
import type { Outcome } from './outcome.ts';
import type { Start } from './start.ts';

export type BlockingReply = { outcome: Outcome } | { error: string };

/** A second Node process does the asynchronous work, so that prompts, limits and stopping behave as usual. */
export function startBlocking(start: Start): Outcome {
  const { stdout, stderr, status, signal, error } = spawnSync(process.execPath, [builtScript('blocking-driver.js')], {
    input: serialize({ ...start, command: { ...start.command, env: { ...start.command.env } } }),
    maxBuffer: Infinity,
  });
  if (status !== 0)
    fail('program', `The program could not be run: ${error?.message ?? signal ?? stderr.toString().trim()}`);
  const reply = deserialize(stdout) as BlockingReply;
  return 'outcome' in reply ? reply.outcome : fail('program', reply.error);
}
