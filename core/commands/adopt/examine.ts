/** Finds the hand edits of one document, and notes those that were adopted. */
import type { Diagnostic } from '../../base/contract.ts';
import { fail, lineEnd, lineStart } from '../../base/diagnostics.ts';
import { applyEdits } from '../../base/traced.ts';
import { type Difference, inverted } from '../../base/word-diff.ts';
import { cachePlace } from '../../package/cache-folder.ts';
import type { Plan } from '../../render/document-plan.ts';
import { restartLog } from '../../write/build-log.ts';
import { readExisting } from '../../write/existing.ts';
import { Judge } from '../../write/hand-edits/judge.ts';
import { Subject } from '../../write/hand-edits/subject.ts';
import { WrittenRecord } from '../../write/record.ts';
import type { Rendered } from '../../write/rendered.ts';
import type { HandEdit } from './groups.ts';
import { CONFLICT, diagnosticFor, undecidedMessage } from './report.ts';
import { SourceMap } from './source-map.ts';

/** What git leaves of a merge that it could not finish. */
const CONFLICT_MARKER = /^(?:<{7}|>{7}) /m;

/** One document that differs from what its sources give. */
export interface Examined {
  subject: Subject;
  edits: HandEdit[];
  /** The differences that cannot be put down to one side. */
  doubts: Diagnostic[];
  isStale: boolean;
}

export async function examine(document: Rendered, plan: Plan, isForced: boolean): Promise<Examined[]> {
  const existing = readExisting(document)?.text;
  // Another format cannot be turned back into Markdown.
  if (existing === undefined || document.markdown) return [];
  const isSame = existing === document.traced.text;
  const subject = new Subject(
    document,
    (!isSame && (await document.withDatesOf?.(existing))) || document.traced,
    existing,
  );
  if (subject.rendered === existing) return [];
  const map = new SourceMap(
    subject,
    plan.sources.map((source) => document.files.name(source)),
  );
  if (CONFLICT_MARKER.test(existing) && !CONFLICT_MARKER.test(subject.rendered))
    fail('adopt', 'This file has the markers of a merge conflict. Resolve that first.', { file: document.name });

  const judge = new Judge(subject);
  const found: Examined = { subject, edits: [], doubts: [], isStale: false };
  const differences = judge.differences();
  const verdicts = differences.map((difference) => judge.verdict(difference));
  const conflicts = differences.filter((_difference, index) => verdicts[index] === 'conflict');
  for (const [index, difference] of differences.entries()) {
    // Where both sides have reworded a line, it is not certain which of its words each has changed.
    const isInConflict = conflicts.some((other) => sharesLine(subject.rendered, difference, other));
    const verdict = isInConflict && verdicts[index] !== 'stale' ? 'conflict' : verdicts[index];
    const edit = { map, difference };
    if (verdict === 'edit' || (verdict === 'undecided' && isForced)) found.edits.push(edit);
    else if (verdict === 'stale') found.isStale = true;
    else
      found.doubts.push(
        diagnosticFor(edit, verdict === 'conflict' ? CONFLICT : undecidedMessage(judge.lackOfHistory())),
      );
  }
  return [{ ...found, isStale: found.isStale || differences.length === 0 }];
}

/** Whether a change within a line has the other begin or end on that line. */
function sharesLine(text: string, { start, end, text: added }: Difference, other: Difference): boolean {
  const [from, to] = [lineStart(text, start), lineEnd(text, start)];
  return end <= to && !added.includes('\n') && other.start <= to && other.end >= from;
}

/** The adopted text counts as built: the next build need not keep a copy of it, and the next edit is measured against it. */
export function noteAdoption({ subject, edits, doubts }: Examined, refused: Set<HandEdit>): void {
  const left = edits.filter((edit) => refused.has(edit));
  if (doubts.length > 0 || left.length === edits.length) return;
  const { document, rendered, existing } = subject;
  const text = applyEdits(
    existing,
    left.map(({ difference }) => inverted(rendered, difference)),
  );
  const record = new WrittenRecord(cachePlace(document.files.root), document.path);
  record.add([text]);
  restartLog(record.file, [{ text, isBuilt: true }]);
}
