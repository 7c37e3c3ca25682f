/** Follows which of an example's variables have no value, and which may have the wrong one. */
import type { Found } from './names.ts';
import type { Obstacle, Step } from './protocol.ts';

export class Variables {
  /** Their declarations did not run. */
  readonly #missing = new Map<string, Obstacle>();
  /** A result that depends on one of these may be true, but is never called false. */
  readonly #doubtful = new Map<string, string>();
  /** The example's own variables, each with the names that its declaration uses. */
  readonly #sources = new Map<string, string[]>();

  /** For an import, or for a name that was found outside the example. */
  bind(name: string, found: Found): void {
    this.#forget(name);
    if (found.obstacle) this.#missing.set(name, found.obstacle);
    else if (found.doubt) this.#doubtful.set(name, found.doubt);
  }

  /** Records that a step runs, or that `obstacle` has stopped it. */
  note(step: Step, obstacle: Obstacle | undefined): void {
    const doubt = obstacle ? `line ${step.line} could not run` : this.doubtAbout(step);
    // The step may have changed any variable that it names, or may have been meant to.
    for (const name of doubt ? step.uses.filter((each) => this.#sources.has(each)) : [])
      this.#doubtful.set(name, doubt ?? '');
    for (const name of step.declares) {
      this.#forget(name);
      this.#sources.set(name, step.uses);
      if (obstacle) this.#missing.set(name, obstacle);
    }
  }

  obstacleFor({ uses }: Step): Obstacle | undefined {
    const obstacles = uses.flatMap((name) => this.#missing.get(name) ?? []);
    return obstacles.find(({ isFault }) => !isFault) ?? obstacles[0];
  }

  doubtAbout({ uses }: Step): string | undefined {
    const reached = new Set(uses);
    for (const name of reached) {
      const doubt = this.#doubtful.get(name) ?? this.#missing.get(name)?.reason;
      if (doubt && !(uses.includes(name) && this.#missing.get(name)?.isFault)) return doubt;
      for (const source of this.#sources.get(name) ?? []) reached.add(source);
    }
    return undefined;
  }

  #forget(name: string): void {
    for (const known of [this.#missing, this.#doubtful, this.#sources]) known.delete(name);
  }
}
