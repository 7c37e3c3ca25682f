/** Runs a project's programs: within its number of jobs, once for equal runs, and from the cache where that is sound. */
import { once } from '../base/values.ts';
import type { Project } from '../config/project.ts';
import { digest } from '../package/cache-folder.ts';
import { type CachedRun, RunCache } from './cache.ts';
import { type Dependency, dependenciesOf } from './dependencies.ts';
import { parseReports } from './inside/settings.ts';
import { keyOfVariable } from './environment.ts';
import type { Command, Outcome } from './outcome.ts';
import { Slots } from './slots.ts';
import type { Start } from './start.ts';

const namedInputs = (): typeof import('./named-inputs.ts') => require('./named-inputs.ts');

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
  readonly #shared = new Map<string, Promise<CachedRun>>();

  constructor(project: Project) {
    this.#project = project;
    this.#cache = new RunCache(project.files.root);
    this.#slots = once(() => new Slots(project.options.jobs));
  }

  run(run: Run): Promise<CachedRun> {
    if (run.isSerial) {
      this.#shared.clear();
      return this.#obtain(run);
    }
    const key = sharingKeyOf(run);
    const entry = this.#shared.get(key) ?? this.#obtain(run);
    this.#shared.set(key, entry);
    return entry;
  }

  /** As `run`, without a promise. It costs one more process, and nothing else happens meanwhile. */
  runBlocking(run: Run): CachedRun {
    if (run.isSerial) this.#shared.clear();
    // The caller, or the program before, may just have written a file.
    this.#cache.forgetFiles();
    const cached = this.#fromCache(run);
    this.#cache.forgetFiles();
    if (cached) return cached;
    const { startBlocking } = require('./blocking.ts') as typeof import('./blocking.ts');
    const startedAt = Date.now();
    return this.#record(run, startBlocking(this.#startOf(run)), startedAt);
  }

  async #obtain(run: Run): Promise<CachedRun> {
    return (
      this.#fromCache(run) ??
      this.#slots().run(async () => {
        const { startProgram } = await import('./start.ts');
        const startedAt = Date.now();
        const outcome = await this.#project.progress.track(run.label, () => startProgram(this.#startOf(run)));
        return this.#record(run, outcome, startedAt);
      })
    );
  }

  #fromCache(run: Run): CachedRun | undefined {
    const mayRead = isCacheable(run) && this.#project.options.cache !== false;
    return mayRead ? this.#cache.read(keyOf(run), run.command.env) : undefined;
  }

  #startOf({ command, usesCommands, variables }: Run): Start {
    const { files, manifest } = this.#project;
    const setsPath = variables !== undefined && keyOfVariable(variables, 'PATH') in variables;
    return { command, commandsOf: usesCommands && !setsPath ? { root: files.root, manifest } : undefined };
  }

  /** Works out what the run depended on, and caches it if that list is complete. */
  #record(run: Run, outcome: Outcome, startedAt: number): CachedRun {
    const { command, inputs, expectedStatus } = run;
    const { files, manifest } = this.#project;
    const reports = parseReports(outcome.report);
    const named = command.reports ? [] : namedInputs().namedIn(command, files.root, manifest);
    const traced = dependenciesOf([...reports, ...named], files.root, manifest);
    const isAccountedFor = inputs ? named.every(([kind]) => kind !== 'unaccountable') : traced.complete;
    const dependencies = [...traced.list, ...(inputs ?? []).map((file): Dependency => ['content', file])];
    const results = reports.filter(([kind]) => kind === 'result').map((report) => JSON.stringify(report));
    const entry = { outcome: { ...outcome, report: results.join('\n') }, dependencies };
    const wentWell = !outcome.stopped && !outcome.signal && [outcome.code, 'any'].includes(expectedStatus);
    if (isCacheable(run) && wentWell && isAccountedFor) this.#cache.write(keyOf(run), command.env, entry, startedAt);
    return entry;
  }
}

function isCacheable({ mayBeCached, command, inputs }: Run): boolean {
  return mayBeCached && (command.reports === true || inputs !== undefined);
}

/** It is stored, so whatever may hold a secret is hashed. */
function keyOf({ command, variables, inputs }: Run): string {
  const { program, cwd, stdin, answers = [], merged } = command;
  const prompts = answers.map(({ prompt, reply }) => [typeof prompt, String(prompt), reply]);
  const isPlain =
    command.reports && /\.[cm]?[jt]sx?$/.test(program.at(-1) ?? '') && !stdin && !variables && prompts.length === 0;
  const key = JSON.stringify([program, cwd, stdin, prompts, merged, variables, inputs]);
  return isPlain ? key : digest(key);
}

function sharingKeyOf(run: Run): string {
  return JSON.stringify([keyOf(run), run.command.timeout, run.mayBeCached]);
}
