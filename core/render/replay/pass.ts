import type { Place } from '../../base/contract.ts';
import { Suspension } from '../../base/suspension.ts';
import { remembered } from '../../base/values.ts';

/** An endless loop must reach the limit of its output before it uses up the memory. */
const LONGEST_TRANSCRIPT = 200_000;

/** Thrown for a call that was queued. It gets no further than the tag that is to print the result. */
class Queued extends Suspension {}

/** One run of a document's templates, from the top. Everything that a template can change lives and dies with it. */
export class Pass {
  /** Why the template cannot go on. A template's own `catch` does not clear it. */
  stop: Suspension | undefined;
  /** A tag was passed over, so the rest of this pass only serves to start programs early. */
  hasGaps = false;
  /** Calls are queued, and the rest of this pass only serves to find more. See look-ahead.ts. */
  isLookingAhead = false;
  /** Where it printed or called something other than the pass before it did, though nothing that we know of had changed. */
  divergence: Place | undefined;
  /** What it printed and called, up to the point where it first had to wait. */
  readonly transcript: string[] = [];
  /** The transcript's length when the draft was first used. Undefined if it never was. */
  firstDraftUse: number | undefined;
  readonly #expected: string[];
  readonly #waits: Set<Promise<unknown>>;
  readonly #counts = new Map<string, number>();
  readonly #stores = new Map<unknown, unknown>();
  #isRecording = true;

  constructor(expected: string[], waits: Set<Promise<unknown>>) {
    this.#expected = expected;
    this.#waits = waits;
  }

  /** How many times this key has come up before. */
  count(key: string): number {
    const count = this.#counts.get(key) ?? 0;
    this.#counts.set(key, count + 1);
    return count;
  }

  /** This pass's one result of `create`. */
  store<State>(create: () => State): State {
    return remembered(this.#stores, create, create) as State;
  }

  throwIfStopped(): void {
    if (this.stop) throw this.stop;
  }

  suspend(suspension: Suspension): never {
    throw this.notice(suspension);
  }

  /** Gives what is to be thrown on: a suspension, even one that was caught, outranks any error that followed it. */
  notice(error: unknown): unknown {
    if (!(error instanceof Suspension)) return this.stop ?? error;
    if (error.until) this.#waits.add(error.until);
    this.#isRecording = false;
    return (this.stop = this.stop?.barrier ? this.stop : error);
  }

  /** Suspends, and lets nothing later in the document start meanwhile. */
  stopHere(): never {
    return this.suspend(new Suspension(undefined, true));
  }

  /** Suspends unless everything earlier in the document has finished. */
  awaitTurn(): void {
    if (this.hasGaps) this.stopHere();
  }

  /** `queue` settles when the queued calls have run. */
  lookAhead(queue: Promise<void>): void {
    this.isLookingAhead = true;
    this.#waits.add(queue);
  }

  /** Leaves a gap for a queued call. */
  passOver(): never {
    return this.suspend(new Queued());
  }

  /** Suspends if calls are queued, since they may change files and outside objects. */
  awaitQueue(): void {
    if (this.isLookingAhead) this.stopHere();
  }

  /**
   * Called where work was cut short by `error`. Returns if the pass may go on with a gap there, which `isHarmless`
   * decides. Otherwise it throws, and nothing further out may go on either.
   */
  skip(error: unknown, isHarmless: () => boolean = () => true): void {
    const thrown = this.notice(error);
    if (!(thrown instanceof Suspension) || thrown.barrier) throw thrown;
    if (!(this.isLookingAhead ? thrown instanceof Queued : isHarmless())) this.stopHere();
    this.stop = undefined;
    this.hasGaps = true;
  }

  /** Does each piece of work, going on past one that waits, so that the slow parts of all start together. */
  each<Item, Value>(items: Item[], work: (item: Item) => Value): Value[] {
    const values: Value[] = [];
    for (const item of items) {
      try {
        values.push(work(item));
      } catch (error) {
        this.skip(error);
      }
    }
    return values.length < items.length ? this.suspend(new Suspension()) : values;
  }

  /** Adds a printed value or a call to the transcript, and compares it with that of the pass before. */
  note(entry: string, place: Place): void {
    if (!this.#isRecording || this.transcript.length >= LONGEST_TRANSCRIPT) return;
    const expected = this.#expected[this.transcript.push(entry) - 1];
    if (expected !== undefined && expected !== entry) this.divergence ??= place;
  }

  /** From here on, a pass may rightly differ from the one before. */
  stopComparing(): void {
    this.#isRecording = false;
  }
}
