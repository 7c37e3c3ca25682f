import { fail } from '../base/diagnostics.ts';
import type { Traced } from '../base/traced.ts';
import { isMdx } from '../files/sections.ts';
import { Markdown } from '../markdown/parse.ts';
import type { DocumentState } from './call.ts';
import { Step } from './step.ts';

const MOST_ROUNDS = 8;

interface Finishing {
  finish?: (rendered: Traced) => Promise<Traced>;
  /** Says that the draft which this round used has the headings of its result. */
  draftHolds?: () => boolean;
}

/**
 * Renders and finishes a document. Contents need the finished headings, so a template that asks for them is rendered
 * again with the last result as its draft, until all that does not come from the draft stays the same.
 */
export async function renderInRounds(
  state: DocumentState,
  render: (root: Step) => Traced,
  { finish, draftHolds }: Finishing,
): Promise<Traced> {
  let previous: string | undefined;
  for (let round = 0; round < MOST_ROUNDS; round++) {
    let root = new Step('');
    const rendered = await state.renderer.replay.round(() => render((root = new Step(''))));
    const finished = (await finish?.(rendered)) ?? rendered;
    if (!root.askedForDraft || draftHolds?.()) return finished;
    const settled = rendered.pieces.map((piece) => (piece.fromDraft ? '' : piece.text)).join('');
    if (settled === previous) return finished;
    previous = settled;
    state.draft = new Markdown(finished.text, { mdx: isMdx(state.path) });
  }
  const message = 'This document uses its own contents, and comes out different each time it is rendered.';
  return fail('unstable', message, { file: state.files.name(state.path) });
}
