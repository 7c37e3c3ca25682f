/** Tests the code in documents: marked blocks, and on request stated results and types. */
import type { BlockTest, Diagnostic, Hint, TestOptions, TestResult } from '../base/contract.ts';
import { fail, warning } from '../base/diagnostics.ts';
import { BOOLEAN, STRINGS, checkOptions } from '../base/option-rules.ts';
import type { ProgressListener } from '../base/progress.ts';
import type { Edit } from '../base/traced.ts';
import { remembered, toArray } from '../base/values.ts';
import type { Project } from '../config/project.ts';
import { originsIn, planOf } from '../doctest/built-from.ts';
import { type TestedPage, readPages } from '../doctest/page.ts';
import type { Suite, SuiteSettings } from '../doctest/suite.ts';
import { writeAtomically } from '../write/atomic.ts';
import { splice } from '../write/splice.ts';
import { openProject } from './prepare.ts';

export { failureOf, readableLine, readableSummary } from '../doctest/readable.ts';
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

type SuiteMaker = (project: Project, pages: TestedPage[], settings: SuiteSettings) => Suite;

/** The kinds of test, in the order in which they run. Each is loaded on first use. */
const SUITES = {
  blocks: (): SuiteMaker =>
    (require('../doctest/blocks/index.ts') as typeof import('../doctest/blocks/index.ts')).blockSuite,
  results: (): SuiteMaker =>
    (require('../doctest/results/index.ts') as typeof import('../doctest/results/index.ts')).resultSuite,
  types: (): SuiteMaker =>
    (require('../doctest/types/index.ts') as typeof import('../doctest/types/index.ts')).typeSuite,
};
type Kind = keyof typeof SUITES;

export async function runBlockTests(job: TestJob): Promise<TestResult> {
  const { files: named, update = false, results = false, types = false, ...options } = job.options;
  const project = await openProject({ options, host: { onProgress: job.onProgress } });
  const rules = { files: STRINGS, update: BOOLEAN, results: BOOLEAN, types: BOOLEAN };
  checkOptions({ files: named, update, results, types }, rules, { warn: project.warnings.add });
  const pages = readPages(project, toArray(named), { stdin: job.stdin, readsSource: results || types });
  const specs = pages.flatMap(({ marks }) => marks?.specs ?? []);
  const settings = { update, hasOnly: specs.some(({ only }) => only), hasColour: job.hasColour ?? false };
  const suiteOf = (kind: Kind, runsFirst = false): Suite => SUITES[kind]()(project, pages, { ...settings, runsFirst });
  const wanted: Record<Kind, boolean> = { blocks: specs.length > 0, results, types };
  const suites = (Object.keys(SUITES) as Kind[])
    .filter((kind) => wanted[kind])
    .map((kind, index) => suiteOf(kind, index === 0));
  job.onPlan?.(
    suites.reduce((sum, { count }) => sum + count, 0),
    pages.length,
  );
  // Taken now, since tracing a failure renders its document, whose warnings are for a build to report.
  const diagnostics = project.warnings.list();

  const tests: BlockTest[] = [];
  const withSource = sourceFinder(project, pages);
  for (const suite of suites.filter(({ count }) => count > 0)) {
    await suite.run(async (found) => {
      const test = await withSource(found);
      tests.push(test);
      job.onTest?.(test);
    });
  }
  const edited = pages.filter(({ edits }) => edits.length > 0);
  diagnostics.push(...edited.flatMap((page) => generatedWarning(project, page) ?? []));
  writePages(project, edited);
  const isStrictFailure = project.options.strict === true && diagnostics.length > 0;
  const ok = !isStrictFailure && tests.every(({ status }) => status !== 'failed');
  return { ok, tests, diagnostics, ...(tests.length === 0 && { hints: [hintForNoTests(wanted, suiteOf)] }) };
}

/** Names the partial or source file in a failure of a stated result or of types. */
function sourceFinder(project: Project, pages: TestedPage[]): (test: BlockTest) => Promise<BlockTest> {
  const known = new Map<TestedPage, ReturnType<typeof originsIn>>();
  return async (test) => {
    const page = test.kind && test.status === 'failed' && pages.find(({ file }) => file === test.file);
    const source = page && (await remembered(known, page, () => originsIn(project, page)))(test.line);
    return source ? { ...test, source } : test;
  };
}

function hintForNoTests(wanted: Record<Kind, boolean>, suiteOf: (kind: Kind) => Suite): Hint {
  const offer = (kind: Kind, noun: string, otherwise = ''): string => {
    const count = wanted[kind] ? 0 : suiteOf(kind).count;
    return count > 0 ? ` With --${kind}, ${count} ${noun}${count > 1 ? 's' : ''} would be checked.` : otherwise;
  };
  const message = [
    'Nothing was tested. To run a code block, put <!-- !test check NAME --> above it.',
    offer('results', 'stated result', ' No comment states a result, as in "add(1, 2) //=> 3", for --results to check.'),
    offer('types', 'TypeScript block', wanted.types ? ' There is no TypeScript block for --types to check.' : ''),
  ];
  return { severity: 'hint', code: 'test', message: message.join('') };
}

function generatedWarning(project: Project, page: TestedPage): Diagnostic | undefined {
  const plan = planOf(project, page);
  if (!plan) return undefined;
  const isInBlock = ({ start }: Edit): boolean =>
    plan.kind !== 'in-place' || plan.file.blocks.some((block) => block.start <= start && start < block.end);
  if (!page.edits.some(isInBlock)) return undefined;
  const subject =
    plan.kind === 'in-place'
      ? 'A block of this file is generated'
      : `This file is built from ${project.files.name(plan.sources[0] ?? '')}`;
  return warning('generated', `${subject}, so the next build undoes the update. Update its source too.`, {
    file: page.file,
  });
}

function writePages({ files }: Project, pages: TestedPage[]): void {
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
