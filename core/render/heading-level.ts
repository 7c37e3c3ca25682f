import { isMdx } from '../files/sections.ts';
import { headingsOf } from '../markdown/headings.ts';
import { Markdown } from '../markdown/parse.ts';
import type { HelperCall } from './call.ts';

/** The level of the last heading that the templates have written so far. Those that helpers made do not count. */
export function currentHeadingLevel({ site, state }: HelperCall): number {
  // A partial further up may still be waiting, and it may hold that heading.
  if (site.frame.chain.some(({ hasGaps }) => hasGaps)) state.renderer.replay.awaitTurn();
  for (const { pieces } of site.frame.chain.toReversed()) {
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
      ? headingsOf(new Markdown(text, { mdx: isMdx(state.path) })).findLast(({ form }) => form !== 'anchor')
      : undefined;
    if (heading) return heading.level;
  }
  return 1;
}
