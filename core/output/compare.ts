import type { Diagnostic } from '../base/contract.ts';
import { withExistingDates } from './dates.ts';
import { diffHunks, formatHunk } from './diff.ts';
import type { Change } from './existing.ts';

/** An error for each place where the file is not what a build would write. Line ends and dates do not count. */
export async function compare({ document, existing }: Change): Promise<Diagnostic[]> {
  const file = document.name;
  if (!existing) return [{ severity: 'error', code: 'missing', message: 'This file is missing. Build it.', file }];
  const expected = await withExistingDates(document, existing.text);
  if (expected === existing.text) return [];
  return diffHunks(existing.text, expected).map((hunk) => {
    const line = hunk.oldLine + hunk.lines.findIndex((text) => text[0] !== ' ');
    return { severity: 'error', code: 'stale', message: 'This is out of date.', file, line, detail: formatHunk(hunk) };
  });
}
