/** A package's reference at a length that suits a README: whole, partly folded, or cut down to a table. */
import { countLines } from '../../base/diagnostics.ts';
import { toText } from '../../base/values.ts';
import { inlineCode } from '../../markdown/escape.ts';
import { headingsOf } from '../../markdown/headings.ts';
import { oneLine } from '../../markdown/inline.ts';
import { entriesOf, renderEntry } from '../../reference/markdown/entries.ts';
import { proseLines } from '../../reference/markdown/prose.ts';
import { tableOf } from '../../reference/markdown/tables.ts';
import type { ApiSymbol } from '../../reference/model.ts';
import type { HelperCall } from '../context.ts';
import { details } from '../markup.ts';
import { api } from '../reference/api.ts';
import { type MainExport, firstExample, mainExport } from './main-export.ts';
import { Origins } from './origins.ts';

/** In lines: how much is shown open, and the most that is folded. */
const OPEN = 150;
const FOLDED = 600;
const OPEN_ROWS = 40;
const MOST_ROWS = 150;
const LEVEL = 3;

/** An example that the text `shownAbove` holds is not repeated. */
export function briefApi(this: HelperCall, shownAbove?: unknown): string {
  const exported = mainExport(this);
  if (!exported) return '';
  const { introductions, sections, values } = exported;
  const origins = new Origins();
  const withoutRepeats = (text: string, symbols: ApiSymbol[]): string =>
    withoutExamples(text, symbols, toText(shownAbove));
  const render = (symbol: ApiSymbol, { text }: { text: string }): string =>
    origins.note(withoutRepeats(text, [symbol, ...symbol.members]), symbol);
  // Measured apart, since a call of `_.api` makes its headings the targets of links.
  const all = sections.flatMap(({ symbols }) => symbols);
  if (!fits(all, FOLDED))
    return origins.deliver(
      this,
      shortened(this, exported, (main) => api.call(this, [main], { level: LEVEL, render })),
    );
  const text = withoutRepeats(api.call(this, { level: LEVEL, groups: true, render }), introductions);
  // With one or two exports, the rest is their options and methods, which no reader wants hidden.
  const room = values.length <= 2 ? 2 * OPEN : OPEN;
  return origins.deliver(this, countLines(text) <= room ? text : folded(this, exported, text));
}

function fits(symbols: ApiSymbol[], most: number): boolean {
  let lines = 0;
  for (const entry of entriesOf(symbols, LEVEL)) {
    lines += countLines(renderEntry(entry, () => undefined).text) + 2;
    if (lines > most) return false;
  }
  return true;
}

function withoutExamples(text: string, symbols: ApiSymbol[], shown: string): string {
  return symbols.reduce((rest, symbol) => {
    const block = firstExample(symbol, LEVEL);
    // The usage may have an import before the code.
    if (!block || !shown.includes(block.replace(/^[^]*?```.*\n/, ''))) return rest;
    const label = symbol.tags.example?.length === 1 ? '**Example**\n\n' : '';
    return `\n\n${rest}`.replace(`\n\n${label}${block}`, '').trimStart();
  }, text);
}

/** The main export stays open, as far as there is room. Without one, a table of the exports does. */
function folded(call: HelperCall, { main, values }: MainExport, text: string): string {
  const fold = (summary: string, body: string): string => details.call(call, summary, body);
  if (!main) return [...table(call, 'Export', values), fold('Full reference', text)].join('\n\n');
  const [first, ...later] = headingsOf(call.parse(text));
  const inReach = later.filter(({ start }) => countLines(text, 0, start) <= OPEN);
  // A whole entry is a better place to stop than one of its members.
  const cut = inReach.findLast(({ level }) => level <= (first?.level ?? LEVEL)) ?? inReach.at(-1) ?? later[0];
  return cut ? `${text.slice(0, cut.start)}${fold('The rest of the reference', text.slice(cut.start))}` : text;
}

function shortened(
  call: HelperCall,
  { main, values, sections }: MainExport,
  entryOf: (main: ApiSymbol) => string,
): string {
  const members = main && !fits([main], OPEN) ? main.members.filter(({ kind }) => kind !== 'constructor') : [];
  const lead = main && { ...main, members: main.members.filter((member) => !members.includes(member)) };
  // A default export often gathers the named ones.
  const others = values.filter((symbol) => symbol !== main && !members.some(({ name }) => name === symbol.name));
  const specifiers = sections.slice(1).map(({ specifier = '' }) => inlineCode(specifier));
  const more = specifiers.length > OPEN_ROWS ? ` and ${specifiers.length - OPEN_ROWS} more` : '';
  return [
    lead && entryOf(lead),
    ...table(
      call,
      'Member',
      members.filter(({ kind, tags }) => kind !== 'type' && kind !== 'interface' && !tags.deprecated),
    ),
    lead && others.length > 0 && `${'#'.repeat(LEVEL)} Other exports`,
    ...table(call, 'Export', others),
    specifiers.length > 0 && `Other entry points: ${specifiers.slice(0, OPEN_ROWS).join(', ')}${more}.`,
  ]
    .filter(Boolean)
    .join('\n\n');
}

/** Each symbol with its first sentence. If few have one, only the names are listed. */
function table(call: HelperCall, title: string, symbols: ApiSymbol[]): string[] {
  if (symbols.length === 0) return [];
  const rows = symbols.slice(0, MOST_ROWS).map((symbol): [string, string] => {
    const [paragraph = ''] = (symbol.description || symbol.signatures[0]?.description || '').split(
      /\n\s*\n|\n\s*(?:```|[-*] )/,
    );
    const [sentence = ''] = oneLine(proseLines(paragraph, () => undefined)).split(
      /(?<=[a-z\d)`]\.)(?<!e\.g\.|i\.e\.) (?=[A-Z])/,
    );
    return [inlineCode(symbol.name + (symbol.kind === 'function' || symbol.kind === 'method' ? '()' : '')), sentence];
  });
  const isDescribed = rows.filter(([, sentence]) => sentence).length >= rows.length / 3;
  const list = isDescribed
    ? tableOf([title, 'Description'], rows)
    : `${title}s: ${rows.map(([name]) => name).join(', ')}.`;
  const rest = symbols.length > MOST_ROWS ? `\n\nThere are ${symbols.length - MOST_ROWS} more.` : '';
  const text = call.escapeForMdx(call.atTag(list + rest)).text;
  const summary = `${symbols.length} ${title.toLowerCase()}s`;
  return [rows.length > (isDescribed ? 2 * OPEN_ROWS : OPEN_ROWS) ? details.call(call, summary, text) : text];
}
