import { Traced } from '../base/traced.ts';

/** Gives each line that a stage left alone its old origin, and each other line that of the line before it. */
export function retrace(text: string, before: Traced): Traced {
  const oldLines = before.text.split(/(?<=\n)/);
  let offset = 0;
  const origins = before.origins(oldLines.map((line) => (offset += line.length) - line.length));
  const positions = new Map<string, number[]>();
  for (const [index, line] of oldLines.entries()) {
    if (!positions.has(line)) positions.set(line, []);
    positions.get(line)?.push(index);
  }
  let last = -1;
  const pieces = text.split(/(?<=\n)/).map((line) => {
    const only = positions.get(line);
    last = oldLines[last + 1] !== line && only?.length === 1 ? (only[0] ?? 0) : Math.min(last + 1, oldLines.length - 1);
    return { file: '', line: 1, ...origins[last], text: line, kind: 'value' as const };
  });
  return new Traced(pieces);
}
