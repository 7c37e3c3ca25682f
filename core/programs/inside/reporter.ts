import fs from 'node:fs';
import { REPORT_DESCRIPTOR, type Report } from './settings.ts';

/** Sends each report once and at once, so that none is lost however the program ends. */
export class Reporter {
  readonly #sent = new Set<string>();
  readonly #write = fs.writeSync;
  #isOn: boolean;

  constructor(isOn: boolean) {
    this.#isOn = isOn;
  }

  send(...report: Report): void {
    const line = this.#isOn ? `${JSON.stringify(report)}\n` : '';
    if (line === '' || this.#sent.has(line)) return;
    this.#sent.add(line);
    const bytes = Buffer.from(line);
    for (let written = 0; written < bytes.length;) written += this.#write(REPORT_DESCRIPTOR, bytes, written);
  }

  /** For our own work, which is no part of the program. */
  silently<Value>(work: () => Value): Value {
    const wasOn = this.#isOn;
    this.#isOn = false;
    try {
      return work();
    } finally {
      this.#isOn = wasOn;
    }
  }
}
