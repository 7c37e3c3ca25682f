import { inspect } from 'node:util';
import { containerOf, isReference } from '../../base/containers.ts';

export interface Description {
  /** Equal for values that look the same, also if different passes made them. */
  text: string;
  /** The objects and functions in the value, in the order in which the text mentions them. */
  references: object[];
}

/** `idOf` names the objects that are the same in every pass, so that they need not be looked into. */
export function describe(value: unknown, idOf: (reference: object) => number | undefined): Description {
  const positions = new Map<object, number>();
  const textOf = (item: unknown): string => {
    if (typeof item === 'string') return `${item.length}"${item}`;
    if (!isReference(item)) return typeof item === 'bigint' ? `${item}n` : String(item);
    const id = idOf(item);
    if (id !== undefined) return `@${id}`;
    if (positions.has(item)) return `^${positions.get(item)}`;
    positions.set(item, positions.size);
    if (typeof item === 'function') return textOf(Function.prototype.toString.call(item));
    const contents = containerOf(item)?.read(item);
    if (contents) return `${Object.getPrototypeOf(item)?.constructor.name}(${contents.map(textOf).join()})`;
    // An error's stack differs from pass to pass.
    return textOf(item instanceof Error ? String(item) : inspect(item, { depth: 4, maxArrayLength: null }));
  };
  return { text: textOf(value), references: [...positions.keys()] };
}
