import type { HelperCall } from './context.ts';
import { headingsOf } from '../markdown/headings.ts';

/** The level of the last heading that the templates have written so far. Those that helpers made do not count. */
export function currentHeadingLevel(call: HelperCall): number {
  for (const { pieces } of call.printedSoFar().toReversed()) {
    // The hash that shifts a partial's heading is a piece of its own.
    const text = pieces
      .map((piece) =>
        piece.kind === 'copied' || /^[#\s]*$/.test(piece.text)
          ? piece.text
          : piece.text.includes('\n')
            ? '\nx\n\n'
            : 'x',
      )
      .join('');
    const plain = /(?:^|\n\n)(#{1,6}) [^\n]*\s*$/.exec(text.slice(-300))?.[1];
    if (plain) return plain.length;
    const heading = /[#=<-]/.test(text)
      ? headingsOf(call.parse(text)).findLast(({ form }) => form !== 'anchor')
      : undefined;
    if (heading) return heading.level;
  }
  return 1;
}
