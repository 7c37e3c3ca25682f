import fs from 'node:fs';
import path from 'node:path';
import {
  type Diagnostic,
  type Host,
  type Job,
  OPTION_RULES,
  type Options,
  type Target,
  fail,
  isGlob,
  isPartialName,
  outputName,
  warning,
} from '../core/index.ts';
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

/** What a target names. Without `targets`, the project's own documents are built. */
interface Named extends Pick<Host, 'partials' | 'warnings'> {
  targets?: Target[];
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
        const { targets, ...found }: Named = misplacedOption(this) ?? targetsOf(this.files as Mapping[], this.data);
        const request = { options, host: { ...gruntSide(grunt), ...found } };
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

/** The sources that are named outright. Grunt drops one that matches nothing. */
export function namedSources({ orig }: Mapping): string[] {
  return orig?.expand ? [] : (orig?.src ?? []).filter((name) => !isGlob(name) && !name.startsWith('!'));
}

function missingSources(mapping: Mapping): Diagnostic[] {
  return namedSources(mapping)
    .filter((name) => !fs.existsSync(name))
    .map((name) => warning('missing-file', `There is no file ${name}.`));
}

function targetsOf(all: Mapping[], data: unknown): Named {
  // `**` matches folders too, whose files have mappings of their own.
  const mappings = all.filter(
    ({ orig, src: [first = ''] = [] }) =>
      !orig?.expand ||
      !fs.statSync(first, { throwIfNoEntry: false })?.isDirectory() ||
      !orig.src?.some((pattern) => pattern.includes('**')),
  );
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
  return {
    targets: targets.length > 0 ? targets : undefined,
    partials: sources.filter(isPartialName),
    warnings: mappings.flatMap(missingSources),
  };
}

export function sourcesOf({ src = [], orig }: Mapping): string[] {
  if (src.length === 0) fail('missing-file', `No file matches ${orig?.src?.join(', ') ?? "this target's sources"}.`);
  return src.map((file) => path.resolve(file));
}
