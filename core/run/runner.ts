/** Runs a project's programs: within its number of jobs, once for equal runs, and from the cache where that is sound. */
import { once } from '../base/values.ts';
import type { Project } from '../project/project.ts';
import { type Entry, RunCache } from './cache.ts';
import { type Dependency, dependenciesOf } from './dependencies.ts';
import { parseReports } from './inside/settings.ts';
import { namedIn } from './named-inputs.ts';
import type { Command, Outcome } from './outcome.ts';
import { Slots } from './slots.ts';

export interface Run {
  label: string;
  command: Command;
  /** The variables that the user set for it. */
  variables: object | undefined;
  /** The files on which the user says that it depends. */
  inputs: string[] | undefined;
  expectedStatus: number | 'any';
  mayBeCached: boolean;
  /** It runs by itself, and may change what later runs see. */
  isSerial: boolean;
  /** It finds the project's commands on its PATH. */
  usesCommands: boolean;
}

export class Runner {
  readonly #project: Project;
  readonly #cache: RunCache;
  readonly #slots: () => Slots;
  readonly #shared = new Map<string, Promise<Entry>>();

  constructor(project: Project) {
    this.#project = project;
    this.#cache = new RunCache(project.files.root);
    this.#slots = once(() => new Slots(project.options.jobs));
  }

  run(run: Run): Promise<Entry> {
    const { program, cwd, stdin, answers = [], merged, timeout } = run.command;
    const prompts = answers.map(({ prompt, reply }) => [typeof prompt, String(prompt), reply]);
    const key = JSON.stringify([program, cwd, stdin, prompts, merged, run.variables, run.inputs]);
    if (run.isSerial) {
      this.#shared.clear();
      return this.#obtain(run, key);
    }
    const sharing = JSON.stringify([key, timeout, run.mayBeCached]);
    const entry = this.#shared.get(sharing) ?? this.#obtain(run, key);
    this.#shared.set(sharing, entry);
    return entry;
  }

  async #obtain(run: Run, key: string): Promise<Entry> {
    const { command, inputs, expectedStatus } = run;
    const { files, manifest, options, progress } = this.#project;
    const isCacheable = run.mayBeCached && (command.reports === true || inputs !== undefined);
    const cached = isCacheable && options.cache !== false && this.#cache.read(key, command.env);
    if (cached) return cached;

    return this.#slots().run(async () => {
      const startedAt = Date.now();
      const outcome = await progress.track(run.label, () => this.#start(run));
      const reports = parseReports(outcome.report);
      const traced = dependenciesOf(
        command.reports ? reports : namedIn(command, files.root, manifest),
        files.root,
        manifest,
      );
      const dependencies = [...traced.list, ...(inputs ?? []).map((file): Dependency => ['content', file])];
      const results = reports.filter(([kind]) => kind === 'result').map((report) => JSON.stringify(report));
      const entry = { outcome: { ...outcome, report: results.join('\n') }, dependencies };
      const wentWell = !outcome.stopped && !outcome.signal && [outcome.code, 'any'].includes(expectedStatus);
      if (isCacheable && wentWell && ((command.reports && traced.complete) || inputs))
        this.#cache.write(key, command.env, entry, startedAt);
      return entry;
    });
  }

  async #start({ command, usesCommands, variables }: Run): Promise<Outcome> {
    const { runProcess } = await import('./process.ts');
    if (!usesCommands) return runProcess(command);
    const { inWorkshop } = await import('./workshop.ts');
    const { files, manifest } = this.#project;
    return inWorkshop(files.root, manifest, ({ searchPath }) => {
      const isOverridden = variables !== undefined && 'PATH' in variables;
      return runProcess(isOverridden ? command : { ...command, env: { ...command.env, ...searchPath } });
    });
  }
}
