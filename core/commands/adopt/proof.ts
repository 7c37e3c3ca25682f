/** Proves changes to sources by rendering them: the documents must come out with the hand edits, and otherwise the same. */
import { ReadwrightError } from '../../base/diagnostics.ts';
import { applyEdits } from '../../base/traced.ts';
import { once, remembered } from '../../base/values.ts';
import type { Job } from '../../plan/job.ts';
import type { Syntax } from '../../template/syntax.ts';
import { editedSource } from '../../write/edited.ts';
import { changeOf } from '../../write/existing.ts';
import { type Span, Subject, isWritten } from '../../write/hand-edits/subject.ts';
import type { Rendered } from '../../write/rendered.ts';
import type { HandEdit } from './groups.ts';
import type { SourceEdit } from './proposals.ts';
import { addsCode } from './quoting.ts';
import { type Rendering, neighbouringJobs, renderJob } from './rendering.ts';

/** Why changes do not hold. `other` names a document that has no such hand edit, and would change. */
export type Disproof = { kind: 'differs' } | { kind: 'other'; name: string } | { kind: 'error'; message: string };

/** One job, and its documents as the sources on disk give them. */
interface Baseline {
  job: Job;
  documents: Rendered[];
  /** The same once more, which shows what changes from run to run. */
  again: () => Promise<Rendering>;
}

const tagOf = ({ file, line }: Span): string => `${file}:${line}`;

export class Prover {
  readonly #rendering: Rendering;
  readonly #own: Baseline;
  readonly #neighbours: () => Promise<Baseline[]>;
  readonly #subjects: Map<string, Subject>;
  /** Changes to documents without a hand edit are welcome. */
  readonly #isForced: boolean;

  /** `sources` are all the files that may be changed. */
  constructor(job: Job, rendering: Rendering, subjects: Subject[], sources: string[], isForced: boolean) {
    this.#rendering = rendering;
    this.#own = baselineOf(job, rendering);
    this.#subjects = new Map(subjects.map((subject) => [subject.document.path, subject]));
    this.#isForced = isForced;
    this.#neighbours = once(async () => {
      const found: Baseline[] = [];
      for (const other of isForced ? [] : neighbouringJobs(job, rendering.project, sources)) {
        const result = await attempt(() => renderJob(other));
        if (!(result instanceof ReadwrightError)) found.push(baselineOf(other, result));
      }
      return found;
    });
  }

  /** The sources with these changes, ready to be written. */
  sourcesWith(changes: SourceEdit[]): Rendered[] {
    const byPath = new Map<string, SourceEdit[]>();
    for (const change of changes) remembered(byPath, change.path, () => []).push(change);
    return [...byPath].map(([path, edits]) =>
      editedSource(this.#rendering.project.files.fork(path), path, () => edits),
    );
  }

  async disprove(edits: HandEdit[], changes: SourceEdit[]): Promise<Disproof | undefined> {
    const result = await attempt(() => this.#disprove(edits, changes));
    return result instanceof ReadwrightError ? { kind: 'error', message: result.diagnostic.message } : result;
  }

  async #disprove(edits: HandEdit[], changes: SourceEdit[]): Promise<Disproof | undefined> {
    if (overlap(changes)) return { kind: 'differs' };
    const sources = this.sourcesWith(changes);
    // This fails if a source's encoding cannot hold the new text.
    sources.forEach(changeOf);
    const guarded = sources.map(({ path, name, files, traced }) => ({
      file: name,
      before: files.read(path),
      after: traced.text,
      syntaxes: this.#syntaxesOf(path),
    }));
    if (addsCode(guarded)) return { kind: 'differs' };

    const changed = new Map(sources.map(({ path, traced }) => [path, traced.text]));
    const edited = new Set(edits.map(({ map }) => map.subject.document.path));
    const isConcerned = ({ path, files, markdown }: Rendered): boolean => {
      // A page that shows an edited document is meant to follow it.
      const follows = markdown !== undefined || [...edited].some((other) => files.inputs.has(other));
      return edited.has(path) || (!this.#isForced && !follows && sources.some((each) => files.inputs.has(each.path)));
    };
    const isOwn = ({ path }: Rendered): boolean => this.#own.documents.some((own) => own.path === path);
    const check = async (baseline: Baseline): Promise<Disproof | undefined> => {
      const concerned = baseline.documents.filter(
        (each) => isConcerned(each) && (baseline === this.#own || !isOwn(each)),
      );
      const { documents } = concerned.length > 0 ? await renderJob(baseline.job, changed) : { documents: [] };
      for (const before of concerned.toSorted((a, b) => Number(edited.has(b.path)) - Number(edited.has(a.path)))) {
        const own = edits.flatMap(({ map, difference }) =>
          map.subject.document.path === before.path ? difference : [],
        );
        const old = this.#subjects.get(before.path)?.rendered ?? before.traced.text.replaceAll('\r\n', '\n');
        const after = documents.find(({ path }) => path === before.path);
        if (after && (await gives(after, applyEdits(old, own), before, baseline))) continue;
        return own.length > 0
          ? { kind: 'differs' }
          : { kind: 'other', name: this.#rendering.project.files.name(before.path) };
      }
      return undefined;
    };
    let disproof = await check(this.#own);
    for (const baseline of disproof ? [] : await this.#neighbours()) disproof ??= await check(baseline);
    return disproof;
  }

  #syntaxesOf(path: string): Set<Syntax> {
    const syntaxes = new Set<Syntax>();
    for (const { traced, markdown = traced, files } of this.#own.documents) {
      const name = files.name(path);
      for (const { file, syntax } of markdown.pieces) if (syntax && file === name) syntaxes.add(syntax as Syntax);
    }
    return syntaxes;
  }
}

function baselineOf(job: Job, { documents }: Rendering): Baseline {
  return { job, documents, again: once(() => renderJob(job)) };
}

/** The contents may differ, and so may dates, and the values of tags that print something else each time. */
async function gives(document: Rendered, expected: string, before: Rendered, baseline: Baseline): Promise<boolean> {
  if (document.traced.text === expected) return true;
  const subject = new Subject(document, (await document.withDatesOf?.(expected)) ?? document.traced, expected);
  const found = subject.differences().map((difference) => {
    const spans = subject.spansIn(difference);
    return spans.length > 0 ? spans : subject.spansIn({ start: difference.start - 1, end: difference.end + 1 });
  });
  if (found.length === 0) return true;
  if (!found.every((spans) => spans.some((span) => !isWritten(span)))) return false;
  const again = (await baseline.again()).documents.find(({ path }) => path === before.path);
  const control = again && new Subject(again, again.traced, before.traced.text);
  const changing = new Set(
    control?.differences().flatMap((each) =>
      control
        .spansAround(each)
        .filter((span) => !isWritten(span))
        .map(tagOf),
    ),
  );
  return found.every((spans) => spans.some((span) => !isWritten(span) && changing.has(tagOf(span))));
}

function overlap(changes: SourceEdit[]): boolean {
  const sorted = changes.toSorted((a, b) =>
    a.path < b.path ? -1 : a.path > b.path ? 1 : a.start - b.start || a.end - b.end,
  );
  return sorted.some(
    (change, index) => sorted[index - 1]?.path === change.path && (sorted[index - 1]?.end ?? 0) > change.start,
  );
}

async function attempt<Value>(work: () => Promise<Value>): Promise<Value | ReadwrightError> {
  try {
    return await work();
  } catch (error) {
    if (error instanceof ReadwrightError) return error;
    throw error;
  }
}
