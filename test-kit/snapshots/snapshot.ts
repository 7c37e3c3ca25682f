/** `snapshot`, in each of its forms. */
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { fail, isThenable, once } from '../../core/for-test-kit.ts';
import { differenceOf } from '../difference.ts';
import { isCi, isDryRun } from '../environment.ts';
import type { Runners, RunningTest } from '../runners/running-test.ts';
import type {
  Comparison,
  Snapshot,
  SnapshotCall,
  SnapshotFunction,
  SnapshotOptions,
  SnapshotRequest,
} from '../types.ts';
import type { OpenFiles } from './open-files.ts';
import { type Settings, storedSettings } from './settings.ts';
import { type PendingSnapshot, settle } from './settle.ts';
import type { SnapshotFile } from './snapshot-file.ts';
import { storable } from './values.ts';

export function createSnapshot(runners: Runners, openFiles: OpenFiles): SnapshotFunction {
  const { root } = openFiles;
  const stored = once(() => storedSettings(root));
  const counts = new Map<string, number>();

  const bookFor = (
    file: string,
    ending: string,
    { useRelativePath, sortSnapshots, ...options }: Settings,
  ): SnapshotFile => {
    const name = path.basename(file) + (file.endsWith(ending) ? '' : ending);
    // A test file outside the project must not lead out of the folder.
    const folder = useRelativePath
      ? path.relative(root, path.dirname(path.resolve(root, file))).replace(/^(?:\.\.(?:[\\/]|$))+/, '')
      : '';
    const snapshots = openFiles.snapshots(path.join(root, '__snapshots__', folder, name));
    snapshots.staysAsItIs ||= isCi(options) || isDryRun(options);
    snapshots.isSorted ||= Boolean(sortSnapshots) && !snapshots.staysAsItIs;
    return snapshots;
  };

  const take = (given: unknown[], options: SnapshotOptions): Snapshot | Promise<Snapshot> => {
    const [test, args] = runners.split(given);
    if (!test)
      fail(
        'no-test',
        'snapshot was called outside a test. Under node:test, pass the context first: snapshot(t, value).',
      );
    const { key, what, isNamed, own } = subjectOf(test, args);
    const settings = { ...stored(), ...options, ...own };
    const snapshots = bookFor(test.file, '.js', settings);
    const users = isNamed ? openFiles.names : snapshots.used;
    const isRepeated =
      (users.has(key) && users.get(key) !== test.identity) || (isNamed && test.count(`named ${key}`) > 1);
    if (isRepeated && !settings.allowSharedSnapshot)
      fail(
        'same-snapshot',
        `The snapshot "${key}" is taken twice in this run. Rename one, or set allowSharedSnapshot.`,
      );
    if (isNamed) users.set(key, test.identity);
    snapshots.owners.add(test.file);
    return whenKnown(what, (value) => settle(entryFor(snapshots, key, value, settings, test.identity)));
  };

  const core = (request: SnapshotRequest): Snapshot | Promise<Snapshot> => {
    const {
      file = request.__filename,
      specName,
      exactSpecName,
      ext = '.snapshot.js',
      store,
      compare,
      raiser,
    } = request;
    if (!file || (exactSpecName ?? specName) === undefined)
      fail('bad-argument', 'snapshot.core needs a "file", and a "specName" or "exactSpecName".');
    const name = exactSpecName ?? specName ?? '';
    const key = exactSpecName ?? `${name} ${counts.set(name, (counts.get(name) ?? 0) + 1).get(name)}`;
    const settings = { store, compare, ...request.opts };
    const snapshots = bookFor(file.startsWith('file:') ? fileURLToPath(file) : file, ext, settings);
    return whenKnown(request.what, (value) => {
      const entry = entryFor(snapshots, key, value, settings);
      const raise = (expected: unknown): undefined => {
        raiser?.({ value: entry.value, expected, specName: name, compare: compare ?? usualCompare });
        return undefined;
      };
      return settle(raiser ? { ...entry, difference: raise } : entry);
    });
  };

  const withOptions = (options: SnapshotOptions): SnapshotCall =>
    ((...args: unknown[]) => take(args, options)) as SnapshotCall;
  return Object.assign(withOptions({}), {
    with: withOptions,
    core: core as SnapshotFunction['core'],
    restore: (only?: { specName: string }) => (only ? void counts.delete(only.specName) : counts.clear()),
    save: () => openFiles.save(),
  });
}

function subjectOf(
  test: RunningTest,
  args: unknown[],
): { key: string; what: unknown; isNamed?: boolean; own?: SnapshotOptions } {
  const [first, ...rest] = args;
  const title = test.titles.join(' ').trim();
  if (typeof first === 'function') {
    const { name } = first;
    if (!name) fail('bad-argument', 'snapshot needs a function with a name.');
    const behavior = rest.map((given) => ({
      given,
      expect: first(...(Array.isArray(given) ? given : [given])) as unknown,
    }));
    return { key: `${title} ${name} ${test.count(name)}`, what: { name, behavior } };
  }
  if (rest.length === 0) return { key: `${title} ${test.count('')}`, what: first };
  if (typeof first !== 'string')
    fail('bad-argument', 'Of several arguments to snapshot, the first must be a name or a function.');
  return { key: first, what: rest[0], isNamed: true, own: rest[1] as SnapshotOptions | undefined };
}

function whenKnown(what: unknown, use: (value: unknown) => Snapshot): Snapshot | Promise<Snapshot> {
  return isThenable(what) ? Promise.resolve(what).then(use) : use(what);
}

function entryFor(
  snapshots: SnapshotFile,
  key: string,
  what: unknown,
  settings: Settings,
  user?: unknown,
): PendingSnapshot {
  const { preCompare, compare, store, scrub } = settings;
  const value = storable(preCompare ? preCompare(what) : what, scrub);
  // Without a comparison of their own, values are compared as they would be stored.
  const difference = (expected: unknown): string | undefined =>
    compare
      ? complaintOf(compare({ expected, value }))
      : differenceOf(expected, store ? storable(store(value), false) : value);
  return { ...settings, snapshots, key, value, user, difference };
}

function complaintOf(result: Comparison): string | undefined {
  if (typeof result !== 'object')
    return result === false ? 'The comparison failed.' : result === true ? undefined : result;
  let complaint: string | undefined;
  result.orElse((message) => (complaint = String(message)));
  return complaint;
}

function usualCompare({ expected, value }: { expected: unknown; value: unknown }): Comparison {
  const difference = differenceOf(expected, value);
  return { orElse: (report) => difference && report(difference) };
}
