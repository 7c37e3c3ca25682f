/** The two kinds of file that hold many snapshots. */
import { Script } from 'node:vm';
import { asMapping, fail, messageOf, parseJson } from '../../core/for-test-kit.ts';

export type Entries = Map<string, unknown>;

export interface FileFormat {
  parse(text: string, file: string): Entries;
  print(entries: [key: string, value: unknown][]): string;
}

const NAMED: Record<string, string> = { '\n': '\\n', '\t': '\\t', '\r': '\\r', '\b': '\\b', '\f': '\\f', '\0': '\\0' };
/** Besides the quotes: what a literal or a UTF-8 file would not give back. */
const UNSAFE = String.raw`[\\\t\r\x08\f\u2028\u2029]|\0\d?|\p{Surrogate}`;
const [IN_KEY, IN_TEXT] = [new RegExp(`['\\n]|${UNSAFE}`, 'gu'), new RegExp(`\`|\\$\\{|${UNSAFE}`, 'gu')];

function escape(found: string): string {
  if (/^['`\\$]/.test(found)) return `\\${found}`;
  // `\0` before a digit would be an octal escape.
  return NAMED[found] ?? `\\u${found.charCodeAt(0).toString(16).padStart(4, '0')}${found.slice(1)}`;
}

function literalOf(value: unknown): string {
  if (typeof value === 'string') return `\`\n${value.replace(IN_TEXT, escape)}\n\``;
  // In a script, unlike in JSON, this key would set the prototype.
  return JSON.stringify(value, null, 2).replace(/^( *)"__proto__":/gm, '$1["__proto__"]:');
}

/** snap-shot-it's: a script that assigns to `exports`. */
export const SCRIPT: FileFormat = {
  parse(text, file) {
    const exports = Object.create(null) as Record<string, unknown>;
    try {
      new Script(text, { filename: 'snapshots' }).runInNewContext({ exports, module: Object.freeze({ exports }) });
    } catch (error) {
      const { message = messageOf(error), stack = '' } = error as Partial<Error>;
      const line = Math.min(Number(/snapshots:(\d+)/.exec(stack)?.[1] ?? 1), text.trimEnd().split('\n').length);
      fail('bad-snapshot', `This snapshot file is damaged: ${message}.`, { file, line }, error);
    }
    if (Object.keys(exports).length === 0 && text.replace(/\/\/.*|\/\*[^]*?(?:\*\/|$)/g, '').trim() !== '')
      fail('bad-snapshot', 'This file assigns nothing to "exports", so it is no snapshot file.', { file, line: 1 });
    const restored = (value: unknown): unknown =>
      typeof value !== 'string'
        ? JSON.parse(JSON.stringify(value) ?? 'null')
        : value.startsWith('\n') && value.endsWith('\n')
          ? value.slice(1, -1)
          : value;
    return new Map(Object.entries(exports).map(([key, value]) => [key, restored(value)]));
  },
  print: (entries) =>
    entries.map(([key, value]) => `exports['${key.replace(IN_KEY, escape)}'] = ${literalOf(value)}\n`).join('\n'),
};

/** ohsnap's: one JSON object. */
export const JSON_OBJECT: FileFormat = {
  parse: (text, file) => new Map(text.trim() === '' ? [] : Object.entries(asMapping(parseJson(text, file), file))),
  print: (entries) => JSON.stringify(Object.fromEntries(entries), null, 2),
};
