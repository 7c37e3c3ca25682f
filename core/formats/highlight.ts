import { libraries } from '../base/libraries.ts';

/** Past this, highlighting takes longer than it is worth. */
const LONGEST_CODE = 200_000;

/** The code as HTML with highlight.js's classes; undefined for a language that it does not know. */
export function highlighted(code: string, info = ''): string | undefined {
  const [language = ''] = info.split(/[\s{]/, 1);
  const isKnown = language !== '' && code.length < LONGEST_CODE && libraries.highlight().getLanguage(language);
  return isKnown ? libraries.highlight().highlight(code, { language, ignoreIllegals: true }).value : undefined;
}
