/**
 * Saves the pass that each asynchronous call would cost. A tag that only prints a call's result tells the rest of the
 * template nothing, so a pass can queue that call, leave a gap, and go on to find the next. The queue then runs one
 * call at a time. Each is the call that the template would really have made, as long as those before it changed
 * nothing and gave plain values. At the first that does otherwise, the rest are dropped.
 */
import { containerOf, haveSameContents, isReference } from '../../base/containers.ts';
import { quietly, remembered } from '../../base/values.ts';
import type { Description } from './describe.ts';
import type { Mirror } from './mirror.ts';
import type { Pass } from './pass.ts';
import { isWholeOf, variablesReadBy } from './queueable.ts';
import type { OutsideCall, Recording } from './recording.ts';

/** Looking ahead runs the template on data that may prove outdated, so it waits for a pattern to show. */
const SHORTEST_STREAK = 8;

interface Queued {
  /** Whether the call's arguments and variables are as they were when the template made it. */
  isCurrent(): boolean;
  run(): Promise<Recording>;
}

export class LookAhead {
  readonly #mirror: Mirror;
  readonly #describe: (value: unknown) => Description;
  /** The functions whose latest call gave a promise. Queueing any other would cost a pass, not save one. */
  readonly #asynchronous = new Set<unknown>();
  readonly #variables = new Map<Function, string[] | undefined>();
  #queue: Queued[] = [];
  /** How many calls in a row have left no trace. A queue is at most as long, which bounds the work that is wasted. */
  #streak = 0;

  constructor(mirror: Mirror, describe: (value: unknown) => Description) {
    this.#mirror = mirror;
    this.#describe = describe;
  }

  noteEnding(code: Function | undefined, recording: Recording, didWait: boolean): void {
    if (!didWait) return void this.#asynchronous.delete(code);
    this.#asynchronous.add(code);
    this.#streak = leftNoTrace(recording) ? this.#streak + 1 : 0;
  }

  /** Suspends if it has queued the call. */
  offer(pass: Pass, call: OutsideCall<unknown>, run: Queued['run']): void {
    const { code, printed } = call;
    const isFirst = !pass.isLookingAhead;
    if (isFirst && (pass.hasGaps || this.#streak < SHORTEST_STREAK || !this.#asynchronous.has(code))) return;
    if (!code || !printed || !isWholeOf(printed.code, call.name)) return;
    const names = remembered(this.#variables, code, () => variablesReadBy(code, printed));
    if (!names) return;
    const look = (): Description | undefined =>
      quietly(() => this.#describe([...call.args, ...names.map((name) => printed.scope[name])]));
    const seen = look();
    pass.throwIfStopped();
    const objects = seen?.references.slice(1);
    if (!seen || !objects?.every(containerOf) || !(isFirst || this.#mirror.isInStep(objects))) return;
    // From here on they are watched, so a change to them ends the queue.
    this.#mirror.send(objects, isFirst);
    const isCurrent = (): boolean => {
      const now = look();
      return now?.text === seen.text && haveSameContents(now.references.slice(1), objects);
    };
    const isFull = this.#queue.push({ isCurrent, run }) >= this.#streak;
    if (isFirst) pass.lookAhead(Promise.resolve().then(() => this.#runQueue(pass)));
    if (isFull) pass.stopHere();
    pass.passOver();
  }

  async #runQueue(pass: Pass): Promise<void> {
    const queue = this.#queue;
    [this.#queue, pass.isLookingAhead] = [[], false];
    const hasMovedOn = !this.#mirror.isInStep([]);
    for (const queued of queue) {
      // The pass went too far, and changed what this call would see. The next one stops earlier.
      if (hasMovedOn || !queued.isCurrent()) return void (this.#streak = queue.length >> 1);
      if (!leftNoTrace(await queued.run())) return void (this.#streak = 0);
    }
  }
}

/** Printing an object would run its code, and an error would take the template elsewhere. */
function leftNoTrace({ ending, requests }: Recording): boolean {
  if (!ending || 'error' in ending.outcome || isReference(ending.outcome.value)) return false;
  return [ending, ...requests].every(({ changes }) => changes.every(({ isNew }) => isNew));
}
