// Taken before any example can put fake timers in their place.
const { setTimeout, clearTimeout, setImmediate } = globalThis;

/** Waits for the work, but no longer than the limit, and only while the process has anything left to do. */
export function untilIdle(work: Promise<unknown>, milliseconds: number): Promise<void> {
  return new Promise((resolve) => {
    const finish = (): void => {
      clearTimeout(timer);
      process.off('beforeExit', finish);
      // A further turn of the event loop keeps the process from ending here.
      setImmediate(resolve);
    };
    const timer = Number.isFinite(milliseconds) ? setTimeout(finish, milliseconds).unref() : undefined;
    process.on('beforeExit', finish);
    work.then(finish, finish);
  });
}
