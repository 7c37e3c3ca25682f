/** The functions with which the running runner has suites and tests declared. */
import { fail } from '../../core/for-test-kit.ts';
import { mochaMain } from './mocha.ts';

type Describe = (name: string, body: () => void) => unknown;
type Hook = (hook: () => Promise<void>) => void;

export interface Declaring {
  describe: Describe & { only: Describe };
  it(name: string, test: () => Promise<void>, timeout: number | undefined): void;
  before: Hook;
  after: Hook;
}

type MochaTest = (name: string, test: () => Promise<void>) => { timeout?(ms: number): unknown } | undefined;
type Globals = Partial<
  Record<'describe' | 'suite', Declaring['describe']> &
    Record<'it' | 'test', MochaTest> &
    Record<'before' | 'after' | 'suiteSetup' | 'suiteTeardown', Hook>
>;

export function declaring(): Declaring {
  const globals = globalThis as Globals;
  const { describe, it, before, after } = globals.suiteSetup
    ? { describe: globals.suite, it: globals.test, before: globals.suiteSetup, after: globals.suiteTeardown }
    : globals;
  if (describe && it && before && after) {
    const timed: Declaring['it'] = (name, test, timeout) => {
      const declared = it(name, test);
      if (timeout !== undefined) declared?.timeout?.(timeout);
    };
    return { describe, before, after, it: timed };
  }
  // Tests given to node:test from within Mocha would fail without failing the run.
  if (mochaMain()) fail('no-runner', "cases needs Mocha's bdd or tdd interface, and a call from a test file.");
  const own = process.getBuiltinModule('node:test');
  return {
    describe: own.describe,
    before: own.before,
    after: own.after,
    it: (name, test, timeout) => void own.it(name, { timeout }, test),
  };
}
