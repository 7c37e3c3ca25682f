/** Writes the real value over a false one, in the style of its comment. */
import { lineStart } from '../../base/diagnostics.ts';
import type { Edit } from '../../base/traced.ts';
import type { Example } from '../examples/example.ts';
import type { Claim } from './claims.ts';
import type { Verdict } from './inside/protocol.ts';
import { type Literal, type Range, type Style, printLiteral } from './literal.ts';
import { readLiteral } from './read-literal.ts';

/** What stands before a value on the further lines of a comment. */
const MARGIN = /^[\s>*]*(?:\/\/\s*(?:[=-]>\s*)?)?/;

/** The edits to the page, or the reason why there can be none. */
export function updateEdits(example: Example, claim: Claim, verdict: Verdict & { status: 'false' }): Edit[] | string {
  if (verdict.error) {
    const name = claim.throws && verdict.errorName?.endsWith('Error') && verdict.errorName;
    return name ? [{ ...inPage(example, claim), text: name }] : 'The statement throws, so there is no value to write.';
  }
  if (!claim.value) return 'The statement does not throw. Correct the code, or state its value.';
  const edits = differences(claim.value, verdict.actual).map(([stated, actual]) =>
    replacement(example, claim, stated.range ?? claim, actual),
  );
  if (edits.length === 0) return 'No literal can show how the value differs.';
  return edits.find((edit) => typeof edit === 'string') ?? (edits as Edit[]);
}

/** The smallest parts that differ, so that the layout and the remarks around them stay. */
function differences(stated: Literal, actual: Literal): [stated: Literal, actual: Literal][] {
  if (stated.kind === 'opaque' || printLiteral(stated) === printLiteral(actual)) return [];
  const [ours, theirs] = [membersOf(stated), membersOf(actual)];
  const isOpen = 'isOpen' in stated && stated.isOpen;
  const isSameShape =
    stated.kind === actual.kind &&
    ours.size > 0 &&
    (isOpen || ours.size === theirs.size) &&
    [...ours.keys()].every((key) => theirs.has(key));
  if (!isSameShape) return [[stated, actual]];
  return [...ours].flatMap(([key, member]) => differences(member, theirs.get(key) as Literal));
}

function membersOf(literal: Literal): Map<string | number, Literal> {
  return new Map<string | number, Literal>(
    literal.kind === 'record' ? literal.entries : literal.kind === 'list' ? literal.items.entries() : [],
  );
}

function replacement(example: Example, claim: Claim, range: Range, actual: Literal): Edit | string {
  const written = example.code.slice(range.start, range.end);
  if (hasRemark(written)) return 'The value has a remark within it, which an update would remove.';
  const printed = printLiteral(actual, styleOf(written, example.code.slice(claim.start, claim.end), example.code));
  const read = readLiteral(printed, 0);
  if (read?.end !== printed.length || isCut(actual)) return 'No literal can show this value.';

  const isInBlockComment = claim.comment.type === 'Block' || !example.page.marks;
  const text = isInBlockComment ? printed.replaceAll('*/', '*\\/') : printed;
  // The backslash is harmless in a string, but not in a regular expression.
  const reread = readLiteral(text, 0)?.literal;
  if (!reread || printLiteral(reread) !== printLiteral(read.literal))
    return 'The value has */ in it, which would end the comment.';
  const { start, end } = inPage(example, range);
  const page = example.page.text;
  const margin = MARGIN.exec(page.slice(lineStart(page, end), end))?.[0] ?? '';
  return { start, end, text: text.replaceAll('\n', () => `\n${margin}`) };
}

function inPage(example: Example, { start, end }: Range): Range {
  return { start: example.offsetInPage(start), end: example.offsetInPage(end) };
}

function hasRemark(written: string): boolean {
  const withoutStrings = written.replace(/(['"`])(?:\\.|(?!\1).)*\1/g, '');
  return withoutStrings.split('\n').some((line) => /(?<!\\)\/[/*]/.test(line.replace(MARGIN, '')));
}

function isCut(literal: Literal): boolean {
  return JSON.stringify(literal, (key, value: unknown) => (key === 'value' ? undefined : value)).includes(
    '"isOpen":true',
  );
}

/** What the replaced part does not show, such as the quotes for a string where it had a number, follows what is around it. */
function styleOf(written: string, whole: string, code: string): Style {
  const nearest = (pattern: RegExp, ...texts: string[]): string | undefined =>
    [written, whole, ...texts].map((text) => pattern.exec(text)?.[1]).find((found) => found !== undefined);
  const indents = written.split('\n').map((line) => MARGIN.exec(line)?.[0] ?? '');
  const [, second = ''] = indents;
  // Lines that are filled, rather than one for each member, give no closing line to take the margin from.
  const isSpread = /\n[\s*/=>-]*[\]}]$/.test(written);
  return {
    quote: nearest(/(['"`])/) ?? /['"]/.exec(code)?.[0] ?? "'",
    padsBraces: nearest(/\{( ?)[^\s}]/, code) !== '',
    padsBrackets: nearest(/\[( ?)[^\s\]]/) === ' ',
    quotesKeys: /\{[\s/*]*['"]\w+['"]:/.test(whole),
    indent: isSpread ? second.slice(indents.at(-1)?.length) || '  ' : undefined,
  };
}
