/** Values from YAML that remember how they were written, since JavaScript's own would print differently. */
import type { Data } from './contract.ts';

/** A Date, as old templates expect of YAML, that prints the same in every time zone. */
export class WrittenDate extends Date {
  readonly #written: string;
  readonly #time: number;

  /** lodash clones a date by its time alone. */
  constructor(time: number, written = new Date(time).toISOString()) {
    super(time);
    this.#written = written;
    this.#time = time;
  }

  copy(): WrittenDate {
    const copy = new WrittenDate(this.#time, this.#written);
    copy.setTime(this.getTime());
    return copy;
  }

  override toString(): string {
    return this.getTime() === this.#time ? this.#written : this.toISOString();
  }

  override toJSON(): string {
    return this.toString();
  }
}

/** JavaScript lists whole-number keys in ascending order. This view lists them as `keys` does, with any new ones last. */
export function withKeyOrder(record: Data, keys: string[]): Data {
  const natural = Object.keys(record);
  if (keys.every((key, index) => key === natural[index])) return record;
  return new Proxy(record, {
    ownKeys: (target) => [
      ...new Set([...keys.filter((key) => Object.hasOwn(target, key)), ...Reflect.ownKeys(target)]),
    ],
  });
}
