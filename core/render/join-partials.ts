/** What has to change when files that are each right by themselves become one document. */
import { type Edit, type Traced, applyEdits } from '../base/traced.ts';
import { footnoteEdits } from './footnote-clashes.ts';
import { ownAnchorEdits } from './own-anchors.ts';
import type { DocumentState } from './state.ts';

/** `host` names a file with in-place blocks, whose own text must not change. */
export function joiningEdits(state: DocumentState, document: Traced, host?: string): Edit[] {
  return [...ownAnchorEdits(state, document), ...footnoteEdits(document, state.isMdx, host)];
}

/** The same for a file with in-place blocks. `bodies` are their ranges in the file as it was, each with its new text. */
export function joinedInPlace(
  state: DocumentState,
  document: Traced,
  host: string,
  bodies: Edit[],
): { traced: Traced; edits: Edit[] } {
  const all = joiningEdits(state, document, host);
  const applied: Edit[] = [];
  let growth = 0;
  const edits = bodies.map((body) => {
    const from = body.start + growth;
    growth += body.text.length - (body.end - body.start);
    const inside = all.filter(({ start, end }) => start >= from && end <= from + body.text.length);
    applied.push(...inside);
    const moved = inside.map(({ start, end, text }) => ({ start: start - from, end: end - from, text }));
    return { ...body, text: applyEdits(body.text, moved) };
  });
  return { traced: document.edit(applied), edits };
}
