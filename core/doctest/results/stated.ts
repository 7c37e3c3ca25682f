/** Tells a comment that states a result from one that is prose. */
import { lineEnd } from '../../base/diagnostics.ts';
import type { Literal } from './literal.ts';
import { readLiteral } from './read-literal.ts';

export interface Stated {
  /** Neither is there if the comment opens a value that cannot be read. */
  value?: Literal;
  /** The value within backticks, which may be a template string or Markdown's way to show code. */
  inBackticks?: Literal;
  /** The name of the error. */
  throws?: string;
  /** The range of the value or the name. */
  start: number;
  end: number;
  /** The value as written, with the rest of its line. */
  text: string;
  /** It has no arrow, and no `Returns`. */
  isBare: boolean;
  /** Why a difference would prove nothing. */
  doubt?: string;
}

const MARKER = /[ \t]*(?:(={1,2}>|-{1,2}>|[⇨→⇒])|([Rr]eturns?\b:?))?/y;
const THROWS = /throws?:? +(?:an? +|new +)?`?((?:[A-Z]\w*)?(?:Error|Exception))\b`?/iy;
/** What may follow a value on its line without changing what it says. Unicode's classes would be slow to compile. */
const REMARK =
  /^[;,.]?\s*$|^[;,.]?\s+(?:\(|\/\/|\/\*|#|<-|[←—–\u2600-\u27bf\u2b50\ud83c-\ud83e]|--? +\D)|^[;,.]\s+[A-Za-z\xc0-\u1fff\u3040-\ud7af]/;
/** After these, the value is one of several, or holds only sometimes. */
const CONDITION = /^[\s,;(]*(?:(?:or|and|if|when|unless|for|on|in|otherwise|to|e\.g|etc)\b|[|&+*/<>=?.…-])/i;

/** False only for code that states no result, so that most blocks need no parse. */
export function mayStateResults(code: string): boolean {
  return /\/[/*][\s*]*(?:[-=+⇨→⇒'"`[{/<\d]|\.\d|[Rr]eturn|[Tt]hrow|true|false|null|undefined|NaN|Infinity|new |\w+(?: ?\(| [[{]))/.test(
    code,
  );
}

/** `text` is that of a comment and those right below it, with spaces for their signs. Reading starts at `from`. */
export function readStated(text: string, from: number): Stated | undefined {
  const at = (pattern: RegExp, offset: number): RegExpExecArray | null =>
    Object.assign(new RegExp(pattern), { lastIndex: offset }).exec(text);
  const [marker = '', arrow, returns] = at(MARKER, from) ?? [];
  const isBare = !arrow && !returns;
  const start = from + marker.length + (at(/\s*/y, from + marker.length)?.[0].length ?? 0);
  const restOfLine = (offset: number): string => text.slice(offset, lineEnd(text, offset));

  const [thrown, name] = at(THROWS, start) ?? [];
  if (thrown && name && /^[A-Z]/.test(name)) {
    const rest = restOfLine(start + thrown.length);
    const nameAt = start + thrown.lastIndexOf(name);
    const range = { start: nameAt, end: nameAt + name.length };
    return /^[\s,]*(?:if|when|unless|for|on|in)\b/.test(rest)
      ? undefined
      : { throws: name, ...range, text: thrown, isBare };
  }

  const found = readLiteral(text, start);
  const end = found?.end ?? start + restOfLine(start).length;
  const rest = restOfLine(end);
  const stated = { start, end, text: (text.slice(start, end) + rest).trim(), isBare };
  if (!found) return arrow && /[[{'"]/.test(text[start] ?? '') ? stated : undefined;
  // Markdown habits put code in backticks, as in "Returns `true`".
  const isCodeSpan = text[start] === '`' && found.literal.kind === 'string';
  const inner = isCodeSpan ? readLiteral(text, start + 1) : undefined;
  if (inner?.end === end - 1 && !arrow)
    return REMARK.test(rest) ? { ...stated, value: inner.literal, start: start + 1, end: inner.end } : undefined;
  if (isCodeSpan && !arrow) return undefined;

  const value = found.literal;
  if (inner?.end === end - 1) Object.assign(stated, { inBackticks: inner.literal });
  const isConditional = /^[\s,;(]*(?:or|if|when|unless|on|e\.g|for example)\b/i.test(rest);
  // `// 1. Install it` is a numbered step.
  if (REMARK.test(rest) && !(isBare && rest.startsWith('. ') && value.kind === 'atom'))
    return { ...stated, value, doubt: isConditional ? 'the remark makes it conditional' : undefined };
  if (!arrow || !/^[\s,]/.test(rest)) return undefined;
  const isQuantity = value.kind === 'atom' && value.written !== undefined && !/^ (?:because|since|as)\b/.test(rest);
  const isClear = /^\s+\p{L}/u.test(rest) && !CONDITION.test(rest) && !isQuantity;
  return { ...stated, value, doubt: isClear ? undefined : 'the comment holds more than one value' };
}
