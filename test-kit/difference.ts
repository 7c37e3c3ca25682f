import { inspect, isDeepStrictEqual } from 'node:util';
import { visibleDiff } from '../core/for-test-kit.ts';

/** Undefined if the two are strictly equal. The order of keys does not count. */
export function differenceOf(expected: unknown, actual: unknown): string | undefined {
  if (isDeepStrictEqual(expected, actual)) return undefined;
  const areTexts = typeof expected === 'string' && typeof actual === 'string';
  const shown = (value: unknown): string =>
    areTexts
      ? (value as string)
      : inspect(value, { depth: Infinity, sorted: true, compact: false, maxArrayLength: null, maxStringLength: null });
  return `- expected\n+ actual\n\n${visibleDiff(`${shown(expected)}\n`, `${shown(actual)}\n`)}`;
}

/** The message holds the difference already, so the runner is asked not to show its own. */
export function mismatch(message: string, details: object): Error {
  return Object.assign(new Error(message), { name: 'AssertionError', showDiff: false, ...details });
}
