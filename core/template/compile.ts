import type { Place } from '../base/contract.ts';
import { countLines, lineEnd, lineStart } from '../base/diagnostics.ts';
import type { Edit, Traced } from '../base/traced.ts';
import { remembered } from '../base/values.ts';
import { type Program, compileProgram } from './program.ts';
import { codeRanges, rangeTest, sourceShiftEdits } from './source-shift.ts';
import { type Source, type Syntax, type Tag, maskTags, placeIn, tracedOf } from './syntax.ts';

export interface PlacedTag extends Tag {
  place: Required<Place>;
  inCode: boolean;
}

/** Text and tags in turn: `literals[n]` stands before `tags[n]`. */
export interface Template {
  source: Source;
  syntax: Syntax;
  literals: Traced[];
  tags: PlacedTag[];
  /** Compiled on first use. `hasWrittenNumbers` says that the data holds a YAML number such as `3.10`. */
  program(hasWrittenNumbers: boolean): Program;
}

export function compile(source: Source, syntax: Syntax, shift: boolean): Template {
  const allTags = syntax.tags(source);
  const masked = maskTags(source.text, allTags);
  const code = shift || allTags.some((tag) => tag.inCode === undefined) ? codeRanges(masked) : [];
  const escapes = syntax.escapes(masked).toSorted((a, b) => a.start - b.start);
  const edits = [...escapes, ...(shift ? sourceShiftEdits(masked, code) : [])].toSorted((a, b) => a.start - b.start);

  // A comment takes the values in it away, but its statements stay, or their braces would not pair up.
  const inComment = rangeTest(escapes.map(({ start, end }) => [start, end]));
  const kept = allTags.filter((tag) => tag.kind === 'code' || !inComment(tag.start));
  const inCode = rangeTest(code);
  const placeOf = source.parts ? (offset: number) => placeIn(source, offset) : placeFinder(source);
  const tags = kept.map((tag) => ({
    ...tag,
    place: placeOf(tag.at ?? tag.start),
    inCode: tag.inCode ?? inCode(tag.start),
  }));
  const programs = new Map<boolean, Program>();
  return {
    source,
    syntax,
    literals: literalsOf(tracedOf(source, syntax), tags, edits),
    tags,
    program: (hasWrittenNumbers) =>
      remembered(programs, hasWrittenNumbers, () => compileProgram(source, tags, hasWrittenNumbers)),
  };
}

/** Gives the places of ascending offsets in one pass over the text. */
function placeFinder({ file, text, firstLine }: Source): (offset: number) => Required<Place> {
  let current = { line: firstLine, start: 0, end: lineEnd(text, 0) };
  return (offset) => {
    if (offset > current.end) {
      const line = current.line + countLines(text, current.end, offset);
      current = { line, start: lineStart(text, offset), end: lineEnd(text, offset) };
    }
    return {
      file,
      line: current.line,
      column: offset - current.start + 1,
      excerpt: text.slice(current.start, current.end),
    };
  };
}

function literalsOf(source: Traced, tags: Tag[], edits: Edit[]): Traced[] {
  const stretches = source.cut(tags.flatMap(({ start, end }) => [start, end]));
  let next = 0;
  return stretches
    .filter((_stretch, index) => index % 2 === 0)
    .map((literal, index) => {
      const from = tags[index - 1]?.end ?? 0;
      const to = from + literal.text.length;
      const own: Edit[] = [];
      for (let edit = edits[next]; edit && edit.start < to; edit = edits[++next]) {
        own.push({ ...edit, start: Math.max(0, edit.start - from), end: Math.min(to, edit.end) - from });
        // It reaches into the next literal too.
        if (edit.end > to) break;
      }
      return literal.edit(own);
    });
}
