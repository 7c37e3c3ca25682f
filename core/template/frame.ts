import type { Data, Place } from '../base/contract.ts';
import { fail } from '../base/diagnostics.ts';
import { LIMITS, MEGABYTE } from '../base/limits.ts';
import { type Piece, Traced } from '../base/traced.ts';
import { containerPrefix } from '../markdown/container.ts';
import type { PlacedTag, Template } from './compile.ts';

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

  write({ pieces, text }: Traced): void {
    this.#length += text.length;
    if (this.#length > LIMITS.outputBytes)
      fail('limit', `The output is over the limit of ${LIMITS.outputBytes / MEGABYTE} MB.`);
    for (const piece of pieces) this.pieces.push(piece);
    const lastBreak = text.lastIndexOf('\n');
    const line = lastBreak < 0 ? this.#line + text.slice(0, LONGEST_PREFIX) : text.slice(lastBreak + 1);
    this.#line = line.slice(0, LONGEST_PREFIX);
  }

  /** What has been written of the current line, if that is nothing but indent and list or quote markers. */
  get openContainer(): string {
    return containerPrefix(this.#line) === this.#line ? this.#line : '';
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
  tag: PlacedTag | undefined;
  place: Place;
}

/** The tags that led to a site, innermost first. */
export function traceOf({ frame: { site } }: Site): Place[] {
  if (!site) return [];
  const { excerpt: _excerpt, ...place } = site.place;
  return [place, ...traceOf(site)];
}
