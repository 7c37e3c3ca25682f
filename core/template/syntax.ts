import type { Place } from '../base/contract.ts';
import { placeAt } from '../base/diagnostics.ts';
import { type Edit, type Origin, Traced } from '../base/traced.ts';

/** Template text and where it stands. */
export interface Source {
  file: string;
  text: string;
  /** The line of the file on which `text` starts. */
  firstLine: number;
  /** When several files were joined to make the text: where each starts. */
  parts?: { file: string; start: number }[];
}

export function placeIn({ file, text, firstLine, parts }: Source, offset: number): Required<Place> {
  const part = parts?.findLast(({ start }) => start <= offset);
  return part
    ? placeAt(part.file, text.slice(part.start), offset - part.start)
    : placeAt(file, text, offset, firstLine);
}

export function tracedOf({ file, text, firstLine, parts }: Source, syntax: Syntax): Traced {
  if (!parts) return Traced.copied(text, file, firstLine, syntax);
  return Traced.join(
    parts.map((part, index) => Traced.copied(text.slice(part.start, parts[index + 1]?.start), part.file, 1, syntax)),
  );
}

export interface Tag {
  kind: 'print' | 'escape' | 'code';
  start: number;
  end: number;
  code: string;
  /** Where `code` starts in the source. */
  codeStart: number;
  /** Where messages point, if not to `start`. */
  at?: number;
  /** It stands in a code block, so what it includes is code. Worked out from the source if the syntax does not say. */
  inCode?: boolean;
}

/** A way of writing templates. All of them compile to the same thing and reach the same helpers. */
export interface Syntax {
  tags(source: Source): Tag[];
  /** Resolves the escapes. `masked` is the source with its tags blanked out, so data is never touched. */
  escapes(masked: string): Edit[];
  /** How a value prints, if not by lodash's rule. */
  toText?(value: unknown): string;
  /** Lays a printed value out for its place. */
  present?(value: Traced, tag: Tag, origin: Origin): Traced;
}

export const plainText: Syntax = { tags: () => [], escapes: () => [] };

export const PRINT_MASK = '\u0001';
export const CODE_MASK = '\u0002';

export function maskTags(text: string, tags: Tag[]): string {
  let at = 0;
  const parts = tags.map(({ kind, start, end }) => {
    const before = text.slice(at, start);
    at = end;
    return before + (kind === 'code' ? CODE_MASK : PRINT_MASK).repeat(end - start);
  });
  return parts.join('') + text.slice(at);
}

/** lodash's rule: a tag ends at the first closer, and one that is never closed is text. */
export function delimitedTags(text: string, opener: string, closer: string): Tag[] {
  const tags: Tag[] = [];
  for (let start = text.indexOf(opener); start >= 0;) {
    const sign = text[start + opener.length];
    const kind = sign === '=' ? 'print' : sign === '-' ? 'escape' : 'code';
    const codeStart = start + opener.length + (kind === 'code' ? 0 : 1);
    const codeEnd = text.indexOf(closer, codeStart);
    if (codeEnd < 0) break;
    const end = codeEnd + closer.length;
    tags.push({ kind, start, end, code: text.slice(codeStart, codeEnd), codeStart });
    start = text.indexOf(opener, end);
  }
  return tags;
}
