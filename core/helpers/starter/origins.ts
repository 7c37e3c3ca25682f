/** Keeps track of where the parts of a text came from while it is put together from strings, so that findings name their source. */
import { type Origin, Traced } from '../../base/traced.ts';
import type { HelperCall } from '../context.ts';

export class Origins {
  readonly #parts: [text: string, origin: Origin][] = [];

  /** Gives the text back. Parts are noted in the order in which they will stand. */
  note(text: string, { file, line }: Origin): string {
    this.#parts.push([text, { file, line }]);
    return text;
  }

  /** The helper's result. What is not found among the noted parts comes from its tag. */
  deliver(call: HelperCall, whole: string): string {
    const pieces: Traced[] = [];
    let end = 0;
    for (const [text, origin] of this.#parts) {
      const start = whole.indexOf(text, end);
      if (start < 0) continue;
      pieces.push(call.atTag(whole.slice(end, start)), Traced.value(text, origin));
      end = start + text.length;
    }
    return call.traced(Traced.join([...pieces, call.atTag(whole.slice(end))]), 'block');
  }
}
