/** A value as a comment writes it. It is plain data, so that it can pass between processes. */
export type Literal = Value & { range?: Range };

/** Where a literal stands in the text that it was read from. */
export interface Range {
  start: number;
  end: number;
}

type Value =
  /** `written` is what stands between the quotes, with its backslashes. */
  | { kind: 'string'; value: string; written?: string }
  /** A number, boolean, null, undefined or regular expression. `text` is how Node prints it. */
  | { kind: 'atom'; text: string; written?: string }
  | { kind: 'date'; text: string }
  /** Stands for a value without spelling it out, as `[Function]` and `...` do. */
  | { kind: 'opaque'; text: string }
  | ({ kind: 'list' | 'set'; items: Literal[] } & Collection)
  | ({ kind: 'record'; entries: [string, Literal][] } & Collection)
  | ({ kind: 'map'; entries: [Literal, Literal][] } & Collection);

interface Collection {
  /** The class that stands before the bracket, as in `Uint8Array(2) [1, 2]`. */
  label?: string;
  /** An ellipsis stands for further members. */
  isOpen?: boolean;
}

export interface Style {
  quote: string;
  /** `{ a: 1 }` rather than `{a: 1}`. */
  padsBraces: boolean;
  padsBrackets: boolean;
  quotesKeys: boolean;
  /** With an indent, each member gets a line. */
  indent?: string;
}

const LONGEST_MEMBER = 50;

export const PLAIN_STYLE: Style = { quote: "'", padsBraces: true, padsBrackets: false, quotesKeys: false };

export function printLiteral(literal: Literal, style: Style = PLAIN_STYLE): string {
  if (literal.kind === 'string') return quoted(literal.value, style.quote);
  if ('text' in literal) return literal.text;
  const print = (member: Literal): string => {
    // A short member stays on one line.
    const inline = printLiteral(member, { ...style, indent: undefined });
    return style.indent && inline.length > LONGEST_MEMBER ? printLiteral(member, style) : inline;
  };
  const key = (name: string): string =>
    !style.quotesKeys && /^[a-z_$][\w$]*$/i.test(name) ? name : quoted(name, style.quote.replace('`', "'"));
  const members =
    literal.kind === 'record'
      ? literal.entries.map(([name, value]) => `${key(name)}: ${print(value)}`)
      : literal.kind === 'map'
        ? literal.entries.map(([name, value]) => `${print(name)} => ${print(value)}`)
        : literal.items.map(print);
  if (literal.isOpen) members.push('...');
  const isList = literal.kind === 'list';
  const [opener, closer] = isList ? '[]' : '{}';
  const label =
    literal.kind === 'map' ? 'Map ' : literal.kind === 'set' ? 'Set ' : literal.label ? `${literal.label} ` : '';
  if (members.length === 0) return `${label}${opener}${closer}`;
  const { indent } = style;
  if (indent) return `${label}${opener}\n${members.join(',\n').replace(/^/gm, indent)}\n${closer}`;
  const pad = (isList ? style.padsBrackets : style.padsBraces) ? ' ' : '';
  return `${label}${opener}${pad}${members.join(', ')}${pad}${closer}`;
}

function quoted(value: string, quote: string): string {
  const escaped = JSON.stringify(value)
    .slice(1, -1)
    .replace(/\\.|['`\u2028\u2029]|\$(?=\{)/g, (found) => {
      if (found === '\\"') return quote === '"' ? found : '"';
      if (found > '\x7f') return `\\u${found.charCodeAt(0).toString(16)}`;
      return found === quote || (found === '$' && quote === '`') ? `\\${found}` : found;
    });
  return quote + escaped + quote;
}
