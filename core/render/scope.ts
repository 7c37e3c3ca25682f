import type { Data } from '../base/contract.ts';
import { copyData, once } from '../base/values.ts';
import type { Variables } from '../config/variables.ts';

/** A variable that is worked out anew at each use. */
export class Live {
  readonly read: () => unknown;

  constructor(read: () => unknown) {
    this.read = read;
  }
}

/**
 * The object that a template's names are looked up in, over its parent's. Values are copied on first use: a template
 * that sorts or empties a list must find it whole when it is replayed.
 */
export function createScope(parent: Data | undefined, variables: Variables): Data {
  const scope = Object.create(parent ?? null) as Data;
  for (const [name, compute] of Object.entries(variables)) {
    const copy = once(() => copyData(compute()));
    Object.defineProperty(scope, name, {
      configurable: true,
      enumerable: true,
      get(): unknown {
        const value = copy();
        return value instanceof Live ? value.read() : value;
      },
      set(this: Data, value: unknown) {
        Object.defineProperty(this, name, { value, writable: true, enumerable: true, configurable: true });
      },
    });
  }
  return scope;
}

export function namesIn(scope: Data): string[] {
  const names: string[] = [];
  for (const name in scope) names.push(name);
  return names;
}
