/** `readwright init` and `readwright eject`. */
import { type Job, load, openProject, writeDocuments } from '../core/index.ts';
import { type Invocation, UsageError } from './arguments.ts';
import { optionsFrom } from './options.ts';
import { noteListener } from './progress.ts';
import { reportResult } from './report.ts';
import { print } from './terminal.ts';

function jobFor({ flags }: Invocation): Job {
  return { options: optionsFrom(flags), onNote: noteListener(flags) };
}

export async function initCommand(invocation: Invocation): Promise<number> {
  if (invocation.operands.length > 0) throw new UsageError('init takes no file names.');
  reportResult(
    await writeDocuments(await load.init().planInit(await openProject(jobFor(invocation)))),
    'build',
    invocation.flags,
  );
  return 0;
}

export async function ejectCommand(invocation: Invocation): Promise<number> {
  const { operands, flags } = invocation;
  const project = await openProject(jobFor(invocation));
  if (operands.length === 0) print([...load.eject().ejectable(project).keys()].map((name) => `${name}\n`).join(''));
  else
    reportResult(await writeDocuments(operands.map((name) => load.eject().planEject(project, name))), 'build', flags);
  return 0;
}
