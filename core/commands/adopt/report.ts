/** Says why an edit was not adopted, and where its text comes from. */
import type { Diagnostic, Place } from '../../base/contract.ts';
import { countLines, formatPlace, lineEnd, lineStart } from '../../base/diagnostics.ts';
import { formatHunk } from '../../base/diff.ts';
import type { Span } from '../../write/hand-edits/subject.ts';
import type { HandEdit } from './groups.ts';
import type { Disproof } from './proof.ts';
import type { Obstacle } from './source-map.ts';

const OBSTACLES: Record<Obstacle, string> = {
  value: 'This edit changes the value of a tag. Change the tag, or the data that it prints.',
  code: 'This edit changes embedded code. Make it in that file.',
  installed: 'This text comes from an installed template or partial. Copy that into the project, and edit the copy.',
  built: "This text comes from another document. Make the edit in that one's source.",
};
const REPEATED =
  'This text is printed more than once, by a loop or a repeated partial, and the edit changes only some of the copies.';
const NO_WAY = 'No change to the source was found that gives just this edit. Make it there by hand.';
const MOVED = 'This edit moves text, and a part of that move cannot be adopted. Move it in the source.';

export const CONFLICT = 'This text was edited by hand, and its source has changed since. Merge the two in the source.';

export function undecidedMessage(lackOfHistory: string | undefined): string {
  const reason = lackOfHistory ?? 'the history of the two allows both';
  return (
    `It is not known whether this text or its source was changed, because ${reason}. ` +
    "Pass --force to take this file's side, or build to take the source's."
  );
}

export function refusalMessage(edit: HandEdit, disproof: Disproof | undefined, isMove: boolean): string {
  if (disproof?.kind === 'error') return `This edit cannot be made in its source: ${disproof.message}`;
  if (disproof?.kind === 'other')
    return `Adopting this edit would also change ${disproof.name}. Pass --force to allow that.`;
  const { map } = edit;
  const spans = spansOf(edit);
  const obstacles = spans.map((span) => map.obstacleIn(span));
  const obstacle = (['code', 'installed', 'built', 'value'] as const).find((each) => obstacles.includes(each));
  if (!disproof && obstacle) return OBSTACLES[obstacle];
  const isRepeated = ({ file, line, column, kind }: Span): boolean =>
    kind === 'copied' &&
    map.subject.spans.filter(
      (other) => other.kind === kind && other.file === file && other.line === line && other.column === column,
    ).length > 1;
  if (spans.some(isRepeated)) return REPEATED;
  return isMove ? MOVED : NO_WAY;
}

/** The visible text that an edit replaces, or else what is beside it. */
function spansOf({ map: { subject }, difference }: HandEdit): Span[] {
  const within = subject.visibleIn(difference);
  const touching = subject.spansIn({ start: difference.start - 1, end: difference.end + 1 });
  return within.length > 0 ? within : touching;
}

export function placeOf({ map: { subject }, difference }: HandEdit): Required<Pick<Place, 'file' | 'line'>> {
  return { file: subject.document.name, line: 1 + countLines(subject.existing, 0, difference.newStart) };
}

export function diagnosticFor(edit: HandEdit, message: string): Diagnostic {
  const { start, end, text, newStart } = edit.difference;
  const { rendered, existing } = edit.map.subject;
  const origins = spansOf(edit).map((span): Place => {
    const within =
      span.kind === 'copied' ? countLines(span.text, 0, Math.max(0, Math.min(start, span.end - 1) - span.start)) : 0;
    return { file: span.file, line: span.line + within };
  });
  const isWholeLines =
    lineStart(rendered, start) === start && [rendered.slice(start, end), text].every((each) => /(?:^|\n)$/.test(each));
  const lines = (sign: string, whole: string, from: number, to: number): string[] => {
    const shown = isWholeLines ? whole.slice(from, to) : `${whole.slice(lineStart(whole, from), lineEnd(whole, to))}\n`;
    return shown.match(/.*\n/g)?.map((line) => sign + line) ?? [];
  };
  const hunk = [...lines('-', rendered, start, end), ...lines('+', existing, newStart, newStart + text.length)];
  return {
    severity: 'error',
    code: 'adopt',
    message,
    ...placeOf(edit),
    trace: [...new Map(origins.map((origin) => [formatPlace(origin), origin])).values()],
    detail: formatHunk({ oldLine: 0, newLine: 0, lines: hunk }),
  };
}
