/** Runs the annotated code blocks of Markdown files. */
import type { BlockTest, TestOptions, TestResult } from '../../core/base/contract.ts';
import { fail, messageOf, warning } from '../../core/base/diagnostics.ts';
import type { ProgressListener } from '../../core/base/progress.ts';
import type { Edit } from '../../core/base/traced.ts';
import { quietly, toArray } from '../../core/base/values.ts';
import { Markdown } from '../../core/markdown/parse.ts';
import { writeAtomically } from '../../core/output/atomic.ts';
import { splice } from '../../core/output/splice.ts';
import { readmePath } from '../../core/pipeline/lookup.ts';
import { planOwnDocuments } from '../../core/pipeline/plan.ts';
import { openProject } from '../../core/pipeline/run-job.ts';
import { type Decoded, decode, normalizeLineEnds } from '../../core/project/encoding.ts';
import { globAll, isGlob } from '../../core/project/glob.ts';
import { BOOLEAN, STRINGS, checkOptions } from '../../core/project/options.ts';
import type { Project } from '../../core/project/project.ts';
import { Slots } from '../../core/run/slots.ts';
import { inWorkshop } from '../../core/run/workshop.ts';
import { type Spec, readSpecs } from './annotations.ts';
import { type Setting, codeOf, execute } from './execute.ts';
import { updateEdits } from './update.ts';
import { type Failure, malformation, mismatchFailure, mismatches, statusFailure } from './verdict.ts';

export interface TestJob {
  options: TestOptions;
  /** In place of the files. */
  stdin?: Buffer;
  hasColour?: boolean;
  onProgress?: ProgressListener;
  /** Called first, with the number of tests. */
  onPlan?: (count: number, files: number) => void;
  /** Called for each test, in order. */
  onTest?: (test: BlockTest) => void;
}

interface Page {
  file: string;
  original: Decoded;
  markdown: Markdown;
  edits: Edit[];
}

export async function runBlockTests(job: TestJob): Promise<TestResult> {
  const { files: named, update = false, ...options } = job.options;
  const project = await openProject({ options, onProgress: job.onProgress });
  const { files, manifest, warnings, progress } = project;
  checkOptions({ files: named, update }, { files: STRINGS, update: BOOLEAN }, { warn: warnings.add });
  const pages = readPages(project, toArray(named), job.stdin);
  const entries = pages.flatMap((page) =>
    readSpecs(page.markdown, page.file, warnings.add).map((spec) => ({ page, spec })),
  );
  const hasOnly = entries.some(({ spec }) => spec.only);
  job.onPlan?.(entries.length, pages.length);

  const slots = new Slots(project.options.jobs);
  const tests: BlockTest[] = [];
  await inWorkshop(files.root, manifest, async (workshop) => {
    const pending = entries.map(async ({ page, spec }, index): Promise<BlockTest> => {
      const { name, output, error } = spec;
      const test = { name, file: page.file, line: (codeOf(spec) ?? output[0] ?? error[0])?.line ?? 1, details: {} };
      if (hasOnly && !spec.only) return { ...test, status: 'skipped' };
      const env = variablesFor(spec, index + 1, entries.length, job.hasColour);
      const setting = { project, workshop, file: page.file, env, number: index + 1 };
      const verdict =
        malformation(spec) ?? (await slots.run(() => progress.track(name, () => judge(spec, setting, update && page))));
      if (typeof verdict === 'string') return { ...test, status: verdict };
      return { ...test, ...verdict, line: verdict.line ?? test.line, status: 'failed' };
    });
    for (const next of pending) {
      const test = await next;
      tests.push(test);
      job.onTest?.(test);
    }
  });
  const edited = pages.filter(({ edits }) => edits.length > 0);
  if (edited.length > 0) warnOfGenerated(project, edited);
  writePages(project, edited);
  const diagnostics = warnings.list();
  const isStrictFailure = project.options.strict === true && diagnostics.length > 0;
  return { ok: !isStrictFailure && tests.every(({ status }) => status !== 'failed'), tests, diagnostics };
}

function readPages({ files }: Project, named: string[], stdin: Buffer | undefined): Page[] {
  const pageOf = (file: string, original: Decoded): Page => ({
    file,
    original,
    markdown: new Markdown(normalizeLineEnds(original.text)),
    edits: [],
  });
  if (stdin) return [pageOf('<stdin>', decode(stdin, '<stdin>'))];
  const patterns = named.length > 0 ? named : [readmePath(files)];
  for (const pattern of patterns.filter((each) => !each.startsWith('!') && globAll(files, [each]).length === 0)) {
    fail(
      'missing-file',
      isGlob(pattern)
        ? `No file matches ${pattern}.`
        : `There is no file ${files.name(pattern)}.${files.suggest(pattern)}`,
    );
  }
  return globAll(files, patterns).map((file) => pageOf(files.name(file), files.readFromDisk(file)));
}

function variablesFor(spec: Spec, index: number, count: number, hasColour = false): NodeJS.ProcessEnv {
  const colour = hasColour ? '1' : '0';
  const defaults = {
    TXM_INDEX: `${index}`,
    TXM_NAME: spec.name.replaceAll('\0', ''),
    TXM_INDEX_FIRST: '1',
    TXM_INDEX_LAST: `${count}`,
    TXM_HAS_COLOR: colour,
    TXM_HAS_COLOUR: colour,
  };
  const language = codeOf(spec)?.language;
  return { ...defaults, ...process.env, ...(language && { TXM_INPUT_LANG: language }) };
}

async function judge(spec: Spec, setting: Setting, updating: Page | false): Promise<Failure | 'passed' | 'updated'> {
  const outcome = await execute(spec, setting).catch((error: unknown) => messageOf(error));
  if (typeof outcome === 'string') return { reason: 'program could not be started', details: { error: outcome } };
  const failure = statusFailure(spec, outcome, setting.file);
  const differing = failure ? [] : mismatches(spec, outcome);
  for (const mismatch of differing) {
    const edits = updating && updateEdits(updating.markdown, mismatch);
    if (updating && Array.isArray(edits)) updating.edits.push(...edits);
    else {
      const { details, ...rest } = mismatchFailure(spec, outcome, mismatch);
      return { ...rest, details: { ...details, ...(edits && { 'not updated': edits as string }) } };
    }
  }
  return failure ?? (differing.length > 0 ? 'updated' : 'passed');
}

function warnOfGenerated(project: Project, pages: Page[]): void {
  const { files, options, warnings } = project;
  // A fault in the list of documents is for a build to report.
  for (const { path, kind, isStarter, sources } of quietly(() => planOwnDocuments(project, { options })) ?? []) {
    const file = files.name(path);
    if (kind === 'blocks' || isStarter || !pages.some((page) => page.file === file)) continue;
    const message = `This file is built from ${files.name(sources[0] ?? '')}, so the next build undoes the update. Update its source too.`;
    warnings.add(warning('generated', message, { file }));
  }
}

function writePages({ files }: Project, pages: Page[]): void {
  for (const { file } of pages.filter((page) => files.readFromDisk(page.file).text !== page.original.text)) {
    fail('changed', 'This file was saved while its tests ran, so it is left as it is.', { file });
  }
  writeAtomically(
    pages.map(({ file, original, edits }) => ({
      path: files.resolve(file),
      name: file,
      bytes: splice(original, edits, file),
    })),
  );
}
