import type { OwnStageContext } from './context.ts';

/** Takes away the blank lines that leading statement tags leave. A value's own white space stays. */
export function trimStart(text: string, { traced, keep }: OwnStageContext): string {
  let length = 0;
  for (const piece of traced.pieces) {
    const blank = (piece.kind === 'copied' ? /^\s*/ : /^\n*$/).exec(piece.text)?.[0].length ?? 0;
    length += blank;
    if (blank < piece.text.length) break;
  }
  return length > 0 ? keep(traced.slice(length)) : text;
}
