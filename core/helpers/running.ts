/** What the helpers that run programs have in common. */
import { fail } from '../base/diagnostics.ts';
import { isRecord, toText } from '../base/values.ts';
import { isWithin } from '../project/files.ts';
import { BOOLEAN, type Rule, STRING, STRINGS, integer, oneOf } from '../project/options.ts';
import type { Project } from '../project/project.ts';
import type { Dependency } from '../run/dependencies.ts';
import { type Command, type Outcome, describeStop } from '../run/outcome.ts';
import { type Run, Runner } from '../run/runner.ts';
import { screenText, withRelativePaths, withoutLoaderFrames } from '../run/screen.ts';
import type { Call } from './context.ts';
import { REPLACEMENTS, type Replacements } from './replacements.ts';
import { inputPaths } from './run-inputs.ts';

export interface RunOptions {
  args?: unknown[] | string;
  env?: Record<string, unknown>;
  cwd?: string;
  stdin?: string;
  stream?: 'stdout' | 'stderr' | 'both';
  exit?: number | 'any';
  answers?: [string | RegExp, unknown][];
  prompt?: boolean | string;
  raw?: boolean;
  lang?: string;
  replace?: Replacements;
  timeout?: number;
  inputs?: string | string[];
  cache?: boolean;
  serial?: boolean;
}

const isAnswer = (value: unknown): boolean =>
  Array.isArray(value) && value.length === 2 && (typeof value[0] === 'string' || value[0] instanceof RegExp);

export const RUN_RULES: Record<keyof RunOptions, Rule> = {
  args: { expected: 'a list of arguments', accepts: (value) => Array.isArray(value) || typeof value === 'string' },
  env: { expected: 'an object of variables', accepts: isRecord },
  cwd: STRING,
  stdin: STRING,
  stream: oneOf('stdout', 'stderr', 'both'),
  exit: { expected: 'an exit status, or "any"', accepts: (value) => value === 'any' || integer(0).accepts(value) },
  answers: {
    expected: 'a list of [pattern, reply] pairs',
    accepts: (value) => Array.isArray(value) && value.every(isAnswer),
  },
  prompt: { expected: 'true, or the command to show', accepts: (value) => /^(?:boolean|string)$/.test(typeof value) },
  raw: BOOLEAN,
  lang: STRING,
  replace: REPLACEMENTS,
  timeout: integer(1),
  inputs: STRINGS,
  cache: BOOLEAN,
  serial: BOOLEAN,
};

const SHOWN_OF_FAILURE = 4000;

const createRunner = (project: Project): Runner => new Runner(project);

/** Reading `process.env` is slow. */
const copyEnvironment = (): NodeJS.ProcessEnv => ({ ...process.env });

/** Ours, under the user's variables. One that is set to null is taken away. */
export function environmentFor({ project }: Call, { env }: RunOptions): NodeJS.ProcessEnv {
  const ours = project.store(copyEnvironment);
  if (!env) return ours;
  const entries = Object.entries({ ...ours, ...env }).filter(([, value]) => value !== null && value !== undefined);
  return Object.fromEntries(entries.map(([name, value]) => [name, toText(value)]));
}

export function readable(call: Call, output: string): string {
  const text = withRelativePaths(screenText(output), call.root).trimEnd();
  return text.slice(text.lastIndexOf('\n', text.length - text.trimStart().length) + 1);
}

/** The outcome, if it is the expected one. Undefined while the arguments may hold a draft of the contents. */
export function runProgram(
  call: Call,
  label: string,
  launch: Pick<Command, 'program' | 'env' | 'reports' | 'opensStreams'>,
  options: RunOptions,
): Outcome | undefined {
  if (call.step.usesDraft && !call.draft()) return undefined;
  const { files, project } = call;
  const { stdin, timeout, exit = 0, serial = false } = options;
  const cwd = files.resolve(options.cwd ?? '.');
  if (files.kind(cwd) !== 'folder') fail('missing-file', `There is no folder ${files.name(cwd)}.`);
  const answers = options.answers?.map(([prompt, reply]) => ({ prompt, reply: toText(reply) }));
  const command = { ...launch, cwd, stdin, timeout, answers, merged: options.stream === 'both' };
  const { replay } = call.session.renderer;
  const start = (): ReturnType<Runner['run']> => {
    replay.refuseWhenFrozen();
    if (serial) replay.awaitTurn();
    // Nobody asked for this program by name.
    if (files.isBundled(call.site.place.file)) project.note(`Running ${label}, to show its output`, false);
    const run: Run = {
      label,
      command,
      variables: options.env,
      inputs: inputPaths(call, options.inputs),
      expectedStatus: exit,
      mayBeCached: options.cache !== false,
      isSerial: serial,
      usesCommands: !launch.reports,
    };
    return project.store(createRunner).run(run);
  };
  const { outcome, dependencies } = call.wait(start, [launch.program, options], serial);
  recordInputs(call, dependencies);
  verify(call, label, outcome, options);
  return outcome;
}

const createRecorded = (): Set<string> => new Set();

/** The project's own files that a program depended on become inputs of the document. */
function recordInputs(call: Call, dependencies: Dependency[]): void {
  const { files, project } = call;
  const recorded = project.store(createRecorded);
  for (const [aspect, subject] of dependencies) {
    const below =
      aspect !== 'variable' && isWithin(project.realRoot, subject) && subject.slice(project.realRoot.length);
    const key = `${call.session.path}\0${aspect}\0${subject}`;
    if (below === false || below.includes('node_modules') || recorded.has(key)) continue;
    recorded.add(key);
    const file = files.resolve(`.${below}`);
    // That a path is there or not matters only to a watch.
    if (files.outputs.has(file) || (aspect === 'presence' && !files.observer)) continue;
    if (aspect === 'entries') files.list(file);
    else if (files.kind(file) === 'file' && aspect !== 'presence') files.use(file);
  }
}

function verify(call: Call, label: string, outcome: Outcome, { exit = 0, timeout }: RunOptions): void {
  const { code, unanswered } = outcome;
  const wrongStatus =
    exit !== 'any' && code !== exit && `exited with status ${code}${exit === 0 ? '' : `, not ${exit}`}`;
  const problem =
    describeStop(outcome, timeout) ?? (wrongStatus || (unanswered && `never showed the prompt ${unanswered}`));
  if (!problem) return;
  const output = outcome.stderr.trim() ? outcome.stderr : outcome.stdout;
  const detail = readable(call, output.length > SHOWN_OF_FAILURE ? `…${output.slice(-SHOWN_OF_FAILURE)}` : output);
  fail('program', `${readable(call, label)} ${problem}.`, { detail: withoutLoaderFrames(detail) });
}
