import { didYouMean } from '../core/for-test-kit.ts';

/** A mistyped expectation is otherwise a test that passes without checking it. */
export function warnOfUnknown(caller: string, given: object, known: string[]): void {
  for (const name of Object.keys(given).filter((each) => !known.includes(each)))
    process.emitWarning(`${caller} ignores "${name}".${didYouMean(name, known) || ` It takes: ${known.join(', ')}.`}`);
}
