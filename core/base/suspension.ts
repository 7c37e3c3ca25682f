/**
 * Thrown through a template when a value is not ready. Rendering waits and starts again, and by then the value is
 * known. It is no Error: it needs no stack, and nobody is meant to see it.
 */
export class Suspension {
  /** What to wait for, if the renderer does not know of it yet. */
  readonly until: Promise<unknown> | undefined;
  /** Nothing later in the document may run meanwhile, not even to start its programs. */
  readonly barrier: boolean;

  constructor(until?: Promise<unknown>, barrier = false) {
    this.until = until;
    this.barrier = barrier;
  }
}

/** Repeats work that reads files outside a template until nothing suspends it. */
export async function whenReady<Value>(work: () => Value | Promise<Value>): Promise<Value> {
  for (;;) {
    try {
      return await work();
    } catch (error) {
      if (!(error instanceof Suspension) || !error.until) throw error;
      await error.until;
    }
  }
}
