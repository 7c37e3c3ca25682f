/** JavaScript source for the expressions that converters write. */
import path from 'node:path';
import type { Page } from './contract.ts';

/** Source text that `literal` passes on as it is. */
export class Code {
  readonly source: string;

  constructor(source: string) {
    this.source = source;
  }
}

export type Value = string | number | boolean | Code | Value[] | Settings;
export interface Settings {
  [name: string]: Value | undefined;
}

/** Takes apart whatever would end the comment or the tag that the expression stands in. */
function harmless(source: string): string {
  return source.replace(/(?<=--!?)>|(?<=%|\*\/)\}/g, '\\$&');
}

/** Options without a value are left out. */
export function literal(value: Value): string {
  if (value instanceof Code) return value.source;
  if (typeof value === 'string') {
    const escaped = JSON.stringify(value).slice(1, -1).replaceAll('\\"', '"').replaceAll("'", "\\'");
    return `'${harmless(escaped)}'`;
  }
  if (Array.isArray(value)) return `[${value.map(literal).join(', ')}]`;
  if (typeof value !== 'object') return String(value);
  const entries = Object.entries(value).flatMap(([key, each]) =>
    each === undefined ? [] : `${key}: ${literal(each)}`,
  );
  return entries.length > 0 ? `{ ${entries.join(', ')} }` : '';
}

export function call(helper: string, ...args: Value[]): string {
  return `_.${helper}(${args.map(literal).filter(Boolean).join(', ')})`;
}

/** A template literal. Its line breaks are real ones only where no list item or quote would indent them. */
export function interpolated(parts: (string | Code)[], isAtMargin: boolean): string {
  const written = parts.map((part) => {
    if (part instanceof Code) return `\${${part.source}}`;
    const text = harmless(part.replace(/[\\`]|\$(?=\{)/g, '\\$&'));
    return isAtMargin ? text : text.replaceAll('\n', '\\n');
  });
  return `\`${written.join('')}\``;
}

/** The other tools start a path at the Markdown file's folder, and we start it at the project root. */
export function pathFromRoot({ project: { files }, path: file }: Page, written: string): string {
  return files.name(files.resolve(path.dirname(file), written));
}

/** The reference of `symbols` under a heading for each value that `title`, the source of a function, gives. */
export function groupedReference(symbols: string, title: string, level: number): string {
  const section = `\`${'#'.repeat(level)} \${title}\\n\\n\${_.api(symbols, { level: ${level + 1} })}\``;
  return [
    `_.sortBy(Object.entries(_.groupBy(${symbols},\n  ${title})), 0)`,
    `.map(([title, symbols]) => ${section})`,
    `.join('\\n\\n')`,
  ].join('\n  ');
}
