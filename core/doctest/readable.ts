/** The report for a person to read. */
import type { BlockTest, Diagnostic } from '../base/contract.ts';
import { formatPlace } from '../base/diagnostics.ts';
import { diffOf, resultCounts } from './tap.ts';

export type Paint = (colour: 'green' | 'red' | 'yellow' | 'dim', text: string) => string;

export function readableLine(test: BlockTest, paint: Paint): string {
  const { name, status, reason, details, source } = test;
  const place = paint('dim', formatPlace(test) + (source ? `, from ${formatPlace(source)}` : ''));
  if (status === 'passed') return `${paint('green', '✓')} ${name} ${place}\n`;
  if (status !== 'failed')
    return `${paint('yellow', status === 'skipped' ? '-' : '✎')} ${name} (${status}${reason ? `: ${reason}` : ''}) ${place}\n`;
  const diff = diffOf(test);
  const coloured =
    diff &&
    `- expected, + actual\n${diff.replace(/^[-+].*/gm, (line) => paint(line[0] === '-' ? 'red' : 'green', line))}`;
  const notes = Object.entries(details)
    .filter(([key, value]) => value !== '' && !/^(?:expected|actual) (?:std|value)| location$/.test(key))
    .filter(([key, value]) => key !== 'expression' || value !== name)
    .map(([key, value]) => {
      const text = [value].flat().join(', ').trimEnd();
      return `${paint('dim', `${key}:`)}${text.includes('\n') ? `\n${text.replace(/^(?=.)/gm, '  ')}` : ` ${text}`}`;
    });
  const body = [...(coloured ? [coloured] : []), ...notes].join('\n').replace(/^(?=.)/gm, '    ');
  return `${paint('red', `✗ ${name}: ${reason}`)} ${place}\n${body}\n\n`;
}

export function readableSummary(tests: BlockTest[]): string {
  if (tests.length === 0) return '';
  const results = resultCounts(tests);
  if (tests.every(({ kind }) => kind === 'result')) return `\n${results}\n`;
  const counts = ['passed', 'failed', 'skipped', 'updated'].flatMap((wanted, index) => {
    const count = tests.filter(({ status }) => status === wanted).length;
    return count > 0 || index < 2 ? `${count} ${wanted}` : [];
  });
  return `\n${results ? `${results}\n` : ''}${counts.join(', ')}\n`;
}

/** A failed test as a diagnostic, for an annotation. It stands where the correction has to be made. */
export function failureOf({ kind, name, reason, file, line, source, details }: BlockTest): Diagnostic {
  const shown = ['expected value', 'actual value', 'errors'].filter((key) => kind && key in details);
  const detail = shown.map((key) => `${key}: ${String(details[key]).trimEnd()}`).join('\n');
  return { severity: 'error', code: 'test', message: `${name}: ${reason}`, file, line, ...source, detail };
}
