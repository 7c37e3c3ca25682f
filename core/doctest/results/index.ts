/** `test --results`: one test for each result that a comment states. */
import type { BlockTest } from '../../base/contract.ts';
import { countLines } from '../../base/diagnostics.ts';
import type { Project } from '../../config/project.ts';
import { realPath } from '../../files/files.ts';
import type { Example } from '../examples/example.ts';
import { parseFragment } from '../examples/fragment.ts';
import { type ScopedExample, scopedExamples } from '../examples/scope.ts';
import type { TestedPage } from '../page.ts';
import type { Suite, SuiteSettings } from '../suite.ts';
import { type Claim, claimsOf } from './claims.ts';
import { runPrograms, startRunner } from './execute.ts';
import { type Verdict, skipped } from './inside/protocol.ts';
import { type Literal, PLAIN_STYLE, printLiteral } from './literal.ts';
import { programOf } from './program.ts';
import { mayStateResults } from './stated.ts';
import { updateEdits } from './update.ts';

interface Claimant {
  example: ScopedExample;
  claims: Claim[];
}

const LONGEST_NAME = 100;
const WIDEST_VALUE = 80;

export function resultSuite(
  project: Project,
  pages: TestedPage[],
  { update, hasOnly, runsFirst }: SuiteSettings,
): Suite {
  const wants = ({ mark, code }: Example): boolean => !mark && mayStateResults(code);
  // Node starts on another core while the examples are parsed.
  const runner = runsFirst && pages.some(({ text }) => mayStateResults(text)) ? startRunner(project) : undefined;
  // Left without programs, as after an error or if there is nothing to run, it would wait for its time limit.
  setImmediate(() => runner?.dismiss());
  const claimants = pages.flatMap((page) => scopedExamples(page, wants)).map(claimantOf);
  return {
    count: claimants.reduce((sum, { claims }) => sum + claims.length, 0),
    async run(onTest) {
      const running = claimants.filter(({ claims }) => !hasOnly && claims.some(canBeJudged));
      const programs = new Map(
        running.map((each) => [
          each,
          programOf(each.example, each.claims, realPath(project.files.resolve(each.example.page.file))),
        ]),
      );
      const verdicts = await project.progress.track('stated results', () =>
        runPrograms(project, [...programs.values()], runner),
      );
      for (const claimant of claimants) {
        const program = programs.get(claimant);
        for (const [index, claim] of claimant.claims.entries()) {
          const verdict = (program && verdicts.get(program)?.[index]) ?? skipped(whyNotRun(claim, hasOnly));
          await onTest(testOf(claimant.example, claim, verdict, update));
        }
      }
    },
  };
}

function claimantOf(given: ScopedExample): Claimant {
  const example = withStatementsApart(given);
  // Without a language, text that does not parse is no code at all.
  const claims = claimsOf(example.fragment).filter(({ statement }) => example.language || statement.type !== 'Broken');
  return { example, claims };
}

/** Without semicolons, a line that opens with a bracket would carry on the statement whose result stands above it. */
function withStatementsApart(example: ScopedExample): ScopedExample {
  const { fragment, language } = example;
  const code = example.code.replace(
    /^(?!\s)(.*[\w)\]'"`])\s(\s*\/\/.*\n(?:\s*\/\/.*\n)*\s*)(?=[[(`]|\/[^/*])/gm,
    (all, line: string, rest: string) =>
      mayStateResults(rest) && !/\s\/\//.test(line) && !line.startsWith('//') ? `${line};${rest}` : all,
  );
  const apart = code === example.code ? fragment : parseFragment(code, language);
  return apart.broken.length > fragment.broken.length ? example : { ...example, fragment: apart };
}

function canBeJudged({ statement, value, throws }: Claim): boolean {
  return statement.type !== 'Broken' && (value !== undefined || throws !== undefined);
}

function whyNotRun({ statement }: Claim, hasOnly: boolean): string {
  if (hasOnly) return 'another test is marked "only"';
  return statement.type === 'Broken'
    ? `the statement does not parse: ${statement.message}`
    : 'the stated value is not a literal';
}

function testOf(example: ScopedExample, claim: Claim, verdict: Verdict, update: boolean): BlockTest {
  const { code, page } = example;
  const expression = code
    .slice(claim.statement.start, Math.min(claim.statement.end, claim.comment.start))
    .trim()
    .replace(/;$/, '');
  const oneLine = expression.replace(/\s+/g, ' ');
  const name = oneLine.length > LONGEST_NAME ? `${oneLine.slice(0, LONGEST_NAME).toWellFormed()}…` : oneLine;
  const line = example.line + countLines(code, 0, claim.comment.start);
  const test = { kind: 'result', name, file: page.file, line, details: {} } as const;
  if (verdict.status === 'true') return { ...test, status: 'passed' };
  if (verdict.status === 'skipped') return { ...test, status: 'skipped', reason: verdict.reason };

  const edits = update ? updateEdits(example, claim, verdict) : undefined;
  if (Array.isArray(edits)) {
    page.edits.push(...edits);
    return { ...test, status: 'updated' };
  }
  const values = [claim.value ?? `throws ${claim.throws}`, verdict.error ? verdict.error.reason : verdict.actual];
  const [expected = '', actual = ''] = shown(values);
  const details = {
    expression,
    'expected value': `${expected}\n`,
    'actual value': `${actual}\n`,
    ...(verdict.error?.at && { 'thrown at': verdict.error.at }),
    ...(edits && { 'not updated': edits }),
  };
  return {
    ...test,
    status: 'failed',
    reason: verdict.error ? verdict.error.reason : 'the stated result is false',
    details,
  };
}

/** Both on one line, or both with a line for each member, so that their diff is small. */
function shown(values: (Literal | string)[]): string[] {
  const printed = (indent?: string): string[] =>
    values.map((value) => (typeof value === 'string' ? value : printLiteral(value, { ...PLAIN_STYLE, indent })));
  return printed().some(({ length }) => length > WIDEST_VALUE) ? printed('  ') : printed();
}
