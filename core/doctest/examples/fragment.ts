/** Parses an example that need not be a valid program. A statement with a syntax error is set aside, and the rest kept. */
import type { Comment, Node } from 'oxc-parser';
import { countLines } from '../../base/diagnostics.ts';
import { libraries } from '../../base/libraries.ts';

export interface Broken {
  type: 'Broken';
  start: number;
  end: number;
  message: string;
}

export interface Fragment {
  /** The code, with spaces in place of the broken statements. No offset moves. */
  code: string;
  statements: Node[];
  broken: Broken[];
  comments: Comment[];
  syntax: 'ts' | 'tsx';
}

/** Past this many syntax errors, the rest of a block is taken for something other than code. */
const MOST_ERRORS = 30;
/** A line that starts so carries on the statement above it. */
const CONTINUES = /^\s*(?:[)\]}?:,|&>]|\.(?!\.\.)|$)/;
const TRAILING_COMMENT = /(?<=[\s;)])\/\/(.*)$/;

/** JavaScript is read as TypeScript too, since many blocks that are marked `js` have types. */
export function parseFragment(given: string, language: string): Fragment {
  const syntax = /^(?:[cm]?ts|typescript)$/.test(language) && !/<\/\w|\/>/.test(given) ? 'ts' : 'tsx';
  let code = given.replace(/^#!.*/, blank);
  const broken: Broken[] = [];
  for (;;) {
    const { error, ...parsed } = parse(code, syntax);
    if (!error) return { ...parsed, code, broken, syntax };
    const { start, end } = brokenRange(code, error.offset, syntax, broken.length >= MOST_ERRORS);
    // A comment at the end of the statement may state its result.
    const kept = TRAILING_COMMENT.exec(code.slice(start, end))?.[0].length ?? 0;
    const until = code.slice(start, end - kept).trim() === '' ? code.length : end - kept;
    broken.push({
      type: 'Broken',
      start,
      end: start + code.slice(start, until).trimEnd().length,
      message: error.message,
    });
    code = code.slice(0, start) + blank(code.slice(start, until)) + code.slice(until);
  }
}

export function blank(text: string): string {
  return text.replace(/[^\n]/g, ' ');
}

function parse(
  code: string,
  lang: Fragment['syntax'],
): Pick<Fragment, 'statements' | 'comments'> & { error?: { offset: number; message: string } } {
  const options = { lang, sourceType: 'module', preserveParens: false } as const;
  const { program, comments, errors } = libraries.parser().parseSync(`example.${lang}`, code, options);
  // The parser recovers from some errors, such as a second default export, and then gives statements.
  const fatal = program.body.length === 0 ? errors.at(-1) : undefined;
  const error = fatal && { offset: fatal.labels[0]?.start ?? 0, message: fatal.message };
  return { statements: program.body, comments, error };
}

/** It starts at the last line before which the code parses, and ends before the next line that is indented no deeper. */
function brokenRange(
  code: string,
  errorAt: number,
  syntax: Fragment['syntax'],
  takesRest: boolean,
): { start: number; end: number } {
  const lines = code.split('\n');
  const before = (index: number): string => lines.slice(0, index).join('\n');
  const startsStatement = (index: number): boolean => !CONTINUES.test(lines[index] ?? '');
  let first = countLines(code, 0, errorAt);
  while (
    first > 0 &&
    (!startsStatement(first) || /^\s*\/\//.test(lines[first] ?? '') || parse(before(first), syntax).error)
  )
    first--;
  while (first < lines.length - 1 && lines[first]?.trim() === '') first++;
  const indentOf = (index: number): number => lines[index]?.search(/\S/) ?? 0;
  let next = takesRest ? lines.length : first + 1;
  while (next < lines.length && (!startsStatement(next) || indentOf(next) > indentOf(first))) next++;
  return { start: before(first).length + Math.min(first, 1), end: before(next).trimEnd().length };
}
