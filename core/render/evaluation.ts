import type { Traced } from '../base/traced.ts';
import type { Shape } from '../helpers/context.ts';

/** A helper's text, with what a plain string cannot hold: its origins, and how it is laid out when printed. */
export interface ShapedText {
  traced: Traced;
  shape: Shape;
}

/** One evaluation of a printing tag, or one run of all the statement tags of a template. */
export class Evaluation {
  readonly parent: Evaluation | undefined;
  readonly isPrinted: boolean;
  /** What helpers gave to this tag. For statements, only the latest. */
  results: ShapedText[] = [];
  /** How many helpers that are not pure its own code has called. */
  startedCalls = 0;
  #usesDraft = false;

  constructor(parent: Evaluation | undefined, isPrinted: boolean) {
    this.parent = parent;
    this.isPrinted = isPrinted;
  }

  /** Records that a value made from the document's draft came here. A printed value reaches no later statement. */
  markDraftUse(holdsValue = true): void {
    this.#usesDraft ||= holdsValue;
    this.parent?.markDraftUse(!this.isPrinted);
  }

  get usesDraft(): boolean {
    return this.#usesDraft || (this.parent?.usesDraft ?? false);
  }
}
