/** Tells the user when a build replaces a hand edit of which git has the only copy. */
import type { Diagnostic } from '../../base/contract.ts';
import { countLines, warning } from '../../base/diagnostics.ts';
import { Traced } from '../../base/traced.ts';
import type { Difference } from '../../base/word-diff.ts';
import { type Change, textOf } from '../existing.ts';
import { INDEX, type Revision } from './history.ts';
import { Judge } from './judge.ts';
import { Subject } from './subject.ts';

export { revisionsOf } from './history.ts';

/** What a printed date has, within a few characters of any of its words. */
const DATE_PART = /\d|\b(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec|mon|tue|wed|thu|fri|sat|sun)/i;

/** `revisions` are the file's. */
export function warnOfHandEdit({ document, existing, rewritten }: Change, revisions: Revision[]): Diagnostic[] {
  if (!existing || document.markdown) return [];
  const { name, files } = document;
  const traced = rewritten === undefined ? document.traced : Traced.value(rewritten, { file: name, line: 1 });
  const holdsFile = ({ bytes }: Revision): boolean => textOf(bytes, files) === existing.text;
  const subject = new Subject(document, traced, existing.text);
  const judge = new Judge(subject, revisions);
  const suspects = judge.differences().filter((each) => !mayBeDate(subject, each));
  const certain = suspects.find((each) => (judge.handEditAt(each) ?? 'suspected') !== 'suspected');
  const edit = certain ?? suspects.find((each) => judge.handEditAt(each));
  if (!edit) return [];

  const [staged, committed] = [
    revisions.find(({ commit }) => commit === INDEX),
    revisions.find(({ commit }) => commit !== INDEX),
  ];
  const isStaged = staged && holdsFile(staged) && !(committed && holdsFile(committed));
  const source = isStaged || !committed ? '' : ` --source=${committed.commit.slice(0, 10)}`;
  const typed = files.asTyped(name);
  const file = /^[\w./][\w./-]*$/.test(typed) ? typed : `-- '${typed}'`;
  const message =
    `The build ${certain ? 'has' : 'may have'} replaced a ${isStaged ? 'staged' : 'committed'} hand edit. ` +
    `To keep it, run "git restore${source} ${file}" and then "readwright adopt".`;
  return [warning('hand-edit', message, { file: name, line: 1 + countLines(existing.text, 0, edit.newStart) })];
}

/** A build cannot tell an edited date from one that was built on another day. */
function mayBeDate(subject: Subject, difference: Difference): boolean {
  const around = subject.rendered.slice(Math.max(0, difference.start - 4), difference.end + 4);
  return subject.document.withDatesOf !== undefined && subject.isGenerated(difference) && DATE_PART.test(around);
}
