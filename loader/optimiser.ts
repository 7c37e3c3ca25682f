/**
 * V8 optimises a function once it has run for a moment. A job of many small files has hundreds of such functions and
 * ends before they repay it: in Node 20 their compiling took nearly half of its processor time, and saved none.
 */
const BUDGET = '--interrupt-budget';
const USUAL = 67_584;
const PATIENT = 1_000_000;
/** The flag and its usual value are those of this version, which every Node 20 has. */
const KNOWN_V8 = '11.3.';

export class Optimiser {
  #isDelayed = false;

  /** From now on, a function must run fifteen times as long to be optimised. */
  delay(): void {
    if (!process.versions.v8.startsWith(KNOWN_V8) || process.execArgv.length > 0) return;
    this.#isDelayed = true;
    setBudget(PATIENT);
  }

  /** V8 rejects compiled code, ours and Node's own, that was made under other flags. */
  withUsualFlags<Value>(work: () => Value): Value {
    if (!this.#isDelayed) return work();
    this.#isDelayed = false;
    setBudget(USUAL);
    try {
      return work();
    } finally {
      this.delay();
    }
  }
}

function setBudget(budget: number): void {
  process.getBuiltinModule('node:v8').setFlagsFromString(`${BUDGET}=${budget}`);
}
