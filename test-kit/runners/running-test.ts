/** The test that is running, whichever runner runs it. */
import { AsyncLocalStorage, executionAsyncResource } from 'node:async_hooks';
import { LIMITS, isRecord } from '../../core/for-test-kit.ts';
import type { TestContext } from '../types.ts';

/** A connection may outlive the test that opened it, and then calls back for later tests. */
const CONNECTION = /^(?:TCP|TLSWrap|UDP|Pipe|MessagePort|HTTP\w+)$/;

export class RunningTest {
  readonly file: string;
  /** Those of its suites, and then its own. */
  readonly titles: string[];
  /** The same for each attempt at one test. */
  readonly identity: unknown;
  hasFailed = false;
  timeLeft = (): number => LIMITS.programMilliseconds;
  /** For when a person is asked a question. */
  stopClock = (): void => undefined;
  readonly #counts = new Map<string, number>();

  constructor(file: string, titles: string[], identity: unknown) {
    this.file = file;
    this.titles = titles;
    this.identity = identity;
  }

  count(name: string): number {
    return this.#counts.set(name, (this.#counts.get(name) ?? 0) + 1).get(name) ?? 1;
  }
}

export class Runners {
  /** Mocha runs one test at a time. node:test may not, so there the test is named in each call. */
  current: RunningTest | undefined;
  /** The test that started the work in progress, which may have ended since. */
  readonly starter = new AsyncLocalStorage<RunningTest | undefined>();
  readonly #byContext = new WeakMap<object, RunningTest>();

  /** The test, and the arguments that follow its context. */
  split(args: unknown[]): [RunningTest | undefined, unknown[]] {
    const [first, ...rest] = args;
    const isContext = isRecord(first) && typeof first.diagnostic === 'function' && typeof first.name === 'string';
    return isContext ? [this.#testOf(first as unknown as TestContext), rest] : [this.#caller(), args];
  }

  /** A call that comes late, as after a timeout, belongs to its own test and not to the one that runs by then. */
  #caller(): RunningTest | undefined {
    const starter = this.starter.getStore();
    if (!starter || starter === this.current) return this.current;
    const isShared = !starter.hasFailed && CONNECTION.test(executionAsyncResource().constructor?.name ?? '');
    return (isShared && this.current) || starter;
  }

  #testOf(context: TestContext & { fullName?: string; filePath?: string }): RunningTest {
    // Node 20 has no `filePath`, but gives each file a process of its own.
    const { name, fullName = name, filePath = process.argv[1] ?? 'test' } = context;
    const suites = fullName
      .slice(0, fullName.length - name.length)
      .split(' > ')
      .slice(0, -1);
    const test = this.#byContext.get(context) ?? new RunningTest(filePath, [...suites, name], context);
    this.#byContext.set(context, test);
    return test;
  }
}
