/**
 * Reads a literal from the text of a comment. The JavaScript parser cannot: the text goes on with a remark, and people
 * paste what Node prints, such as `Map(1) { 'a' => 1 }`. Nothing is evaluated.
 */
import { quietly } from '../../base/values.ts';
import type { Literal } from './literal.ts';

/** Within brackets, a line may repeat the arrow, and may end in a comment of its own. */
const SPACE = /(?:\n[ \t]*[=-]>|\s|\/\/.*|\/\*.*?\*\/)*/y;
const STRING = /'(?:[^'\\\n]|\\.)*'|"(?:[^"\\\n]|\\.)*"|`(?:[^`\\\n$]|\\.|\$(?!\{))*`/y;
const NUMBER = /[-+]?(?:0[xob][\da-f_]+|(?:\d[\d_]*(?:\.\d+)?|\.\d+)(?:e[-+]?\d+)?)n?(?![\w$])/iy;
const WORD = /(?:true|false|null|undefined|NaN|-?Infinity|Symbol\([^()\n]*\))(?![\w$])/y;
const REGEXP = /\/((?:[^/\\[\n*\s]|\\.|\[(?:[^\]\\\n]|\\.)*\])(?:[^/\\[\n]|\\.|\[(?:[^\]\\\n]|\\.)*\])*)\/([a-z]*)/y;
const DATE = /(\d{4}-\d\d-\d\dT[\d:.]+Z)|new Date\(['"](\d{4}-\d\d-\d\d(?:T[\d:.]+Z)?)['"]\)/y;
const OPAQUE = /\[(?:(?:Async)?Function|class|Object|Array|Circular|Getter|Setter)\b[^\]\n]*\]/y;
const ELLIPSIS = /(?:\.{3}|…)(?: ?\d+ more items?)?/y;
const LABEL = /\[[\w ]+: null prototype\] (?=\{)|([A-Z]\w*)(?: ?\(\d+\))? (?=[[{])/y;
const KEY = /(?:[\w$]|[^\0-\x7f\s])+/y;
const ESCAPES: Record<string, string> = { n: '\n', r: '\r', t: '\t', b: '\b', f: '\f', v: '\v', 0: '\0' };
const DEEPEST = 100;

/** The literal that starts exactly at `start`, and where it ends. */
export function readLiteral(text: string, start: number): { literal: Literal; end: number } | undefined {
  const reader = new Reader(text, start);
  const literal = reader.value(0);
  return literal && { literal, end: reader.at };
}

class Reader {
  at: number;
  readonly #text: string;

  constructor(text: string, at: number) {
    this.#text = text;
    this.at = at;
  }

  value(depth: number): Literal | undefined {
    const start = this.at;
    const literal = depth > DEEPEST ? undefined : this.#anyValue(depth);
    return literal && { ...literal, range: { start, end: this.at } };
  }

  #anyValue(depth: number): Literal | undefined {
    const opaque = depth > 0 && (this.#take(OPAQUE) ?? this.#take(ELLIPSIS));
    if (opaque) return { kind: 'opaque', text: opaque[0] };
    return this.#string() ?? this.#date() ?? this.#atom() ?? this.#buffer() ?? this.#collection(depth + 1);
  }

  #take(pattern: RegExp): RegExpExecArray | undefined {
    const sticky = new RegExp(pattern);
    sticky.lastIndex = this.at;
    const found = sticky.exec(this.#text) ?? undefined;
    if (found) this.at = sticky.lastIndex;
    return found;
  }

  #sign(sign: string): boolean {
    this.#take(SPACE);
    if (!this.#text.startsWith(sign, this.at)) return false;
    this.at += sign.length;
    this.#take(SPACE);
    return true;
  }

  #string(): (Literal & { kind: 'string' }) | undefined {
    const [written] = this.#take(STRING) ?? [];
    if (written === undefined) return undefined;
    // Node prints a long string as one piece for each line.
    const rest = this.#take(/ *\+\s*(?=['"`])/y) && this.#string();
    const body = written.slice(1, -1);
    return { kind: 'string', value: unescaped(body) + (rest?.value ?? ''), ...(!rest && { written: body }) };
  }

  #date(): Literal | undefined {
    const [, printed, constructed] = this.#take(DATE) ?? [];
    const text = quietly(() => (printed ?? constructed) && new Date(printed ?? constructed ?? '').toISOString());
    return text ? { kind: 'date', text } : undefined;
  }

  #atom(): Literal | undefined {
    const [word] = this.#take(WORD) ?? [];
    if (word) return { kind: 'atom', text: word };
    const [written] = this.#take(NUMBER) ?? [];
    const [, source, flags] = (!written && this.#take(REGEXP)) || [];
    const text = quietly(() => (written ? numberText(written) : source && String(new RegExp(source, flags))));
    return text ? { kind: 'atom', text, written } : undefined;
  }

  #buffer(): Literal | undefined {
    const [, bytes] = this.#take(/<Buffer((?: [\da-f]{2})*) ?>/y) ?? [];
    const items = bytes?.match(/\w+/g)?.map((byte): Literal => ({ kind: 'atom', text: String(parseInt(byte, 16)) }));
    return bytes === undefined ? undefined : { kind: 'list', items: items ?? [], label: 'Buffer' };
  }

  #collection(depth: number): Literal | undefined {
    const label = this.#take(LABEL)?.[1];
    const item = (): Literal | undefined => this.value(depth);
    const pair = <Key>(key: Key | undefined, sign: string): [Key, Literal] | undefined => {
      const value = key !== undefined && this.#sign(sign) ? item() : undefined;
      return value && [key as Key, value];
    };
    if (this.#take(/\[/y)) {
      const found = this.#members(']', item);
      return found && { kind: 'list', label, items: found.members, isOpen: found.isOpen };
    }
    if (!this.#take(/\{/y)) return undefined;
    if (label === 'Set' || label === 'Promise') {
      const found = this.#members('}', item);
      return label === 'Promise'
        ? found?.members[0]
        : found && { kind: 'set', items: found.members, isOpen: found.isOpen };
    }
    if (label === 'Map') {
      const found = this.#members('}', () => pair(item(), '=>'));
      return found && { kind: 'map', entries: found.members, isOpen: found.isOpen };
    }
    const found = this.#members('}', () => pair(this.#string()?.value ?? this.#take(KEY)?.[0], ':'));
    return found && { kind: 'record', label, entries: found.members, isOpen: found.isOpen };
  }

  /** In a list, what follows an ellipsis has no known position, and is left out. */
  #members<Member>(closer: string, read: () => Member | undefined): { members: Member[]; isOpen: boolean } | undefined {
    const found = { members: [] as Member[], isOpen: false };
    for (;;) {
      const gap = this.#take(SPACE)?.[0] ?? '';
      found.isOpen ||= /\.{3}|…/.test(gap);
      if (this.#text[this.at] === closer) break;
      const isEllipsis = this.#take(ELLIPSIS) !== undefined;
      const member = isEllipsis ? undefined : read();
      if (!isEllipsis && member === undefined) return undefined;
      if (member !== undefined && !(found.isOpen && closer === ']')) found.members.push(member);
      found.isOpen ||= isEllipsis || /\.{3}|…/.test(this.#take(SPACE)?.[0] ?? '');
      if (!this.#take(/\s*,/y) && !isEllipsis && !/[\]}.…]/.test(this.#text[this.at] ?? '')) return undefined;
    }
    this.at++;
    return found;
  }
}

function numberText(written: string): string {
  const [sign, digits] = [written.startsWith('-') ? '-' : '', written.replace(/^[-+]|_/g, '')];
  return sign + (digits.endsWith('n') ? `${BigInt(digits.slice(0, -1))}n` : String(Number(digits)));
}

function unescaped(body: string): string {
  return body.replace(
    /\\(?:x([\da-f]{2})|u([\da-f]{4})|u\{(10[\da-f]{4}|[\da-f]{1,5})\}|(.))/gi,
    (_all, ...groups: string[]) => {
      const [byte, unit, point, other = ''] = groups;
      const digits = byte ?? unit ?? point;
      return digits ? String.fromCodePoint(parseInt(digits, 16)) : (ESCAPES[other] ?? other);
    },
  );
}
