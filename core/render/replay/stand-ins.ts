/** What a template gets for the user's functions and stateful objects: each use goes through the journal. */
import { types } from 'node:util';
import { containerOf, isReference } from '../../base/containers.ts';

/** How a stand-in reaches the real thing. */
export interface OutsideAccess {
  /** For work without effects. */
  read(label: string, work: () => unknown): unknown;
  /** For work that has to happen once, in the document's order. `work` gets the outside counterparts of `args`. */
  act(label: string, name: string, args: unknown[], work: (args: unknown[]) => unknown, code?: Function): unknown;
}

/** The language's own machinery, which has to keep its identity. */
const PASSED_THROUGH = new Set<PropertyKey>(['constructor', 'prototype', Symbol.hasInstance, Symbol.unscopables]);

export class OutsideObjects {
  readonly #access: OutsideAccess;
  readonly #standIns = new WeakMap<object, object>();
  readonly #originals = new WeakMap<object, { original: object; id: number }>();
  #count = 0;

  constructor(access: OutsideAccess) {
    this.#access = access;
  }

  originalOf(standIn: object): object | undefined {
    return this.#originals.get(standIn)?.original;
  }

  idOf(standIn: object): number | undefined {
    return this.#originals.get(standIn)?.id;
  }

  /** Undefined for plain data, which is copied instead, and for values such as buffers. */
  standInFor(original: object, name = typeof original === 'function' ? original.name : ''): object | undefined {
    const known = this.#standIns.get(original);
    if (known || !hasBehaviour(original)) return known;
    const id = this.#count++;
    const standIn = new Proxy(thawed(original), this.#handler(`@${id}`, name || 'A function'));
    this.#standIns.set(original, standIn);
    this.#originals.set(standIn, { original, id });
    return standIn;
  }

  #handler(id: string, name: string): ProxyHandler<object> {
    const access = this.#access;
    return {
      get: (target, key) =>
        isFixed(target, key)
          ? Reflect.get(target, key)
          : access.read(`${id}.${String(key)}`, () => Reflect.get(target, key)),
      has: (target, key) => access.read(`${id} has ${String(key)}`, () => key in target) as boolean,
      ownKeys: (target) => access.read(`${id} keys`, () => Reflect.ownKeys(target)) as string[],
      getOwnPropertyDescriptor(target, key) {
        const present = Reflect.getOwnPropertyDescriptor(target, key);
        // A proxy may report no other state of what cannot change back.
        if (PASSED_THROUGH.has(key) || present?.configurable === false || !Object.isExtensible(target)) return present;
        // As entries, since an object that holds a function would get a stand-in of its own.
        const entries = access.read(`${id} describes ${String(key)}`, () => present && Object.entries(present));
        return entries && { ...Object.fromEntries(entries as [string, unknown][]), configurable: true };
      },
      set: (target, key, value) =>
        access.act(`${id}.${String(key)}=`, name, [value], ([sent]) => Reflect.set(target, key, sent)) as boolean,
      deleteProperty: (target, key) =>
        access.act(`${id} delete ${String(key)}`, name, [], () => Reflect.deleteProperty(target, key)) as boolean,
      apply: (target: Function, receiver: unknown, args: unknown[]) =>
        access.act(id, name, [receiver, ...args], ([self, ...sent]) => Reflect.apply(target, self, sent), target),
      construct: (target: Function, args: unknown[]) =>
        access.act(`new ${id}`, name, args, (sent) => Reflect.construct(target, sent), target) as object,
    } as ProxyHandler<object>;
  }
}

/** A proxy may not stand in for the methods of a frozen object. Since it cannot change, a copy does as well. */
function thawed(original: object): object {
  if (!Object.isFrozen(original) || !containerOf(original)) return original;
  const copy = Object.create(Object.getPrototypeOf(original) as object | null) as object;
  for (const key of Reflect.ownKeys(original))
    Object.defineProperty(copy, key, { ...Object.getOwnPropertyDescriptor(original, key), configurable: true });
  return copy;
}

function hasBehaviour(value: object): boolean {
  if (typeof value === 'function') return true;
  if (!containerOf(value)) {
    const isValue =
      Array.isArray(value) ||
      ArrayBuffer.isView(value) ||
      [types.isRegExp, types.isDate, types.isBoxedPrimitive, types.isNativeError, types.isPromise].some((is) =>
        is(value),
      );
    return !isValue;
  }
  if (Array.isArray(value)) return false;
  return Object.keys(value).some((key) => {
    const property = Object.getOwnPropertyDescriptor(value, key);
    return property?.get !== undefined || typeof property?.value === 'function';
  });
}

/** A proxy may not hide a frozen property, and the methods that every object has need no journal. */
function isFixed(target: object, key: PropertyKey): boolean {
  if (PASSED_THROUGH.has(key)) return true;
  const own = Object.getOwnPropertyDescriptor(target, key);
  if (own) return own.configurable === false && own.writable === false;
  const common = Object.getOwnPropertyDescriptor(
    typeof target === 'function' ? Function.prototype : Object.prototype,
    key,
  );
  return isReference(common?.value) && Reflect.get(target, key) === common.value;
}
