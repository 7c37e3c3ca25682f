/** Adds to valid JSON in the layout that it has. */
import { lineStart } from '../../base/diagnostics.ts';
import type { Edit } from '../../base/traced.ts';

const TOKEN = /"(?:[^"\\]|\\.)*"|[{}[\]]/g;

/** Adds entries to the object under a top-level key, which is added too if it is not there. */
export function addEntries(text: string, key: string, entries: Record<string, string>): Edit {
  const unit = /\n([ \t]+)"/.exec(text)?.[1] ?? (/"\s*:/.test(text) ? '' : '  ');
  const colon = /":\S/.test(text.slice(0, text.indexOf('":') + 3)) ? ':' : ': ';
  const items = Object.entries(entries).map((pair) => pair.map((part) => JSON.stringify(part)).join(colon));
  const inner = rangeUnder(text, key);
  if (inner) return appended(text, inner, items, unit);
  const object = unit ? `{\n${items.map((item) => unit + item).join(',\n')}\n}` : `{${items.join(',')}}`;
  return appended(text, [text.indexOf('{'), text.lastIndexOf('}')], [JSON.stringify(key) + colon + object], unit);
}

/** The offsets of the braces of that key's object. */
function rangeUnder(text: string, key: string): [open: number, close: number] | undefined {
  let [depth, previous, open] = [0, '', -1];
  for (const { 0: token, index } of text.matchAll(TOKEN)) {
    if (token === '{' && depth === 1 && previous === JSON.stringify(key)) open = index;
    depth += Number(/^[{[]/.test(token)) - Number(/^[}\]]/.test(token));
    if (open >= 0 && depth === 1) return [open, index];
    previous = token;
  }
  return undefined;
}

function appended(text: string, [open, close]: [number, number], items: string[], unit: string): Edit {
  const body = text.slice(open + 1, close);
  const end = open + 1 + body.trimEnd().length;
  const outer = /^[ \t]*/.exec(text.slice(lineStart(text, open)))?.[0] ?? '';
  const isEmpty = body.trim() === '';
  const gap = isEmpty ? unit && `\n${outer}${unit}` : (/^\s*/.exec(body)?.[0] ?? '').replace(/^\s*\n/, '\n');
  const added = items.map((item) => gap + item.replaceAll('\n', gap)).join(',');
  return { start: end, end: isEmpty ? close : end, text: isEmpty ? added + (unit && `\n${outer}`) : `,${added}` };
}
