import type { Data } from '../base/contract.ts';
import { once } from '../base/values.ts';
import type { Variables } from '../config/variables.ts';

/** A variable that is worked out anew at each use. */
export class Live {
  readonly read: () => unknown;

  constructor(read: () => unknown) {
    this.read = read;
  }
}

/** The object that a template's names are looked up in. A name that it lacks is looked up in `parent`. */
export function createScope(parent: object | null, variables: Variables): Data {
  // Without a prototype, V8 makes it a hash table at once, and not a new hidden class for each name.
  const scope = Object.create(null) as Data;
  for (const name of Object.keys(variables)) {
    const get = once(variables[name] as () => unknown);
    let assigned: { value: unknown } | undefined;
    Object.defineProperty(scope, name, {
      configurable: true,
      enumerable: true,
      get(): unknown {
        const value = assigned ? assigned.value : get();
        return value instanceof Live ? value.read() : value;
      },
      // Also when a partial assigns to it, so that the template which included the partial sees the change.
      set(value: unknown) {
        assigned = { value };
      },
    });
  }
  return Object.setPrototypeOf(scope, parent) as Data;
}
