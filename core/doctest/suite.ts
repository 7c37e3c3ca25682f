import type { BlockTest } from '../base/contract.ts';

/** The tests of one kind. They are counted before any runs, since TAP starts with their number. */
export interface Suite {
  count: number;
  /** Reports the tests in order. */
  run(onTest: (test: BlockTest) => Promise<void>): Promise<void>;
}

export interface SuiteSettings {
  /** Add edits to the pages in place of failing, where an edit can make a test pass. */
  update: boolean;
  /** Some block is marked `only`, so all other tests are skipped. */
  hasOnly: boolean;
  hasColour: boolean;
  /** Nothing runs before this suite, so it may start a process while it is still being counted. */
  runsFirst: boolean;
}
