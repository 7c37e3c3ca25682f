/** Parts of a source file, chosen by line or by marker comments. */
import { fail } from '../../base/diagnostics.ts';
import { didYouMean } from '../../base/suggest.ts';
import { type Piece, Traced } from '../../base/traced.ts';

export interface Line {
  /** Without its line end. */
  text: string;
  /** Counted from 1. */
  number: number;
}

/** A marker's word follows a comment's opener, or stands alone with its `#` as in C#. */
const REGION =
  /^\s*(?:(?:\/\/+|\{?\/\*+|<!--|--|;+|%+|'|"|\(\*|\{-|::|@?rem\b|#pragma\b|\{#|<#|\.\.)\s*#?|#+\s*#?)\s?(end\s?)?region(?:[\s:]+(.*))?$/i;
const COMMENT_END = /(?:\*\/\}?|-->|\*\)|-\}|#\}|#>)$/;

export function linesOf(text: string): Line[] {
  const lines = text === '' ? [] : text.replace(/\n$/, '').split('\n');
  return lines.map((line, index) => ({ text: line, number: index + 1 }));
}

/** `2-5`, `3`, `7-` or several of these with commas. `where` names the lines in messages. */
export function selectLines(lines: Line[], ranges: string, where: string): Line[] {
  return ranges.split(',').flatMap((range) => {
    const [, from, dash, to] = /^L?(\d+)(?:(-)(?:L?(\d+))?)?$/i.exec(range.replace(/\s/g, '')) ?? [];
    const first = Number(from);
    const last = to ? Number(to) : dash ? Math.max(first, lines.length) : first;
    if (!(first >= 1 && last >= first)) fail('bad-range', `"${range}" is not a range of lines, such as "2-5".`);
    if (last > lines.length) {
      fail('bad-range', `The lines ${range.trim()} run past the end of ${where}, which has ${lines.length}.`);
    }
    return lines.slice(first - 1, last);
  });
}

function regionMarker({ text }: Line): { closes: boolean; name: string } | undefined {
  const match = /region/i.test(text) && REGION.exec(text.trimEnd().replace(COMMENT_END, ''));
  if (!match) return undefined;
  return { closes: match[1] !== undefined, name: (match[2] ?? '').trim().replace(/^"(.*)"$/, '$1') };
}

/** Every region of this name, without the markers of those inside it. */
export function selectRegion(lines: Line[], wanted: string, file: string): Line[] {
  const markers = lines.map(regionMarker);
  const names = markers.flatMap((marker) => (marker && !marker.closes ? marker.name : []));
  if (!names.includes(wanted)) {
    const hint = didYouMean(wanted, names) || (names.length > 0 ? ` It has: ${names.join(', ')}.` : '');
    fail('missing-region', `There is no region "${wanted}" in ${file}.${hint}`);
  }
  // `// region of interest` is prose, unless the wanted region is marked without a `#` too.
  const hasHash = (line: Line | undefined): boolean => /#(?:end\s?)?region/i.test(line?.text ?? '');
  const needsHash = hasHash(lines[markers.findIndex((marker) => marker?.name === wanted)]);
  const selected: Line[] = [];
  const open: { name: string; line: Line }[] = [];
  for (const [index, line] of lines.entries()) {
    const marker = needsHash && !hasHash(line) ? undefined : markers[index];
    if (marker?.closes) {
      const named = open.findLastIndex(({ name }) => name === marker.name);
      open.splice(marker.name === '' ? -1 : named, 1);
    } else if (marker) {
      if (open.length > 0 || marker.name === wanted) open.push({ name: marker.name, line });
    } else if (open.some(({ name }) => name === wanted)) selected.push(line);
  }
  const unclosed = open.find(({ name }) => name === wanted)?.line;
  if (unclosed) {
    fail('missing-region', `The region "${wanted}" is never closed.`, {
      file,
      line: unclosed.number,
      excerpt: unclosed.text,
    });
  }
  return withoutBlankEnds(selected);
}

export function withoutBlankEnds(lines: Line[]): Line[] {
  const hasText = ({ text }: Line): boolean => text.trim() !== '';
  return lines.slice(Math.max(0, lines.findIndex(hasText)), lines.findLastIndex(hasText) + 1);
}

/** Takes away the indent that all lines share. */
export function dedent(lines: Line[]): Line[] {
  let shared: string | undefined;
  for (const { text } of lines) {
    const indent = /^[ \t]*/.exec(text)?.[0] ?? '';
    if (indent === text) continue;
    shared ??= indent;
    while (!indent.startsWith(shared)) shared = shared.slice(0, -1);
    if (shared === '') break;
  }
  const width = shared?.length ?? 0;
  return width === 0 ? lines : lines.map(({ text, number }) => ({ text: text.slice(width), number }));
}

export function traceLines(lines: Line[], file: string): Traced {
  const pieces: Piece[] = [];
  let next = 0;
  lines.forEach(({ text, number }) => {
    const run = number === next ? pieces.at(-1) : undefined;
    if (run) run.text += `${text}\n`;
    else pieces.push({ text: `${text}\n`, file, line: number, kind: 'copied' });
    next = number + 1;
  });
  return new Traced(pieces);
}

const SNIP_MARKER = /^\W*(?:(start example|<snip>)|end example|<\/snip>)\W*$/i;

/** The parts between `start example` and `end example`, or `<snip>` and `</snip>`, each dedented. Without any, all. */
export function selectSnips(lines: Line[], file: string): Line[] {
  const parts: Line[][] = [];
  let open: Line | undefined;
  for (const line of lines) {
    const marker =
      /example|snip>/i.test(line.text) &&
      line.text.length < 200 &&
      /^\s*(?:\/[/*]|#|<!--|--)/.test(line.text) &&
      SNIP_MARKER.exec(line.text);
    if (!marker) {
      if (open) parts.at(-1)?.push(line);
    } else if (Boolean(marker[1]) === Boolean(open)) {
      fail('missing-region', open ? 'This example opens within another.' : 'This closes no example.', {
        file,
        line: line.number,
        excerpt: line.text,
      });
    } else {
      open = marker[1] ? line : undefined;
      if (open) parts.push([]);
    }
  }
  if (open) fail('missing-region', 'This example is never closed.', { file, line: open.number, excerpt: open.text });
  return parts.length > 0 ? parts.flatMap(dedent) : lines;
}

/** The text at the margin, without blank lines at its ends. */
export function dedentText(text: string): string {
  return dedent(withoutBlankEnds(linesOf(text)))
    .map((line) => line.text)
    .join('\n');
}
