import type { Piece } from '../base/traced.ts';
import { headingsOf } from '../markdown/headings.ts';
import type { HelperCall } from './context.ts';

/** For each open template: how many of its pieces have been read, and the level of the last heading among them. */
const createProgress = (): WeakMap<object, { read: number; level: number | undefined }> => new WeakMap();

/** The level of the last heading that the templates have written so far. Those that helpers made do not count. */
export function currentHeadingLevel(call: HelperCall): number {
  const progress = call.store(createProgress);
  for (const template of call.printedSoFar().toReversed()) {
    const { pieces } = template;
    // Reading only what is new keeps a call in a loop linear.
    const before = progress.get(template);
    const level = lastLevelIn(call, pieces.slice(before?.read)) ?? before?.level;
    // What follows a tag in a code block cannot be parsed without the block's start.
    if (!call.position.inCode) progress.set(template, { read: pieces.length, level });
    if (level) return level;
  }
  return 1;
}

function lastLevelIn(call: HelperCall, pieces: Piece[]): number | undefined {
  // The hash that shifts a partial's heading is a piece of its own.
  const text = pieces
    .map((piece) =>
      piece.kind === 'copied' || /^[#\s]*$/.test(piece.text) ? piece.text : piece.text.includes('\n') ? '\nx\n\n' : 'x',
    )
    .join('');
  const plain = /(?:^|\n\n)(#{1,6}) [^\n]*\s*$/.exec(text.slice(-300))?.[1];
  if (plain) return plain.length;
  return /[#=<-]/.test(text)
    ? headingsOf(call.parse(text)).findLast(({ form }) => form !== 'anchor')?.level
    : undefined;
}
