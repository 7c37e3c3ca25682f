import { fail, kindOf, withRelativePaths } from '../../core/for-test-kit.ts';
import type { Scrubber, SnapshotOptions } from '../types.ts';

const DATE =
  /\b\d{4}-\d\d-\d\d(?:[T ]\d\d:\d\d(?::\d\d(?:\.\d+)?)?(?:Z|[+-]\d\d:?\d\d)?)?|\b[A-Z][a-z]{2},? (?:\d\d [A-Z][a-z]{2}|[A-Z][a-z]{2} \d\d) \d{4} \d\d:\d\d:\d\d GMT(?:[+-]\d{4}(?: \([^()]*\))?)?/g;

/** The value as JSON would give it back, with its strings scrubbed. */
export function storable(value: unknown, scrub: SnapshotOptions['scrub']): unknown {
  const text = JSON.stringify(value) as string | undefined;
  if (text === undefined)
    fail('bad-argument', `A snapshot needs a value that JSON can hold, but got ${kindOf(value)}.`);
  if (!scrub) return JSON.parse(text);
  const scrubbers: Scrubber[] = scrub === true ? ['dates', 'paths'] : scrub;
  return JSON.parse(text, (_key, item: unknown) =>
    typeof item === 'string' ? scrubbers.reduce(scrubbed, item) : item,
  );
}

function scrubbed(text: string, scrubber: Scrubber): string {
  if (scrubber === 'dates') return text.replace(DATE, '<date>');
  if (scrubber === 'paths') return withRelativePaths(text, process.cwd());
  if (typeof scrubber === 'function') return scrubber(text);
  if (!Array.isArray(scrubber))
    fail('bad-option', `There is no scrubber "${String(scrubber)}". There are: dates, paths.`);
  const [pattern, replacement] = scrubber;
  return text.replaceAll(
    typeof pattern === 'string' ? pattern : new RegExp(pattern, `${pattern.flags.replace('g', '')}g`),
    replacement,
  );
}
