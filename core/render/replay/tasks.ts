/** Remembers the slow work of built-in helpers, such as programs, by the place and arguments of each call. */
import { fail } from '../../base/diagnostics.ts';
import { Suspension } from '../../base/suspension.ts';
import type { Task } from '../../helpers/context.ts';
import type { Journal } from './journal.ts';
import type { Pass } from './pass.ts';
import type { Outcome } from './recording.ts';

interface Started {
  outcome?: Outcome;
}

export class Tasks {
  /** Set while a document is rendered at a made-up time, for which no program may run. */
  isFrozen = false;
  readonly #pass: () => Pass;
  readonly #journal: Journal;
  readonly #byArguments = new Map<string, Started>();
  readonly #byPlace = new Map<string, Started>();

  constructor(pass: () => Pass, journal: Journal) {
    this.#pass = pass;
    this.#journal = journal;
  }

  /** The task's result. If it is not ready, this starts the task and suspends. */
  resultOf<Value>(place: string, task: Task<Value>): Value {
    const pass = this.#pass();
    const call = `${place} task ${this.#journal.describe(task.key).text}`;
    const [key, position] = [`${call}#${pass.count(call)}`, `${place}#${pass.count(`${place} task`)}`];
    const { outcome } = this.#byArguments.get(key) ?? (this.isFrozen ? this.#recall(position) : this.#start(key, task));
    if (!this.isFrozen) this.#byPlace.set(position, this.#byArguments.get(key) as Started);
    if (!outcome) return pass.suspend(new Suspension(undefined, task.isSerial));
    if ('error' in outcome) throw outcome.error;
    return outcome.value as Value;
  }

  /** The program's real output stands in, so a date in that output is never excused. */
  #recall(position: string): Started {
    return this.#byPlace.get(position) ?? fail('unstable', 'Which programs run depends on the date.');
  }

  #start(key: string, { isSerial, start, runBlocking }: Task<unknown>): Started {
    const pass = this.#pass();
    const started: Started = {};
    // A suspension would cut the user's helper short, and it would have to be called a second time.
    if (this.#journal.isWithinCall) {
      started.outcome = { value: runBlocking() };
      this.#byArguments.set(key, started);
      return started;
    }
    if (isSerial) pass.awaitTurn();
    const settled = start().then(
      (value) => (started.outcome = { value }),
      (error: unknown) => (started.outcome = { error }),
    );
    this.#byArguments.set(key, started);
    pass.notice(new Suspension(settled, isSerial));
    return started;
  }
}
