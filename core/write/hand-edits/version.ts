import { once } from '../../base/values.ts';
import {
  type Difference,
  collide,
  differences,
  distance,
  inverted,
  widened,
  without,
  wordsOf,
} from '../../base/word-diff.ts';
import type { Subject } from './subject.ts';
import { differencesVia } from './three-way.ts';

export type Committed = Version & { commit: string };

/** Both sides may add the same words in different places, so lines count for more. */
const LINE_WEIGHT = 100;

/** An earlier text of a document, and which side of each difference it has. */
export class Version {
  readonly text: string;
  /** How unlike the file it is. */
  readonly distance: () => number;
  readonly #subject: Subject;
  readonly #fromRendered: () => Difference[];
  readonly #fromExisting: () => Difference[];

  constructor(subject: Subject, text: string) {
    this.text = text;
    this.#subject = subject;
    this.distance = once(() => distance(text, subject.existing));
    this.#fromRendered = once(() => differences(subject.rendered, text));
    this.#fromExisting = once(() => differences(subject.existing, text));
  }

  /** Edits to the rendered text that give the file's, on the understanding that both derive from this version. */
  differences(): Difference[] {
    const { rendered, existing } = this.#subject;
    return differencesVia(
      this.text,
      [rendered, this.#fromRendered().map((each) => inverted(rendered, each))],
      [existing, this.#fromExisting().map((each) => inverted(existing, each))],
    );
  }

  /** The edits to the file, at the place of the difference, that give this version. */
  changesAt(difference: Difference): Difference[] {
    const { rendered, existing } = this.#subject;
    const place = inverted(rendered, difference);
    return this.#fromExisting().filter((change) => gapTo(existing, [change], place) <= 0);
  }

  /** A block's expression is its source, so a version without that expression is from before a change to the source. */
  lacksBlockOf(difference: Difference): boolean {
    return !this.text.includes(this.#subject.blockOf(difference)?.opening ?? '');
  }

  /** Which side of the difference it has. */
  sideOf(difference: Difference): 'rendered' | 'existing' | 'neither' {
    const { rendered, existing } = this.#subject;
    if (this.text === rendered || this.text === existing) return this.text === rendered ? 'rendered' : 'existing';
    const toRendered = gapTo(rendered, this.#fromRendered(), difference);
    // Later changes to the spacing do not make the file's words any newer.
    const changes = this.#fromExisting().filter(
      (each) => !isSpacing(existing, each) || isSpacing(rendered, difference),
    );
    const toExisting = gapTo(existing, changes, inverted(rendered, difference));
    // Two diffs can align the same change a little differently, so the side is that whose changes lie further away.
    if (toRendered < toExisting) return 'existing';
    return toRendered === toExisting || this.#hasPartOf(difference) ? 'neither' : 'rendered';
  }

  /** It already has a line that the difference adds, or lacks one that it removes. */
  #hasPartOf({ start, end, text }: Difference): boolean {
    const { rendered, existing } = this.#subject;
    const lines = `${rendered.slice(start, end)}\n${text}`.split('\n').filter((line) => wordsOf(line).length > 2);
    return lines.some((line) => {
      const [inRendered, inFile, here] = [rendered, existing, this.text].map((whole) => whole.split(line).length);
      return inRendered !== inFile && here === inFile;
    });
  }
}

function isSpacing(text: string, { start, end, text: added }: Difference): boolean {
  return (text.slice(start, end) + added).trim() === '';
}

/** How far the nearest of the changes is from the difference, or -1 if one is at the same place. */
function gapTo(text: string, changes: Difference[], difference: Difference): number {
  let nearest = Infinity;
  for (const change of changes) {
    if (collide(text, change, difference) || isPartOf(text, change, difference)) return -1;
    nearest = Math.min(nearest, Math.max(change.start - difference.end, difference.start - change.end));
  }
  return nearest;
}

/** The change adds, right beside the difference, words that the difference adds too. */
function isPartOf(text: string, change: Difference, difference: Difference): boolean {
  const { start, end } = widened(text, difference);
  const words = change.start <= end && change.end >= start ? wordsOf(change.text) : [];
  return words.length > 0 && without(words, wordsOf(difference.text)).length * 2 < words.length;
}

/** The version most like the rendered text, if it is more so than the file. As a rule, that is the last build. */
export function commonBase({ rendered, existing }: Subject, versions: Version[]): Version | undefined {
  const distanceOf = (text: string): number => distance(text, rendered, LINE_WEIGHT);
  const distances = versions.map(({ text }) => distanceOf(text));
  const least = Math.min(...distances);
  return versions.length > 0 && least < distanceOf(existing) ? versions[distances.indexOf(least)] : undefined;
}

/** The first of the versions that are most like the file. */
export function closest<Found extends Version>(versions: Found[]): Found | undefined {
  let best: Found | undefined;
  for (const version of versions)
    if (!best || (best.distance() > 0 && version.distance() < best.distance())) best = version;
  return best;
}
