import type { Rule } from './option-rules.ts';
import { isPlainObject, toText } from './values.ts';

type Pair = [pattern: string | RegExp, replacement: string | ((...match: string[]) => string)];

export type Replacements = Pair | Pair[] | Record<string, string> | ((text: string) => string);

function isPair(value: unknown): value is Pair {
  if (!Array.isArray(value) || value.length !== 2) return false;
  return (typeof value[0] === 'string' || value[0] instanceof RegExp) && /^(?:string|function)$/.test(typeof value[1]);
}

export const REPLACEMENTS: Rule = {
  expected: 'a [pattern, replacement] pair, a list or object of them, or a function',
  accepts(value) {
    const pairs: unknown = isPlainObject(value) ? Object.entries(value) : value;
    return typeof value === 'function' || isPair(pairs) || (Array.isArray(pairs) && pairs.every(isPair));
  },
};

/** A string is replaced everywhere, and literally; a regular expression as `String.replace` does it. */
export function applyReplacements(text: string, replacements: Replacements = []): string {
  if (typeof replacements === 'function') return toText(replacements(text));
  const pairs = isPair(replacements)
    ? [replacements]
    : Array.isArray(replacements)
      ? replacements
      : Object.entries(replacements);
  return pairs.reduce((result, [pattern, replacement]) => {
    if (pattern instanceof RegExp) return result.replace(pattern, replacement as string);
    return result.replaceAll(pattern, typeof replacement === 'string' ? () => replacement : replacement);
  }, text);
}
