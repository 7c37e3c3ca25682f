import { once } from '../../base/values.ts';
import { type Difference, collide, differences, distance, inverted } from '../../base/word-diff.ts';
import type { Subject } from './subject.ts';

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

  /** At that place it reads as the sources do today. */
  isAsRendered(difference: Difference): boolean {
    const { rendered, existing } = this.#subject;
    return this.text !== existing && !this.#fromRendered().some((own) => collide(rendered, own, difference));
  }

  /** At that place it reads as the file does today. */
  isAsExisting(difference: Difference): boolean {
    const { rendered, existing } = this.#subject;
    const inExisting = inverted(rendered, difference);
    return this.text !== rendered && !this.#fromExisting().some((own) => collide(existing, own, inExisting));
  }
}

/** The first of the versions that are most like the file. */
export function closest<Found extends Version>(versions: Found[]): Found | undefined {
  let best: Found | undefined;
  for (const version of versions)
    if (!best || (best.distance() > 0 && version.distance() < best.distance())) best = version;
  return best;
}
