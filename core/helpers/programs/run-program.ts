/** What the helpers that run programs have in common. */
import { fail } from '../../base/diagnostics.ts';
import { toText } from '../../base/values.ts';
import type { Project } from '../../config/project.ts';
import { isWithin } from '../../files/files.ts';
import type { Dependency } from '../../programs/dependencies.ts';
import { type Launch, type Outcome, describeStop } from '../../programs/outcome.ts';
import { type Run, Runner } from '../../programs/runner.ts';
import { screenText, withRelativePaths, withoutLoaderFrames, withoutOurTraces } from '../../programs/screen.ts';
import type { HelperCall } from '../context.ts';
import { inputPaths } from './inputs.ts';
import type { RunOptions } from './options.ts';

const SHOWN_OF_FAILURE = 4000;

const createRunner = (project: Project): Runner => new Runner(project);

export function readable(call: HelperCall, output: string): string {
  const text = withRelativePaths(screenText(output), call.root, call.project.realRoot).trimEnd();
  return text.slice(text.lastIndexOf('\n', text.length - text.trimStart().length) + 1);
}

/**
 * The outcome, if it is the expected one. Undefined while the arguments may hold a draft of the contents. `label` and
 * `options` identify the run, and `launch` is called only by the pass that starts it.
 */
export function runProgram(
  call: HelperCall,
  label: string,
  launch: () => Launch,
  options: RunOptions,
): Outcome | undefined {
  if (call.lacksContents) return undefined;
  const { files, project } = call;
  const { stdin, timeout, exit = 0, serial = false } = options;
  const cwd = files.resolve(options.cwd ?? '.');
  if (options.cwd !== undefined && files.kind(cwd) !== 'folder')
    fail('missing-file', `There is no folder ${files.name(cwd)}.`);
  const prepare = (): Run => {
    const answers = options.answers?.map(([prompt, reply]) => ({ prompt, reply: toText(reply) }));
    const command = { ...launch(), cwd, stdin, timeout, answers, merged: options.stream === 'both' };
    // The starter runs programs that the user did not name.
    if (files.isBundled(call.site.place.file)) project.note(`Running ${label}, to show its output`, false);
    return {
      label,
      command,
      variables: options.env,
      inputs: inputPaths(call, options.inputs),
      expectedStatus: exit,
      mayBeCached: options.cache !== false,
      isSerial: serial,
      usesCommands: !command.reports,
    };
  };
  const runner = project.store(createRunner);
  const { outcome, dependencies } = call.waitFor({
    key: [label, options],
    isSerial: serial,
    start: () => runner.run(prepare()),
    runBlocking: () => runner.runBlocking(prepare()),
  });
  recordInputs(call, dependencies);
  verify(call, label, outcome, options);
  return outcome;
}

const createRecorded = (): Set<string> => new Set();

/** The project's own files that a program depended on become inputs of the document. */
function recordInputs(call: HelperCall, dependencies: Dependency[]): void {
  const { files, project } = call;
  const recorded = project.store(createRecorded);
  for (const [aspect, subject] of dependencies) {
    const below =
      aspect !== 'variable' && isWithin(project.realRoot, subject) && subject.slice(project.realRoot.length);
    const key = `${call.state.path}\0${aspect}\0${subject}`;
    if (below === false || below.includes('node_modules') || recorded.has(key)) continue;
    recorded.add(key);
    const file = files.resolve(`.${below}`);
    // That a path is there or not matters only to a watch.
    if (files.outputs.has(file) || (aspect === 'presence' && !files.observer)) continue;
    if (aspect === 'entries') files.list(file);
    else if (files.kind(file) === 'file' && aspect !== 'presence') files.use(file);
  }
}

function verify(call: HelperCall, label: string, outcome: Outcome, { exit = 0, timeout }: RunOptions): void {
  const { code, unanswered } = outcome;
  const wrongStatus =
    exit !== 'any' && code !== exit && `exited with status ${code}${exit === 0 ? '' : `, not ${exit}`}`;
  const problem =
    describeStop(outcome, timeout) ?? (wrongStatus || (unanswered && `never showed the prompt ${unanswered}`));
  if (!problem) return;
  const output = withoutOurTraces(outcome.stderr.trim() ? outcome.stderr : outcome.stdout);
  const detail = readable(call, output.length > SHOWN_OF_FAILURE ? `…${output.slice(-SHOWN_OF_FAILURE)}` : output);
  fail('program', `${readable(call, label)} ${problem}.`, { detail: withoutLoaderFrames(detail) });
}
