import fs from 'node:fs';
import path from 'node:path';
import { fail, isRunning, quietly, reasonOf, statOf } from '../../core/for-test-kit.ts';

/** Far longer than any read and write. It frees a lock whose owner's number has gone to another process. */
const LONGEST_HOLD = 30_000;

/** For reading a file, changing it and writing it back, while no other process does the same. */
export function withLock<Value>(file: string, name: string, work: () => Value): Value {
  const lock = path.join(path.dirname(file), `.${path.basename(file)}.lock`);
  while (!take(lock, name)) {
    const owner = Number(quietly(() => fs.readFileSync(lock, 'utf8')));
    const isStale = (owner > 0 && !isRunning(owner)) || Date.now() - (statOf(lock)?.mtimeMs ?? Infinity) > LONGEST_HOLD;
    // The owner may have finished in the meantime, and another taken its place.
    if (isStale) quietly(() => Number(fs.readFileSync(lock, 'utf8')) === owner && fs.unlinkSync(lock));
    else Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 5);
  }
  try {
    return work();
  } finally {
    fs.rmSync(lock, { force: true });
  }
}

function take(lock: string, name: string): boolean {
  try {
    fs.mkdirSync(path.dirname(lock), { recursive: true });
    fs.writeFileSync(lock, String(process.pid), { flag: 'wx' });
    return true;
  } catch (error) {
    const { code, syscall } = error as NodeJS.ErrnoException;
    if (code === 'EEXIST' && syscall === 'open') return false;
    return fail('unwritable', `Cannot write this file: ${reasonOf(error)}.`, { file: name }, error);
  }
}
