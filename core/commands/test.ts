/** Runs the annotated code blocks of Markdown files. */
import type { BlockTest, TestOptions, TestResult } from '../base/contract.ts';
import { fail, messageOf, warning } from '../base/diagnostics.ts';
import { BOOLEAN, STRINGS, checkOptions } from '../base/option-rules.ts';
import type { ProgressListener } from '../base/progress.ts';
import type { Edit } from '../base/traced.ts';
import { quietly, toArray } from '../base/values.ts';
import type { Project } from '../config/project.ts';
import { type Spec, readSpecs } from '../doctest/annotations.ts';
import { type Setting, codeOf, execute } from '../doctest/execute.ts';
import { updateEdits } from '../doctest/update.ts';
import { type Failure, malformation, mismatchFailure, mismatches, statusFailure } from '../doctest/verdict.ts';
import { type Decoded, decode, normalizeLineEnds } from '../files/encoding.ts';
import { globAll, isGlob } from '../files/glob.ts';
import { Markdown } from '../markdown/parse.ts';
import { readmePath } from '../plan/lookup.ts';
import { planOwnDocuments } from '../plan/plan.ts';
import { withCommandPath } from '../programs/command-path.ts';
import { Slots } from '../programs/slots.ts';
import { writeAtomically } from '../write/atomic.ts';
import { splice } from '../write/splice.ts';
import { openProject } from './prepare.ts';

export { readableLine, readableSummary } from '../doctest/readable.ts';
export { tapLine, tapParseFailure, tapPlan, tapSummary } from '../doctest/tap.ts';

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

interface TestedFile {
  file: string;
  original: Decoded;
  markdown: Markdown;
  edits: Edit[];
}

export async function runBlockTests(job: TestJob): Promise<TestResult> {
  const { files: named, update = false, ...options } = job.options;
  const project = await openProject({ options, host: { onProgress: job.onProgress } });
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
  await withCommandPath(files.root, manifest, async (commandPath) => {
    const pending = entries.map(async ({ page, spec }, index): Promise<BlockTest> => {
      const { name, output, error } = spec;
      const test = { name, file: page.file, line: (codeOf(spec) ?? output[0] ?? error[0])?.line ?? 1, details: {} };
      if (hasOnly && !spec.only) return { ...test, status: 'skipped' };
      const env = variablesFor(spec, index + 1, entries.length, job.hasColour);
      const setting = { project, commandPath, file: page.file, env, number: index + 1 };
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

function readPages({ files }: Project, named: string[], stdin: Buffer | undefined): TestedFile[] {
  const pageOf = (file: string, original: Decoded): TestedFile => ({
    file,
    original,
    markdown: new Markdown(normalizeLineEnds(original.text), { mdx: false }),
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

async function judge(
  spec: Spec,
  setting: Setting,
  updating: TestedFile | false,
): Promise<Failure | 'passed' | 'updated'> {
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

function warnOfGenerated(project: Project, pages: TestedFile[]): void {
  const { files, warnings } = project;
  // A fault in the list of documents is for a build to report.
  for (const { path, kind, role, sources } of quietly(() => planOwnDocuments(project)) ?? []) {
    const file = files.name(path);
    if (kind === 'in-place' || role === 'starter' || !pages.some((page) => page.file === file)) continue;
    const message = `This file is built from ${files.name(sources[0] ?? '')}, so the next build undoes the update. Update its source too.`;
    warnings.add(warning('generated', message, { file }));
  }
}

function writePages({ files }: Project, pages: TestedFile[]): void {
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
