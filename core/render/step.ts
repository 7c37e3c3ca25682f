import type { Suspension } from '../base/suspension.ts';

/**
 * One thing that a template does: render a file, evaluate a tag, call a helper. Its key is the path that led to it,
 * which is the same each time the template is replayed.
 */
export class Step {
  readonly key: string;
  readonly parent: Step | undefined;
  /** Its value only goes to the output, so the steps after it do not depend on it. */
  readonly isPrinted: boolean;
  /** Set once something within it was not ready; a template's own `catch` cannot undo that. */
  suspension: Suspension | undefined;
  /** Its result may be different in the next round. */
  volatile = false;
  /** Something within it, at any depth, asked for the document's draft. */
  askedForDraft = false;
  #usesDraft = false;
  #counts: Map<string, number> | undefined;

  constructor(key: string, parent?: Step, isPrinted = false) {
    this.key = key;
    this.parent = parent;
    this.isPrinted = isPrinted;
  }

  child(label: string, isPrinted = false): Step {
    if (this.suspension) throw this.suspension;
    this.#counts ??= new Map();
    const count = this.#counts.get(label) ?? 0;
    this.#counts.set(label, count + 1);
    return new Step(`${this.key}/${label}#${count}`, this, isPrinted);
  }

  markVolatile(): void {
    this.volatile = true;
    this.parent?.markVolatile();
  }

  /** Records that a value made from the document's draft passed through here. */
  markDraftUse(holdsValue = true): void {
    this.volatile = this.askedForDraft = true;
    this.#usesDraft ||= holdsValue;
    this.parent?.markDraftUse(!this.isPrinted);
  }

  get usesDraft(): boolean {
    return this.#usesDraft || (this.parent?.usesDraft ?? false);
  }
}
