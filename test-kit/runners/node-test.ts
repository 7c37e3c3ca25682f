/**
 * Follows a run of node:test, which gives each test file a process. It has no interface that tells a file whether all
 * of its tests ran, but each test is an async resource. Should their fields change, no run counts as complete.
 */
import { createHook } from 'node:async_hooks';

interface Test {
  /** Only the root has one. */
  harness?: unknown;
  /** A hook has none. */
  parent?: Test | null;
  passed?: boolean;
  skipped?: boolean;
  isTodo?: boolean;
  filtered?: boolean;
}

const FILTER_FLAG = /--test-(?:name-pattern|skip-pattern|only|rerun-failures)/;

/** Gives a function for the end of the process, which gives the test file if every test in it ran and passed. */
export function watchNodeTest(): () => string[] | undefined {
  const seen: Test[] = [];
  const hook = createHook({
    init(_id, type, _trigger, resource) {
      if (type === 'Test') seen.push(resource);
    },
  });
  hook.enable();
  // The hook slows every promise, so a process that declares no test is rid of it.
  setImmediate(() => seen.length === 0 && hook.disable()).unref();
  return () => {
    const tests = seen.filter(({ parent }) => parent);
    // Without the root, which comes first, some tests were declared before the kit was loaded.
    const sawAll = seen.some(({ harness, parent }) => harness && !parent) && tests.length > 0;
    const isFiltered = FILTER_FLAG.test([...process.execArgv, process.env.NODE_OPTIONS].join(' '));
    const allPassed = tests.every((test) => test.passed && test.skipped === false && !test.isTodo && !test.filtered);
    return sawAll && allPassed && !isFiltered && !process.exitCode ? process.argv.slice(1, 2) : undefined;
  };
}
