/** A Markdown file as the checks see it. It is parsed once, and each view of it is worked out when first asked for. */
import type { Piece, Traced } from '../base/traced.ts';
import { once, remembered } from '../base/values.ts';
import { normalizeLineEnds } from '../files/encoding.ts';
import type { Files } from '../files/files.ts';
import { isMdx } from '../files/sections.ts';
import { headingsOf } from '../markdown/headings.ts';
import type { Link } from '../markdown/links.ts';
import { Markdown } from '../markdown/parse.ts';
import { type Definition, definitionsOf, referencesOf } from '../markdown/references.ts';
import { type Construct, constructsOf, leavesOf } from '../markdown/scan.ts';

export type KnownTexts = Map<string, string | Traced>;

export class ParsedFile {
  /** Absolute. */
  readonly path: string;
  readonly markdown: Markdown;
  /** Where the text came from, if the file is built. */
  readonly traced: Traced | undefined;

  readonly headings = once(() => headingsOf(this.markdown));
  readonly definitions = once(() => definitionsOf(this.markdown));
  readonly references = once(() => referencesOf(this.markdown, this.constructs(), this.definitions()));
  readonly constructs = once(() => shownConstructs(this.markdown));
  /** The address that each link definition gives. */
  readonly destinations = once(() => {
    const byLine = new Map(this.definitions().map((definition) => [this.at(definition.start).line, definition]));
    const destinations = new Map<Definition, Link>();
    for (const construct of this.constructs()) {
      if (construct.kind !== 'definition') continue;
      let { line } = this.at(construct.start);
      // The address may be on a line below its label.
      while (line > 1 && !byLine.has(line)) line--;
      const definition = byLine.get(line);
      if (definition) destinations.set(definition, { ...construct, inHtml: false });
    }
    return destinations;
  });

  constructor(path: string, content: string | Traced) {
    this.path = path;
    this.traced = typeof content === 'string' ? undefined : content;
    this.markdown = new Markdown(typeof content === 'string' ? content : content.text, { mdx: isMdx(path) });
  }

  /** The place of a finding. */
  at(offset: number): { line: number; offset: number } {
    return { line: this.markdown.lineAt(offset) + 1, offset };
  }

  /** What stands at each of these ascending offsets of a built file. A file that is kept by hand has no pieces. */
  piecesAt(offsets: number[]): (Omit<Piece, 'text'> | undefined)[] {
    return this.traced?.piecesAt(offsets) ?? [];
  }
}

/** The files of one check, and those that their links lead to. */
export class ParsedFiles {
  readonly #files: Files;
  readonly #known: KnownTexts;
  readonly #parsed = new Map<string, ParsedFile>();

  /** `known` has the documents that were built, and any texts that have been read already. */
  constructor(files: Files, known: KnownTexts) {
    this.#files = files;
    this.#known = known;
  }

  get(file: string): ParsedFile {
    return remembered(this.#parsed, file, () => new ParsedFile(file, this.#known.get(file) ?? this.read(file)));
  }

  /** A document of this check as it would be built. Any other output is read from the disk, so that nothing runs for it. */
  read(file: string): string {
    const files = this.#files;
    const known = this.#known.get(file);
    if (known !== undefined) return typeof known === 'string' ? known : known.text;
    return files.outputs.has(file) ? normalizeLineEnds(files.readFromDisk(file).text) : files.read(file);
  }
}

/** Less what stands in MDX's comments and its import and export statements. */
function shownConstructs(markdown: Markdown): Construct[] {
  const { text } = markdown;
  const leaves = leavesOf(markdown).filter(({ start, end }) => /[[<]|:\/\//.test(text.slice(start, end)));
  const constructs = constructsOf(markdown, leaves);
  if (!markdown.mdx) return constructs;
  const hidden = new Uint8Array(text.length);
  for (const { 0: code, index } of text.matchAll(/\{\/\*(?:(?!\{\/\*)[^])*?\*\/\}|^(?:import|export) (?:.+\n?)+/gm))
    hidden.fill(1, index, index + code.length);
  return constructs.filter(({ start }) => !hidden[start]);
}
