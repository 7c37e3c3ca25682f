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

/**
 * JavaScript lists whole-number keys in ascending order, and only a proxy can list them otherwise. But `structuredClone`
 * refuses a proxy. So data stays plain and has its order noted under this symbol, and only templates get proxies.
 */
export const KEY_ORDER = Symbol.for('readwright.keyOrder');

function hasOrder(record: Data, keys: string[]): boolean {
  const natural = Object.keys(record);
  return keys.every((key, index) => key === natural[index]);
}

function inOrder<Key extends string | symbol>(record: Data, keys: string[], all: Key[]): (Key | string)[] {
  return [...new Set([...keys.filter((key) => Object.hasOwn(record, key)), ...all])];
}

export function noteKeyOrder(record: Data, keys: string[]): Data {
  return hasOrder(record, keys) ? record : Object.defineProperty(record, KEY_ORDER, { value: keys });
}

/** The keys in the noted order, with any new ones last. */
export function writtenKeys(record: Data): string[] {
  const keys = Object.keys(record);
  return Object.hasOwn(record, KEY_ORDER) ? inOrder(record, Reflect.get(record, KEY_ORDER) as string[], keys) : keys;
}

/** A view that lists the keys as `keys` does, with any new ones last. */
export function withKeyOrder(record: Data, keys: string[]): Data {
  if (hasOrder(record, keys)) return record;
  return new Proxy(record, { ownKeys: (target) => inOrder(target, keys, Reflect.ownKeys(target)) });
}
