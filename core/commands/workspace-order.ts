/**
 * Builds workspaces in the order of what they read. What a template reads is known only once it runs, so a build that
 * reaches for the output of a workspace that is still waiting is abandoned, and starts again after that one.
 */
import path from 'node:path';
import type { Diagnostic, Result } from '../base/contract.ts';
import { quietly } from '../base/values.ts';
import { type Files, type Observation, isWithin, readBytes, realPath } from '../files/files.ts';
import type { ProjectJob } from '../plan/job.ts';

type Built = [folder: string, result: Result];

/** A document that was read before it was built, because its own build was waiting for the reader. */
interface EarlyRead {
  file: string;
  bytes: Buffer | undefined;
  readers: string[];
}

/** Sources that workspaces often share, and that no document is written to. */
const NEVER_OUTPUT = /(?:\.[cm]?[jt]sx?|package\.json)$/;
const WITHIN_PACKAGES = `${path.sep}node_modules${path.sep}`;

export class BuildOrder {
  readonly #files: Files;
  readonly #jobFor: (folder: string) => ProjectJob;
  readonly #run: (job: ProjectJob) => Promise<Result>;
  /** The workspaces that are not built yet. */
  readonly #waiting: Set<string>;
  /** The workspace that writes each output. At first only the root's are known, which spares most monorepos a second pass. */
  readonly #writers = new Map<string, string>();
  #knowsAll = false;
  readonly #earlyReads = new Map<string, EarlyRead>();

  constructor(
    files: Files,
    folders: string[],
    jobFor: (folder: string) => ProjectJob,
    run: (job: ProjectJob) => Promise<Result>,
  ) {
    this.#files = files;
    this.#waiting = new Set(folders);
    this.#jobFor = jobFor;
    this.#run = run;
  }

  async *run(): AsyncGenerator<Built> {
    await this.#findOutputs([this.#files.root]);
    for (const folder of this.#waiting) yield* this.#build([folder]);
  }

  /** Builds the last of the chain, for which the others are waiting. */
  async *#build(chain: string[]): AsyncGenerator<Built> {
    const folder = chain.at(-1) as string;
    const job = this.#jobFor(folder);
    for (;;) {
      let needed: string | undefined;
      const observer = (observation: Observation): void => {
        job.host?.observer?.(observation);
        needed ??= this.#neededFor(observation, chain);
        if (needed) throw new Error(`${needed} must be built first.`);
      };
      const result = await this.#run({ ...job, host: { ...job.host, observer } });
      if (needed === undefined) {
        this.#waiting.delete(folder);
        const cycles = this.#cyclesThrough(folder);
        const failed = { ...result, ok: false, diagnostics: [...result.diagnostics, ...cycles] };
        return yield [folder, cycles.length > 0 ? failed : result];
      }
      if (this.#knowsAll) yield* this.#build([...chain, needed]);
      else await this.#findOutputs([...this.#waiting]);
      this.#knowsAll = true;
    }
  }

  /** The waiting workspace that writes what is being looked at or, until all outputs are known, that may write it. */
  #neededFor({ path: seen, aspect, names }: Observation, chain: string[]): string | undefined {
    if (NEVER_OUTPUT.test(seen)) return undefined;
    const own = chain.at(-1) as string;
    // Workspaces are linked into node_modules.
    const file = seen.includes(WITHIN_PACKAGES) ? withoutLinks(seen, aspect) : seen;
    const isOwn = own !== this.#files.root && isWithin(own, file);
    const holder = this.#knowsAll || isOwn ? undefined : this.#holderOf(file);
    if (holder !== undefined && holder !== this.#files.root) return holder;
    for (const output of aspect === 'entries' ? this.#outputsIn(file, names) : [file]) {
      const writer = this.#writers.get(output);
      if (writer === undefined || writer === own || !this.#waiting.has(writer)) continue;
      // A look for the root's files is part of every build, and only reading one depends on its text.
      if (writer === this.#files.root && aspect !== 'content') continue;
      if (!chain.includes(writer)) return writer;
      if (aspect === 'content')
        this.#earlyReads.set(output, {
          file: output,
          bytes: bytesOf(output),
          readers: chain.slice(chain.indexOf(writer)),
        });
    }
    return undefined;
  }

  #holderOf(file: string): string | undefined {
    const above = path.dirname(file);
    return this.#waiting.has(file) ? file : above === file ? undefined : this.#holderOf(above);
  }

  #outputsIn(folder: string, names: RegExp | undefined): string[] {
    if (!this.#knowsAll) return [];
    const isListed = (output: string): boolean =>
      output.startsWith(folder) && path.dirname(output) === folder && (names?.test(path.basename(output)) ?? true);
    return [...this.#writers.keys()].filter(isListed);
  }

  /** Plans each workspace's documents, and builds none. */
  async #findOutputs(folders: string[]): Promise<void> {
    for (const folder of folders) {
      const job = this.#jobFor(folder);
      const wants: ProjectJob['wants'] = (project, plans) => {
        if (job.wants?.(project, plans)) for (const plan of plans) this.#writers.set(plan.path, folder);
        return false;
      };
      await this.#run({ ...job, wants });
    }
  }

  /** Workspaces may read each other's documents, as long as what was read early has turned out to be up to date. */
  #cyclesThrough(folder: string): Diagnostic[] {
    const stale = [...this.#earlyReads.values()].filter(
      ({ file, bytes, readers }) => readers[0] === folder && bytes?.toString() !== bytesOf(file)?.toString(),
    );
    return stale.map(({ file, readers }) => {
      const names = [...readers, folder].map((each) => this.#files.name(each));
      const message = `These workspaces read each other's documents, so one has read an outdated version: ${names.join(' → ')}`;
      return { severity: 'error', code: 'cycle', message, file };
    });
  }
}

/** The file itself may not exist yet. */
function withoutLinks(file: string, aspect: Observation['aspect']): string {
  return aspect === 'entries' ? realPath(file) : path.join(realPath(path.dirname(file)), path.basename(file));
}

function bytesOf(file: string): Buffer | undefined {
  return quietly(() => readBytes(file, file));
}
