/** Turns a template's tags into a function, through lodash.template, and finds the tag behind a line of that function. */
import { Script } from 'node:vm';
import type { Data, Place } from '../base/contract.ts';
import { fail, messageOf } from '../base/diagnostics.ts';
import { libraries } from '../base/libraries.ts';
import { type Source, type Tag, placeIn } from './syntax.ts';

/** What the compiled function calls. Text never passes through lodash, which is how it keeps its origin. */
export interface Sink {
  text(index: number): void;
  value(index: number, evaluate: () => unknown): void;
  /** A statement tag is about to run. */
  enter(index: number): void;
  /** A `numberPrinter`, if the data holds a YAML number such as `3.10`. */
  numbers: object | undefined;
}

export interface Program {
  run(scope: object, sink: Sink): void;
  /** The place in the template of the innermost frame of the error's stack that lies in it. */
  placeOf(error: unknown): Place | undefined;
  /** Names that the template assigns without declaring them. */
  undeclared: string[];
}

const SINK = '__sink';
const DELIMITER = '\0';
const NO_MATCH = /($^)/;
const LINE_BREAK = /\r\n|[\n\r\u2028\u2029]/;
/** `Function` puts two lines of its own before the body, and lodash one with the source URL. */
const PREAMBLE_LINES = 3;
/** These go on from the statement before them, so nothing may stand in between. */
const CONTINUES = /^\s*(?:(?:else|case|default|catch|finally|while)\b|[.,)\]{]|$)/;

export const loadPrintedNumbers = (): typeof import('./printed-numbers.ts') => require('./printed-numbers.ts');

/** Whether this is the object that a running template looks its names up in. */
export function isScope(value: unknown): value is Data {
  return typeof value === 'object' && value !== null && Object.hasOwn(value, SINK);
}

/** `hasWrittenNumbers` says that the data holds a YAML number such as `3.10`. */
export function compileProgram(source: Source, tags: Tag[], hasWrittenNumbers: boolean): Program {
  const skeleton = tags.map((tag, index) => literalCall(tags, index) + statementFor(tag, index));
  const plain = [...skeleton, `${SINK}.text(${tags.length});`].join('\n').replaceAll(DELIMITER, '\\0');
  const body = hasWrittenNumbers ? loadPrintedNumbers().withPrintedNumbers(plain, SINK) : plain;
  const sourceURL = `template:${encodeURIComponent(source.file.toWellFormed())}:${source.firstLine}-${source.text.length}`;
  let compiled: ((scope: object) => string) & { source: string };
  try {
    const evaluate = new RegExp(`${DELIMITER}([^${DELIMITER}]+)${DELIMITER}`, 'g');
    const settings = { evaluate, interpolate: NO_MATCH, escape: NO_MATCH, sourceURL };
    compiled = libraries.template()(`${DELIMITER}\n${body}${DELIMITER}`, settings);
  } catch (error) {
    return reportSyntaxError(error, source, tags);
  }
  return {
    run(scope, sink) {
      compiled(Object.defineProperty(scope, SINK, { value: sink }));
    },
    placeOf(error) {
      const stack = error instanceof Error ? (error.stack ?? '') : '';
      const at = stack.indexOf(`${sourceURL}:`);
      const line = at < 0 ? undefined : Number.parseInt(stack.slice(at + sourceURL.length + 1)) - PREAMBLE_LINES;
      return line === undefined ? undefined : placeOfLine(compiled.source, line, source, tags);
    },
    undeclared: undeclaredNames(tags),
  };
}

/** Left out between touching tags, so that `{% } %}{% else { %}` is one statement. */
function literalCall(tags: Tag[], index: number): string {
  return tags[index]?.start === (tags[index - 1]?.end ?? 0) ? '' : `;${SINK}.text(${index});\n`;
}

function statementFor({ kind, code }: Tag, index: number): string {
  if (kind !== 'code') return `/*@${index}*/;${SINK}.value(${index}, () => (${expressionOf(code)}\n));`;
  return `/*@${index}*/${CONTINUES.test(code) ? '' : `;${SINK}.enter(${index});`}${code}`;
}

function expressionOf(code: string): string {
  const trimmed = code.trimEnd();
  return trimmed.endsWith(';') ? trimmed.slice(0, -1) : code;
}

/** Walks back from a line of generated code to the nearest tag's marker. */
function placeOfLine(generated: string, line: number, source: Source, tags: Tag[]): Place | undefined {
  const lines = generated.split(LINE_BREAK).slice(0, line);
  const marked = lines.findLastIndex((text) => /^\/\*@\d+\*\//.test(text));
  const tag = tags[Number.parseInt(lines[marked]?.slice(3) ?? '')];
  if (!tag) return undefined;
  const codeLines = tag.code.trimEnd().split('\n');
  const within = Math.min(lines.length - 1 - marked, codeLines.length - 1);
  const lineOffset = tag.codeStart + codeLines.slice(0, within).join('\n').length + 1;
  const offset = within === 0 ? (tag.at ?? tag.start) : lineOffset + Math.max(0, codeLines[within]?.search(/\S/) ?? 0);
  return placeIn(source, offset);
}

function syntaxErrorOf(code: string): Error | undefined {
  try {
    // oxlint-disable-next-line no-new
    new Script(code, { filename: 'generated' });
    return undefined;
  } catch (error) {
    return error as Error;
  }
}

function reportSyntaxError(error: unknown, source: Source, tags: Tag[]): never {
  const report = (message: string, place: Place | undefined): never =>
    fail('syntax', message, place ?? { file: source.file, line: source.firstLine }, error);
  const placeOfTag = (tag: Tag): Place => placeIn(source, tag.at ?? tag.start);

  for (const tag of tags.filter(({ kind }) => kind !== 'code')) {
    if (tag.code.trim() === '') report('This tag is empty.', placeOfTag(tag));
    const fault = syntaxErrorOf(`(${expressionOf(tag.code)}\n)`);
    if (!fault) continue;
    const ranOut =
      /^generated:(\d+)/.exec(fault.stack ?? '')?.[1] === String(expressionOf(tag.code).split('\n').length + 1);
    report(`Syntax error: ${ranOut ? 'the expression is not complete' : fault.message}.`, placeOfTag(tag));
  }
  // The engine notices an unpaired brace only at the very end of the template.
  const unpaired = unpairedBrace(tags);
  if (unpaired) report(`Syntax error: ${unpaired.problem}.`, placeOfTag(unpaired.tag));

  const generated = (error as { source?: string }).source ?? '';
  const line = Number(/^generated:(\d+)/.exec(syntaxErrorOf(`(${generated})`)?.stack ?? '')?.[1]);
  return report(`Syntax error: ${messageOf(error)}.`, placeOfLine(generated, line, source, tags));
}

export function withoutStrings(code: string): string {
  return code.replace(/"(?:[^"\\\n]|\\.)*(?:"|$)|'(?:[^'\\\n]|\\.)*(?:'|$)/gm, '""');
}

function unpairedBrace(tags: Tag[]): { tag: Tag; problem: string } | undefined {
  const open: Tag[] = [];
  for (const tag of tags.filter(({ kind }) => kind === 'code')) {
    for (const [brace] of withoutStrings(tag.code)
      .replace(/\\.|\/\/.*/g, '')
      .matchAll(/[{}]/g)) {
      if (brace === '{') open.push(tag);
      else if (!open.pop()) return { tag, problem: 'this "}" closes nothing' };
    }
  }
  const tag = open.at(-1);
  return tag && { tag, problem: 'a "{" in this tag is never closed' };
}

function undeclaredNames(tags: Tag[]): string[] {
  const code = tags.map((tag) => withoutStrings(tag.code)).join('\n');
  const names = (pattern: RegExp): string[] => [...code.matchAll(pattern)].map((match) => match[1] ?? '');
  const declared = new Set(names(/\b(?:var|let|const|function)\s+([\w$]+)/g));
  const assigned = [
    ...names(/(?<![\w$.])([a-z_$][\w$]*)\s*=(?![=>])/gi),
    ...names(/\bfor\s*\(\s*([\w$]+)\s+(?:in|of)\b/g),
  ];
  return assigned.filter((name) => !declared.has(name));
}
