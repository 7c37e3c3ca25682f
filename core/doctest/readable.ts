/** The report for a person to read. */
import type { BlockTest } from '../base/contract.ts';
import { formatPlace } from '../base/diagnostics.ts';
import { diffOf } from './tap.ts';

export type Paint = (colour: 'green' | 'red' | 'yellow' | 'dim', text: string) => string;

export function readableLine(test: BlockTest, paint: Paint): string {
  const { name, status, reason, details } = test;
  const place = paint('dim', formatPlace(test));
  if (status === 'passed') return `${paint('green', '✓')} ${name} ${place}\n`;
  if (status !== 'failed') return `${paint('yellow', status === 'skipped' ? '-' : '✎')} ${name} (${status}) ${place}\n`;
  const diff = diffOf(test);
  const coloured =
    diff &&
    `- expected, + actual\n${diff.replace(/^[-+].*/gm, (line) => paint(line[0] === '-' ? 'red' : 'green', line))}`;
  const notes = Object.entries(details)
    .filter(([key, value]) => value !== '' && !/^(?:expected|actual) std| location$/.test(key))
    .map(([key, value]) => {
      const text = [value].flat().join(', ').trimEnd();
      return `${paint('dim', `${key}:`)}${text.includes('\n') ? `\n${text.replace(/^(?=.)/gm, '  ')}` : ` ${text}`}`;
    });
  const body = [...(coloured ? [coloured] : []), ...notes].join('\n').replace(/^(?=.)/gm, '    ');
  return `${paint('red', `✗ ${name}: ${reason}`)} ${place}\n${body}\n\n`;
}

export function readableSummary(tests: BlockTest[]): string {
  if (tests.length === 0) return 'No code block has a <!-- !test … --> comment.\n';
  const counts = ['passed', 'failed', 'skipped', 'updated'].flatMap((wanted, index) => {
    const count = tests.filter(({ status }) => status === wanted).length;
    return count > 0 || index < 2 ? `${count} ${wanted}` : [];
  });
  return `\n${counts.join(', ')}\n`;
}
