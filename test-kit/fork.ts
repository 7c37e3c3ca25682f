/** Runs a module, and checks what it printed and how it ended. */
import { stripVTControlCharacters } from 'node:util';
import {
  type Answer,
  Files,
  LIMITS,
  type Outcome,
  describeStop,
  fail,
  loadNodeCommand,
  loadProcess,
  quietly,
  readManifest,
  resolveScript,
  toText,
} from '../core/for-test-kit.ts';
import { differenceOf, mismatch } from './difference.ts';
import type { Answers, ForkOptions, ForkResult } from './types.ts';
import { warnOfUnknown } from './unknown-options.ts';

const OPTIONS =
  `module args input stdin answers stdout stderr code env cwd execArgv timeout forkConfig props contexts getArgs
  options getOptions inputs stderrInputs includeAnswers stripAnsi normaliseOutputs preprocess log`.split(/\s+/);

/** A program that waits for input says nothing, so this is how a missed prompt shows. */
const PATIENCE = 5000;

export interface Circumstances {
  timeLeft?: number;
  /** The answers are for any case of a file, and this one need not use them all. */
  hasSpareAnswers?: boolean;
  /** In place of failing on a difference. */
  verify?: (property: string, expected: unknown, actual: unknown, note: string) => Promise<void>;
}

export async function runFork(
  given: ForkOptions,
  { timeLeft, hasSpareAnswers, verify = assertSame }: Circumstances,
): Promise<ForkResult> {
  const { forkConfig, props } = given;
  const options = { ...(typeof forkConfig === 'string' ? { module: forkConfig } : forkConfig), ...given };
  warnOfUnknown('fork', options, OPTIONS);
  const { outcome, timeout } = await launch(options, timeLeft);
  const { stdout, stderr, unanswered } = outcome;
  const problem =
    describeStop(outcome, timeout) ??
    (unanswered && !hasSpareAnswers ? `never showed the prompt ${unanswered}` : undefined);
  if (problem) fail('program', `${options.module} ${problem}.`, { detail: (stdout + stderr).slice(-2000) });

  const expectations = { stdout: options.stdout, stderr: options.stderr, code: options.code, ...props };
  const note =
    stderr.trim() && expectations.stderr === undefined ? `\n\nIts stderr:\n${stderr.slice(-2000).trimEnd()}` : '';
  for (const stream of ['stdout', 'stderr'] as const) {
    const expected = expectations[stream];
    if (expected === undefined) continue;
    const text = comparable(outcome[stream], stream, options);
    const parsed = typeof expected === 'string' ? undefined : quietly(() => JSON.parse(text) as unknown);
    await verify(stream, expected, parsed === undefined ? text : parsed, note);
  }
  const code = outcome.code ?? 0;
  const { code: wanted } = expectations;
  if (wanted !== undefined)
    await verify('code', /^\s*\d+\s*$/.test(String(wanted)) ? Number(wanted) : wanted, code, note);
  return { stdout, stderr, code };
}

export async function assertSame(property: string, expected: unknown, actual: unknown, note = ''): Promise<void> {
  const difference = differenceOf(expected, actual);
  if (difference) throw mismatch(`"${property}" differs.\n${difference}${note}`, { property, expected, actual });
}

async function launch(
  options: ForkOptions,
  timeLeft: number = LIMITS.programMilliseconds,
): Promise<{ outcome: Outcome; timeout: number }> {
  const [{ nodeCommand }, { runProcess }] = await Promise.all([loadNodeCommand(), loadProcess()]);
  const { module, input = '', props, contexts = [], getArgs, getOptions, log } = options;
  if (!module) fail('bad-argument', 'fork needs the path of a "module".');
  const files = new Files(process.cwd());
  const self = { ...props, input };
  const words = options.args?.map(toText) ?? splitWords(input);
  const args = (await getArgs?.call(self, words, ...contexts)) ?? words;
  const settings = options.options ?? (await getOptions?.call(self, ...contexts)) ?? {};
  const { cwd = settings.cwd ?? '.', execArgv = settings.execArgv, timeout = settings.timeout ?? timeLeft } = options;
  const file =
    resolveScript(files, files.resolve(module)) ??
    resolveScript(files, files.resolve(cwd, module)) ??
    files.resolve(module);
  const script = {
    root: files.root,
    manifest: readManifest(files),
    file,
    source: files.read(file),
    args,
    flags: execArgv,
  };
  const on = (stream: Answer['stream'], answers: Answers = []): Answer[] =>
    answers.map(([prompt, reply]) => ({ prompt, reply: toText(reply), stream }));
  const outcome = await runProcess({
    // The variable would make a program that uses node:test report to this process's runner.
    ...nodeCommand(script, { ...(settings.env ?? process.env), NODE_TEST_CONTEXT: undefined, ...options.env }),
    cwd: files.resolve(cwd),
    stdin: options.stdin,
    answers: [
      ...on(undefined, options.answers),
      ...on('stdout', options.inputs),
      ...on('stderr', options.stderrInputs),
    ],
    echo: options.includeAnswers,
    timeout,
    patience: (options.timeout ?? settings.timeout) ? undefined : PATIENCE,
    onOutput: (stream, text) => void (log === true ? process : log || undefined)?.[stream]?.write(text),
  });
  return { outcome, timeout };
}

/** A word that opens with a quote runs to the same quote before white space. There are no escapes. */
function splitWords(line: string): string[] {
  return [...line.matchAll(/(['"])(?!\1(?:\s|$))(.+?)\1(?=\s|$)|\S+/gs)].map((match) => match[2] ?? match[0]);
}

function comparable(
  output: string,
  stream: 'stdout' | 'stderr',
  { stripAnsi = true, normaliseOutputs, preprocess }: ForkOptions,
): string {
  let text = output.replace(/\r?\n$/, '');
  if (stripAnsi) text = stripVTControlCharacters(text);
  if (normaliseOutputs && process.platform === 'win32') text = text.replace(/\r?\n/g, '\r\n');
  const change = typeof preprocess === 'function' ? preprocess : preprocess?.[stream];
  return change ? change(text) : text;
}
