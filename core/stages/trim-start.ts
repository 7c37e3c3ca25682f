import { type BuiltInStage, ON } from './contract.ts';

/** Takes away the blank lines that leading statement tags leave. A value's own white space stays. */
export const trimStart: BuiltInStage<true> = {
  rule: ON,
  run(_on, { traced }) {
    let length = 0;
    for (const piece of traced.pieces) {
      const blank = (piece.kind === 'copied' ? /^\s*/ : /^\n*$/).exec(piece.text)?.[0].length ?? 0;
      length += blank;
      if (blank < piece.text.length) break;
    }
    return traced.slice(length);
  },
};
