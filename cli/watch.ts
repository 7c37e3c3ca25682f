/** `--watch`. File events only wake it; what the last build observed decides what is built again. */
import { fork } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { type Invocation, UsageError } from './arguments.ts';
import { modeOf } from './commands/build.ts';
import { type Signed, signatureOf } from './signature.ts';
import { log } from './terminal.ts';
import type { WatchOutcome, WatchRequest } from './watch-build.ts';

/** Editors save in several steps. */
const SETTLING_TIME = 40;
/** For folders that cannot be watched, and for file systems that send no events. */
const POLLING_TIME = 2000;

export async function watch(invocation: Invocation): Promise<never> {
  if (invocation.operands.includes('-')) throw new UsageError('--watch needs files to watch, not "-".');
  modeOf(invocation);
  let observations: Signed[] = [];
  let only: string[] | undefined;
  for (;;) {
    const outcome = await buildInChild({ invocation, only });
    const rebuilt = new Set(outcome.observations.map(({ document }) => document));
    // A build that failed may not have reached all that it depends on.
    const kept = observations.filter(({ document }) => !outcome.completed || (only && !rebuilt.has(document)));
    observations = [...new Map([...kept, ...outcome.observations].map((each) => [keyOf(each), each])).values()];
    if (observations.length === 0) process.exit(1);
    if (!invocation.flags.quiet) log('Watching for changes…');
    const changed = await nextChange(observations);
    only = outcome.completed ? affectedDocuments(changed, observations) : undefined;
  }
}

function keyOf({ path: file, aspect, names, document }: Signed): string {
  return [file, aspect, names, document].join('\0');
}

function buildInChild(request: WatchRequest): Promise<WatchOutcome> {
  const child = fork(path.join(__dirname, 'watch-build.js'), { serialization: 'advanced' });
  const stop = (signal: NodeJS.Signals): void => {
    child.kill(signal);
    process.kill(process.pid, signal);
  };
  process.once('SIGTERM', stop);
  let outcome: WatchOutcome = { completed: false, observations: [] };
  child.on('message', (message: WatchOutcome) => (outcome = message)).send(request);
  return new Promise((resolve) => {
    child.on('close', () => {
      process.off('SIGTERM', stop);
      resolve(outcome);
    });
  });
}

/** Waits until some observations no longer hold, brings those up to date, and returns them. */
async function nextChange(observations: Signed[]): Promise<Signed[]> {
  for (;;) {
    let wake = (): void => undefined;
    const woken = new Promise<void>((resolve) => (wake = resolve));
    // Before comparing, so that no change falls between the two. Anew each time, since folders come and go.
    const watchers = foldersOf(observations).flatMap((folder) => watchFolder(folder, wake));
    const timer = setTimeout(wake, POLLING_TIME);
    const changed = observations.filter((each) => each.signature !== (each.signature = signatureOf(each)));
    if (changed.length === 0) await woken;
    clearTimeout(timer);
    for (const watcher of watchers) watcher.close();
    if (changed.length > 0) return changed;
    await sleep(SETTLING_TIME);
  }
}

function foldersOf(observations: Signed[]): string[] {
  const nearest = (folder: string): string => (fs.existsSync(folder) ? folder : nearest(path.dirname(folder)));
  const folders = observations.map(({ path: file, aspect }) => {
    if (aspect === 'entries') return file;
    return path.dirname(aspect === 'content' && fs.existsSync(file) ? fs.realpathSync(file) : file);
  });
  return [...new Set([...new Set(folders)].map(nearest))];
}

function watchFolder(folder: string, wake: () => void): fs.FSWatcher[] {
  try {
    return [fs.watch(folder, wake).on('error', wake)];
  } catch {
    // Polling covers it.
    return [];
  }
}

/** The documents that depend on a change, and those that read them; undefined if all do. */
function affectedDocuments(changed: Signed[], observations: Signed[]): string[] | undefined {
  const affected = new Set(changed.map(({ document }) => document));
  for (const output of affected) {
    for (const { path: file, aspect, document } of observations)
      if (file === output && aspect === 'content') affected.add(document);
  }
  return affected.has(undefined) ? undefined : ([...affected] as string[]);
}
