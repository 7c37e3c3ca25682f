import type { Diagnostic } from '../base/contract.ts';
import { formatPlace } from '../base/diagnostics.ts';
import { type Hunk, diffHunks, formatHunk } from '../base/diff.ts';
import { Traced } from '../base/traced.ts';
import type { Change } from '../write/existing.ts';
import type { Verdict } from '../write/hand-edits/judge.ts';

const loadVerdicts = (): typeof import('../write/hand-edits/by-line.ts') => require('../write/hand-edits/by-line.ts');

/** In the order in which they prevail, where one place has several. */
const FINDINGS: Record<Verdict, Pick<Diagnostic, 'code' | 'message'>> = {
  conflict: {
    code: 'hand-edit',
    message: 'This was edited by hand, and its source has changed too. "readwright adopt" shows where to merge them.',
  },
  edit: {
    code: 'hand-edit',
    message: 'This was edited by hand. Run "readwright adopt" to move the edit to its source, or build to discard it.',
  },
  undecided: {
    code: 'stale',
    message: 'This differs from its source. Build again; to keep an edit made here, make it there first.',
  },
  stale: { code: 'stale', message: 'This differs from its source, which has changed. Build again.' },
};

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
  const verdicts = loadVerdicts().verdictsByLine(document, traced, existing.text);
  return hunks.map((hunk, index) => {
    const firstLine = hunk.oldLine + hunk.lines.findIndex((text) => text[0] !== ' ');
    const trace = [
      ...new Map(origins.splice(0, changes[index]?.length).map((origin) => [formatPlace(origin), origin])).values(),
    ];
    const lastLine = hunk.oldLine + hunk.lines.filter((text) => text[0] !== '+').length;
    const here = verdicts.filter((each) => each.line >= hunk.oldLine && each.line <= lastLine);
    const [prevailing, finding = FINDINGS.stale] =
      Object.entries(FINDINGS).find(([verdict]) => here.some((each) => each.verdict === verdict)) ?? [];
    const edit = finding.code === 'hand-edit' ? here.find(({ verdict }) => verdict === prevailing) : undefined;
    const line = edit?.line ?? firstLine;
    return { severity: 'error', ...finding, file, line, trace, detail: formatHunk(hunk) };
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
