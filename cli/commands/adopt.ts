/** `readwright adopt`. */
import path from 'node:path';
import { type AdoptResult, type Job, type ProjectRequest, type Result, load, projectFiles } from '../../core/index.ts';
import { type Invocation, UsageError } from '../arguments.ts';
import type { Flags } from '../flags.ts';
import { requestFrom, stagesFrom } from '../options.ts';
import { reportDiagnostic } from '../report.ts';
import { log, print } from '../terminal.ts';

export async function adoptCommand({ operands, flags }: Invocation): Promise<number> {
  if (operands.includes('-')) throw new UsageError('adopt reads files, and not stdin.');
  if (flags.workspaces && (operands.length > 0 || flags.output !== undefined))
    throw new UsageError('--workspaces goes with neither file names nor --output.');
  const request = { ...requestFrom(flags), stages: stagesFrom(flags) };
  const isPreview = flags.stdout === true;
  const { output } = flags;
  const job: Job =
    operands.length > 0
      ? { ...request, kind: 'named', names: operands, output }
      : { ...request, kind: 'project', output };
  const result = flags.workspaces
    ? await inWorkspaces(request, isPreview)
    : ((await throughGrunt(operands, flags)) ?? (await load.adopt().runAdopt(job, { isPreview })));

  for (const diagnostic of result.diagnostics) reportDiagnostic(diagnostic, flags, isPreview);
  if (flags.json) print(`${JSON.stringify(result, null, 2)}\n`);
  else if (isPreview) print(result.diff);
  if (!flags.quiet && !flags.json) load.adopt().summaryOf(result, isPreview).forEach(log);
  return result.ok ? 0 : 1;
}

async function inWorkspaces(request: ProjectRequest, isPreview: boolean): Promise<AdoptResult> {
  const parts: Partial<AdoptResult>[] = [];
  const namesFrom = projectFiles(request.options).root;
  const run = async (job: Job): Promise<Result> => {
    const { adopted, diff, stale, ...result } = await load.adopt().runAdopt(job, { isPreview, namesFrom });
    parts.push({ adopted, diff, stale });
    return result;
  };
  for await (const result of load.workspaces().runWorkspaces(request, run, false)) parts.push(result);
  return load.adopt().merged(parts);
}

/** Undefined unless the project's options are in its Gruntfile, and Grunt has our tasks. */
async function throughGrunt(operands: string[], flags: Flags): Promise<AdoptResult | undefined> {
  const files = projectFiles({ cwd: flags.cwd });
  const found = flags.config === undefined && flags.output === undefined && load.adopt().findGruntfile(files);
  if (!found) return undefined;
  const only = operands.map((name) => files.resolve(name));
  const args = [
    ['readme-adopt', '--send=yes', '--no-color'],
    flags.stdout ? '--no-write' : [],
    flags.force ? '--force' : [],
    only.length > 0 ? `--only=${JSON.stringify(only)}` : [],
  ];
  const { fork } = await import('node:child_process');
  const child = fork(path.join(found.grunt, 'bin', 'grunt'), args.flat(), {
    cwd: files.root,
    silent: true,
    execArgv: [],
  });
  let result: AdoptResult | undefined;
  let output = '';
  for (const stream of [child.stdout, child.stderr])
    stream?.on('data', (chunk: Buffer) => (output += chunk.toString()));
  child.on('message', (message) => (result = message as AdoptResult));
  await new Promise((resolve) => child.on('close', resolve).on('error', resolve));
  if (!result)
    log(`notice: "grunt readme-adopt" failed, so the options in ${found.name} are not used. --verbose shows why.`);
  if (flags.verbose) log(output.trimEnd());
  // Documents that the Gruntfile does not build are looked for in the usual way.
  return only.length > 0 && result?.ok && result.adopted.length === 0 && result.stale.length === 0 ? undefined : result;
}
