/**
 * Lets synchronous templates wait. A call that is not ready throws a Suspension through the template. Once it has
 * settled, the template runs again from the top, and every call that it repeats is answered from memory.
 */
import type { Place } from '../../base/contract.ts';
import { fail } from '../../base/diagnostics.ts';
import { Journal } from './journal.ts';
import { Pass } from './pass.ts';
import { Tasks } from './tasks.ts';

/** How often a template may come out differently before it is taken never to settle. */
const MOST_DIVERGENCES = 3;

export class Passes {
  readonly journal: Journal;
  readonly tasks: Tasks;
  current: Pass;
  /** Counts the times that the document was rendered to its end. */
  round = 0;
  readonly #waits = new Set<Promise<unknown>>();
  readonly #warn: (message: string, place?: Place) => void;

  /** `warn` reports that the rule of one run could not be kept. */
  constructor(warn: (message: string, place?: Place) => void) {
    this.#warn = warn;
    this.current = new Pass([], this.#waits);
    this.journal = new Journal(() => this.current, warn);
    this.tasks = new Tasks(() => this.current, this.journal);
  }

  /**
   * Runs passes until one gets through without waiting. With `onlyDraftIsNew`, the first must repeat the round before
   * up to where that used the draft.
   */
  async complete<Value>(render: () => Value, onlyDraftIsNew = false): Promise<Value> {
    this.round++;
    let expected = onlyDraftIsNew ? this.current.transcript.slice(0, this.current.firstDraftUse) : [];
    let divergences = 0;
    try {
      for (;;) {
        const pass = (this.current = new Pass(expected, this.#waits));
        this.journal.startPass();
        const outcome = attempt(pass, render);
        if (pass.divergence) this.#reportDivergence(pass.divergence, ++divergences);
        // Even a real error waits its turn: an earlier tag's failure comes first, and no program is left running.
        if (this.#waits.size === 0) {
          if ('error' in outcome) throw outcome.error;
          this.journal.endLastPass();
          return outcome.value;
        }
        for (const wait of this.#waits) {
          await wait.catch(() => undefined);
          this.#waits.delete(wait);
        }
        expected = pass.transcript;
      }
    } finally {
      this.journal.mirror.restore();
    }
  }

  #reportDivergence(place: Place, count: number): void {
    const message =
      'This tag did something else when the template ran again, so the result may be wrong. ' +
      'It depends on something outside the template that changes. Move that code into a helper.';
    if (count > MOST_DIVERGENCES) fail('unstable', message, place);
    this.#warn(message, place);
  }
}

function attempt<Value>(pass: Pass, render: () => Value): { value: Value } | { error: unknown } {
  try {
    return { value: render() };
  } catch (error) {
    return { error: pass.notice(error) };
  }
}
