/** What the environment asks of a run. */
import type { SnapshotOptions } from './types.ts';

const CI_VARIABLES = ['CI', 'CONTINUOUS_INTEGRATION', 'BUILD_NUMBER', 'RUN_ID', 'GITHUB_ACTIONS', 'TF_BUILD'];

export const isSet = (...names: string[]): boolean => names.some((name) => process.env[name]);

export function isCi({ ci }: SnapshotOptions = {}): boolean {
  return ci ?? (!/^(?:false|0)$/i.test(process.env.CI ?? '') && isSet(...CI_VARIABLES));
}

export function wantsUpdate({ update }: SnapshotOptions): boolean {
  return update ?? isSet('SNAPSHOT_UPDATE', 'SNAPSHOTS_UPDATE', 'SNAP_SHOT_UPDATE');
}

export function isDryRun({ dryRun }: SnapshotOptions = {}): boolean {
  return dryRun ?? isSet('SNAPSHOT_DRY');
}

export function allowsPruning(): boolean {
  const switches = ['SKIP', 'NO', 'STOP'].flatMap((verb) => [`SNAPSHOT_${verb}_PRUNING`, `SNAPSHOT_${verb}_PRUNE`]);
  return !isCi() && !isDryRun() && !isSet(...switches);
}

export function hasTerminal(): boolean {
  return process.stdin.isTTY && process.stdout.isTTY && process.env.MOCHA_WORKER_ID === undefined;
}

/** A process has one terminal, so questions take turns. */
let lastQuestion: Promise<unknown> = Promise.resolve();

/** Only for when `hasTerminal` holds. Ending the input means no. */
export function confirm(question: string, usual: boolean): Promise<boolean> {
  const answer = lastQuestion.then(() => ask(question, usual));
  lastQuestion = answer;
  return answer;
}

async function ask(question: string, usual: boolean): Promise<boolean> {
  const { createInterface } = await import('node:readline');
  const terminal = createInterface({ input: process.stdin, output: process.stdout });
  return new Promise((resolve) => {
    terminal.once('close', () => resolve(false));
    // readline has taken Ctrl-C as a key.
    terminal.once('SIGINT', () => {
      terminal.close();
      process.kill(process.pid, 'SIGINT');
    });
    terminal.question(`${question} ${usual ? '[Y/n]' : '[y/N]'} `, (answer) => {
      resolve(answer.trim() === '' ? usual : /^\s*y/i.test(answer));
      terminal.close();
    });
  });
}
