/** Runs examples in as few processes as will keep them apart. */
import { builtScript } from '../../base/own-files.ts';
import { quietly, toText } from '../../base/values.ts';
import type { Project } from '../../config/project.ts';
import { realPath } from '../../files/files.ts';
import { nodeCommand } from '../../programs/node-command.ts';
import { type Outcome, describeStop } from '../../programs/outcome.ts';
import { runProcess } from '../../programs/process.ts';
import { variableFor } from '../examples/scope.ts';
import {
  type Message,
  type Obstacle,
  type Program,
  type Request,
  type Verdict,
  verdictFor,
} from './inside/protocol.ts';

const FLAGS = ['--experimental-vm-modules', '--experimental-import-meta-resolve', '--no-warnings'];

/** A process that waits for its programs. */
export interface Runner {
  /** Once it has been dismissed, another process takes its place. */
  run(programs: Program[]): Promise<Outcome>;
  /** Ends it, unless it has been given programs. */
  dismiss(): void;
}

/** Each program's verdicts. `started` is used for the first of the processes. */
export async function runPrograms(
  project: Project,
  programs: Program[],
  started?: Runner,
): Promise<Map<Program, Verdict[]>> {
  const finished = new Map<Program, Verdict[]>();
  for (let runner = started; finished.size < programs.length; runner = undefined) {
    const waiting = programs.filter((program) => !finished.has(program));
    const outcome = await (runner ?? startRunner(project)).run(waiting);
    // The last line may have been cut short.
    const messages = (outcome.report ?? '')
      .split('\n')
      .flatMap((line) => quietly(() => [JSON.parse(line) as Message]) ?? []);
    if (messages.length === 0) throw new Error(`The process that runs examples did not start.\n${outcome.stderr}`);
    for (const message of messages) {
      const program = waiting[message[1]] as Program;
      if (message[0] === 'ran' && message[3]) finished.set(program, message[2]);
      else if (message[0] === 'ran') program.earlier = message[2];
    }
    const [kind, , at] = messages.at(-1) as Message;
    // Only the first example of a process has the limits to itself, and reports its steps.
    if (kind !== 'step') continue;
    const program = waiting[0] as Program;
    const step = program.steps[at];
    const obstacle = obstacleAfter(outcome, step ? `line ${step.line}` : 'loading the package');
    program.earlier = undefined;
    if (step && !step.obstacle) step.obstacle = obstacle;
    else
      finished.set(
        program,
        program.sites.flatMap(({ claims }) => claims.map(() => verdictFor(obstacle))),
      );
  }
  return finished;
}

export function startRunner(project: Project): Runner {
  const { files, manifest } = project;
  const root = realPath(files.root);
  const { name, exports } = manifest;
  const request: Omit<Request, 'programs'> = {
    root,
    name: toText(name),
    hasExports: Boolean(exports),
    variable: variableFor(name),
  };
  const { FORCE_COLOR: _colour, ...env } = process.env;
  const command = nodeCommand({ root, manifest, file: builtScript('examples.mjs'), source: '', flags: FLAGS }, env);
  let give: (input: string) => void;
  const laterStdin = new Promise<string>((resolve) => (give = resolve));
  const outcome = runProcess({ ...command, cwd: root, laterStdin, reports: true });
  // A failure to start is for whoever gives it programs.
  outcome.catch(() => undefined);
  let isWaiting = true;
  const run = (programs: Program[]): Promise<Outcome> => {
    if (!isWaiting) return startRunner(project).run(programs);
    isWaiting = false;
    give(JSON.stringify({ ...request, programs }));
    return outcome;
  };
  return {
    run,
    dismiss() {
      if (isWaiting) void run([]);
    },
  };
}

/** For code in the middle of which the process ended. */
function obstacleAfter(outcome: Outcome, subject: string): Obstacle {
  const stop = describeStop(outcome);
  return { reason: `${subject} ${stop ?? 'ends the process, or waits for ever'}`, isFault: stop !== undefined };
}
