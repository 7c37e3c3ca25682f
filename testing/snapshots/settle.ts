import { differenceOf, mismatch } from '../difference.ts';
import { isCi, isDryRun, isSet, wantsUpdate } from '../environment.ts';
import type { Snapshot, SnapshotOptions } from '../types.ts';
import type { Book } from './book.ts';
import { storable } from './values.ts';

export interface Entry extends SnapshotOptions {
  book: Book;
  key: string;
  value: unknown;
  /** The test that uses the key. */
  user?: unknown;
  /** Says how a stored value differs from this one, if it does. */
  difference?: (expected: unknown) => string | undefined;
  /** Stands before the difference. */
  heading?: string;
}

/** Compares the value with the stored one, or stores it. */
export function settle(entry: Entry): Snapshot {
  const { book, key, value, store, heading = `Different value of snapshot "${key}"` } = entry;
  const { difference = (expected) => differenceOf(expected, value) } = entry;
  const dryRun = isDryRun(entry);
  // A key that is shared is updated once, and compared after that.
  const isUpdated = wantsUpdate(entry) && !book.used.has(key);
  const expected = book.get(key);
  book.used.set(key, entry.user);
  if (book.has(key) && (!isUpdated || isCi(entry))) {
    const found = difference(expected);
    if (found === undefined) return { key, value: expected };
    const advice = isUpdated
      ? 'Cannot store new snapshot value on CI.'
      : 'If the change is meant, run again with SNAPSHOT_UPDATE=1.';
    throw mismatch(`${heading}\n${found}\n\nIt is stored in ${book.name}. ${advice}`, { key, expected, actual: value });
  }
  if (isCi(entry)) throw mismatch(`Cannot store new snapshot value on CI: "${key}" is not in ${book.name}.`, { key });
  const stored = store ? storable(store(value), false) : value;
  if (dryRun || (entry.show ?? isSet('SNAPSHOT_SHOW')))
    console.log(`${dryRun ? 'Would save' : 'Saving'} "${key}" in ${book.name}:`, stored);
  if (!dryRun && (!book.has(key) || differenceOf(expected, stored))) book.set(key, stored);
  return { key, value: structuredClone(stored) };
}
