import type { Diagnostic, Hint, Place } from './contract.ts';
import type { ErrorCode } from './error-codes.ts';

export type Details = Partial<Place> & Pick<Diagnostic, 'detail' | 'trace'>;

const EXCERPT_WIDTH = 120;
const TRACE_LENGTH = 10;

/** A fault in the user's input. The message is complete, so no stack needs to be shown. */
export class ReadwrightError extends Error {
  override readonly name = 'ReadwrightError';
  readonly diagnostic: Diagnostic;

  constructor(diagnostic: Diagnostic, cause?: unknown) {
    super(formatDiagnostic(diagnostic), cause === undefined ? undefined : { cause });
    this.diagnostic = diagnostic;
  }
}

export function fail(code: ErrorCode, message: string, details: Details = {}, cause?: unknown): never {
  throw new ReadwrightError({ severity: 'error', code, message, ...details }, cause);
}

export function warning(code: ErrorCode, message: string, details: Details = {}): Diagnostic {
  return { severity: 'warning', code, message, ...details };
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

export function toDiagnostic(error: unknown, code: ErrorCode = 'unexpected'): Diagnostic {
  return error instanceof ReadwrightError ? error.diagnostic : { severity: 'error', code, message: messageOf(error) };
}

/** The error as seen from `place`: that is its position if it had none, and otherwise a step on the way to it. */
export function locate(error: unknown, place: Place): ReadwrightError {
  const diagnostic = toDiagnostic(error, 'template');
  const cause = error instanceof ReadwrightError ? error.cause : error;
  if (diagnostic.file === undefined) return new ReadwrightError({ ...diagnostic, ...place }, cause);
  const { excerpt: _excerpt, ...step } = place;
  return new ReadwrightError({ ...diagnostic, trace: [...(diagnostic.trace ?? []), step] }, cause);
}

export function countLines(text: string, start = 0, end = text.length): number {
  let count = 0;
  // Slicing bounds the search: indexOf on the whole text could run far past `end`.
  const part = text.slice(start, end);
  for (let at = part.indexOf('\n'); at >= 0; at = part.indexOf('\n', at + 1)) count++;
  return count;
}

export function lineStart(text: string, offset: number): number {
  return offset === 0 ? 0 : text.lastIndexOf('\n', offset - 1) + 1;
}

export function lineEnd(text: string, offset: number): number {
  const end = text.indexOf('\n', offset);
  return end < 0 ? text.length : end;
}

export function placeAt(file: string, text: string, offset: number, firstLine = 1): Required<Place> {
  const start = lineStart(text, offset);
  const excerpt = text.slice(start, lineEnd(text, offset));
  return { file, line: firstLine + countLines(text, 0, start), column: offset - start + 1, excerpt };
}

export function formatPlace({ file, line, column }: Partial<Place>): string {
  return [file, line, column].filter((part) => part !== undefined).join(':');
}

export function formatDiagnostic(diagnostic: Diagnostic | Hint): string {
  const { severity, message, file, detail, trace = [] } = diagnostic;
  const lines = [`${file === undefined ? '' : `${formatPlace(diagnostic)}: `}${severity}: ${message}`];
  lines.push(...formatExcerpt(diagnostic));
  lines.push(...trace.slice(0, TRACE_LENGTH).map((place) => `  from ${formatPlace(place)}`));
  if (trace.length > TRACE_LENGTH) lines.push(`  and ${trace.length - TRACE_LENGTH} more`);
  if (detail) lines.push(detail.trimEnd());
  return lines.join('\n');
}

function formatExcerpt({ line, column, excerpt }: Partial<Place>): string[] {
  if (line === undefined || !excerpt?.trim()) return [];
  const offset = (column ?? 1) - 1;
  const from = excerpt.length > EXCERPT_WIDTH ? Math.max(0, offset - EXCERPT_WIDTH / 4) : 0;
  const shown = `  ${line} | ${excerpt.slice(from, from + EXCERPT_WIDTH)}`;
  if (column === undefined) return [shown];
  const padding = excerpt.slice(from, offset).replace(/[^\t]/g, ' ');
  return [shown, `  ${' '.repeat(String(line).length)} | ${padding}^`];
}

/** Node's file errors repeat the code, the system call and an absolute path; the middle part is the reason. */
export function reasonOf(error: unknown): string {
  const message = messageOf(error);
  return /^E[A-Z]+: ([^,]+)/.exec(message)?.[1] ?? message;
}
