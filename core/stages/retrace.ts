import { type Piece, Traced } from '../base/traced.ts';

/**
 * Traces the text that a user's stage returned. A line that the stage left alone keeps its origins. Any other line is
 * taken for a change to the line that stood in its place, and keeps the origins of the start and end that they share.
 */
export function retrace(text: string, before: Traced): Traced {
  const oldLines = before.text.split(/(?<=\n)/);
  let offset = 0;
  const traces = before.cut(oldLines.slice(0, -1).map((line) => (offset += line.length)));
  const positions = new Map<string | undefined, number | undefined>();
  for (const [index, line] of oldLines.entries()) positions.set(line, positions.has(line) ? undefined : index);
  const onlyPosition = (line: string | undefined): number | undefined => positions.get(line);
  const newLines = text.split(/(?<=\n)/);
  const pieces: Piece[] = [];
  let last = -1;
  for (const [index, line] of newLines.entries()) {
    // A repeated line, such as a blank one, is placed by the line below it.
    const above = (onlyPosition(newLines[index + 1]) ?? 0) - 1;
    const moved = onlyPosition(line) ?? (oldLines[above] === line ? above : undefined);
    last = moved ?? Math.min(last + 1, oldLines.length - 1);
    for (const piece of changed(traces[last] as Traced, line).pieces) pieces.push(piece);
  }
  return new Traced(pieces, text);
}

function changed(old: Traced, line: string): Traced {
  if (old.text === line) return old;
  const shortest = Math.min(old.text.length, line.length);
  let [head, tail] = [0, 0];
  while (head < shortest && old.text[head] === line[head]) head++;
  while (tail < shortest - head && old.text.at(-1 - tail) === line.at(-1 - tail)) tail++;
  const [origin = { file: '', line: 1 }] = old.origins([head]);
  const middle = Traced.value(line.slice(head, line.length - tail), origin);
  return Traced.join([old.slice(0, head), middle, old.slice(old.text.length - tail)]);
}
