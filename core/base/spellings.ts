/**
 * How YAML numbers such as `3.10` were written. The data holds plain numbers, so that they compute as any other. The
 * list or mapping that holds one notes its spelling under a symbol, which copies and spreads take along.
 */
import { isPlainObject } from './values.ts';

/** A number on its way to being printed. It is never stored in data. */
export class SpelledNumber extends Number {
  readonly #text: string;

  constructor(value: number, text: string) {
    super(value);
    this.#text = text;
  }

  override toString(): string {
    return this.#text;
  }
}

type Holder = Record<PropertyKey, unknown>;

const LIST_ITEMS = Symbol.for('readwright.spellings');
const symbolFor = (key: string): symbol => Symbol.for(`readwright.spelling.${key}`);

export function plainNumber(value: unknown): unknown {
  return value instanceof SpelledNumber ? value.valueOf() : value;
}

export function noteSpelling(record: object, key: string, number: SpelledNumber): void {
  (record as Holder)[symbolFor(key)] = `${number.valueOf()} ${number.toString()}`;
}

/** Makes the list's numbers plain. */
export function noteListSpellings(list: unknown[]): unknown[] {
  if (!list.some((item) => item instanceof SpelledNumber)) return list;
  return Object.defineProperty(list.map(plainNumber), LIST_ITEMS, { value: list });
}

/** `value`, which `holder` has under `key`, ready to print as it was written. */
export function spelledIn(holder: unknown, key: unknown, value: unknown): unknown {
  if (typeof value !== 'number' || typeof holder !== 'object' || holder === null) return value;
  if (Array.isArray(holder)) {
    const written = (holder as unknown as Holder)[LIST_ITEMS] as unknown[] | undefined;
    const inPlace = written?.[Number(key)];
    // The list may have been sorted since.
    return (plainNumber(inPlace) === value ? inPlace : written?.find((item) => plainNumber(item) === value)) ?? value;
  }
  const [number, text] = ((holder as Holder)[symbolFor(String(key))] as string | undefined)?.split(' ') ?? [];
  return text !== undefined && Number(number) === value ? new SpelledNumber(value, text) : value;
}

/** All the spellings in one document's data, for a number that has left its list or mapping. */
export class Spellings {
  /** By value, and by name and value. */
  readonly #texts = new Map<number | string, Set<string>>();
  readonly #pending: unknown[] = [];
  readonly #seen = new Set<unknown>();
  #hasAny = false;

  get hasAny(): boolean {
    while (this.#pending.length > 0) this.#read(this.#pending.pop());
    return this.#hasAny;
  }

  add(data: unknown): void {
    this.#pending.push(data);
  }

  /**
   * The ways in which the data writes this number. Counters and lengths are whole numbers too, so a whole number is
   * recognised only under the name that the data has for it.
   */
  of(value: number, name: string): string[] {
    const texts = this.#texts.get(`${name} ${value}`) ?? (Number.isInteger(value) ? [] : this.#texts.get(value));
    return [...(texts ?? [])];
  }

  #read(holder: unknown): void {
    if (!(Array.isArray(holder) || isPlainObject(holder)) || this.#seen.has(holder)) return;
    this.#seen.add(holder);
    for (const key of Object.keys(holder)) {
      // A getter is the user's code, which is not to run for this.
      const value: unknown = Object.getOwnPropertyDescriptor(holder, key)?.value;
      if (typeof value === 'object') this.#pending.push(value);
      if (typeof value !== 'number') continue;
      const text = String(spelledIn(holder, key, value));
      this.#hasAny ||= text !== String(value);
      for (const each of [value, `${key} ${value}`])
        this.#texts.set(each, (this.#texts.get(each) ?? new Set()).add(text));
    }
  }
}
