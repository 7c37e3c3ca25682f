/** Compares a real value with a literal, and turns one into the other. */
import { inspect, types } from 'node:util';
import { isPlainObject, quietly } from '../../../base/values.ts';
import type { Literal } from '../literal.ts';

const DEEPEST = 30;
const MOST_VALUES = 10_000;

const isObject = (value: unknown): value is Record<string, unknown> => typeof value === 'object' && value !== null;

/** Lets a literal pass for a value that it does not equal. */
export type Tolerance = (literal: Literal, value: unknown) => boolean;

/** Deeply and strictly, without regard to prototypes or to the order of keys. */
export function matches(literal: Literal, value: unknown, tolerance?: Tolerance): boolean {
  if (tolerance?.(literal, value)) return true;
  const alike: Tolerance = (stated, real) => matches(stated, real, tolerance);
  switch (literal.kind) {
    case 'opaque':
      return !literal.text.startsWith('[') || Object(value) === value;
    case 'string':
      return value === literal.value || textsOf(value).includes(literal.value);
    case 'atom':
      if (types.isRegExp(value)) return withPlainSlashes(String(value)) === withPlainSlashes(literal.text);
      return atomOf(value) === literal.text || textsOf(value).includes(literal.written ?? '\0');
    case 'date':
      return value === literal.text || textsOf(value).includes(literal.text);
    case 'list': {
      const items = itemsOf(value) ?? itemsOf(asJson(value));
      return hasSize(literal, literal.items, items) && literal.items.every((item, at) => alike(item, items[at]));
    }
    case 'set':
      return types.isSet(value) && pairsOff(literal, literal.items, [...value], alike);
    case 'map':
      return (
        types.isMap(value) &&
        pairsOff(literal, literal.entries, [...value], (stated, real) =>
          stated.every((part, at) => alike(part, real[at])),
        )
      );
    case 'record':
      return (
        matchesRecord(literal, value, alike) || (!isPlainObject(value) && matchesRecord(literal, asJson(value), alike))
      );
  }
}

function matchesRecord(literal: Literal & { kind: 'record' }, value: unknown, alike: Tolerance): boolean {
  if (!isObject(value) || itemsOf(value) || types.isMap(value) || types.isSet(value) || types.isDate(value))
    return false;
  const stated = new Map(literal.entries);
  // An instance may offer a stated field through a getter of its class.
  const hasAll = [...stated].every(([key, field]) => key in value && alike(field, value[key]));
  return (
    hasAll && !types.isRegExp(value) && (literal.isOpen === true || Object.keys(value).every((key) => stated.has(key)))
  );
}

function hasSize({ isOpen }: { isOpen?: boolean }, stated: unknown[], real: unknown[] | undefined): real is unknown[] {
  return real !== undefined && (isOpen ? real.length >= stated.length : real.length === stated.length);
}

function pairsOff<Stated, Real>(
  literal: { isOpen?: boolean },
  stated: Stated[],
  real: Real[],
  isPair: (stated: Stated, real: Real) => boolean,
): boolean {
  const take = (member: Stated): boolean => {
    const index = real.findIndex((other) => isPair(member, other));
    return index >= 0 && real.splice(index, 1).length > 0;
  };
  return hasSize(literal, stated, real) && stated.every(take);
}

function itemsOf(value: unknown): unknown[] | undefined {
  return Array.isArray(value) || types.isTypedArray(value) ? Array.from(value as ArrayLike<unknown>) : undefined;
}

function atomOf(value: unknown): string | undefined {
  if (types.isRegExp(value)) return String(value);
  return Object(value) === value || typeof value === 'string' ? undefined : inspect(value);
}

/** Within a character class, a slash may be escaped or not. */
function withPlainSlashes(pattern: string): string {
  return pattern.replace(/\\./g, (escape) => (escape === '\\/' ? '/' : escape));
}

function asJson(value: unknown): unknown {
  return quietly(() => (value as { toJSON(): unknown }).toJSON());
}

/** The strings that an object converts to. A list has none, or `['a']` would pass for `'a'`. */
function textsOf(value: unknown): string[] {
  if (Object(value) !== value || (itemsOf(value) && !Buffer.isBuffer(value))) return [];
  return [asJson(value), quietly(() => String(value))].filter((text) => typeof text === 'string');
}

function classOf(value: object): string | undefined {
  const name = quietly(() => value.constructor.name);
  return name === 'Object' || name === 'Array' || !/^[A-Z]\w*$/.test(name ?? '') ? undefined : name;
}

/** `stated` is what the comment has in this place: an object that it shows as a string is given as one. */
export function literalOf(root: unknown, stated?: Literal): Literal {
  let budget = MOST_VALUES;
  const convert = (value: unknown, above: unknown[], like?: Literal): Literal => {
    if (typeof value === 'string') return { kind: 'string', value };
    const atom = atomOf(value);
    if (atom !== undefined) return { kind: 'atom', text: atom };
    if (!isObject(value)) return { kind: 'opaque', text: '[Function]' };
    if (above.includes(value)) return { kind: 'opaque', text: '[Circular]' };
    if (above.length > DEEPEST || budget-- < 0) return { kind: 'opaque', text: '[Object]' };
    const text = textsOf(value).find((each) => !each.startsWith('[object '));
    if (text !== undefined && like?.kind === 'string') return { kind: 'string', value: text };
    if (text !== undefined && like?.kind === 'atom' && /^-?\d/.test(text)) return { kind: 'atom', text };
    if (types.isDate(value)) return { kind: 'date', text: text ?? '' };
    const inner = (member: unknown, likeMember?: Literal): Literal => convert(member, [...above, value], likeMember);
    if (types.isSet(value)) return { kind: 'set', items: [...value].map((item) => inner(item)) };
    if (types.isMap(value)) return { kind: 'map', entries: [...value].map(([key, item]) => [inner(key), inner(item)]) };
    const label = like && 'label' in like && like.label ? classOf(value) : undefined;
    const items = itemsOf(value) ?? (like?.kind === 'list' ? itemsOf(asJson(value)) : undefined);
    if (items) {
      const shown = items
        .slice(0, MOST_VALUES)
        .map((item, at) => inner(item, like?.kind === 'list' ? like.items[at] : undefined));
      return { kind: 'list', label, items: shown, isOpen: shown.length < items.length };
    }
    const fields = new Map(like?.kind === 'record' ? like.entries : []);
    // In the comment's order, so that a diff or an update shows only what differs.
    const keys = new Set([...[...fields.keys()].filter((key) => key in value), ...Object.keys(value)]);
    return {
      kind: 'record',
      label,
      entries: [...keys].map((key) => [
        key,
        inner(
          quietly(() => value[key]),
          fields.get(key),
        ),
      ]),
    };
  };
  return convert(root, [], stated);
}
