import type { Data } from './contract.ts';

export function isRecord(value: unknown): value is Data {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

export function isPlainObject(value: unknown): value is Data {
  if (!isRecord(value)) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === null || prototype === Object.prototype;
}

export function isThenable(value: unknown): value is PromiseLike<unknown> {
  return isRecord(value) && typeof value.then === 'function';
}

export function toArray<Item>(value: Item | Item[] | undefined | null): Item[] {
  if (value === undefined || value === null) return [];
  return Array.isArray(value) ? value : [value];
}

/** As a template prints it: nothing for null and undefined. */
export function toText(value: unknown): string {
  // oxlint-disable-next-line typescript/no-base-to-string
  return value === undefined || value === null ? '' : String(value);
}

/** A string, or the string that an object holds under `key`: package.json allows both forms for many fields. */
export function textOrField(value: unknown, key: string): string {
  const text = isRecord(value) ? value[key] : value;
  return typeof text === 'string' ? text : '';
}

export function once<Value>(compute: () => Value): () => Value {
  let result: { value: Value } | undefined;
  return () => (result ??= { value: compute() }).value;
}

/** For messages: `a list`, `a number`. */
export function kindOf(value: unknown): string {
  if (value === null || value === undefined) return String(value);
  if (Array.isArray(value)) return 'a list';
  return typeof value === 'object' ? 'an object' : `a ${typeof value}`;
}

export function escapeRegExp(text: string): string {
  return text.replace(/[$()*+.?[\\\]^{|}]/g, '\\$&');
}

export function remembered<Key, Value>(known: Map<Key, Value>, key: Key, compute: () => Value): Value {
  if (!known.has(key)) known.set(key, compute());
  return known.get(key) as Value;
}

/** Undefined if the work fails: for tidying up, and for what is only worth a try. */
export function quietly<Value>(work: () => Value): Value | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}

/** The enumerable names of an object and of its prototypes. */
export function namesIn(scope: object): string[] {
  const names: string[] = [];
  for (const name in scope) names.push(name);
  return names;
}
