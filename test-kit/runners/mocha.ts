/** Follows a Mocha run: which test is running, and whether all of them ran and passed. */
import { createRequire } from 'node:module';
import { LIMITS, realPath } from '../../core/for-test-kit.ts';
import { type Runners, RunningTest } from './running-test.ts';

interface Suite {
  parent?: Suite;
  suites: Suite[];
  tests: Runnable[];
  hasOnly(): boolean;
  bail(): boolean;
  afterAll(title: string, hook: (this: { timeout(ms: number): void }) => void): void;
}

interface Runnable {
  type: 'test' | 'hook';
  file?: string;
  state?: string;
  parent: Suite;
  ctx: { currentTest?: Runnable };
  titlePath(): string[];
  timeout(ms?: number): number;
  retriedTest?(): Runnable | undefined;
  run: (this: Runnable, done: (error?: unknown) => void) => unknown;
}

/** Gets the test files of a run that was complete and passed, and nothing for any other. */
type OnEnd = (complete: string[] | undefined) => void;

const FILTER_FLAG = /^(?:-[gf]|--f?grep)/;
/** A program is stopped this long before its test would be, so that the message is about the program. */
const MARGIN = 150;

/** The script of the `mocha` command, if that is what runs. */
export function mochaMain(): string | undefined {
  const main = realPath(process.argv[1] ?? '');
  return /[\\/]node_modules[\\/]mocha[\\/]/.test(main) ? main : undefined;
}

export function watchMocha(runners: Runners, onEnd: OnEnd): void {
  const { before } = globalThis as { before?: (hook: (this: { runnable(): Runnable }) => void) => void };
  const main = mochaMain();
  if (main) {
    follow((createRequire(main)('mocha') as { Runnable: { prototype: Runnable } }).Runnable.prototype, runners, onEnd);
  } else if (typeof before === 'function') {
    // Some other program has started Mocha, and a hook leads to its classes.
    before(function () {
      const hook = (this as Partial<typeof this> | undefined)?.runnable?.();
      if (hook) follow(Object.getPrototypeOf(Object.getPrototypeOf(hook)) as Runnable, runners, onEnd);
    });
  }
}

/** Not with root hooks: Mocha drops those between the files of a parallel run, and between the runs of --watch. */
function follow(prototype: Runnable, runners: Runners, onEnd: OnEnd): void {
  const { run } = prototype;
  const runs = new WeakMap<Suite, { hooks: Set<Runnable>; hasFailed: boolean }>();
  const known = new WeakMap<Runnable, RunningTest>();
  prototype.run = function (done) {
    let root = this.parent;
    while (root.parent) root = root.parent;
    const record = runs.get(root) ?? { hooks: new Set(), hasFailed: false };
    if (!runs.has(root)) {
      runs.set(root, record);
      root.afterAll('save snapshots', function () {
        this.timeout(0);
        // A leak is laid to a hook after it has passed.
        const hasFailed = record.hasFailed || [...record.hooks].some(({ state }) => state === 'failed');
        onEnd(hasFailed ? undefined : filesIfComplete(root));
      });
    }
    if (this.type === 'hook') record.hooks.add(this);
    const test = (runners.current = runningTest(this, known));
    return runners.starter.run(test, () =>
      run.call(this, (error) => {
        if (error) record.hasFailed = true;
        if (error && test) test.hasFailed = true;
        if (runners.current === test) runners.current = undefined;
        runners.starter.run(undefined, done, error);
      }),
    );
  };
}

/** A test shares its numbers with its `beforeEach` and `afterEach` hooks. */
function runningTest(runnable: Runnable, known: WeakMap<Runnable, RunningTest>): RunningTest | undefined {
  const subject = runnable.type === 'test' ? runnable : runnable.ctx.currentTest;
  if (!subject) return undefined;
  const test =
    known.get(subject) ??
    new RunningTest(subject.file ?? 'test', subject.titlePath(), subject.retriedTest?.() ?? subject);
  const started = Date.now();
  test.timeLeft = () =>
    runnable.timeout() > 0
      ? Math.max(1, started + runnable.timeout() - MARGIN - Date.now())
      : LIMITS.programMilliseconds;
  test.stopClock = () => void runnable.timeout(0);
  known.set(subject, test);
  return test;
}

function filesIfComplete(root: Suite): string[] | undefined {
  const testsOf = (suite: Suite): Runnable[] => [...suite.tests, ...suite.suites.flatMap(testsOf)];
  const tests = testsOf(root);
  // A worker of a parallel run sees only its own file.
  const isPartial =
    root.hasOnly() ||
    root.bail() ||
    process.env.MOCHA_WORKER_ID !== undefined ||
    process.argv.some((arg) => FILTER_FLAG.test(arg));
  return isPartial || tests.some(({ state }) => state !== 'passed')
    ? undefined
    : [...new Set(tests.map(({ file }) => file ?? ''))];
}
