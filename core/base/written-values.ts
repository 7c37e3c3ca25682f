/** Values from YAML that remember how they were written, since JavaScript's own would print differently. */
import type { Data } from './contract.ts';
import { isPlainObject } from './values.ts';

/** A Date, as old templates expect of YAML, that prints the same in every time zone. */
export class WrittenDate extends Date {
  readonly #written: string;
  readonly #time: number;

  constructor(time: number, written: string) {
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

/** A number such as `3.10`, which computes as 3.1 and prints as 3.10. */
export class WrittenNumber extends Number {
  readonly #written: string;

  constructor(value: number, written: string) {
    super(value);
    this.#written = written;
  }

  override toString(radix?: number): string {
    return radix === undefined ? this.#written : super.toString(radix);
  }
}

export function plainNumber<Value>(value: Value): Value | number {
  return value instanceof WrittenNumber ? value.valueOf() : value;
}

export function holdsWrittenNumber(value: unknown, seen = new Set<unknown>()): boolean {
  if (value instanceof WrittenNumber) return true;
  if (!(Array.isArray(value) || isPlainObject(value)) || seen.has(value)) return false;
  seen.add(value);
  // A getter is the user's code, which is not to run for this.
  return Object.keys(value).some((key) => holdsWrittenNumber(Object.getOwnPropertyDescriptor(value, key)?.value, seen));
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
