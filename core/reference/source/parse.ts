import type { Comment, ParserOptions, Program } from 'oxc-parser';
import { fail, placeAt } from '../../base/diagnostics.ts';
import { libraries } from '../../base/libraries.ts';
import { refuseDeepNesting } from './nesting.ts';

export interface ParsedSource {
  program: Program;
  comments: Comment[];
}

/** Parses JavaScript or TypeScript by its file name, without running it. */
export function parseSource(file: string, text: string): ParsedSource {
  const { parseSync } = libraries.parser();
  const options: ParserOptions = { lang: languageOf(file), sourceType: 'unambiguous', preserveParens: false };
  refuseDeepNesting(file, text, options);
  const result = parseSync(file, text, options);
  const [error] = result.errors;
  if (!error) return result;
  // CommonJS may `return` at the top level.
  const asCommonJs = parseSync(file, text, { ...options, sourceType: 'commonjs' });
  if (asCommonJs.errors.length === 0) return asCommonJs;
  return fail('syntax', `Syntax error: ${error.message}`, placeAt(file, text, error.labels[0]?.start ?? 0));
}

function languageOf(file: string): ParserOptions['lang'] {
  if (/\.d\.[cm]?ts$/i.test(file)) return 'dts';
  if (/\.[cm]?ts$/i.test(file)) return 'ts';
  return /\.tsx$/i.test(file) ? 'tsx' : 'jsx';
}
