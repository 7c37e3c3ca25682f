/** `readwright test`. Its exit statuses are txm's. */
import fs from 'node:fs';
import { ReadwrightError, type TestJob, annotationFor, load, toDiagnostic } from '../../core/index.ts';
import { type Invocation, UsageError } from '../arguments.ts';
import { optionsFrom } from '../options.ts';
import { progressListener } from '../progress.ts';
import { reportDiagnostic, reportFailure } from '../report.ts';
import { hasColour, log, paint, print } from '../terminal.ts';
import { readStdin } from './build.ts';

const UNREADABLE = 2;
const INTERNAL_ERROR = 3;

export async function testCommand({ operands, flags }: Invocation): Promise<number> {
  const { failureOf, readableLine, readableSummary, runBlockTests, tapLine, tapParseFailure, tapPlan, tapSummary } =
    load.test();
  const hasReadme = (): boolean =>
    !fs.existsSync(flags.cwd ?? '.') || fs.readdirSync(flags.cwd ?? '.').some((name) => /^readme\.md$/i.test(name));
  const isNamedStdin = operands.includes('-');
  if (isNamedStdin && (operands.length > 1 || flags.update))
    throw new UsageError('"-" goes with neither file names nor --update.');
  const mayBePiped = operands.length === 0 && !flags.update && !hasReadme() && !process.stdin.isTTY;
  const piped = isNamedStdin || mayBePiped ? await readStdin() : undefined;
  const style = flags.json ? 'json' : process.stdout.isTTY ? 'readable' : 'tap';
  const seen = { tests: 0, files: 0 };
  const job: TestJob = {
    options: {
      ...optionsFrom(flags),
      files: operands,
      results: flags.results,
      types: flags.types,
      update: flags.update && !flags.stdout,
    },
    stdin: isNamedStdin || piped?.length ? piped : undefined,
    hasColour: hasColour(process.stdout),
    onProgress: progressListener(flags),
    onPlan(count, files) {
      seen.files = files;
      if (style === 'tap') print(tapPlan(count));
    },
    onTest(test) {
      if (style === 'tap') print(tapLine(test, ++seen.tests, seen.files > 1));
      else if (style === 'readable' && (!flags.quiet || test.status === 'failed')) {
        // A line of progress may stand there.
        print(`\r\x1b[2K${readableLine(test, (colour, text) => paint(colour, text, process.stdout))}`);
      }
      const annotation = test.status === 'failed' && annotationFor(failureOf(test), flags.cwd);
      if (annotation) log(annotation);
    },
  };
  try {
    const result = await runBlockTests(job);
    for (const diagnostic of [...result.diagnostics, ...(result.hints ?? [])])
      reportDiagnostic(diagnostic, flags, true);
    print(
      style === 'json'
        ? `${JSON.stringify(result, null, 2)}\n`
        : (style === 'tap' ? tapSummary : readableSummary)(result.tests),
    );
    return result.ok ? 0 : 1;
  } catch (error) {
    const diagnostic = toDiagnostic(error);
    if (diagnostic.code === 'annotation' && style === 'tap') print(tapParseFailure(diagnostic));
    reportFailure(error, { ...flags, stdout: true });
    return error instanceof ReadwrightError ? UNREADABLE : INTERNAL_ERROR;
  }
}
