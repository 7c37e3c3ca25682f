/**
 * Finds out whether a printed string is a helper's result. To a template a result is a plain string, so it belongs to
 * the tag that asked for it, and reaches another tag only if that first tag could have stored it in a variable.
 */
import { remembered } from '../base/values.ts';
import type { PlacedTag } from '../template/compile.ts';
import type { ShapedText } from './evaluation.ts';
import type { Site } from './frame.ts';
import { canBeLeft, changedNames } from './replay/effects.ts';

/** One pass's results that a variable may hold. */
export class Results {
  readonly #stored = new Map<string, ShapedText & { tag: PlacedTag }>();
  readonly #mayStore = new Map<PlacedTag, boolean>();

  add({ evaluation, tag }: Site, result: ShapedText): void {
    if (evaluation.isPrinted) evaluation.results.push(result);
    else evaluation.results = [result];
    if (tag && (!evaluation.isPrinted || remembered(this.#mayStore, tag, () => !canBeLeft(tag.code, 0, () => true))))
      this.#stored.set(result.traced.text, { ...result, tag });
  }

  /** Also finds a result after `trim` or `slice`. */
  find({ evaluation, tag }: Site, text: string): ShapedText | undefined {
    const own = evaluation.results.findLast(({ traced }) => traced.text === text);
    if (own) return own;
    const stored = this.#stored.get(text);
    // A single line, such as `***`, may well be other data that happens to be equal.
    if (stored && (text.includes('\n') || stored.tag === tag || readsFrom(tag, stored.tag))) return stored;
    const latest = evaluation.results.at(-1);
    const at = latest && text !== '' ? latest.traced.text.indexOf(text) : -1;
    if (!latest || at < 0) return undefined;
    return { shape: latest.shape === 'inline' ? 'inline' : 'lines', traced: latest.traced.slice(at, at + text.length) };
  }
}

function readsFrom(reader: PlacedTag | undefined, writer: PlacedTag): boolean {
  const used = new Set(reader?.code.match(/[\w$]+/g));
  return changedNames(writer.code).some((name) => used.has(name));
}
