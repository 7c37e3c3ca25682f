/** The ways in which a comment can differ from the value and still be right for a reader. Such a result is skipped. */
import { escapeRegExp, isPlainObject, quietly } from '../../../base/values.ts';
import type { Literal } from '../literal.ts';
import type { Stated } from '../stated.ts';
import { type Tolerance, matches } from './compare.ts';
import type { Observation } from './protocol.ts';

/** Each applies to a part at any depth of the stated value. */
const TOLERANCES: [reason: string, Tolerance][] = [
  ['the stated string is abbreviated', isAbbreviated],
  [
    'the stated string has unescaped backslashes',
    (stated, value) => stated.kind === 'string' && stated.written !== undefined && stated.written === value,
  ],
  ['the comment shows an instance as plain data', isInstanceAsData],
  ['the stated number is rounded', isRounded],
  ['the stated pattern may be another spelling of the real one', isRespelled],
];
/** A number with fewer digits could have been written out. */
const LONG_NUMBER = 12;
/** A smaller difference is an error of floating point, which an example may be there to rule out. */
const NOISE = 1e-12;

export function excuseFor({ value: stated, text }: Stated, seen: Observation, value: unknown): string | undefined {
  if (!stated) return undefined;
  if (seen.kind === 'log' && seen.values.length !== 1) return 'console.log has several arguments, or none';
  if (seen.kind === 'value' && value === undefined && seen.printed) return 'the statement prints, and returns nothing';
  if (showsVariable(stated, seen, value)) return 'the comment shows a variable after the statement, and not its value';
  if (isUnquoted(stated, text, value)) return 'the comment shows a string without its quotes';
  return TOLERANCES.find(([, tolerance]) => matches(stated, value, tolerance))?.[0];
}

/** A function that returns a list or object of its own is held to that. */
function showsVariable(stated: Literal, seen: Observation, value: unknown): boolean {
  if (seen.kind !== 'value' || stated.kind === 'string' || stated.kind === 'atom' || Object(value) === value)
    return false;
  return quietly(() => seen.changeable?.().some((each) => matches(stated, each))) ?? false;
}

/** As `[1, 2]` for a string of JSON. `2` for `'2'` is a wrong type, and is not excused. */
function isUnquoted(stated: Literal, text: string, value: unknown): boolean {
  if (typeof value !== 'string' || stated.kind === 'string') return false;
  if (stated.kind === 'atom' && !stated.text.startsWith('/') && stated.text === value) return false;
  const squeezed = (words: string): string => words.replace(/\s/g, '');
  return [text, text.replace(/;$/, '')].map(squeezed).includes(squeezed(value));
}

function isAbbreviated(stated: Literal, value: unknown): boolean {
  if (stated.kind !== 'string' || typeof value !== 'string') return false;
  const parts = stated.value.split(/\s*(?:\.{3}|…)\s*/);
  // Where the value has an ellipsis of its own, as after truncating a text, the stated one is meant as it stands.
  if (parts.length < 2 || /\.{3}|…/.test(value)) return false;
  return new RegExp(`^${parts.map(escapeRegExp).join('[^]*?')}$`).test(value);
}

/** Some of its fields, or the members of a collection such as a Set. */
function isInstanceAsData(stated: Literal, value: unknown): boolean {
  if (typeof value !== 'object' || value === null || isPlainObject(value) || Array.isArray(value)) return false;
  if (stated.kind === 'record') return stated.entries.length > 0 && matches({ ...stated, isOpen: true }, value);
  // An iterable without a size may be endless, or may be used up by a look at it.
  const { size, length } = value as { size?: unknown; length?: unknown };
  const isCollection = Symbol.iterator in value && Number.isFinite(size ?? length);
  return stated.kind === 'list' && isCollection && matches(stated, [...(value as Iterable<unknown>)]);
}

function isRounded(stated: Literal, value: unknown): boolean {
  if (stated.kind !== 'atom' || typeof value !== 'number') return false;
  const decimals = /^-?\d*\.(\d+)$/.exec(stated.written ?? '')?.[1]?.length ?? 0;
  const gap = Math.abs(value - Number(stated.text));
  return decimals > 0 && String(value).length >= LONG_NUMBER && gap < 10 ** -decimals && gap > NOISE * Math.abs(value);
}

/** Patterns with groups are mostly generated, and their text cannot tell whether two of them match the same strings. */
function isRespelled(stated: Literal, value: unknown): boolean {
  const hasGroups = (pattern: string): boolean => /^\/.*\(/.test(pattern);
  return stated.kind === 'atom' && value instanceof RegExp && hasGroups(stated.text) && hasGroups(String(value));
}
