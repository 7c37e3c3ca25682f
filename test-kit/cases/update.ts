import {
  type Files,
  applyEdits,
  fail,
  normalizeLineEnds,
  placeAt,
  quietly,
  splice,
  writeAtomically,
} from '../../core/for-test-kit.ts';
import { withLock } from '../snapshots/lock.ts';
import { type Property, type Separators, parseCases } from './parse.ts';

/** Rewrites one value in the file as it is by now, and no other byte. */
export function updateValue(
  files: Files,
  path: string,
  name: string,
  property: string,
  value: string,
  separators: Separators,
): void {
  const file = files.name(path);
  const find = (text: string): Property | undefined =>
    parseCases(text, file, separators)
      .cases.find((each) => each.name === name)
      ?.properties.get(property);
  withLock(path, file, () => {
    const original = files.readFromDisk(path);
    const text = normalizeLineEnds(original.text);
    const { start, end } = find(text) ?? fail('changed', `"${property}" is no longer in this case.`);
    const swallowed = text.slice(start, end).search(/ (?:expected|error|stdout|stderr|code|inputs) \*\/$/m);
    if (swallowed >= 0)
      fail(
        'bad-cases',
        `"${property}" seems not to be closed above this line, so it is not updated.`,
        placeAt(file, text, start + swallowed),
      );
    const edits = [{ start, end, text: value && `\n${value}` }];
    if (!value.isWellFormed() || quietly(() => find(normalizeLineEnds(applyEdits(text, edits))))?.value !== value)
      fail(
        'bad-cases',
        `The new "${property}" would not read back the same: it holds a separator of this file, or a carriage return.`,
      );
    writeAtomically([{ path, name: file, bytes: splice(original, edits, file) }]);
  });
}
