/** Stopping a program together with all that it started. */
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

function kill(pid: number): void {
  try {
    process.kill(pid, 'SIGKILL');
  } catch {
    // It has gone already.
  }
}

/** Ends what is left of a program that has exited. */
export function stopGroup(pid: number): void {
  if (process.platform !== 'win32') kill(-pid);
}

export function stopTree(pid: number): void {
  if (process.platform === 'win32') return stopTreeOnWindows(pid);
  // A child may have left the process group, so the tree is read first, while its parents still live.
  const parents = parentsByProcess();
  const tree = new Set([pid]);
  for (const member of tree) for (const [child, parent] of parents) if (parent === member) tree.add(child);
  for (const member of tree) [-member, member].forEach(kill);
}

/** Without taskkill only the program itself can be stopped. Windows then ends what it started, if it is Node. */
function stopTreeOnWindows(pid: number): void {
  // By its full path, since Windows looks in the working folder first, and the PATH may lack it.
  const taskkill = path.join(process.env.SystemRoot ?? 'C:\\Windows', 'System32', 'taskkill.exe');
  const { status } = spawnSync(taskkill, ['/pid', String(pid), '/t', '/f'], {
    stdio: 'ignore',
    windowsHide: true,
    timeout: 10_000,
  });
  if (status !== 0) kill(pid);
}

function parentsByProcess(): [child: number, parent: number][] {
  if (process.platform !== 'linux') {
    const table = spawnSync('ps', ['-A', '-o', 'pid=,ppid='], { encoding: 'utf8' }).stdout ?? '';
    return [...table.matchAll(/(\d+) +(\d+)/g)].map(([, child, parent]) => [Number(child), Number(parent)]);
  }
  return fs.readdirSync('/proc').flatMap((name): [number, number][] => {
    try {
      const stat = /^\d/.test(name) ? fs.readFileSync(`/proc/${name}/stat`, 'latin1') : '';
      return stat ? [[Number(name), Number(stat.slice(stat.lastIndexOf(')')).split(' ')[2])]] : [];
    } catch {
      // It ended while the list was being read.
      return [];
    }
  });
}

/**
 * Calls `cleanUp` if this process ends or is interrupted, until the returned function is called. Programs have a
 * process group of their own, so Ctrl-C does not reach them. The signal then takes the course it would have taken.
 */
export function onInterrupt(cleanUp: () => void): () => void {
  let isHeld = true;
  const release = (): void => {
    if (!isHeld) return;
    for (const signal of SIGNALS) process.off(signal, handler);
    process.off('exit', cleanUp);
    process.setMaxListeners(Math.max(0, process.getMaxListeners() - 1));
    isHeld = false;
  };
  const handler = (signal: NodeJS.Signals): void => {
    cleanUp();
    release();
    if (process.listenerCount(signal) === 0) process.kill(process.pid, signal);
  };
  // Each running program adds listeners, and Node would warn of a leak.
  if (process.getMaxListeners() > 0) process.setMaxListeners(process.getMaxListeners() + 1);
  for (const signal of SIGNALS) process.on(signal, handler);
  process.on('exit', cleanUp);
  return release;
}
