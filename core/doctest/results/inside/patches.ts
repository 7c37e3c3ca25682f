/** Changes to globals and to Node's modules, which can all be undone. */
export class Patches {
  readonly #undo: (() => void)[] = [];

  set(holder: object, key: string, value: unknown): void {
    const original: unknown = Reflect.get(holder, key);
    this.#undo.push(() =>
      original === undefined ? Reflect.deleteProperty(holder, key) : Reflect.set(holder, key, original),
    );
    Reflect.set(holder, key, value);
  }

  /** A proxy keeps the function's own properties, such as `realpath.native`. */
  onCall(holder: object, key: string, listener: (...args: unknown[]) => void): void {
    const original: unknown = Reflect.get(holder, key);
    if (typeof original !== 'function') return;
    const apply = (target: Function, self: unknown, args: unknown[]): unknown => {
      listener(...args);
      return Reflect.apply(target, self, args);
    };
    this.set(holder, key, new Proxy(original, { apply }));
  }

  /** Until the property is assigned, since its value is then the example's own. */
  onRead(holder: object, key: string, listener: () => void): void {
    const original: unknown = Reflect.get(holder, key);
    const set = (value: unknown): void =>
      void Object.defineProperty(holder, key, { value, writable: true, enumerable: true, configurable: true });
    const get = (): unknown => {
      listener();
      return original;
    };
    Object.defineProperty(holder, key, { get, set });
    this.#undo.push(() => set(original));
  }

  undo(): void {
    for (const step of this.#undo.splice(0).toReversed()) step();
  }
}
