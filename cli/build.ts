/** `readwright build` and `readwright check`. */
import { type Job, type Result, renderText, runBuild, runCheck, runPreview } from '../core/index.ts';
import { type Invocation, UsageError } from './arguments.ts';
import { optionsFrom, stagesFrom } from './options.ts';
import { noteListener, progressListener } from './progress.ts';
import { type Mode, reportResult } from './report.ts';

const RUNNERS = { build: runBuild, check: runCheck, preview: runPreview };

export async function readStdin(): Promise<Buffer> {
  const { buffer } = await import('node:stream/consumers');
  return buffer(process.stdin);
}

export async function buildCommand(invocation: Invocation): Promise<number> {
  return (await runInvocation(invocation)).ok ? 0 : 1;
}

export function modeOf({ command, operands, flags }: Invocation): Mode {
  const isPiped = operands.includes('-');
  const isFilter = isPiped || flags.plain || flags.format === 'ansi';
  const toStdout = flags.stdout || flags.output === '-' || (isFilter && flags.output === undefined);
  if (isPiped && operands.length > 1) throw new UsageError('"-" cannot be combined with file names.');
  if (flags.output !== undefined && operands.length > 1 && !flags.plain)
    throw new UsageError('--output takes one template.');
  if (flags.workspaces && (operands.length > 0 || flags.output !== undefined))
    throw new UsageError('--workspaces goes with neither file names nor --output.');
  if (flags.plain && operands.length === 0) throw new UsageError('--plain needs file names, or "-".');
  if (flags['git-add'] && (toStdout || command === 'check'))
    throw new UsageError('--git-add goes with a build that writes files.');
  if (command === 'check' && toStdout) throw new UsageError('check compares files, so it cannot print to stdout.');

  return command === 'check' ? 'check' : toStdout ? 'preview' : 'build';
}

/** Does the job and reports its result. */
export async function runInvocation(invocation: Invocation, extra: Partial<Job> = {}): Promise<Result> {
  const mode = modeOf(invocation);
  const { flags } = invocation;
  const job: Job = {
    options: optionsFrom(flags),
    output: flags.output === '-' ? undefined : flags.output,
    onProgress: progressListener(flags),
    onNote: noteListener(flags),
    stages: stagesFrom(flags),
    isPlain: flags.plain,
    gitAdd: flags['git-add'],
    ...extra,
  };
  if (flags.workspaces) return (await import('./workspaces.ts')).runEachWorkspace(job, RUNNERS[mode], mode, flags);
  const result = await run(mode, invocation, job);
  reportResult(result, mode, flags);
  return result;
}

async function run(mode: Mode, { operands, flags }: Invocation, job: Job): Promise<Result> {
  const { output } = job;
  if (operands[0] === '-') {
    if (mode === 'preview') return renderText(await readStdin(), '<stdin>', job);
    job.supplied = new Map([['<stdin>', await readStdin()]]);
    job.targets = [{ sources: ['<stdin>'], output }];
  } else if (flags.plain) job.targets = [{ sources: operands, output: output ?? '<stdout>' }];
  else if (operands.length > 0) job.named = operands;
  return RUNNERS[mode](job);
}
