/** Reads a case file: names, inputs, and the properties that follow each. */
import { countLines, fail, lineEnd, placeAt } from '../../core/for-test-kit.ts';
import type { CasesConfig } from '../types.ts';

export interface Property {
  value: string;
  /** From the end of its opener to the line feed before its closer. */
  start: number;
  end: number;
}

export interface Case {
  name: string;
  line: number;
  input: string;
  properties: Map<string, Property>;
}

export type Separators = Pick<CasesConfig, 'splitRe' | 'propStartRe' | 'propEndRe'>;

const SPECIAL_NAME = /^(?:expected|error|stdout|stderr|code|inputs)$/;

export function parseCases(text: string, file: string, separators: Separators): { preamble: string; cases: Case[] } {
  const { splitRe = /\.md$/i.test(file) ? /^## / : /^\/\/ / } = separators;
  const starts = [...text.matchAll(new RegExp(splitRe, `${splitRe.flags.replace(/[gmy]/g, '')}gm`))];
  if (starts.length === 0)
    fail('bad-cases', `This file has no case. A case starts at a line that matches ${String(splitRe)}.`, {
      file,
      line: 1,
    });
  let line = 1;
  const cases = starts.map(({ 0: opening, index }, position): Case => {
    line += countLines(text, starts[position - 1]?.index ?? 0, index);
    const end = starts[position + 1]?.index ?? text.length;
    const nameEnd = index + opening.length + lineEnd(text.slice(index + opening.length, end), 0);
    const name = text.slice(index + opening.length, nameEnd).trim();
    return { name, line, ...readBody(text, nameEnd, end, file, separators) };
  });
  return { preamble: text.slice(0, starts[0]?.index).replace(/\n\n$/, ''), cases };
}

/** The line feed before the first property. */
function startOfProperties(body: string, opening: RegExp, closing: RegExp): number | undefined {
  const openings = [...body.matchAll(opening)].filter(({ index }) => body[index - 1] === '\n');
  const closedAt = body.search(closing);
  const beforeCloser = openings.filter(({ index }) => index < closedAt);
  // A comment such as `/* eslint-disable */` looks like an opener, but has no closer of its own.
  const first =
    beforeCloser.find(({ groups }) => SPECIAL_NAME.test(groups?.name?.trim() ?? '')) ??
    beforeCloser.find(({ index }) => index > 1) ??
    openings[0];
  return first && first.index - 1;
}

/** Comments are part of the input, except for one between it and the properties, which is a remark on the case. */
function inputOf(written: string, opener: string): string {
  const remark = written.search(new RegExp(`\\n(?:${opener})(?:(?!\\*/)[^])*\\*/\\s*$`));
  const input = remark > 0 && written.slice(0, remark).trim() !== '' ? written.slice(0, remark) : written;
  return input.replace(/\n$/, '').slice(1);
}

/** The body starts with the line feed after the name. */
function readBody(
  text: string,
  from: number,
  to: number,
  file: string,
  separators: Separators,
): Pick<Case, 'input' | 'properties'> {
  const [opener, closer] = [separators.propStartRe?.source ?? '/\\*', separators.propEndRe?.source ?? '/\\*\\*/'];
  const body = text.slice(from, to);
  const opening = new RegExp(`(?:${opener}) +(?<name>[^\\s*][^\\n*]{0,200}) \\*/`, 'gm');
  const closing = new RegExp(`\\n(?:${closer})`, 'gm');
  const inputEnd = startOfProperties(body, opening, closing);
  const input = inputOf(inputEnd === undefined ? body.replace(/\n$/, '') : body.slice(0, inputEnd), opener);
  const properties = new Map<string, Property>();
  // Text between properties is free, unless it looks like one whose opener is mistyped: that would never be checked.
  const refuseMistyped = (start: number, end: number): void => {
    const between = body.slice(start, end);
    const at = between.search(new RegExp(`\\n(?!${closer})(?:${opener})`, 'm'));
    if (at >= 0 && between.slice(at).search(closing) >= 0)
      fail(
        'bad-cases',
        'This does not open a property. Write its name with a space on each side.',
        placeAt(file, text, from + start + at + 1),
      );
  };
  let done = 0;
  opening.lastIndex = inputEnd ?? body.length;
  for (let found = opening.exec(body); found; found = opening.exec(body)) {
    refuseMistyped(done, found.index);
    const name = found.groups?.name?.trim() ?? '';
    const start = (closing.lastIndex = opening.lastIndex);
    const end =
      closing.exec(body)?.index ??
      fail(
        'bad-cases',
        `The value of "${name}" is not closed within its case.`,
        placeAt(file, text, from + found.index),
      );
    const written = body.slice(start, end);
    // One blank line gives a line feed, as two do.
    const value = written === '\n' ? written : written.replace(/^[ \t]*(?:\n|$)/, '');
    properties.set(name, { value, start: from + start, end: from + end });
    done = opening.lastIndex = closing.lastIndex;
  }
  refuseMistyped(done, body.length);
  return { input, properties };
}
