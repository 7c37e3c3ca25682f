/**
 * Reads from a document's text the time at which it was built. Rendering it at two other times shows which words are
 * dates, and which part of a date each one is. A word that merely depends on the time, such as a version, is none.
 */
import { remembered } from '../base/values.ts';

/** Two times that differ in every part of a date, and in which no two parts are equal. */
export const PROBES = [Date.UTC(2061, 1, 13, 3, 24, 35, 146), Date.UTC(2073, 10, 23, 18, 47, 58, 789)] as const;

export const LATER_THAT_YEAR = Date.UTC(2061, 8, 21, 12);

const PARTS = ['year', 'month', 'day', 'hour', 'minute', 'second', 'millisecond'] as const;
type Part = (typeof PARTS)[number];
/** For each part that the text shows, the values that it may stand for. */
type Shown = Partial<Record<Part, number[]>> & { time?: number[] };

const WORD = /\d+|\p{L}+|[^]/gu;
const MONTHS = 'january february march april may june july august september october november december'.split(' ');
const WEEKDAY = /^(?:sun|mon|tue|wed|thu|fri|sat)/i;
const DAY = 86_400_000;
const MOST_CANDIDATES = 60;

/** Latest first. `probes` are the lines of `current` as rendered at the times in `PROBES`. */
export function timesShownIn(existing: string[], current: string[], probes: string[][], now: number): number[] {
  const words = datedWords(existing, current, probes);
  const times = [true, false].flatMap((inUtc) => {
    const shown: Shown = {};
    for (const word of words)
      for (const [part, values] of Object.entries(readWord(word, inUtc))) {
        const known = shown[part as Part];
        const agreed = known?.filter((value) => values.includes(value));
        shown[part as Part] = agreed?.length ? agreed : (known ?? values);
      }
    return Object.keys(shown).length === 0 ? [] : (shown.time ?? timesWith(shown, now, inUtc));
  });
  // Where only a weekday tells the days apart, one of the last seven has it.
  const hasWeekday = words.some(({ probed }) => probed.every((word) => WEEKDAY.test(word)));
  const starts = times.length > 0 ? times : [now];
  const earlier = hasWeekday ? starts.flatMap((time) => [1, 2, 3, 4, 5, 6].map((days) => time - days * DAY)) : [];
  return [...new Set([...times, ...earlier])].filter(Number.isFinite).slice(0, MOST_CANDIDATES);
}

/** For a date in an unknown form: in each year that the lines name, each day that they name in every month, and every week. */
export function daysSuggestedBy(lines: string[], now: number): number[] {
  const numbers = [
    ...new Set(
      lines
        .join(' ')
        .replace(/%[\dA-F]{2}/g, ' ')
        .match(/\d+/g),
    ),
  ].map(Number);
  const named = numbers.filter((number) => number >= 1990 && number < 2100).slice(0, 2);
  const days = numbers.filter((number) => number >= 1 && number <= 31).slice(0, 4);
  return (named.length > 0 ? named : [new Date(now).getUTCFullYear() - 1]).flatMap((year) => [
    ...days.flatMap((day) => MONTHS.map((_name, month) => Date.UTC(year, month, day, 12))),
    ...Array.from({ length: 53 }, (_item, week) => Date.UTC(year, 11, 31 - 7 * week, 12)),
  ]);
}

interface DatedWord {
  /** What the file has. */
  found: string;
  /** What stands there at each of the probes. */
  probed: string[];
}

function datedWords(existing: string[], current: string[], probes: string[][]): DatedWord[] {
  const split = new Map<string, string[]>();
  const wordsOf = (line: string): string[] => remembered(split, line, () => line.match(WORD) ?? []);
  const [first = [], second = []] = probes;
  const lines = first.length === second.length ? first.map((line, index) => [line, second[index] ?? ''] as const) : [];
  const stable = new Set(current);
  return lines.flatMap(([one, other], index) => {
    const [a, b] = one === other ? [] : [wordsOf(one), wordsOf(other)];
    if (!a || !b || a.length !== b.length) return [];
    const fits = (line: string | undefined): line is string => {
      const found = wordsOf(line ?? '');
      return found.length === a.length && found.every((word, at) => word === a[at] || a[at] !== b[at]);
    };
    const looselyFits = (line: string): boolean => !stable.has(line) && wordsOf(line).length === a.length;
    const line = [existing[index]].find(fits) ?? existing.find(fits) ?? [existing[index] ?? ''].find(looselyFits);
    if (line === undefined) return [];
    return wordsOf(line).flatMap((found, at) => (a[at] === b[at] ? [] : { found, probed: [a[at] ?? '', b[at] ?? ''] }));
  });
}

function partsOf(time: number, inUtc: boolean): Record<Part, number> {
  const date = new Date(inUtc ? time : time - new Date(time).getTimezoneOffset() * 60_000);
  const values = (date.toISOString().match(/\d+/g) ?? []).map(Number);
  return Object.fromEntries(PARTS.map((part, index) => [part, values[index]])) as Record<Part, number>;
}

function readWord({ found, probed }: DatedWord, inUtc: boolean): Shown {
  const moments = PROBES.map((time) => ({ time, ...partsOf(time, inUtc) }));
  const isAt = (format: (moment: (typeof moments)[number]) => number | string): boolean =>
    moments.every(
      (moment, index) =>
        format(moment) === (typeof format(moment) === 'number' ? Number(probed[index]) : probed[index]),
    );
  if (!/^\d/.test(found)) {
    const month = MONTHS.findIndex((name) => name.startsWith(found.toLowerCase())) + 1;
    if (found.length > 2 && month > 0) return { month: [month] };
    // A month's name in another language: February and November are told by their first letters in most.
    return /^f/i.test(probed[0] ?? '') && /^n/i.test(probed[1] ?? '')
      ? { month: MONTHS.map((_name, index) => 12 - index) }
      : {};
  }
  const number = Number(found);
  if (isAt(({ time }) => time)) return { time: [number] };
  if (isAt(({ time }) => Math.floor(time / 1000))) return { time: [number * 1000] };
  for (const part of PARTS) if (isAt((moment) => moment[part])) return { [part]: [number] };
  if (isAt(({ hour }) => hour % 12 || 12)) return { hour: [(number % 12) + 12, number % 12] };
  if (isAt(({ month }) => month - 1)) return { month: [number + 1] };
  // A year of two digits, or an age in years.
  const offset = (moments[0]?.year ?? 0) - Number(probed[0]);
  if (isAt(({ year }) => year - offset)) return { year: [number + offset] };
  return readRunTogether(found, (names) => isAt((moment) => names.map((part) => padded(moment, part)).join('')));
}

function padded(moment: Record<Part, number>, part: Part): string {
  return String(moment[part]).padStart(2, '0');
}

/** Such as `20300517` and `0930`. */
function readRunTogether(found: string, isMadeOf: (parts: Part[]) => boolean): Shown {
  for (let from = 0; from < 5; from++) {
    for (let to = from + 2; to <= 6; to++) {
      const parts = PARTS.slice(from, to);
      if (!isMadeOf(parts)) continue;
      const digits = (from === 0 ? found.match(/^\d{4}|\d\d/g) : found.match(/\d\d/g)) ?? [];
      return Object.fromEntries(parts.map((part, index) => [part, [Number(digits[index])]]));
    }
  }
  return {};
}

/** A part that is not shown is as late as it can be, so that data which was added since is not taken for the clock's work. */
function timesWith(shown: Shown, now: number, inUtc: boolean): number[] {
  const present = partsOf(now, inUtc);
  const latest: Record<Part, number> = {
    ...present,
    month: 12,
    day: 31,
    hour: 23,
    minute: 59,
    second: 59,
    millisecond: 999,
  };
  const largest = PARTS.findIndex((part) => shown[part]);
  const choices = PARTS.reduce<number[][]>(
    (sofar, part, index) =>
      sofar.flatMap((values) =>
        (shown[part] ?? [(index < largest ? present : latest)[part]]).map((value) => [...values, value]),
      ),
    [[]],
  );
  return choices.flatMap(([year = 0, month = 1, day = 1, ...rest]) => {
    const lastDay = new Date(Date.UTC(year, month, 0)).getUTCDate();
    const at = (...clock: number[]): number =>
      inUtc
        ? Date.UTC(year, month - 1, Math.min(day, lastDay), ...clock)
        : new Date(year, month - 1, Math.min(day, lastDay), ...clock).getTime();
    // Near midnight, a local date and one in UTC are not the same day.
    return shown.hour ? at(...rest) : [at(...rest), at(12)];
  });
}
