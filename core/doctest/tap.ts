/** The report as TAP version 13. */
import type { BlockTest, Diagnostic } from '../base/contract.ts';
import { formatPlace } from '../base/diagnostics.ts';
import { visibleDiff } from '../base/visible-diff.ts';

const VERSION = 'TAP version 13\n';

export function tapPlan(count: number): string {
  return `${VERSION}1..${count}\n`;
}

export function tapLine(test: BlockTest, number: number, showsFile: boolean): string {
  const { status, reason, details } = test;
  const name = escaped(`${showsFile ? `${test.file}: ` : ''}${test.name}`);
  if (status !== 'failed')
    return `ok ${number} ${name}${{ passed: '', skipped: ' # SKIP', updated: ' (updated)' }[status]}\n`;
  const diff = diffOf(test);
  return `not ok ${number} ${name}: ${reason}\n${yamlBlock({ ...details, ...(diff && { diff: `${diff}\n` }), at: formatPlace(test) })}`;
}

export function diffOf({ details }: BlockTest): string | undefined {
  const stream = ['stdout', 'stderr'].find((name) => `expected ${name}` in details);
  return stream && visibleDiff(String(details[`expected ${stream}`]), String(details[`actual ${stream}`]));
}

export function tapSummary(tests: BlockTest[]): string {
  if (tests.length === 0) return '# no tests\n';
  const count = (wanted: string): number => tests.filter(({ status }) => status === wanted).length;
  const [failed, skipped] = [count('failed'), count('skipped')];
  const verdict = failed > 0 ? `FAILED ${failed}` : 'OK';
  return `\n# ${tests.length - failed - skipped}/${tests.length} passed\n# ${verdict}${skipped > 0 ? `, SKIPPED ${skipped}` : ''}\n`;
}

export function tapParseFailure({ message, file, line }: Diagnostic): string {
  const details = yamlBlock({ location: `line ${line}`, at: formatPlace({ file, line }) });
  return `${tapPlan(1)}not ok 1 ${escaped(message)}\n${details}\n# FAILED TO PARSE TESTS\n`;
}

/** A `#` would start a directive, and a name such as "x # SKIP" would hide a failure. */
function escaped(description: string): string {
  return description.replace(/[\\#]/g, '\\$&').replace(/\s+/g, ' ');
}

function yamlBlock(details: BlockTest['details']): string {
  const entries = Object.entries(details).map(([key, value]) =>
    Array.isArray(value)
      ? `  ${key}:\n${value.map((item) => `    - ${yamlScalar(item)}\n`).join('')}`
      : `  ${key}: ${yamlScalar(value)}\n`,
  );
  return `  ---\n${entries.join('')}  ...\n`;
}

function yamlScalar(value: string | number): string {
  if (typeof value === 'number') return String(value);
  const unprintable = /[\x7f-\x9f\u2028\u2029\ufeff\ufffe\uffff]/g;
  if (/[\0-\x08\v-\x1f]|^\n|\n\n$/.test(value) || value.search(unprintable) >= 0) {
    return JSON.stringify(value).replace(
      unprintable,
      (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
    );
  }
  if (!value.includes('\n')) return `'${value.replaceAll("'", "''")}'`;
  const header = `|${/^\s/.test(value) ? '2' : ''}${value.endsWith('\n') ? '' : '-'}`;
  return `${header}\n${value.replace(/\n$/, '').replace(/^/gm, '    ')}`;
}
