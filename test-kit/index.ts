import { declareCases } from './cases/declare.ts';
import { runFork } from './fork.ts';
import { mochaMain, watchMocha } from './runners/mocha.ts';
import { watchNodeTest } from './runners/node-test.ts';
import { Runners } from './runners/running-test.ts';
import { compareFile } from './snapshots/file.ts';
import { compareResponse } from './snapshots/http.ts';
import { OpenFiles } from './snapshots/open-files.ts';
import { createSnapshot } from './snapshots/snapshot.ts';
import type {
  CasesConfig,
  FileOptions,
  ForkOptions,
  ForkResult,
  HttpOptions,
  Request,
  Snapshot,
  SnapshotFunction,
  TestContext,
} from './types.ts';

export type {
  CaseProperties,
  CasesConfig,
  FileOptions,
  ForkConfig,
  ForkOptions,
  ForkResult,
  HttpOptions,
  Request,
  Scrubber,
  Snapshot,
  SnapshotOptions,
} from './types.ts';

// A test run is one to a process, and so are these.
const runners = new Runners();
const openFiles = new OpenFiles(mochaMain() ? undefined : watchNodeTest());
watchMocha(runners, (complete) => openFiles.endRun(complete));

/** Compares a value with the one saved for this test, or saves it. */
export const snapshot: SnapshotFunction = createSnapshot(runners, openFiles);

/** Compares a value with a file of its own: JSON if the name ends in `.json`, and text otherwise. */
export function snapshotFile(path: string, value: unknown, options?: FileOptions): Promise<void>;
export function snapshotFile(context: TestContext, path: string, value: unknown, options?: FileOptions): Promise<void>;
export async function snapshotFile(...given: unknown[]): Promise<void> {
  const [test, [path, value, options = {}]] = runners.split(given);
  return compareFile(test, path, value, options as FileOptions);
}

/** Sends a request to a handler or server on loopback, and compares the status and body with those saved. */
export function snapshotHttp(app: unknown, request?: Request, options?: HttpOptions): Promise<Snapshot>;
export function snapshotHttp(
  context: TestContext,
  app: unknown,
  request?: Request,
  options?: HttpOptions,
): Promise<Snapshot>;
export async function snapshotHttp(...given: unknown[]): Promise<Snapshot> {
  const [test, [app, request = {}, options = {}]] = runners.split(given);
  return compareResponse(openFiles, test, app, request as Request, options as HttpOptions);
}

/**
 * Declares a test for each case of a case file.
 * @param path A file, with or without its extension; a folder; or a list of these. A leading `!` focuses it.
 */
export function cases(path: string | string[], config: CasesConfig): void {
  declareCases(runners, path, config);
}

/** Runs a module, answers its prompts, and checks its output and exit code. */
export function fork(options: ForkOptions): Promise<ForkResult> {
  return runFork(options, { timeLeft: runners.current?.timeLeft() });
}
