/** The kinds of data that can be copied, compared and restored: lists, plain objects, maps, sets, dates and patterns. */
import type { Data } from './contract.ts';
import { KEY_ORDER, WrittenDate, noteKeyOrder, withKeyOrder, writtenKeys } from './written-values.ts';

/** What a container holds, one level deep. Keys and values alternate. */
export type Contents = unknown[];

interface Container<Kind> {
  read(container: Kind): Contents;
  write(container: Kind, contents: Contents): void;
  /** An empty one like this, ready for these contents. `ordered` gives a record the order of its keys. */
  blank(like: Kind, contents: Contents, ordered: typeof withKeyOrder): Kind;
}

const keysIn = (contents: Contents): string[] =>
  contents.filter((item, index) => index % 2 === 0 && typeof item === 'string') as string[];

const LIST: Container<unknown[]> = {
  read: (list) => list.slice(),
  write(list, contents) {
    list.length = contents.length;
    contents.forEach((item, index) => (list[index] = item));
  },
  // What a list has besides its items comes after them and `length`.
  blank(like) {
    const list: unknown[] = [];
    const keys = Reflect.ownKeys(like);
    for (const key of keys.slice(keys.indexOf('length') + 1))
      Object.defineProperty(list, key, Object.getOwnPropertyDescriptor(like, key) as PropertyDescriptor);
    return list;
  },
};

const RECORD: Container<Data> = {
  read(record) {
    const contents: Contents = [];
    for (const key of writtenKeys(record)) contents.push(key, record[key]);
    for (const key of Object.getOwnPropertySymbols(record))
      if (key !== KEY_ORDER) contents.push(key, Reflect.get(record, key));
    return contents;
  },
  write(record, contents) {
    for (const key of Object.keys(record)) delete record[key];
    for (let at = 0; at < contents.length; at += 2) {
      const [key, value] = [contents[at] as string, contents[at + 1]];
      // Assigning to `__proto__` would change the prototype.
      if (key !== '__proto__') record[key] = value;
      else Object.defineProperty(record, key, { value, writable: true, enumerable: true, configurable: true });
    }
  },
  blank(like, contents, ordered) {
    const record = Object.getPrototypeOf(like) ? {} : (Object.create(null) as Data);
    const keys = keysIn(contents);
    if (!keys.some((key) => /^\d+$/.test(key))) return record;
    RECORD.write(record, contents);
    return ordered(record, keys);
  },
};

const MAP: Container<Map<unknown, unknown>> = {
  read: (map) => [...map].flat(),
  write(map, contents) {
    map.clear();
    for (let at = 0; at < contents.length; at += 2) map.set(contents[at], contents[at + 1]);
  },
  blank: () => new Map(),
};

const SET: Container<Set<unknown>> = {
  read: (set) => [...set],
  write(set, contents) {
    set.clear();
    for (const item of contents) set.add(item);
  },
  blank: () => new Set(),
};

const DATE: Container<Date> = {
  read: (date) => [date.getTime()],
  write: (date, [time]) => void date.setTime(time as number),
  blank: (like) => (like instanceof WrittenDate ? like.copy() : new Date(like)),
};

/** A global pattern remembers where its last match ended. */
const PATTERN: Container<RegExp> = {
  read: (pattern) => [pattern.lastIndex, String(pattern)],
  write: (pattern, [lastIndex]) => void Reflect.set(pattern, 'lastIndex', lastIndex),
  blank: (like) => new RegExp(like),
};

const BY_PROTOTYPE = new Map<unknown, Container<never>>([
  [Array.prototype, LIST],
  [Object.prototype, RECORD],
  [null, RECORD],
  [Map.prototype, MAP],
  [Set.prototype, SET],
  [Date.prototype, DATE],
  [RegExp.prototype, PATTERN],
  [WrittenDate.prototype, DATE],
] as [unknown, Container<never>][]);

export function containerOf(value: unknown): Container<object> | undefined {
  if (typeof value !== 'object' || value === null) return undefined;
  // A copy would lose what a match or a tagged template's strings have besides their items.
  if (Array.isArray(value) && ('raw' in value || 'index' in value)) return undefined;
  return BY_PROTOTYPE.get(Object.getPrototypeOf(value)) as Container<object> | undefined;
}

export function contentsOf(container: object): Contents {
  return containerOf(container)?.read(container) ?? [];
}

export function haveSameContents(a: Contents, b: Contents): boolean {
  if (a.length !== b.length) return false;
  for (let index = 0; index < a.length; index++) if (!Object.is(a[index], b[index])) return false;
  return true;
}

/** Whether a container has these contents. Most do, and for lists and records finding that out copies nothing. */
export function holds(container: object, contents: Contents): boolean {
  const kind = containerOf(container);
  if (kind === LIST) return haveSameContents(container as unknown[], contents);
  if (kind === RECORD) {
    let at = 0;
    for (const key in container) {
      if (key !== contents[at] || !Object.is((container as Data)[key], contents[at + 1]))
        return haveSameContents(RECORD.read(container as Data), contents);
      at += 2;
    }
    if (at === contents.length && Object.getOwnPropertySymbols(container).length === 0) return true;
  }
  return haveSameContents(kind?.read(container) ?? [], contents);
}

export function isReference(value: unknown): value is object {
  return typeof value === 'function' || (typeof value === 'object' && value !== null);
}

/** A deep copy of the containers in a value. Functions and instances of classes are shared with the original. */
export function copyData<Value>(value: Value): Value {
  return copied(value, noteKeyOrder);
}

/** As `copyData`, for a template or a built-in helper: whole-number keys are listed in the order in which they were written. */
export function copyInOrder<Value>(value: Value): Value {
  return copied(value, withKeyOrder);
}

function copied<Value>(value: Value, ordered: typeof withKeyOrder, copies = new Map<unknown, unknown>()): Value {
  const container = containerOf(value);
  if (!container) return value;
  if (copies.has(value)) return copies.get(value) as Value;
  const contents = container.read(value as object);
  const copy = container.blank(value as object, contents, ordered);
  copies.set(value, copy);
  container.write(
    copy,
    contents.map((item) => copied(item, ordered, copies)),
  );
  return copy as Value;
}
