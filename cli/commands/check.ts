/** The report of `readwright check`. */
import type { CheckResult, Diagnostic, Hint } from '../../core/index.ts';
import type { Flags } from '../flags.ts';
import { logInputs, reportDiagnostic, reportOutput } from '../report.ts';
import { log } from '../terminal.ts';

export function reportCheck(result: CheckResult, flags: Flags): void {
  const { ok, documents, diagnostics, hints, summary } = result;
  for (const group of groupedByFile([...diagnostics, ...(flags.quiet ? [] : hints)])) {
    for (const found of group) reportDiagnostic(found, flags);
    if (!flags.quiet && !flags.json) log('');
  }
  reportOutput(result, 'check', flags);
  if (!ok && diagnostics.every(({ severity }) => severity === 'warning'))
    log('The check failed, because there were warnings.');
  if (flags.quiet || flags.json) return;
  for (const { path, inputs } of ok ? documents : []) {
    if (inputs.length > 0) log(`${path} is up to date`);
    else if (flags.verbose) log(`Checked ${path}`);
    logInputs(inputs, flags);
  }
  log(summaryOf(result));
  if (summary.otherFiles > 0)
    log(`"readwright check ." would also check ${counted(summary.otherFiles, 'other Markdown file')}.`);
}

/** Each file's findings by line, errors and hints together. */
function groupedByFile(all: (Diagnostic | Hint)[]): (Diagnostic | Hint)[][] {
  const groups = new Map<string, (Diagnostic | Hint)[]>();
  for (const found of all) {
    const group = groups.get(found.file ?? '') ?? [];
    groups.set(found.file ?? '', group);
    group.push(found);
  }
  return [...groups]
    .toSorted(([a], [b]) => (a < b ? -1 : 1))
    .map(([, group]) => group.toSorted((a, b) => (a.line ?? 0) - (b.line ?? 0)));
}

function summaryOf({ diagnostics, hints, summary }: CheckResult): string {
  const counts = ['error', 'warning', 'hint'].flatMap((kind) => {
    const { length } = [...diagnostics, ...hints].filter(({ severity }) => severity === kind);
    return length > 0 ? counted(length, kind) : [];
  });
  if (diagnostics.length === 0) counts.unshift('no errors');
  return `Checked ${counted(summary.files, 'file')} and ${counted(summary.links, 'link')}: ${counts.join(', ')}.`;
}

function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}
