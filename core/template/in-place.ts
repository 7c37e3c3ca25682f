/** In-place blocks as a syntax: the text between two markers is a tag, and all the rest is literal. */
import { fail } from '../base/diagnostics.ts';
import { Traced } from '../base/traced.ts';
import { indentEdits } from '../markdown/container.ts';
import { GUARD, differsInCodeStyle, guardEdits, meaningOf } from '../markdown/formatter.ts';
import type { InPlaceBlock } from '../markdown/markers.ts';
import type { Markdown } from '../markdown/parse.ts';
import type { Syntax } from './syntax.ts';

/** An end marker and then an opening one, which an unclosed fence has turned into code. */
const SWALLOWED = /^(?:(?!readwright\s*:)[^])*?(?:<!--|\{\/\*)\s*\/readwright[^]*readwright\s*:/;

/** No formatter writes this bullet, and it may be meant as a sign. */
const PLUS = /^[ \t>]*\+ /m;

export interface InPlaceSyntax extends Syntax {
  /** Each block's body as it was last rendered. */
  bodies: Map<InPlaceBlock, string>;
}

export function inPlaceSyntax(markdown: Markdown, blocks: InPlaceBlock[], usesPrettier: () => boolean): InPlaceSyntax {
  const bodies = new Map<InPlaceBlock, string>();
  const byStart = new Map(blocks.map((block) => [block.start, block]));
  return {
    bodies,
    tags: () =>
      blocks.map(({ at, code, codeStart, start, end }) => ({
        kind: 'print',
        at,
        code,
        codeStart,
        start,
        end,
        inCode: false,
      })),
    escapes: () => [],
    present(value, tag, origin) {
      const block = byStart.get(tag.start) as InPlaceBlock;
      const atMarker = (text: string): Traced => Traced.value(text, origin);
      const body = chooseBody(markdown, block, trimmed(value), atMarker, usesPrettier);
      bodies.set(block, body.text);
      return body;
    },
  };
}

function trimmed(value: Traced): Traced {
  const { text } = value;
  const firstLine = text.lastIndexOf('\n', text.length - text.trimStart().length) + 1;
  return value.slice(Math.min(firstLine, text.trimEnd().length), text.trimEnd().length);
}

function chooseBody(
  markdown: Markdown,
  block: InPlaceBlock,
  value: Traced,
  atMarker: (text: string) => Traced,
  usesPrettier: () => boolean,
): Traced {
  const old = markdown.text.slice(block.start, block.end);
  const body = layOut(block, value, atMarker);
  if (body.text === old) return body;
  if (old.includes('/readwright') && SWALLOWED.test(old) && !SWALLOWED.test(value.text)) {
    fail('marker', 'A code fence that is not closed hides the end of this block. Close it, or empty the block.');
  }
  let wasReformatted = false;
  const hasJsx = markdown.mdx && block.layout !== 'inline' && value.text.startsWith('<');
  const oldValue = withoutPrefix(old, block);
  const isWithinLine = !old.includes('\n');
  // In HTML a star or a backslash is text, and no formatter touches it.
  const isInHtml = !markdown.mdx && (block.layout === 'html' || (block.layout === 'alone' && isWithinLine));
  if (!isInHtml && oldValue.trim() !== '' && lettersOf(oldValue) === lettersOf(value.text)) {
    const [before, after] = [meaningOf(oldValue, isWithinLine), meaningOf(value.text, isWithinLine)];
    // A formatter's styling stands, except where the expression itself chooses the style.
    const choosesStyle = block.code.includes('bullet') || (PLUS.test(value.text) && !PLUS.test(oldValue));
    const hasLostPlus = PLUS.test(oldValue) && !PLUS.test(value.text);
    if (before === after && !hasLostPlus && (!choosesStyle || usesPrettier())) return atMarker(old);
    wasReformatted = hasJsx || differsInCodeStyle(before, after);
  }
  const needsGuards = (hasJsx || /```|~~~/.test(value.text)) && (wasReformatted || GUARD.test(old) || usesPrettier());
  // Prettier parts a guard from its fence if it is indented further than it need be.
  return needsGuards
    ? layOut({ ...block, prefix: block.leastPrefix }, value.edit(guardEdits(value.text, markdown.mdx)), atMarker)
    : body;
}

/** A formatter changes no letter, so this rules out most bodies without a parse. */
function lettersOf(text: string): string {
  return text.replace(/prettier-ignore|[^a-z]+/gi, '').toLowerCase();
}

function withoutPrefix(body: string, { prefix, leastPrefix }: InPlaceBlock): string {
  const lines = body.split('\n');
  const isBare = (line: string): boolean => line === prefix.trimEnd();
  const used = lines.slice(1).every((line) => isBare(line) || line.startsWith(prefix)) ? prefix : leastPrefix;
  return lines.map((line) => (line.startsWith(used) ? line.slice(used.length) : isBare(line) ? '' : line)).join('\n');
}

function layOut(
  { layout, prefix, endPrefix, within }: InPlaceBlock,
  value: Traced,
  atMarker: (text: string) => Traced,
): Traced {
  const { text } = value;
  // A line that opens with a comment is HTML to its end, so Markdown would not show there.
  if (layout === 'inline' || (layout === 'alone' && !/[\n*_`[~\\]|^[#>+-]/.test(text))) {
    if (text.includes('\n')) fail('marker', 'This value has several lines. Put each marker on a line of its own.');
    const pipes = within === 'tr_open' ? [...text.matchAll(/\|/g)] : [];
    return value.edit(pipes.map(({ index }) => ({ start: index, end: index, text: '\\' })));
  }
  if (text === '') return atMarker(`\n${endPrefix}`);
  const gap = layout === 'html' ? '\n' : `\n${prefix.trimEnd()}\n`;
  return Traced.join([atMarker(gap + prefix), value.edit(indentEdits(text, prefix)), atMarker(gap + endPrefix)]);
}
