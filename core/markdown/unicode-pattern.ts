import { once } from '../base/values.ts';

/**
 * A pattern with classes such as `\p{L}`, made on first use. V8 works those out for a literal as soon as it loads the
 * file, used or not, and three such literals were over a hundredth of a first run.
 */
export function unicodePattern(source: string, flags = ''): () => RegExp {
  return once(() => new RegExp(source, `u${flags}`));
}
