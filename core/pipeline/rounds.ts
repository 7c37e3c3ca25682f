import { fail } from '../base/diagnostics.ts';
import type { Traced } from '../base/traced.ts';
import type { Session } from '../helpers/context.ts';
import { Markdown } from '../markdown/parse.ts';
import { Step } from '../template/step.ts';

const MOST_ROUNDS = 8;

/**
 * Renders and finishes a document. Contents need the finished headings, so a template that asks for them is rendered
 * again with the last result as its draft, until all that does not come from the draft stays the same.
 */
export async function renderInRounds(
  session: Session,
  render: (root: Step) => Traced,
  finish: (rendered: Traced) => Promise<Traced>,
): Promise<Traced> {
  let previous: string | undefined;
  for (let round = 0; round < MOST_ROUNDS; round++) {
    let root = new Step('');
    const rendered = await session.renderer.replay.round(() => render((root = new Step(''))));
    const finished = await finish(rendered);
    if (!root.askedForDraft) return finished;
    const settled = rendered.pieces.map((piece) => (piece.fromDraft ? '' : piece.text)).join('');
    if (settled === previous) return finished;
    previous = settled;
    session.draft = new Markdown(finished.text, { mdx: /\.mdx$/i.test(session.path) });
  }
  const message = 'This document uses its own contents, and comes out different each time it is rendered.';
  return fail('unstable', message, { file: session.files.name(session.path) });
}
