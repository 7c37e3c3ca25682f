import path from 'node:path';
import { type Job, type Options, type Target, fail, isPartialName, outputName } from '../core/index.ts';
import { STRICT_FAILURE, gruntSide, runInTask, runnerFor } from './report.ts';

interface TaskOptions extends Options {
  check?: unknown;
}

/** One entry of `this.files`. */
export interface Mapping {
  src?: string[];
  dest?: string;
  orig?: { src?: string[]; expand?: boolean };
}

type RegisteredTask = { fn: (this: grunt.task.ITask, ...args: string[]) => unknown };

export function registerReadme(grunt: IGrunt): void {
  grunt.registerMultiTask(
    'readme',
    'Build the README and other Markdown from templates.',
    function (this: grunt.task.IMultiTask<unknown>) {
      const { check = false, ...options } = this.options<TaskOptions>({});
      if (grunt.option('force')) options.force = true;
      runInTask(grunt, this, check ? 'The check failed.' : STRICT_FAILURE, async () => {
        if (typeof check !== 'boolean')
          fail('bad-option', `The option "check" must be true or false, but is ${JSON.stringify(check)}.`);
        const job: Job = {
          options,
          ...gruntSide(grunt),
          ...targetsOf(this.files as Mapping[], this.data),
        };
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

function targetsOf(mappings: Mapping[], data: unknown): Pick<Job, 'targets' | 'partials'> {
  // A target that has only options builds the project's own documents; one whose `expand` matched nothing does not.
  if (mappings.length === 0) {
    const namesFiles = typeof data === 'object' && data !== null && ('src' in data || 'files' in data);
    return namesFiles ? fail('missing-file', "No file matches this target's sources.") : {};
  }
  const sources = mappings.flatMap(sourcesOf);
  const targets = mappings.flatMap((mapping): Target[] => {
    const templates = sourcesOf(mapping).filter((file) => !isPartialName(file));
    const { dest, orig } = mapping;
    if (templates.length === 0 && dest && !orig?.expand)
      fail('missing-file', `There is no template for ${dest}: a name that starts with "_" is a partial's.`);
    if (!dest) return templates.map((file) => ({ sources: [file] }));
    if (/[\\/]$/.test(dest))
      return templates.map((file) => ({
        sources: [file],
        output: path.resolve(dest, outputName(path.basename(file))),
      }));
    return templates.length > 0
      ? [{ sources: templates, output: path.resolve(orig?.expand ? outputName(dest) : dest) }]
      : [];
  });
  return { targets: targets.length > 0 ? targets : undefined, partials: sources.filter(isPartialName) };
}

export function sourcesOf({ src = [], orig }: Mapping): string[] {
  if (src.length === 0) fail('missing-file', `No file matches ${orig?.src?.join(', ') ?? "this target's sources"}.`);
  return src.map((file) => path.resolve(file));
}
