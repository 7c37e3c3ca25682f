/** `grunt readme-adopt`: runs every target of `readme` and `sildoc`, with `adopt` in the place of a build or a check. */
import { type AdoptResult, type Job, type Result, load, toDiagnostic } from '../core/index.ts';
import { RUNNER_OPTION, runInTask } from './report.ts';

type Registered = Record<string, { meta?: { filepath?: string } } | undefined>;
type Outcome = Partial<AdoptResult>;

const NAME = 'readme-adopt';
const NOTHING: Result = { ok: true, documents: [], diagnostics: [], hints: [] };

export function registerReadmeAdopt(grunt: IGrunt): void {
  const outcomes: Outcome[] = [];
  const isPreview = (): boolean => Boolean(grunt.option('no-write'));
  const adopt = async (job: Job): Promise<Result> => {
    // `readwright adopt` passes the files that it was given.
    const only =
      process.send && grunt.option('only') ? (JSON.parse(String(grunt.option('only'))) as string[]) : undefined;
    const forced = grunt.option('force') ? { ...job, options: { ...job.options, force: true } } : job;
    const failure = (error: unknown): Outcome => ({ ok: false, diagnostics: [toDiagnostic(error)] });
    outcomes.push(await load.adopt().runAdopt(forced, { isPreview: isPreview(), only }).catch(failure));
    return NOTHING;
  };
  const report = async (): Promise<Result> => {
    const { merged, summaryOf } = load.adopt();
    const result = merged(outcomes.splice(0));
    if (grunt.option('send')) await new Promise((resolve) => process.send?.(result, resolve));
    process.stdout.write(
      [isPreview() ? result.diff : '', ...summaryOf(result, isPreview()).map((line) => `${line}\n`)].join(''),
    );
    return { ...result, documents: [] };
  };

  grunt.registerTask(
    NAME,
    'Write hand edits of generated documents into their sources.',
    function (this: grunt.task.ITask, step?: string) {
      grunt.option(RUNNER_OPTION, step === 'report' ? undefined : adopt);
      if (step === 'report') runInTask(grunt, this, 'Not every edit was adopted.', report);
      else grunt.task.run([...ownTasks(grunt), `${NAME}:report`]);
    },
  );
}

/** A task of the same name from another plugin would build, and so replace the edits. */
function ownTasks(grunt: IGrunt): string[] {
  const tasks = (grunt.task as unknown as { _tasks: Registered })._tasks;
  const configured = ['readme', 'sildoc'].filter((name) => grunt.config.getRaw(name) !== undefined);
  const names = configured.length > 0 ? configured : ['readme'];
  const foreign = names.find((name) => tasks[name]?.meta?.filepath !== tasks[NAME]?.meta?.filepath);
  if (foreign) grunt.fail.fatal(`The task "${foreign}" is not readwright's.`);
  return foreign ? [] : names;
}
