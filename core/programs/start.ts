import type { Data } from '../base/contract.ts';
import { withVariables } from './environment.ts';
import type { Command, Outcome } from './outcome.ts';
import { runProcess } from './process.ts';

/** All that is needed to start a program. It holds no functions, so it can be sent to another process. */
export interface Start {
  command: Command;
  /** The project whose own and installed commands go on the program's PATH. */
  commandsOf?: { root: string; manifest: Data };
}

export async function startProgram({ command, commandsOf }: Start): Promise<Outcome> {
  if (!commandsOf) return runProcess(command);
  const { withCommandPath, withOwnCommand } = await import('./command-path.ts');
  const { root, manifest } = commandsOf;
  const program = withOwnCommand(command.program, root, manifest);
  return withCommandPath(root, manifest, ({ searchPath }) =>
    runProcess({ ...command, program, env: withVariables(command.env, searchPath) }),
  );
}
