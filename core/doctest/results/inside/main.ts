/**
 * The process that runs examples. It takes them in turn, and ends early once one has changed the process itself.
 * The parent then starts another for the rest.
 */
import fs from 'node:fs';
import { REPORT_DESCRIPTOR } from '../../../programs/inside/settings.ts';
import { Modules } from './modules.ts';
import { watchProcess } from './process-state.ts';
import type { Message, Program, Request, Verdict } from './protocol.ts';
import { type RunContext, runProgram } from './run-program.ts';
import { confirm } from './second-run.ts';

/** A coin gives the same side this often in fewer than one of a billion tries. */
const RANDOM_RUNS = 30;
const REPEAT_SECONDS = 5;

const { writeSync } = fs;
const exit = process.exit.bind(process);
const uptime = process.uptime.bind(process);

function send(...message: Message): void {
  const bytes = Buffer.from(`${JSON.stringify(message)}\n`);
  for (let written = 0; written < bytes.length;) written += writeSync(REPORT_DESCRIPTOR, bytes, written);
}

const hasFalse = (verdicts: Verdict[]): boolean => verdicts.some(({ status }) => status === 'false');

async function runAll(request: Request): Promise<void> {
  const output: RunContext['output'] = {};
  for (const method of ['log', 'info', 'debug', 'warn', 'error', 'dir'] as const)
    console[method] = (...values: unknown[]): void => void (output.printed = values);
  // A callback that throws leaves its results unreached, and must not end the run.
  process.on('uncaughtException', () => undefined).on('unhandledRejection', () => undefined);
  const modules = new Modules(request);
  const isUnchanged = watchProcess();
  const isReusable = (): boolean => modules.reset() && isUnchanged();

  /** False if the process cannot be used again. */
  const settle = async (program: Program, index: number): Promise<boolean> => {
    const run = (follow?: (step: number) => void): Promise<Verdict[]> => {
      const onStep = (step: number): void => {
        // Each report costs time. An example that ends the process runs again as the first, and is then followed.
        if (index === 0) send('step', index, step);
        follow?.(step);
      };
      onStep(-1);
      return runProgram(program, { request, modules, output, onStep });
    };
    let verdicts = program.earlier ?? (await run());
    let isClean = isReusable();
    if (!isClean && hasFalse(verdicts) && !program.earlier) {
      send('ran', index, verdicts, false);
      return false;
    }
    const deadline = uptime() + REPEAT_SECONDS;
    for (let runs = 0; hasFalse(verdicts) && runs < RANDOM_RUNS; runs++) {
      const again = await confirm(program, verdicts, run);
      verdicts = again.verdicts;
      isClean = isReusable();
      if (!again.isRandom || !isClean || uptime() > deadline) break;
    }
    send('ran', index, verdicts, true);
    return isClean;
  };
  for (const [index, program] of request.programs.entries()) if (!(await settle(program, index))) return;
}

runAll(JSON.parse(fs.readFileSync(0, 'utf8')) as Request).then(
  () => exit(0),
  (error: unknown) => {
    writeSync(2, String((error as Error).stack));
    exit(1);
  },
);
