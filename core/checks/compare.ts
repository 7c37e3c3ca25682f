import type { Diagnostic } from '../base/contract.ts';
import { formatPlace } from '../base/diagnostics.ts';
import { type Hunk, diffHunks, formatHunk } from '../base/diff.ts';
import { Traced } from '../base/traced.ts';
import type { Change } from '../write/existing.ts';

/** An error for each place where the file is not what a build would write. Line ends and dates do not count. */
export async function compare({ document, existing }: Change): Promise<Diagnostic[]> {
  const file = document.name;
  if (!existing) return [{ severity: 'error', code: 'missing', message: 'This file is missing. Build it.', file }];
  const isExisting = ({ text }: Traced): boolean => text.replaceAll('\r\n', '\n') === existing.text;
  if (isExisting(document.traced)) return [];
  const traced = (await document.withDatesOf?.(existing.text)) ?? document.traced;
  if (isExisting(traced)) return [];
  const expected = traced.text.replaceAll('\r\n', '\n');
  const starts = lineStarts(traced.text);
  const hunks = diffHunks(existing.text, expected);
  const changes = hunks.map((hunk) => changedOffsets(hunk, starts));
  const origins = traced.origins(changes.flat());
  return hunks.map((hunk, index) => {
    const line = hunk.oldLine + hunk.lines.findIndex((text) => text[0] !== ' ');
    const trace = [
      ...new Map(origins.splice(0, changes[index]?.length).map((origin) => [formatPlace(origin), origin])).values(),
    ];
    const message = 'This differs from its source. Build again; to keep an edit made here, make it there first.';
    return { severity: 'error', code: 'stale', message, file, line, trace, detail: formatHunk(hunk) };
  });
}

function lineStarts(text: string): number[] {
  return [0, ...[...text.matchAll(/\n/g)].map(({ index }) => index + 1), text.length];
}

/** For each run of changed lines, the offset in the new text at which it first differs. */
function changedOffsets({ newLine, lines }: Hunk, starts: number[]): number[] {
  const offsets: number[] = [];
  let line = newLine - 1;
  for (const [index, text] of lines.entries()) {
    if (text[0] !== ' ' && (lines[index - 1]?.[0] ?? ' ') === ' ') {
      const next = lines.find((other, at) => at >= index && other[0] !== '-');
      const start = starts[line] ?? starts.at(-1) ?? 0;
      let same = 0;
      if (text[0] === '-' && next?.[0] === '+')
        while (same < next.length - 2 && text[same + 1] === next[same + 1]) same++;
      // Lines that were only added by hand belong after the text above them.
      offsets.push(Math.max(offsets.at(-1) ?? 0, next?.[0] === '+' ? start + same : start - 1));
    }
    if (text[0] !== '-') line++;
  }
  return offsets;
}
