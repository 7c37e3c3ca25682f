/** One snapshot in a file of its own. */
import { Files, fail, kindOf, parseJson, readBytes, writeAtomically } from '../../core/for-test-kit.ts';
import { differenceOf, mismatch } from '../difference.ts';
import { confirm, hasTerminal, isCi, isDryRun, isSet, wantsUpdate } from '../environment.ts';
import type { RunningTest } from '../runners/running-test.ts';
import type { FileOptions } from '../types.ts';
import { storable } from './values.ts';

/** Where snapshot-context keeps its files. */
const USUAL_FOLDER = 'test/snapshot';

export async function compareFile(
  test: RunningTest | undefined,
  named: unknown,
  given: unknown,
  options: FileOptions,
): Promise<void> {
  if (typeof named !== 'string' || named === '')
    fail('bad-argument', `snapshotFile needs a path, but got ${kindOf(named)}.`);
  const files = new Files(process.cwd());
  const path = files.resolve(
    options.dir ?? (!files.kind(named) && files.kind(files.resolve(USUAL_FOLDER, named)) ? USUAL_FOLDER : '.'),
    named,
  );
  const name = files.name(path);
  const isJson = /\.json$/i.test(path);
  const value = storable(given, options.scrub);
  if (!isJson && typeof given !== 'string')
    fail('bad-argument', `${name} holds text, but the value is ${kindOf(given)}. Name a .json file.`);
  const text = isJson ? JSON.stringify(value, null, 2) : (value as string);

  const exists = files.kind(path) !== undefined;
  if (exists && readBytes(path, name).equals(Buffer.from(text))) return;
  const stored = exists ? files.readFromDisk(path).text : '';
  // A checkout may have changed the line ends.
  const expected =
    isJson && exists ? parseJson(stored, name) : text.includes('\r') ? stored : stored.replaceAll('\r\n', '\n');
  const difference = exists ? differenceOf(expected, value) : text;
  if (difference === undefined) return;

  const problem = exists ? `The value differs from ${name}.\n${difference}` : `There is no snapshot ${name}.`;
  const refuse = (advice: string): Error => mismatch(`${problem}\n\n${advice}`, { expected, actual: value });
  if (isCi(options)) throw refuse('Cannot store new snapshot value on CI.');
  const asks = !wantsUpdate(options) && options.interactive !== false && hasTerminal();
  if (asks) test?.stopClock();
  const saves = asks
    ? await confirm(exists ? `${problem}\n\nUpdate it?` : `${text}\n\n${problem} Save this?`, !exists)
    : !exists || wantsUpdate(options);
  if (!saves) throw refuse('If the change is meant, run again with SNAPSHOT_UPDATE=1.');
  if (isDryRun() || isSet('SNAPSHOT_SHOW')) console.log(`${name}:\n${text}`);
  if (!isDryRun()) writeAtomically([{ path, name, bytes: text }]);
}
