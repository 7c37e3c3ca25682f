/**
 * Lets synchronous templates use asynchronous helpers. A call that is not ready suspends the template; when it has
 * settled, the template runs again from the top, and each call that it repeats gets its remembered outcome.
 */
import { isDeepStrictEqual } from 'node:util';
import { fail } from '../base/diagnostics.ts';
import { Suspension } from '../base/suspension.ts';
import { copyData, isPlainObject, isThenable } from '../base/values.ts';
import type { Step } from './step.ts';

interface Call {
  args: unknown[];
  round: number;
  outcome?: { value: unknown } | { error: unknown };
  isAsync: boolean;
  step: Step;
}

export class Replay {
  /** While set, finished asynchronous work is reused whatever its arguments, so that no program runs again. */
  frozen = false;
  readonly #calls = new Map<string, Call>();
  readonly #waits = new Set<Promise<unknown>>();
  #round = 0;
  #inPass = false;

  /** Runs passes until one gets through without waiting for anything. */
  async round<Value>(pass: () => Value): Promise<Value> {
    this.#round++;
    for (;;) {
      this.#inPass = true;
      try {
        const value = pass();
        if (this.#waits.size === 0) return value;
      } catch (error) {
        this.#notice(error);
        // An earlier tag's failure comes first, and no program is left running, so even a real error waits its turn.
        if (this.#waits.size === 0) throw error;
      } finally {
        this.#inPass = false;
      }
      for (const wait of this.#waits) {
        await wait.catch(() => undefined);
        this.#waits.delete(wait);
      }
    }
  }

  /** Takes note of what a suspension waits for; false for any other error. */
  #notice(error: unknown): error is Suspension {
    if (error instanceof Suspension && error.until) this.#waits.add(error.until);
    return error instanceof Suspension;
  }

  /** Whether the template may go on past a printed tag that threw this. */
  canSkip(error: unknown): boolean {
    return this.#notice(error) && !error.barrier;
  }

  /** Does each piece of work, going on past one that is waiting, so that the slow parts of all start together. */
  all<Item, Value>(items: Item[], work: (item: Item) => Value): Value[] {
    const values: Value[] = [];
    for (const item of items) {
      try {
        values.push(work(item));
      } catch (error) {
        if (!this.canSkip(error)) throw error;
      }
    }
    if (values.length < items.length) throw new Suspension();
    return values;
  }

  /** Suspends unless everything earlier in the document has finished. */
  awaitTurn(): void {
    if (this.#inPass && this.#waits.size > 0) throw new Suspension(undefined, true);
  }

  /** Does the work once, however often the step is replayed. With `barrier`, nothing later starts until it is done. */
  call(step: Step, args: unknown[], work: () => unknown, barrier = false): unknown {
    try {
      const { outcome } = this.#recall(step, args) ?? this.#start(step, args, work);
      if (!outcome) throw new Suspension(undefined, barrier);
      if ('error' in outcome) throw outcome.error;
      // The template may change what it gets, and must get the same thing next time.
      return copyData(outcome.value);
    } catch (error) {
      const suspension = step.suspension ?? error;
      if (this.#notice(suspension) && step.parent) step.parent.suspension = suspension;
      throw suspension;
    }
  }

  #recall(step: Step, args: unknown[]): Call | undefined {
    const call = this.#calls.get(step.key);
    if (!call) return undefined;
    // Within a round the position decides, so an argument such as Math.random() cannot keep a call from finishing.
    const holds =
      call.round === this.#round ||
      (this.frozen && call.isAsync) ||
      (!call.step.volatile && sameValue(call.args, args));
    if (!holds) return undefined;
    if (call.step.volatile) step.markVolatile();
    if (call.step.askedForDraft) step.markDraftUse();
    return call;
  }

  #start(step: Step, args: unknown[], work: () => unknown): Call {
    const call: Call = { args: copyData(args), round: this.#round, isAsync: false, step };
    const result = work();
    if (isThenable(result)) {
      call.isAsync = true;
      const settle = (outcome: Call['outcome']): void => {
        // An asynchronous helper that was itself suspended is called again on the next pass.
        const suspended =
          this.#notice(step.suspension) || (outcome && 'error' in outcome && this.#notice(outcome.error));
        if (suspended) this.#calls.delete(step.key);
        else call.outcome = outcome;
      };
      this.#waits.add(
        Promise.resolve(result).then(
          (value) => settle({ value }),
          (error: unknown) => settle({ error }),
        ),
      );
    } else if (step.suspension) {
      throw step.suspension;
    } else call.outcome = { value: result };
    // A callback may print, which a remembered outcome would not do again.
    if (call.isAsync || !args.some((argument) => typeof argument === 'function')) this.#calls.set(step.key, call);
    return call;
  }

  /** For work that must not be done with the made-up dates of a frozen round. */
  refuseWhenFrozen(): void {
    if (this.frozen) fail('unstable', 'Which programs run depends on the date.');
  }
}

/** Each pass makes its functions anew, so those are compared by their source. */
function sameValue(a: unknown, b: unknown, depth = 0): boolean {
  if (typeof a === 'function' && typeof b === 'function') return String(a) === String(b);
  const comparable = (Array.isArray(a) && Array.isArray(b)) || (isPlainObject(a) && isPlainObject(b));
  if (!comparable || depth > 4) return isDeepStrictEqual(a, b);
  const [left, right] = [Object.entries(a), Object.entries(b)];
  return (
    left.length === right.length &&
    left.every(([key, value], index) => key === right[index]?.[0] && sameValue(value, right[index][1], depth + 1))
  );
}
