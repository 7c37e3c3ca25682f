/** The `<% %>` syntax of the sildoc task. */
import { type Syntax, delimitedTags } from './syntax.ts';

export const angles: Syntax = {
  tags: ({ text }) => delimitedTags(text, '<%', '%>'),
  /** `<!%= x %>` prints the tag itself. */
  escapes(masked) {
    const lastCloser = masked.lastIndexOf('%>');
    return [...masked.matchAll(/<!%/g)]
      .filter(({ index }) => index + 2 < lastCloser)
      .map(({ index }) => ({ start: index + 1, end: index + 2, text: '' }));
  },
};
