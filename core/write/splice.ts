import { type Edit, applyEdits } from '../base/traced.ts';
import { type Decoded, encode, normalizeLineEnds, usualLineEnd } from '../files/encoding.ts';

/** The file's bytes with edits whose offsets are those of its LF text. No other byte changes, whatever its line ends. */
export function splice(original: Decoded, edits: Edit[], file: string): Buffer {
  const raw = original.text;
  const plain = normalizeLineEnds(raw);
  const lineEnd = usualLineEnd(raw);
  let [pairs, next] = [0, raw.indexOf('\r\n')];
  const inRaw = (offset: number): number => {
    for (; next >= 0 && next - pairs < offset; next = raw.indexOf('\r\n', next + 2)) pairs++;
    return offset + pairs;
  };
  const changes = edits
    .filter(({ start, end, text }) => plain.slice(start, end) !== text)
    .toSorted((a, b) => a.start - b.start)
    .map(({ start, end, text }) => ({ start: inRaw(start), end: inRaw(end), text: text.replace(/\r?\n/g, lineEnd) }));
  return encode(applyEdits(raw, changes), original, file);
}
