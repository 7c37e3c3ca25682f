/** Link labels and footnotes: where they are defined, and where they are used. */
import { type Markdown, normalizeLabel } from './parse.ts';
import type { Construct } from './scan.ts';

/** The range is from the opening bracket to the end of the last line's text. */
export interface Definition {
  /** Normalized. A footnote's starts with `^`. */
  label: string;
  start: number;
  end: number;
  isFootnote: boolean;
}

/** `full` is `[text][label]`, `collapsed` is `[label][]`, and `shortcut` is `[label]`. */
export interface Reference {
  form: 'full' | 'collapsed' | 'shortcut' | 'footnote';
  /** Normalized. A footnote's starts with `^`. */
  label: string;
  /** The label as it was written. */
  written: string;
  isDefined: boolean;
  start: number;
  end: number;
}

/** The type of the token that opens a footnote's definition. */
export const FOOTNOTE = 'footnote_reference_open';
/** CommonMark's limit. */
const LONGEST_LABEL = 999;

export function definitionsOf(markdown: Markdown): Definition[] {
  const { text } = markdown;
  if (!text.includes(']:')) return [];
  const tokens = markdown.tokens.filter(({ type }) => type === 'reference_definition' || type === FOOTNOTE);
  return tokens.map((token): Definition => {
    const isFootnote = token.type === FOOTNOTE;
    const [from, to] = markdown.rangeOf(token);
    const { label } = token.meta as { label: string };
    return {
      label: isFootnote ? normalizeLabel(`^${label}`) : label,
      start: text.indexOf('[', from),
      end: from + text.slice(from, to).trimEnd().length,
      isFootnote,
    };
  });
}

/** In order. A `[label]` without a definition is only text, and is left out. */
export function referencesOf({ text }: Markdown, constructs: Construct[], definitions: Definition[]): Reference[] {
  const defined = new Set(definitions.map(({ label }) => label));
  const taken = new Set(definitions.map(({ start }) => start));
  const pairs = constructs.filter(({ kind }) => kind === 'brackets').toSorted((a, b) => a.start - b.start);
  const ends = new Map(pairs.map(({ start, end }) => [start, end]));
  /** What stands between the brackets that open here, if it can be a label. */
  const labelAt = (start: number): string | undefined => {
    const end = ends.get(start);
    if (end === undefined || end - start > LONGEST_LABEL + 2) return undefined;
    const label = text.slice(start + 1, end - 1);
    return /(?<!\\)[[\]]/.test(label) ? undefined : label.replace(/\n[ \t>]*/g, ' ');
  };
  const references: Reference[] = [];
  const add = (form: Reference['form'], written: string, start: number, end: number): void => {
    const label = normalizeLabel(written);
    const isDefined = defined.has(label);
    if (isDefined || (form !== 'shortcut' && label !== ''))
      references.push({ form, label, written, isDefined, start, end });
  };
  const isKnown = (label: string | undefined): boolean => label !== undefined && defined.has(normalizeLabel(label));

  for (const { start, end } of pairs) {
    if (taken.has(start)) continue;
    const [own, next] = [labelAt(start), labelAt(end)];
    const nextEnd = ends.get(end) ?? end;
    // In `[a][b][c]`, if only `c` is defined, the link is `[b][c]`.
    const hasLabel = next !== undefined && !isFootnote(next) && (isKnown(next || own) || !isKnown(labelAt(nextEnd)));
    if (own !== undefined && isFootnote(own)) add('footnote', own, start, end);
    else if (hasLabel) {
      add(next ? 'full' : 'collapsed', next || (own ?? ''), start, nextEnd);
      taken.add(end);
    } else if (own !== undefined && defined.size > 0) add('shortcut', own, start, end);
  }
  return references;
}

function isFootnote(label: string): boolean {
  return /^\^\S+$/.test(label);
}

/** The definitions that these texts use, and those that the footnotes among them use in turn. Of twins, the first. */
export function definitionsUsedBy(markdown: Markdown, texts: string[]): Definition[] {
  const definitions = definitionsOf(markdown);
  const byLabel = new Map(definitions.toReversed().map((definition) => [definition.label, definition]));
  const used = new Set<Definition>();
  const pending = [...texts];
  for (const text of pending) {
    for (const [, label = ''] of text.matchAll(/\[([^[\]]+)\]/g)) {
      const definition = byLabel.get(normalizeLabel(label));
      if (!definition || used.has(definition)) continue;
      used.add(definition);
      if (definition.isFootnote) pending.push(markdown.text.slice(definition.start, definition.end));
    }
  }
  return definitions.filter((definition) => used.has(definition));
}
