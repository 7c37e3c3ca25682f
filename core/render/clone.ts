import { contentsOf, isReference } from '../base/containers.ts';
import { isPlainObject } from '../base/values.ts';
import { noteKeyOrder, writtenKeys } from '../base/written-values.ts';

/** A template's `structuredClone`: the real one, except that whole-number keys keep their order. */
export function cloneInOrder(...args: Parameters<typeof structuredClone>): unknown {
  const clone = structuredClone(...args);
  carryOrder(args[0], clone, new Set());
  return clone;
}

function carryOrder(original: unknown, clone: unknown, seen: Set<object>): void {
  if (!isReference(original) || !isReference(clone) || seen.has(clone)) return;
  seen.add(clone);
  if (isPlainObject(original) && isPlainObject(clone)) {
    noteKeyOrder(clone, writtenKeys(original));
    // A getter has run once for the clone, and is not to run again.
    for (const key of Object.keys(clone))
      carryOrder(Object.getOwnPropertyDescriptor(original, key)?.value, clone[key], seen);
  } else {
    const items = contentsOf(clone);
    contentsOf(original).forEach((item, index) => carryOrder(item, items[index], seen));
  }
}
