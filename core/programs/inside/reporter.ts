import fs from 'node:fs';
import { REPORT_DESCRIPTOR, type Report } from './settings.ts';

/** Sends each report once and at once, so that none is lost however the program ends. */
export class Reporter {
  /** True during our own work, which is no part of the program. */
  isSilent = false;
  readonly #sent = new Set<string>();
  readonly #write = fs.writeSync;
  readonly #isOn: boolean;

  constructor(isOn: boolean) {
    this.#isOn = isOn;
  }

  send(...report: Report): void {
    if (!this.isSilent) this.sendOwn(...report);
  }

  /** Reports something that our own work depended on. */
  sendOwn(...report: Report): void {
    const line = this.#isOn ? `${JSON.stringify(report)}\n` : '';
    if (line === '' || this.#sent.has(line)) return;
    this.#sent.add(line);
    const bytes = Buffer.from(line);
    for (let written = 0; written < bytes.length;) written += this.#write(REPORT_DESCRIPTOR, bytes, written);
  }

  silently<Value>(work: () => Value): Value {
    const wasSilent = this.isSilent;
    this.isSilent = true;
    try {
      return work();
    } finally {
      this.isSilent = wasSilent;
    }
  }
}
