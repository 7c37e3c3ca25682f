/** Tells a document that is stale from one that only shows another date. */
import type { Rendered } from '../write/rendered.ts';

/** Two moments that differ in every field that a date format can show. */
const PROBES = [Date.UTC(2001, 1, 1, 3, 4, 5, 6), Date.UTC(2013, 10, 23, 18, 47, 58, 789)];
const WORD = /\d+|\p{L}+|[^]/gu;

/**
 * The document's text with the dates that `existing` shows. Which words are dates is found by rendering it at other
 * times: those that then change.
 */
export async function withExistingDates(document: Rendered, existing: string): Promise<string> {
  const text = document.traced.text.replaceAll('\r\n', '\n');
  if (!document.atTime || text === existing) return text;
  const lines = text.split('\n');
  const probes: string[][] = [];
  for (const time of PROBES) {
    // A template may well fail at a made-up time; then nothing is excused.
    const probe = (await document.atTime(time).catch(() => text)).split(/\r?\n/);
    if (probe.length === lines.length) probes.push(probe);
  }
  const existingLines = existing.split('\n');
  const adopted = lines.map((line, index) => {
    const variants = probes.map((probe) => probe[index] ?? '').filter((variant) => variant !== line);
    if (variants.length === 0) return line;
    const fits = sameButForDates(line, variants);
    const atSamePlace = existingLines[index];
    return atSamePlace !== undefined && fits(atSamePlace) ? atSamePlace : (existingLines.find(fits) ?? line);
  });
  return adopted.join('\n');
}

function sameButForDates(line: string, variants: string[]): (other: string) => boolean {
  const words = wordsOf(line);
  const others = variants.map(wordsOf).filter((variant) => variant.length === words.length);
  const isDate = words.map((word, index) => others.some((variant) => variant[index] !== word));
  const kindOf = (word: string): string => (/^\d/.test(word) ? 'number' : /^\p{L}/u.test(word) ? 'name' : 'sign');
  return (other) => {
    const found = wordsOf(other);
    const agrees = (word: string, index: number): boolean =>
      word === words[index] || (isDate[index] === true && kindOf(word) === kindOf(words[index] ?? ''));
    return found.length === words.length && found.every(agrees);
  };
}

function wordsOf(line: string): string[] {
  return line.match(WORD) ?? [];
}
