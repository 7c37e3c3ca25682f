/** An event of `process`. The command tunes V8 on it; in another program's process nothing listens. */
export const MANY_FILES = 'readwright:many-files';

const MANY = 20;

export function announceFiles(count: number): void {
  if (count >= MANY) (process as NodeJS.EventEmitter).emit(MANY_FILES);
}
