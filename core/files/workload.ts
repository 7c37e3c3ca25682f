/** Says that a job is large enough to repay tuning V8. The command does that; in another program nothing listens. */

/** An event of `process`. */
export const LARGE_JOB = 'readwright:large-job';

const MANY = 20;
const LONG = 150_000;

/** Files, workspaces or exports. */
export function announceParts(count: number): void {
  if (count >= MANY) announce();
}

/** The length of all that has been read, before and after one more file. */
export function announceText(before: number, after: number): void {
  if (before < LONG && after >= LONG) announce();
}

function announce(): void {
  (process as NodeJS.EventEmitter).emit(LARGE_JOB);
}
