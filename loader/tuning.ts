/** V8's defaults suit a program that runs for minutes. These suit a job that takes a second. */

const FLAGS = [
  // Fresh memory costs a page fault for every 4 KB, which is more than collecting a small young generation often.
  { name: 'semi-space-growth-factor', usual: 2, tuned: 1 },
  // Hundreds of functions get warm. Optimising them took nearly half of the processor time, and ended too late to pay.
  { name: 'interrupt-budget', usual: 67_584, tuned: 1_000_000 },
];
/** The flags and their usual values are those of this version, which every Node 20 has. */
const KNOWN_V8 = '11.3.';

export class Tuning {
  #isWanted = false;
  #isSuspended = false;

  /** Whoever starts Node with flags has made their own choice. */
  start(): void {
    const hasOwnFlags = process.execArgv.length > 0 || /semi.space/.test(process.env.NODE_OPTIONS ?? '');
    if (hasOwnFlags || !process.versions.v8.startsWith(KNOWN_V8)) return;
    this.#isWanted = true;
    if (!this.#isSuspended) this.#set('tuned');
  }

  /** V8 rejects compiled code, ours and Node's own, that was made under other flags. */
  withUsualFlags<Value>(work: () => Value): Value {
    if (this.#isSuspended) return work();
    this.#isSuspended = true;
    this.#set('usual');
    try {
      return work();
    } finally {
      this.#isSuspended = false;
      this.#set('tuned');
    }
  }

  #set(value: 'usual' | 'tuned'): void {
    if (!this.#isWanted) return;
    for (const flag of FLAGS) process.getBuiltinModule('node:v8').setFlagsFromString(`--${flag.name}=${flag[value]}`);
  }
}
