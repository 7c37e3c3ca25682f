/** Files shown as they are. */
import { countLines, fail, lineStart } from '../base/diagnostics.ts';
import { BOOLEAN, type Rule, STRING } from '../base/option-rules.ts';
import { REPLACEMENTS, type Replacements, applyReplacements } from '../base/replacements.ts';
import { Traced } from '../base/traced.ts';
import { type Line, dedent, linesOf, selectLines, selectRegion, traceLines } from '../reference/source/excerpt.ts';
import { languageOf } from '../reference/source/language.ts';
import type { HelperCall } from './context.ts';

export interface CodeOptions {
  lines?: string | number;
  region?: string;
  symbol?: string;
  lang?: string;
  /** False keeps the indent that all the lines share. */
  dedent?: boolean;
  replace?: Replacements;
}

export const CODE_RULES: Record<keyof CodeOptions, Rule> = {
  lines: { expected: 'a range such as "2-5"', accepts: (value) => /^(?:string|number)$/.test(typeof value) },
  region: STRING,
  symbol: STRING,
  lang: STRING,
  dedent: BOOLEAN,
  replace: REPLACEMENTS,
};

export function read(this: HelperCall, file: string): string {
  return this.traced(Traced.copied(this.read(file), this.files.name(file)));
}

export function exists(this: HelperCall, file: unknown): boolean {
  return this.files.kind(this.text(file, 'a path')) !== undefined;
}

export function code(this: HelperCall, file: string, given?: unknown): string {
  const options = this.options<CodeOptions>(given, CODE_RULES);
  const source = readSource(this, file);
  return showLines(this, file, chooseLines(this, file, source, options), options);
}

export function readSource(call: HelperCall, file: string): string {
  const source = call.read(file);
  return source.includes('\0') ? fail('binary', `${call.files.name(file)} is not a text file.`) : source;
}

const loadSymbolRanges = (): typeof import('../reference/modules/symbol-range.ts') =>
  require('../reference/modules/symbol-range.ts');

/** With a region or a symbol, `lines` counts within it. */
export function chooseLines(
  call: HelperCall,
  file: string,
  source: string,
  { region, symbol, lines }: CodeOptions,
): Line[] {
  const name = call.files.name(file);
  if (symbol !== undefined && region !== undefined) fail('bad-argument', 'Choose a region or a symbol, not both.');
  let chosen = region === undefined ? linesOf(source) : selectRegion(linesOf(source), region, name);
  if (symbol !== undefined) {
    chosen = loadSymbolRanges()
      .symbolRanges(name, source, symbol)
      .flatMap(({ start, end }) => {
        const indent = /^[ \t]*/.exec(source.slice(lineStart(source, start), start))?.[0] ?? '';
        const above = countLines(source, 0, start);
        return linesOf(indent + source.slice(start, end)).map(({ text, number }) => ({ text, number: number + above }));
      });
  }
  const part = region ?? symbol;
  return lines === undefined
    ? chosen
    : selectLines(chosen, String(lines), part === undefined ? name : `"${part}" in ${name}`);
}

export function showLines(call: HelperCall, file: string, lines: Line[], options: CodeOptions): string {
  const { lang, replace } = options;
  const name = call.files.name(file);
  const traced = traceLines(options.dedent === false ? lines : dedent(lines), name);
  const replaced = applyReplacements(traced.text, replace);
  const shown = replaced === traced.text ? traced : Traced.copied(replaced, name, lines[0]?.number);
  return call.fence(shown, lang ?? languageOf(name, traced.text));
}
