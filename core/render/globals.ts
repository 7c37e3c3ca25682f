/** The globals through which a template could change something outside itself, or get another value in each pass. */
import type { Data } from '../base/contract.ts';
import type { Passes } from './replay/passes.ts';

/** Node's other additions, and any global that a user has made, are enumerable. The language's own are not. */
const HIDDEN = new Set<PropertyKey>(['globalThis', 'process', 'console', 'crypto']);

const loadClone = (): typeof import('./clone.ts') => require('./clone.ts');

/** The outermost scope of a document's templates. */
export function createGlobals(passes: Passes): object {
  const global = (): Data => passes.journal.objects.standInFor(globalThis) as Data;
  const isOutside = (name: PropertyKey): boolean =>
    HIDDEN.has(name) || Object.prototype.propertyIsEnumerable.call(globalThis, name);
  const numbers: number[] = [];
  const random = (): number => (numbers[passes.current.count('Math.random')] ??= Math.random());
  const own = Object.create(null, {
    Math: { value: Object.create(Math, { random: { value: random } }), writable: true },
  }) as Data;
  const globals = new Proxy(own, {
    has: (target, name) => name in target || isOutside(name),
    get(target, name) {
      if (name === 'structuredClone') return passes.journal.objects.standInFor(loadClone().cloneInOrder, name);
      return isOutside(name) ? global()[name as string] : target[name as string];
    },
    set: (target, name, value, receiver) =>
      isOutside(name) ? Reflect.set(global(), name, value) : Reflect.set(target, name, value, receiver),
  });
  // Each use of a name in a template asks for this, which need not go through the proxy.
  return Object.create(globals, { [Symbol.unscopables]: { value: undefined } }) as object;
}
