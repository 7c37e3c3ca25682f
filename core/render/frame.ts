import type { Data, Place } from '../base/contract.ts';
import { fail } from '../base/diagnostics.ts';
import { LIMITS, MEGABYTE } from '../base/limits.ts';
import { type Piece, Traced } from '../base/traced.ts';
import type { Shape } from '../helpers/context.ts';
import { containerPrefix, continuation, indentEdits } from '../markdown/container.ts';
import type { PlacedTag, Template } from '../template/compile.ts';
import { Evaluation } from './evaluation.ts';

/** No list nests so deeply that its markers run past this. */
const LONGEST_PREFIX = 200;

/** One template while it is being rendered. */
export class Frame {
  readonly template: Template;
  readonly scope: Data;
  /** The file, when the template is one. */
  readonly path: string | undefined;
  /** Whether its headings were shifted; the partials it includes follow it. */
  readonly shifted: boolean | undefined;
  readonly site: Site | undefined;
  readonly pieces: Piece[] = [];
  /** The tag that is running. */
  tag: PlacedTag | undefined;
  /** A tag was passed over because its value was not ready. */
  hasGaps = false;
  #length = 0;
  #line = '';
  /** The block that was written last, while nothing has followed it. */
  #block: { prefix: string; isFence: boolean } | undefined;

  constructor(parts: Pick<Frame, 'template' | 'scope' | 'path' | 'shifted' | 'site'>) {
    this.template = parts.template;
    this.scope = parts.scope;
    this.path = parts.path;
    this.shifted = parts.shifted;
    this.site = parts.site;
  }

  get place(): Place {
    return this.tag?.place ?? { file: this.template.source.file, line: this.template.source.firstLine };
  }

  writeValue(value: Traced, shape: Shape): void {
    const isBlock = shape === 'block' && !this.tag?.inCode && value.text !== '';
    const markers = containerPrefix(this.#line);
    const startsLine = markers === this.#line;
    if (isBlock && !this.#block && this.#line.startsWith('|', markers.length) && value.text.includes('\n'))
      fail('template', "This value has several lines, which a table's cell cannot hold. Pass it through _.html.");
    const prefix = isBlock || (shape !== 'inline' && startsLine) ? continuation(markers) : '';
    const edits = indentEdits(value.text, prefix);
    if (isBlock && !startsLine && !this.#block)
      edits.push({ start: 0, end: 0, text: `\n${prefix.trimEnd()}\n${prefix}` });
    this.write(value.edit(edits));
    if (isBlock) this.#block = { prefix, isFence: value.text.endsWith('```') };
  }

  write(traced: Traced): void {
    const { pieces, text } = this.#setApart(traced);
    this.#length += text.length;
    if (this.#length > LIMITS.outputBytes)
      fail('limit', `The output is over the limit of ${LIMITS.outputBytes / MEGABYTE} MB.`);
    for (const piece of pieces) this.pieces.push(piece);
    if (this.pieces.length > LIMITS.outputPieces)
      fail(
        'limit',
        `The output is over the limit of ${LIMITS.outputPieces / 1e6} million pieces. Does a loop never end?`,
      );
    const lastBreak = text.lastIndexOf('\n');
    const line = lastBreak < 0 ? this.#line + text.slice(0, LONGEST_PREFIX) : text.slice(lastBreak + 1);
    this.#line = line.slice(0, LONGEST_PREFIX);
  }

  /** Text on a fence's last line would keep it open, and a table or HTML takes in the line below it too. */
  #setApart(next: Traced): Traced {
    const block = this.#block;
    if (!block || /^[ \t]*$/.test(next.text)) return next;
    this.#block = undefined;
    const blankLine = `\n${block.prefix.trimEnd()}`;
    const [line = '', below = ''] = next.text.split('\n', 2);
    if (line.trim() !== '')
      return next.edit([{ start: 0, end: line.search(/\S/), text: `${blankLine}\n${block.prefix}` }]);
    const markers = containerPrefix(below);
    const isTakenIn = !block.isFence && markers === block.prefix && below !== markers;
    return isTakenIn ? next.edit([{ start: line.length, end: line.length, text: blankLine }]) : next;
  }

  /** This frame and those that included it, outermost first. */
  get chain(): Frame[] {
    return [...(this.site?.frame.chain ?? []), this];
  }

  result(): Traced {
    return new Traced(this.pieces);
  }
}

/** Where a helper was called. It stays true after the frame has moved on, as it has when a promise settles. */
export interface Site {
  frame: Frame;
  evaluation: Evaluation;
  tag: PlacedTag | undefined;
  place: Place;
}

/** The tags that led to a site, innermost first. */
export function traceOf({ frame: { site } }: Site): Place[] {
  if (!site) return [];
  const { excerpt: _excerpt, ...place } = site.place;
  return [place, ...traceOf(site)];
}

export function keyOfPlace({ file, line, column }: Place): string {
  return `${file}:${line}:${column}`;
}
