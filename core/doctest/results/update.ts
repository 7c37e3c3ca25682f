/** Writes the real value over a false one, in the style of its comment. */
import { lineStart } from '../../base/diagnostics.ts';
import type { Edit } from '../../base/traced.ts';
import type { Example } from '../examples/example.ts';
import type { Claim } from './claims.ts';
import type { Verdict } from './inside/protocol.ts';
import { type Literal, type Style, printLiteral } from './literal.ts';
import { readLiteral } from './read-literal.ts';

/** The edit to the page, or the reason why there can be none. */
export function updateEdit(example: Example, claim: Claim, verdict: Verdict & { status: 'false' }): Edit | string {
  const range = { start: example.offsetInPage(claim.start), end: example.offsetInPage(claim.end) };
  if (verdict.error) {
    const name = claim.throws && verdict.errorName?.endsWith('Error') && verdict.errorName;
    return name ? { ...range, text: name } : 'The statement throws, so there is no value to write.';
  }
  if (claim.throws) return 'The statement does not throw. Correct the code, or state its value.';
  const printed = printLiteral(verdict.actual, styleOf(claim, example.code));
  if (readLiteral(printed, 0)?.end !== printed.length || isCut(verdict.actual))
    return 'No literal can show this value.';

  const isInBlockComment = claim.comment.type === 'Block' || !example.page.marks;
  const text = isInBlockComment ? printed.replaceAll('*/', '*\\/') : printed;
  // The backslash is harmless in a string, but not in a regular expression.
  const reread = readLiteral(text, 0)?.literal;
  if (!reread || printLiteral(reread) !== printLiteral(readLiteral(printed, 0)?.literal ?? reread))
    return 'The value has */ in it, which would end the comment.';
  const page = example.page.text;
  const lastLine = page.slice(lineStart(page, range.end), range.end);
  const margin = /^[\s>*]*(?:\/\/\s*(?:[=-]>\s*)?)?/.exec(lastLine)?.[0] ?? '';
  return { ...range, text: text.replaceAll('\n', () => `\n${margin}`) };
}

function isCut(literal: Literal): boolean {
  return /"isOpen":true/.test(JSON.stringify(literal, (key, value: unknown) => (key === 'value' ? undefined : value)));
}

/** What the stated value does not show, such as the quotes for a string where it had a number, follows the code. */
function styleOf({ start, end }: Claim, code: string): Style {
  const written = code.slice(start, end);
  const either = (pattern: RegExp): string | undefined => (pattern.exec(written) ?? pattern.exec(code))?.[1];
  const indents = written.split('\n').map((line) => /^[\s*]*(?:\/\/\s*(?:[=-]>\s*)?)?/.exec(line)?.[0] ?? '');
  const [, second = ''] = indents;
  // Lines that are filled, rather than one for each member, give no closing line to take the margin from.
  const isSpread = /\n[\s*/=>-]*[\]}]$/.test(written);
  return {
    quote: /['"`]/.exec(written)?.[0] ?? /['"]/.exec(code)?.[0] ?? "'",
    padsBraces: either(/\{( ?)[^\s}]/) !== '',
    padsBrackets: /\[( ?)[^\s\]]/.exec(written)?.[1] === ' ',
    quotesKeys: /\{[\s/*]*['"]\w+['"]:/.test(written),
    indent: isSpread ? second.slice(indents.at(-1)?.length) || '  ' : undefined,
  };
}
