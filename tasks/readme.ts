import { type Job, OPTION_RULES, type Options, fail, warning } from '../core/index.ts';
import { STRICT_FAILURE, encodingOption, runInTask, runnerFor } from './report.ts';
import { type Mapping, type Named, targetsOf } from './targets.ts';

export { type Mapping, sourcesOf } from './targets.ts';

interface TaskOptions extends Options {
  check?: unknown;
}

type RegisteredTask = { fn: (this: grunt.task.ITask, ...args: string[]) => unknown };

export function registerReadme(grunt: IGrunt): void {
  grunt.registerMultiTask(
    'readme',
    'Build the README and other Markdown from templates.',
    function (this: grunt.task.IMultiTask<unknown>) {
      const { check = false, ...options } = this.options<TaskOptions>(encodingOption(grunt));
      if (grunt.option('force')) options.force = true;
      runInTask(grunt, this, check ? 'The check failed.' : STRICT_FAILURE, async (host) => {
        if (typeof check !== 'boolean')
          fail('bad-option', `The option "check" must be true or false, but is ${JSON.stringify(check)}.`);
        const { targets, ...found }: Named =
          misplacedOption(this) ?? targetsOf(this.files as Mapping[], this.data, check);
        const request = { options, host: { ...host, ...found } };
        const job: Job = targets ? { ...request, kind: 'targets', targets } : { ...request, kind: 'project' };
        return runnerFor(grunt, check)(job);
      });
    },
  );
  runWithoutTargets(grunt, 'readme');
}

/** Grunt refuses a multi-task that has no target, and offers no hook for that, so one is added as the task starts. */
export function runWithoutTargets(grunt: IGrunt, name: string): void {
  const task = (grunt.task as unknown as { _tasks: Record<string, RegisteredTask> })._tasks[name];
  if (!task) return;
  const original = task.fn;
  task.fn = function (...args) {
    const keys = Object.keys((grunt.config.getRaw(this.name) as object | undefined) ?? {});
    if (keys.every((key) => key === 'options' || key.startsWith('_'))) grunt.config.set(`${this.name}.default`, {});
    return original.apply(this, args);
  };
}

/** grunt-readme had no targets, and passed over an option that stood outside `options`. */
function misplacedOption({ target, data }: grunt.task.IMultiTask<unknown>): Named | undefined {
  if (!Object.hasOwn(OPTION_RULES, target) || (typeof data === 'object' && !Array.isArray(data))) return undefined;
  return { warnings: [warning('unknown-option', `"${target}" has no effect here. Move it under "options".`)] };
}
