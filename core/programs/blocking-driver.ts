/** The process that `startBlocking` waits for. It reads a command on stdin, and writes the outcome to stdout. */
import { buffer } from 'node:stream/consumers';
import { deserialize, serialize } from 'node:v8';
import { toDiagnostic } from '../base/diagnostics.ts';
import type { BlockingReply } from './blocking.ts';
import { type Start, startProgram } from './start.ts';

void buffer(process.stdin)
  .then((input) => startProgram(deserialize(input) as Start))
  .then(
    (outcome): BlockingReply => ({ outcome }),
    (error: unknown): BlockingReply => ({ error: toDiagnostic(error).message }),
  )
  .then((reply) => process.stdout.write(serialize(reply)));
