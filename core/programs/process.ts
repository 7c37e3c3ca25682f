/** The one way that programs are run. */
import { type ChildProcess, type SpawnOptions, spawn } from 'node:child_process';
import fs from 'node:fs';
import type { Readable } from 'node:stream';
import { stripVTControlCharacters } from 'node:util';
import { fail } from '../base/diagnostics.ts';
import { LIMITS } from '../base/limits.ts';
import { launchOf } from './launch.ts';
import type { Answer, Command, Outcome } from './outcome.ts';
import { onInterrupt, stopGroup, stopTree } from './stop.ts';

/** How long a background process may keep the output open once the program has exited. */
const GRACE = 500;
/** A prompt is looked for in this much of the latest output. */
const LONGEST_PROMPT = 8192;

export function runProcess(command: Command): Promise<Outcome> {
  const { cwd, env, stdin, timeout = LIMITS.programMilliseconds } = command;
  const { file, args, shell } = launchOf(command);
  const stdio = Array<'pipe'>(command.reports ? 4 : 3).fill('pipe');
  const child = spawnerFor(file, shell)(file, args, {
    cwd,
    env,
    shell,
    stdio,
    detached: process.platform !== 'win32',
    windowsHide: true,
  });
  const outcome: Outcome = { stdout: '', stderr: '', code: null, signal: null };
  const stop = (reason?: Outcome['stopped']): void => {
    outcome.stopped ??= reason;
    if (child.pid !== undefined) stopTree(child.pid);
  };
  const release = onInterrupt(() => stop());
  const timers = [setTimeout(stop, Math.min(timeout, 2 ** 31 - 1), 'timeout')];

  const dialogue = new Dialogue(command.answers ?? []);
  const silence = command.patience
    ? setTimeout(() => dialogue.waitingFor && stop('silence'), command.patience)
    : undefined;
  const endInputWhenAnswered = (): void => {
    if (dialogue.waitingFor === undefined) child.stdin?.end();
  };
  let size = 0;
  for (const stream of ['stdout', 'stderr'] as const) {
    const into = command.merged ? 'stdout' : stream;
    child[stream]?.setEncoding('utf8').on('data', (text: string) => {
      if (outcome.stopped === 'flood') return;
      if ((size += Buffer.byteLength(text)) > LIMITS.programBytes) return stop('flood');
      outcome[into] += text;
      silence?.refresh();
      command.onOutput?.(stream, text);
      const reply = dialogue.replyTo(stream, text);
      if (reply === undefined) return;
      if (command.echo !== false) outcome[into] += `${reply}\n`;
      child.stdin?.write(`${reply}\n`);
      endInputWhenAnswered();
    });
  }
  (child.stdio[3] as Readable | undefined)?.setEncoding('utf8').on('data', (text: string) => {
    outcome.report = (outcome.report ?? '') + text;
  });
  // A program need not read its input.
  child.stdin?.on('error', () => undefined).write(stdin ?? '');
  if (command.laterStdin) void command.laterStdin.catch(() => '').then((text) => child.stdin?.end(text));
  else endInputWhenAnswered();

  return new Promise<Outcome>((resolve, reject) => {
    child.on('error', reject);
    child.on('exit', () => {
      clearTimeout(timers[0]);
      // After the timer, one more turn of the loop reads whatever is still in the pipes.
      timers.push(setTimeout(() => setImmediate(() => child.stdio.forEach((stream) => stream?.destroy())), GRACE));
    });
    child.on('close', (code, signal) => resolve({ ...outcome, code, signal, unanswered: dialogue.waitingFor }));
  })
    .catch((error: NodeJS.ErrnoException) => {
      const missing = fs.existsSync(cwd) ? 'such program' : `folder ${cwd}`;
      const reason = error.code === 'ENOENT' ? `there is no ${missing}` : error.message;
      return fail('program', `Cannot run ${file}: ${reason}.`, {}, error);
    })
    .finally(() => {
      [...timers, silence].forEach(clearTimeout);
      release();
      if (child.pid !== undefined) stopGroup(child.pid);
    });
}

/** On Windows, Node itself starts only .exe files. cross-spawn finds batch files and scripts, and quotes for them. */
function spawnerFor(
  file: string,
  shell: boolean,
): (file: string, args: string[], options: SpawnOptions) => ChildProcess {
  return process.platform === 'win32' && !shell && file !== process.execPath ? require('cross-spawn') : spawn;
}

/** Answers prompts in order, however the output is cut into chunks. */
class Dialogue {
  readonly #answers: Answer[];
  readonly #unread = { stdout: '', stderr: '' };

  constructor(answers: Answer[]) {
    this.#answers = [...answers];
  }

  get waitingFor(): string | undefined {
    return this.#answers[0] && String(this.#answers[0].prompt);
  }

  replyTo(stream: 'stdout' | 'stderr', text: string): string | undefined {
    if (this.#answers.length === 0) return undefined;
    const seen = stripVTControlCharacters(this.#unread[stream] + text);
    this.#unread[stream] = seen.slice(-LONGEST_PROMPT);
    const index = this.#answers.findIndex((answer) => (answer.stream ?? stream) === stream);
    const answer = this.#answers[index];
    if (
      !answer ||
      !(typeof answer.prompt === 'string' ? seen.includes(answer.prompt) : seen.search(answer.prompt) >= 0)
    )
      return undefined;
    this.#unread[stream] = '';
    this.#answers.splice(index, 1);
    return answer.reply;
  }
}
