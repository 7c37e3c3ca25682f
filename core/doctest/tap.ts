/** The report as TAP version 13. */
import type { BlockTest, Diagnostic } from '../base/contract.ts';
import { formatPlace } from '../base/diagnostics.ts';
import { visibleDiff } from '../base/visible-diff.ts';

const VERSION = 'TAP version 13\n';

export function tapPlan(count: number): string {
  return `${VERSION}1..${count}\n`;
}

export function tapLine(test: BlockTest, number: number, showsFile: boolean): string {
  const { kind, status, reason = '', details, source } = test;
  const place = kind ? `${formatPlace(test)} ` : showsFile ? `${test.file}: ` : '';
  const name = escaped(place + test.name);
  const ending = { passed: '', skipped: ` # SKIP ${escaped(reason)}`.trimEnd(), updated: ' (updated)' };
  if (status !== 'failed') return `ok ${number} ${name}${ending[status]}\n`;
  const diff = diffOf(test);
  const places = { at: formatPlace(test), ...(source && { from: formatPlace(source) }) };
  const notes = yamlBlock({ ...details, ...(diff && { diff: `${diff}\n` }), ...places });
  return `not ok ${number} ${name}: ${escaped(reason)}\n${notes}`;
}

export function diffOf({ details }: BlockTest): string | undefined {
  const subject = ['stdout', 'stderr', 'value'].find((name) => `expected ${name}` in details);
  const side = (which: string): string => String(details[`${which} ${subject}`]);
  return subject && visibleDiff(side('expected'), side('actual'));
}

/** Undefined if no stated result is among the tests. */
export function resultCounts(tests: BlockTest[]): string | undefined {
  const results = tests.filter(({ kind }) => kind === 'result');
  const words = { passed: 'true', failed: 'false', skipped: 'skipped', updated: 'updated' };
  const counts = Object.entries(words).flatMap(([wanted, word]) => {
    const count = results.filter(({ status }) => status === wanted).length;
    return count > 0 || wanted !== 'updated' ? `${count} ${word}` : [];
  });
  return results.length > 0 ? `stated results: ${counts.join(', ')}` : undefined;
}

export function tapSummary(tests: BlockTest[]): string {
  if (tests.length === 0) return '# no tests\n';
  const count = (wanted: string): number => tests.filter(({ status }) => status === wanted).length;
  const [failed, skipped] = [count('failed'), count('skipped')];
  const verdict = failed > 0 ? `FAILED ${failed}` : 'OK';
  const results = resultCounts(tests);
  return `\n${results ? `# ${results}\n` : ''}# ${tests.length - failed - skipped}/${tests.length} passed\n# ${verdict}${skipped > 0 ? `, SKIPPED ${skipped}` : ''}\n`;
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
