export interface ProgressState {
  /** What is under way. Empty when the work is over. */
  running: string[];
  done: number;
}

export type ProgressListener = (state: ProgressState) => void;

const QUIET_TIME = 1000;

/** Tells a listener of work that has gone on for over a second. */
export class Progress {
  readonly #listener: ProgressListener | undefined;
  readonly #running: string[] = [];
  #done = 0;
  #since: number | undefined;

  constructor(listener?: ProgressListener) {
    this.#listener = listener;
  }

  async track<Value>(label: string, work: () => Promise<Value>): Promise<Value> {
    this.#since ??= Date.now();
    this.#running.push(label);
    const left = this.#since + QUIET_TIME - Date.now();
    const timer = left > 0 ? setTimeout(() => this.#tell(), left + 1).unref() : this.#tell();
    try {
      return await work();
    } finally {
      clearTimeout(timer);
      this.#running.splice(this.#running.indexOf(label), 1);
      this.#done++;
      if (Date.now() >= this.#since + QUIET_TIME) this.#tell();
    }
  }

  #tell(): undefined {
    this.#listener?.({ running: [...this.#running], done: this.#done });
  }
}

/** For a log that cannot be redrawn: a line for each piece of work. */
export function plainProgress(log: (line: string) => void): ProgressListener {
  let shown: string[] = [];
  return ({ running }) => {
    for (const label of running.filter((each) => !shown.includes(each))) log(`Running ${label}`);
    shown = running;
  };
}
