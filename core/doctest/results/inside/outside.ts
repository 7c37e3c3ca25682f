/** Notices that an example asks about the author's machine, where it may well have given the stated result. */
import fs from 'node:fs';
import path from 'node:path';
import type { Literal } from '../literal.ts';
import type { Patches } from './patches.ts';
import { type Program, type Verdict, skipped } from './protocol.ts';

const FILE_FUNCTIONS = ['access', 'exists', 'stat', 'lstat', 'open', 'readFile', 'realpath', 'readdir', 'opendir'];
const { existsSync } = fs;

export class Outside {
  /** The step that is running. */
  step = -1;
  readonly #program: Program;
  /** For each reason, the first step that gave it. */
  readonly #reasons = new Map<string, number>();
  #firstListing = Infinity;

  constructor(program: Program) {
    this.#program = program;
  }

  watch(patches: Patches): void {
    patches.onRead(process, 'argv', () => this.#note('it depends on the command line'));
    for (const name of FILE_FUNCTIONS) {
      const onCall = (file: unknown): void => this.#noteFile(name, file);
      patches.onCall(fs, name, onCall);
      patches.onCall(fs, `${name}Sync`, onCall);
      patches.onCall(fs.promises, name, onCall);
    }
  }

  /** The verdicts, with each false one skipped that the machine may explain. */
  excuse(verdicts: Verdict[]): Verdict[] {
    const steps = this.#program.sites.flatMap(({ step, claims }) => claims.map(() => step));
    return verdicts.map((verdict, index) => {
      const reason =
        verdict.status === 'false' && this.#reasonAt(steps[index] ?? 0, verdict.error ? undefined : verdict.actual);
      return reason ? skipped(reason) : verdict;
    });
  }

  #reasonAt(step: number, actual: Literal | undefined): string | undefined {
    const isListOfNames = actual?.kind === 'list' && actual.items.every(({ kind }) => kind === 'string');
    if (isListOfNames && this.#firstListing <= step) return 'it depends on the files in a folder';
    if (actual && stringsIn(actual).some(isLocalPath)) return 'the value has a path of this machine';
    return [...this.#reasons].find(([, first]) => first <= step)?.[0];
  }

  #noteFile(action: string, file: unknown): void {
    if (typeof file !== 'string' || !this.#isInExample()) return;
    if (action.endsWith('dir')) this.#firstListing = Math.min(this.#firstListing, this.step);
    const name = path.basename(file);
    const isNamed = this.#program.steps.some(({ code }) => code.split(/['"`/\\]/).includes(name));
    if (name && isNamed && !existsSync(file)) this.#note(`it needs the file ${name}`);
  }

  #note(reason: string): void {
    if (this.#isInExample() && !this.#reasons.has(reason)) this.#reasons.set(reason, this.step);
  }

  /** What a module asks while it is imported says nothing about one result. */
  #isInExample(): boolean {
    return this.#program.steps[this.step]?.bindings.length === 0;
  }
}

function stringsIn(literal: Literal): string[] {
  if (literal.kind === 'string') return [literal.value];
  if (literal.kind === 'record') return literal.entries.flatMap(([, value]) => stringsIn(value));
  return 'items' in literal ? literal.items.flatMap(stringsIn) : [];
}

function isLocalPath(text: string): boolean {
  const folders = [process.cwd(), process.getBuiltinModule('node:os').homedir()];
  const bare = `${text.replace(/^file:\/\//, '')}${path.sep}`;
  return folders.some((folder) => bare.startsWith(folder + path.sep));
}
