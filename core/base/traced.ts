import { countLines } from './diagnostics.ts';

export interface Origin {
  file: string;
  line: number;
}

export interface Piece extends Origin {
  text: string;
  /** `copied` text follows its file line by line; a `value` comes wholly from the tag on `line`. */
  kind: 'copied' | 'value';
  /** Made from a draft of the document itself, as the contents are. */
  fromDraft?: boolean;
  /** Where `copied` text starts within `line`, counted from 0. */
  column?: number;
  /** The syntax of the template that it was copied from. Text that was read as it is has none. */
  syntax?: object;
  /** For a value that rewrites copied text, as a rebased link does: the length of that text, from `line` and `column`. */
  replaces?: number;
}

/** Replaces the range from `start` up to `end`. */
export interface Edit {
  start: number;
  end: number;
  text: string;
}

/** Immutable text that knows the file and line each stretch came from. */
export class Traced {
  readonly pieces: readonly Piece[];
  readonly text: string;

  /** `text` is that of the pieces, for a caller that has it already. */
  constructor(pieces: readonly Piece[], text?: string) {
    this.pieces = pieces.filter((piece) => piece.text !== '');
    this.text = text ?? textOf(this.pieces);
  }

  static copied(text: string, file: string, line = 1, syntax?: object): Traced {
    return new Traced([{ text, file, line, kind: 'copied', column: 0, syntax }]);
  }

  static value(text: string, { file, line }: Origin): Traced {
    return new Traced([{ text, file, line, kind: 'value' }]);
  }

  static join(parts: Traced[], separator?: Traced): Traced {
    if (parts.length === 1 && parts[0]) return parts[0];
    // Not flatMap, which is several times slower, and this is the renderer's hottest spot.
    const pieces: Piece[] = [];
    for (const [index, part] of parts.entries()) {
      if (index > 0 && separator) pieces.push(...separator.pieces);
      for (const piece of part.pieces) pieces.push(piece);
    }
    return new Traced(pieces);
  }

  slice(start: number, end = this.text.length): Traced {
    if (start === 0 && end === this.text.length) return this;
    return this.edit([
      { start: 0, end: start, text: '' },
      { start: end, end: this.text.length, text: '' },
    ]);
  }

  /** Applies edits that do not overlap. New text takes the origin of the place where it stands. */
  edit(edits: Edit[]): Traced {
    if (edits.length === 0) return this;
    const cursor = new Cursor(this.pieces);
    const pieces: Piece[] = [];
    for (const { start, end, text } of edits.toSorted((a, b) => a.start - b.start || a.end - b.end)) {
      cursor.advance(start, pieces);
      if (text !== '') {
        const piece = cursor.pieceWith(text);
        if (piece.kind === 'copied') piece.replaces = end - start;
        piece.kind = 'value';
        pieces.push(piece);
      }
      cursor.advance(end);
    }
    cursor.advance(this.text.length, pieces);
    return new Traced(pieces);
  }

  /** Splits the text at ascending offsets. */
  cut(offsets: number[]): Traced[] {
    const cursor = new Cursor(this.pieces);
    return [...offsets, this.text.length].map((offset) => {
      const pieces: Piece[] = [];
      cursor.advance(offset, pieces);
      return new Traced(pieces);
    });
  }

  /** What stands at each of these ascending offsets, with the line that it comes from. */
  piecesAt(offsets: number[]): Omit<Piece, 'text'>[] {
    const cursor = new Cursor(this.pieces);
    return offsets.map((offset) => {
      cursor.advance(offset);
      return cursor.pieceWith('');
    });
  }

  origins(offsets: number[]): Origin[] {
    return this.piecesAt(offsets).map(({ file, line }) => ({ file, line }));
  }
}

/** Unlike `join`, `+` copies nothing until the text is read, and most texts only become parts of longer ones. */
function textOf(pieces: readonly Piece[]): string {
  let text = '';
  for (const piece of pieces) text += piece.text;
  return text;
}

/** Walks forward through pieces, so that any number of cuts costs one pass. */
class Cursor {
  readonly #pieces: readonly Piece[];
  #index = 0;
  #within = 0;
  #linesWithin = 0;
  /** Set once the cursor has moved into a copied piece. */
  #column: number | undefined;
  #offset = 0;

  constructor(pieces: readonly Piece[]) {
    this.#pieces = pieces;
  }

  /** A new piece from where the cursor stands. */
  pieceWith(text: string): Piece {
    const piece = this.#pieces[this.#index];
    if (!piece) return { text, file: '', line: 1, kind: 'value' };
    return { ...piece, text, line: piece.line + this.#linesWithin, column: this.#column ?? piece.column };
  }

  advance(offset: number, passed?: Piece[]): void {
    for (let piece = this.#pieces[this.#index]; piece && this.#offset < offset; piece = this.#pieces[this.#index]) {
      const text = piece.text.slice(this.#within, this.#within + offset - this.#offset);
      if (text === '') break;
      passed?.push(this.pieceWith(text));
      this.#offset += text.length;
      this.#within += text.length;
      if (this.#within === piece.text.length && this.#index < this.#pieces.length - 1) {
        this.#index++;
        this.#within = this.#linesWithin = 0;
        this.#column = undefined;
      } else if (piece.kind === 'copied') {
        const lines = countLines(text);
        const lineStart = lines > 0 ? text.lastIndexOf('\n') + 1 : -(this.#column ?? piece.column ?? 0);
        this.#linesWithin += lines;
        this.#column = text.length - lineStart;
      }
    }
  }
}

export function applyEdits(text: string, edits: Edit[]): string {
  return Traced.value(text, { file: '', line: 1 }).edit(edits).text;
}
