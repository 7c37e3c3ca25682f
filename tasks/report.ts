import {
  type Diagnostic,
  type Hint,
  type Host,
  type Job,
  type Options,
  type Result,
  annotationFor,
  formatDiagnostic,
  load,
  plainProgress,
  runBuild,
  runPreview,
  toDiagnostic,
} from '../core/index.ts';

/** Grunt's own exit codes. */
const TASK_FAILURE = 3;
const TEMPLATE_ERROR = 4;
const TEMPLATE_CODES = new Set(['template', 'syntax', 'unknown-name']);

/** The Grunt option in which `readme-adopt` leaves the function that takes the place of a build. */
export const RUNNER_OPTION = 'readwright-runner';

export const STRICT_FAILURE = 'Nothing was written, because "strict" is set and there were warnings.';

/** The parts of a job that lead back to Grunt. */
export function gruntSide(grunt: IGrunt): Host {
  return {
    onProgress: plainProgress((line) => grunt.log.writeln(line)),
    onNote: (line, isDetail) => void (isDetail ? grunt.log.verbose : grunt.log).writeln(line),
    grunt: grunt as unknown as Host['grunt'],
  };
}

/** `grunt.file.defaultEncoding`, as our option. Output is UTF-8 all the same. */
export function encodingOption({ file: { defaultEncoding } }: IGrunt): Pick<Options, 'encoding'> {
  return /^(?:utf|ucs)/i.test(defaultEncoding) ? {} : { encoding: defaultEncoding };
}

/** `--no-write` is Grunt's dry run. */
export function runnerFor(grunt: IGrunt, check: boolean | undefined): (job: Job) => Promise<Result> {
  const other = grunt.option(RUNNER_OPTION) as unknown;
  if (typeof other === 'function') return other as (job: Job) => Promise<Result>;
  if (check) return load.check().runCheck;
  if (!grunt.option('no-write')) return runBuild;
  return async (job) => {
    const result = await runPreview(job);
    for (const { path } of result.documents) grunt.log.ok(`Rendered ${path}, and did not write it`);
    return { ...result, documents: [] };
  };
}

/** Runs the core within an asynchronous task, and shows its outcome in Grunt's log. */
export function runInTask(
  grunt: IGrunt,
  task: grunt.task.ITask,
  failure: string,
  work: (host: Host) => Promise<Result>,
): void {
  let root = task.options<{ cwd?: string }>({}).cwd;
  const done = task.async();
  const finish = (message?: string, code = TASK_FAILURE): void => {
    if (message === undefined || !warnAndExit(grunt, message, code)) done();
  };
  const show = (diagnostic: Diagnostic | Hint): void => {
    const annotation = annotationFor(diagnostic, root);
    // Not through Grunt's log, which takes `_` and `*` for styles and drops them.
    process.stdout.write(`${formatDiagnostic(diagnostic)}\n${annotation ? `${annotation}\n` : ''}`);
  };
  work({ ...gruntSide(grunt), onMove: (moved) => (root = moved) }).then(
    ({ ok, documents, diagnostics, hints }) => {
      [...diagnostics, ...hints].forEach(show);
      if (!ok) return finish(failure);
      for (const { path, changed } of documents) grunt.log.ok(changed ? `Wrote ${path}` : `${path} is up to date`);
      return finish();
    },
    (error: unknown) => {
      const diagnostic = toDiagnostic(error);
      show(diagnostic);
      if (grunt.option('stack') && error instanceof Error) grunt.log.writeln(error.stack ?? '');
      finish('Nothing was written.', TEMPLATE_CODES.has(diagnostic.code) ? TEMPLATE_ERROR : TASK_FAILURE);
    },
  );
}

/**
 * True if Grunt has begun to exit, in which case ending the task would let the next one start. It does not exit under
 * `--force`, or under a watch that has replaced `warn`, and then the task must end for the watch to go on.
 */
function warnAndExit(grunt: IGrunt, message: string, code: number): boolean {
  const util = grunt.util as unknown as { exit: (code: number) => void };
  const { exit } = util;
  let isExiting = false;
  util.exit = (status) => {
    isExiting = true;
    exit(status);
  };
  try {
    grunt.fail.warn(message, code);
  } finally {
    util.exit = exit;
  }
  return isExiting;
}
