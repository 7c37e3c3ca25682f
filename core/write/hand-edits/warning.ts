/** Tells the user when a build replaces a hand edit of which git has the only copy. */
import type { Diagnostic } from '../../base/contract.ts';
import { countLines, warning } from '../../base/diagnostics.ts';
import { Traced } from '../../base/traced.ts';
import type { Difference } from '../../base/word-diff.ts';
import { normalizeLineEnds } from '../../files/encoding.ts';
import { type Change, textOf } from '../existing.ts';
import { INDEX, type Revision } from './history.ts';
import { Judge } from './judge.ts';
import { isGenerated } from './old-sources.ts';
import { Subject } from './subject.ts';

export { revisionsOf } from './history.ts';

/** `revisions` are the file's. */
export function warnOfHandEdit({ document, existing, rewritten }: Change, revisions: Revision[]): Diagnostic[] {
  if (!existing || document.markdown) return [];
  const { name, files } = document;
  const traced = rewritten === undefined ? document.traced : Traced.value(rewritten, { file: name, line: 1 });
  const holdsFile = ({ bytes }: Revision): boolean => normalizeLineEnds(textOf(bytes, files)) === existing.text;
  const subject = new Subject(document, traced, existing.text);
  const judge = new Judge(subject, revisions);
  // A build cannot tell an edited date from one that was built on another day.
  const mayBeDate = (difference: Difference): boolean =>
    document.withDatesOf !== undefined && isGenerated(subject, difference);
  const edit = subject
    .differences()
    .find((each) => !mayBeDate(each) && /edit|conflict/.test(judge.verdict(each, false)));
  if (!edit) return [];

  const [staged, committed] = [
    revisions.find(({ commit }) => commit === INDEX),
    revisions.find(({ commit }) => commit !== INDEX),
  ];
  const isStaged = staged && holdsFile(staged) && !(committed && holdsFile(committed));
  const source = isStaged || !committed ? '' : ` --source=${committed.commit.slice(0, 10)}`;
  const file = /^[\w./][\w./-]*$/.test(name) ? name : `-- '${name}'`;
  const message =
    `The build has replaced a ${isStaged ? 'staged' : 'committed'} hand edit. ` +
    `To keep it, run "git restore${source} ${file}" and then "readwright adopt".`;
  return [warning('hand-edit', message, { file: name, line: 1 + countLines(existing.text, 0, edit.newStart) })];
}
