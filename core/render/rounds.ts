import { fail } from '../base/diagnostics.ts';
import type { Traced } from '../base/traced.ts';
import { headingsOf } from '../markdown/headings.ts';
import { Markdown } from '../markdown/parse.ts';
import type { DocumentState } from './state.ts';

const MOST_ROUNDS = 8;
/** A line of a table of contents. Above an underline, its presence would decide whether another line is a heading. */
const ENTRY = /^[ \t>]*(?:[-*+]|\d+\.) \[[^\n<]*\]\([^\s<]*\)\n(?![ \t>]*[-=]+[ \t]*$)/gm;

/** What helpers found wrong in a pass's draft. It counts only if that draft was the last. */
export const createDraftFaults = (): (() => void)[] => [];

interface Finishing {
  finish?: (rendered: Traced) => Promise<Traced>;
  /** A quick way to see that the draft which this round used has the headings of its result. */
  draftHolds?: () => boolean;
}

/**
 * Renders and finishes a document. A table of contents needs the finished headings, so a template that asks for them
 * is rendered again with the last result as its draft, until the result has the same headings as its draft.
 */
export async function renderInRounds(
  state: DocumentState,
  render: () => Traced,
  { finish, draftHolds }: Finishing,
): Promise<Traced> {
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const rendered = await state.passes.complete(render, round > 0);
    const finished = (await finish?.(rendered)) ?? rendered;
    if (!isSettled(state, finished, draftHolds)) continue;
    for (const raise of state.passes.current.store(createDraftFaults)) raise();
    return finished;
  }
  const message = 'This document uses its own table of contents, and has other headings each time it is rendered.';
  return fail('unstable', message, { file: state.files.name(state.path) });
}

/** If it is not, the result becomes the next round's draft. */
function isSettled(state: DocumentState, finished: Traced, draftHolds: Finishing['draftHolds']): boolean {
  const { draft } = state;
  if (state.passes.current.firstDraftUse === undefined || draftHolds?.()) return true;
  // The usual case, which needs no parse.
  if (draft && draft.text.replace(ENTRY, '') === finished.text.replace(ENTRY, '')) return true;
  state.draft = new Markdown(finished.text, { mdx: state.isMdx });
  return draft !== undefined && outlineOf(draft) === outlineOf(state.draft);
}

function outlineOf(markdown: Markdown): string {
  return JSON.stringify(headingsOf(markdown).map((heading) => ({ ...heading, start: heading.start === 0, end: 0 })));
}
