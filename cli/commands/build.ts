/** `readwright build` and `readwright check`. */
import { type Host, type Job, type ProjectRequest, type Result, load, runBuild, runPreview } from '../../core/index.ts';
import { type Invocation, UsageError } from '../arguments.ts';
import { requestFrom, stagesFrom } from '../options.ts';
import { type Mode, reportResult } from '../report.ts';

export function readStdin(): Promise<Buffer> {
  return process.getBuiltinModule('node:stream/consumers').buffer(process.stdin);
}

export async function buildCommand(invocation: Invocation): Promise<number> {
  return (await runInvocation(invocation)).ok ? 0 : 1;
}

export function modeOf({ command, operands, flags }: Invocation): Mode {
  const isPiped = operands.includes('-');
  const isFilter = isPiped || (flags.plain && command !== 'check') || flags.format === 'ansi';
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
export async function runInvocation(invocation: Invocation, host: Host = {}): Promise<Result> {
  const mode = modeOf(invocation);
  const { flags } = invocation;
  const request = { ...requestFrom(flags, host), stages: stagesFrom(flags) };
  const run = {
    build: (job: Job, writing?: object) => runBuild(job, { ...writing, gitAdd: flags['git-add'] }),
    check: (job: Job) => load.check().runCheck(job),
    preview: runPreview,
  }[mode];
  if (flags.workspaces) return (await import('../workspaces.ts')).runEachWorkspace(request, run, mode, flags);
  const job = await jobFor(invocation, request, mode);
  if (mode === 'check') {
    const checked = await load.check().runCheck(job);
    (await import('./check.ts')).reportCheck(checked, flags);
    return checked;
  }
  const result = await run(job);
  reportResult(result, mode, flags);
  return result;
}

async function jobFor({ operands, flags }: Invocation, request: ProjectRequest, mode: Mode): Promise<Job> {
  const output = flags.output === '-' ? undefined : flags.output;
  if (operands[0] === '-') {
    const text = { label: '<stdin>', content: await readStdin(), output: mode === 'preview' ? undefined : output };
    return { ...request, ...text, kind: 'text', readAs: flags.plain ? 'plain' : 'detect' };
  }
  if (flags.plain) return { ...request, kind: 'plain', sources: operands, output };
  return operands.length > 0
    ? { ...request, kind: 'named', names: operands, output }
    : { ...request, kind: 'project', output };
}
