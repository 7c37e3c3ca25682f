import { differenceOf, mismatch } from '../difference.ts';
import { isCi, isDryRun, isSet, wantsUpdate } from '../environment.ts';
import type { Snapshot, SnapshotOptions } from '../types.ts';
import type { SnapshotFile } from './snapshot-file.ts';
import { storable } from './values.ts';

export interface PendingSnapshot extends SnapshotOptions {
  snapshots: SnapshotFile;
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
export function settle(entry: PendingSnapshot): Snapshot {
  const { snapshots, key, value, store, heading = `Different value of snapshot "${key}"` } = entry;
  const { difference = (expected) => differenceOf(expected, value) } = entry;
  const dryRun = isDryRun(entry);
  // A key that is shared is updated once, and compared after that.
  const isUpdated = wantsUpdate(entry) && !snapshots.used.has(key);
  const expected = snapshots.get(key);
  snapshots.used.set(key, entry.user);
  if (snapshots.has(key) && (!isUpdated || isCi(entry))) {
    const found = difference(expected);
    if (found === undefined) return { key, value: expected };
    const advice = isUpdated
      ? 'Cannot store new snapshot value on CI.'
      : 'If the change is meant, run again with SNAPSHOT_UPDATE=1.';
    throw mismatch(`${heading}\n${found}\n\nIt is stored in ${snapshots.name}. ${advice}`, {
      key,
      expected,
      actual: value,
    });
  }
  if (isCi(entry))
    throw mismatch(`Cannot store new snapshot value on CI: "${key}" is not in ${snapshots.name}.`, { key });
  const stored = store ? storable(store(value), false) : value;
  if (dryRun || (entry.show ?? isSet('SNAPSHOT_SHOW')))
    console.log(`${dryRun ? 'Would save' : 'Saving'} "${key}" in ${snapshots.name}:`, stored);
  if (!dryRun && (!snapshots.has(key) || differenceOf(expected, stored))) snapshots.set(key, stored);
  return { key, value: structuredClone(stored) };
}
