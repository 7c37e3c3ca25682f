/** The test kit's public types. */

/** The `t` that node:test gives a test. */
export interface TestContext {
  name: string;
  diagnostic(message: string): void;
}

/** `dates` become `<date>`, and `paths` lose the working directory. */
export type Scrubber = 'dates' | 'paths' | [pattern: string | RegExp, replacement: string] | ((text: string) => string);

/** Anything with `orElse`, as Folktale has it. Or else `false` or a message for a difference. */
export type Comparison = { orElse(report: (message: string) => unknown): unknown } | boolean | string | undefined;

// Snapshots are untyped, so each callback declares the values it expects.
// oxlint-disable-next-line typescript/no-explicit-any
type Any = any;

export interface SnapshotOptions {
  /** Rewrites each string in the value. `true` is dates and paths. */
  scrub?: boolean | Scrubber[];
  /** Maps a value before it is saved. */
  store?: (value: Any) => unknown;
  /** Decides in place of strict equality. It returns `false`, a message or a Folktale `Result` for a difference. */
  compare?: (values: { expected: Any; value: Any }) => Comparison;
  /** Lets a name be used more than once. */
  allowSharedSnapshot?: boolean;
  /** Sorts the file by name. */
  sortSnapshots?: boolean;
  /** Repeats the test file's folder under `__snapshots__`. */
  useRelativePath?: boolean;
  /** Replaces what differs. Default: by `SNAPSHOT_UPDATE`. */
  update?: boolean;
  /** Prints what is saved. */
  show?: boolean;
  /** Prints what would be saved, and writes nothing. */
  dryRun?: boolean;
  /** Makes saving a failure. Default: by the usual variables. */
  ci?: boolean;
}

export interface Snapshot {
  key: string;
  /** As it is stored. */
  value: unknown;
}

export interface SnapshotRequest extends Pick<SnapshotOptions, 'store' | 'compare'> {
  what: unknown;
  /** The test file. */
  file?: string;
  __filename?: string;
  /** Gets a number. */
  specName?: string;
  exactSpecName?: string;
  /** Default: `.snapshot.js`. */
  ext?: string;
  /** Called in place of the comparison; it throws on a difference. */
  raiser?: (given: {
    value: Any;
    expected: Any;
    specName: string;
    compare: NonNullable<SnapshotOptions['compare']>;
  }) => void;
  opts?: SnapshotOptions;
}

export interface SnapshotCall {
  (context: TestContext, name: string, value: Promise<unknown>, options?: SnapshotOptions): Promise<Snapshot>;
  (context: TestContext, value: Promise<unknown>): Promise<Snapshot>;
  (name: string, value: Promise<unknown>, options?: SnapshotOptions): Promise<Snapshot>;
  (context: TestContext, name: string, value: unknown, options?: SnapshotOptions): Snapshot;
  (context: TestContext, fn: (...args: Any[]) => unknown, ...inputs: unknown[]): Snapshot;
  (context: TestContext, value: unknown): Snapshot;
  (name: string, value: unknown, options?: SnapshotOptions): Snapshot;
  (fn: (...args: Any[]) => unknown, ...inputs: unknown[]): Snapshot;
  (value: Promise<unknown>): Promise<Snapshot>;
  (value: unknown): Snapshot;
}

export interface SnapshotFunction extends SnapshotCall {
  /** The same function with these options. */
  with(options: SnapshotOptions): SnapshotCall;
  /** Needs no test runner. */
  core(request: SnapshotRequest & { what: Promise<unknown> }): Promise<Snapshot>;
  core(request: SnapshotRequest): Snapshot;
  /** Starts the numbers of `core` again, for one name or for all. */
  restore(only?: { specName: string }): void;
  /** Writes new snapshots now. Otherwise that happens when the run or the process ends. */
  save(): void;
}

export interface FileOptions extends Pick<SnapshotOptions, 'scrub' | 'update' | 'ci'> {
  /** The folder that a relative path starts from. */
  dir?: string;
  /** False never asks. */
  interactive?: boolean;
}

export interface Request {
  method?: string;
  path?: string;
  headers?: Record<string, string>;
  /** Text is sent as it is, and anything else as JSON. */
  body?: unknown;
}

export interface HttpOptions extends Pick<SnapshotOptions, 'scrub' | 'update' | 'ci'> {
  /** Default: the test's own title. */
  name?: string;
  /** The test file. Default: the one that is running. */
  testFilePath?: string;
  /** Default: `__snapshots__` beside the test file. */
  snapsDirectory?: string;
  /** Store the request too. */
  includeRequest?: boolean;
  /** Stands before the difference. */
  message?: string;
}

export type Answers = [prompt: string | RegExp, reply: string][];
type Preprocess = (text: string) => string;

export interface ProcessOptions {
  cwd?: string;
  /** Replaces the environment. */
  env?: Record<string, string | undefined>;
  execArgv?: string[];
  timeout?: number;
}

export interface ForkConfig {
  /** A JavaScript or TypeScript file. */
  module: string;
  /** Gives the final arguments. */
  getArgs?: (this: Any, args: string[], ...contexts: Any[]) => string[] | Promise<string[]>;
  /** `cwd`, `execArgv`, `timeout`, and an `env` that replaces the environment. */
  options?: ProcessOptions;
  /** The same, computed. */
  getOptions?: (this: Any, ...contexts: Any[]) => ProcessOptions | Promise<ProcessOptions>;
  /** Pairs of a prompt on stdout and its reply. */
  inputs?: Answers;
  /** For prompts on stderr. */
  stderrInputs?: Answers;
  /** False keeps the answers out of the output. */
  includeAnswers?: boolean;
  /** False keeps colours when comparing. */
  stripAnsi?: boolean;
  /** On Windows, LF becomes CRLF before comparing. */
  normaliseOutputs?: boolean;
  /** Changes the output before it is compared. */
  preprocess?: Preprocess | { stdout?: Preprocess; stderr?: Preprocess };
  /** Mirrors the output. */
  log?: boolean | { stdout?: { write(text: string): unknown }; stderr?: { write(text: string): unknown } };
}

/** A string must be equal; any other value is compared with the output parsed as JSON. What is absent is not checked. */
export interface Expectations {
  stdout?: unknown;
  stderr?: unknown;
  code?: number | string;
}

export interface ForkOptions extends Partial<ForkConfig>, Expectations, Omit<ProcessOptions, 'env'> {
  args?: string[];
  /** Arguments as one line, which is split at white space outside quotes. */
  input?: string;
  /** Pairs of a prompt, on either stream, and its reply. */
  answers?: Answers;
  stdin?: string;
  /** Laid over the environment. */
  env?: Record<string, string | undefined>;
  /** With `props` and `contexts`, the form that @zoroaster/fork takes. */
  forkConfig?: string | ForkConfig;
  props?: Expectations & Record<string, unknown>;
  contexts?: unknown[];
}

export interface ForkResult {
  stdout: string;
  stderr: string;
  code: number;
}

/** `this` in the callbacks of `cases`. */
export interface CaseProperties {
  input: Any;
  preamble: string;
  [name: string]: Any;
}

type Callback<Result> = (this: CaseProperties, ...contexts: Any[]) => Result | Promise<Result>;

export interface CasesConfig extends Pick<SnapshotOptions, 'update' | 'ci'> {
  /** Gives the result. */
  getResults?: Callback<unknown>;
  /** A stream that is fed the input. */
  getTransform?: Callback<AsyncIterable<unknown> & { end(input: Any): unknown }>;
  /** A stream whose output is the result. */
  getReadable?: Callback<AsyncIterable<unknown>>;
  /** For cases with `error`. */
  getThrowsConfig?: Callback<{ fn: (...args: Any[]) => unknown; args?: unknown; context?: unknown }>;
  /** A module to run, with the input as its arguments. */
  fork?: string | ForkConfig;
  /** Converts the result before it is compared. */
  mapActual?: (result: Any) => unknown;
  /** Further checks, on the unconverted result. */
  assertResults?: (this: CaseProperties, result: Any, properties: Record<string, Any>) => unknown;
  /** Properties, or `input`, to parse as JSON. */
  jsonProps?: string[];
  /** The same, to evaluate as JavaScript. */
  jsProps?: string[];
  /** Classes or objects, made anew for each test. `_init` and `_destroy` are awaited. */
  context?: object | object[];
  /** The same, made once, and passed first. */
  persistentContext?: object | object[];
  /** Starts a case. */
  splitRe?: RegExp;
  /** In place of the `/*` that opens a property. */
  propStartRe?: RegExp;
  /** In place of the line that closes one. */
  propEndRe?: RegExp;
  /** On a terminal, offer to update a value that differs. */
  interactive?: boolean;
  /** For each case, in milliseconds. */
  timeout?: number;
}
