/** The `${ }` syntax: a file is the inside of a JavaScript template literal, whose backticks need no escape. */
import { fail } from '../base/diagnostics.ts';
import { type Source, type Syntax, type Tag, placeIn } from './syntax.ts';

const ESCAPE = /\\(?:u\{(?:10|0*[\da-fA-F])?[\da-fA-F]{1,4}\}|u[\da-fA-F]{4}|x[\da-fA-F]{2}|0(?!\d)|[^ux\d])/;
const NAMED: Record<string, string> = { n: '\n', r: '\r', t: '\t', b: '\b', f: '\f', v: '\v', 0: '\0', '\n': '' };

/** What a brace may hide in. An unclosed string or pattern runs to the end of its line, so that none is tried twice. */
const CODE_TOKEN =
  /'(?:[^'\\\n]|\\[^])*'?|"(?:[^"\\\n]|\\[^])*"?|\/\/.*|\/\*[^]*?(?:\*\/|$)|\/(?<=[(,=:[!&|?{;] ?\/)(?:[^/\\[\n]|\\.|\[(?:[^\]\\\n]|\\.)*\]?)+\/?|[{}`]/g;
const TEXT_TOKEN = /\\[^]|\$\{|`/g;

export const literal: Syntax = {
  tags: findTags,
  escapes: (masked) =>
    [...masked.matchAll(new RegExp(ESCAPE, 'g'))].map(({ 0: found, index }) => ({
      start: index,
      end: index + found.length,
      text: unescaped(found.slice(1)),
    })),
  toText: String,
};

function unescaped(sequence: string): string {
  if (sequence.length === 1) return NAMED[sequence] ?? sequence;
  return String.fromCodePoint(Number.parseInt(sequence.replace(/[ux{}]/g, ''), 16));
}

function findTags(source: Source): Tag[] {
  const { text } = source;
  const tags: Tag[] = [];
  const pattern = new RegExp(`${ESCAPE.source}|\\\\|\\$\\{`, 'g');
  for (let match = pattern.exec(text); match; match = pattern.exec(text)) {
    const start = match.index;
    if (match[0] === '\\')
      fail('syntax', 'This backslash starts no valid escape. Write \\\\ to print one.', placeIn(source, start));
    if (match[0] !== '${') continue;
    const end = endOfTag(text, start + 2) ?? fail('syntax', 'This "${" is never closed.', placeIn(source, start));
    tags.push({ kind: 'print', start, end, code: text.slice(start + 2, end - 1), codeStart: start + 2 });
    pattern.lastIndex = end;
  }
  return tags;
}

function endOfTag(text: string, from: number): number | undefined {
  const [inCode, inText] = [new RegExp(CODE_TOKEN), new RegExp(TEXT_TOKEN)];
  const open = ['{'];
  let at = from;
  while (open.length > 0) {
    const isText = open.at(-1) === '`';
    const pattern = isText ? inText : inCode;
    pattern.lastIndex = at;
    const [token] = pattern.exec(text) ?? [];
    if (token === undefined) return undefined;
    at = pattern.lastIndex;
    if (token === '}' || (token === '`' && isText)) open.pop();
    else if (token === '{' || token === '${' || token === '`') open.push(token);
  }
  return at;
}
