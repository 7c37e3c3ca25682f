import fs from 'node:fs';
import {
  type Diagnostic,
  type Hint,
  ReadwrightError,
  type Result,
  annotationFor,
  formatDiagnostic,
  toDiagnostic,
} from '../core/index.ts';
import type { Flags } from './flags.ts';
import { log, paint, print } from './terminal.ts';

export type Mode = 'build' | 'check' | 'preview';

export function reportResult(result: Result, mode: Mode, flags: Flags): void {
  const { ok, documents, diagnostics, hints } = result;
  for (const diagnostic of [...diagnostics, ...hints]) reportDiagnostic(diagnostic, flags, mode === 'preview');
  reportOutput(result, mode, flags);
  if (!ok && diagnostics.every(({ severity }) => severity === 'warning'))
    log('Nothing was written, because of --strict.');
  if (flags.quiet || flags.json || mode === 'preview' || !ok) return;
  for (const { path, changed, inputs } of documents) {
    log(changed ? `Wrote ${path}` : `${path} is up to date`);
    logInputs(inputs, flags);
  }
}

export function logInputs(inputs: string[], { verbose }: Flags): void {
  if (verbose) for (const input of inputs) log(`  from ${input}`);
}

/** What goes to stdout. */
export function reportOutput(result: Result, mode: Mode, flags: Flags): void {
  if (flags.json) print(`${JSON.stringify(result, null, 2)}\n`);
  else if (mode === 'preview' && result.ok) print(result.documents.map(({ text }) => text).join('\n'));
}

export function reportDiagnostic(diagnostic: Diagnostic | Hint, flags: Flags = {}, stdoutIsTaken = false): void {
  const { severity, code, detail } = diagnostic;
  const coloured = ['stale', 'hand-edit', 'adopt'].includes(code)
    ? detail?.replace(/^[-+].*/gm, (line) => paintLog(line[0] === '-' ? 'red' : 'green', line))
    : detail;
  const label = paintLog(({ error: 'red', warning: 'yellow', hint: 'cyan' } as const)[severity], `${severity}:`);
  log(formatDiagnostic({ ...diagnostic, detail: coloured }).replace(`${severity}:`, label));
  const annotation = annotationFor(diagnostic, flags.cwd);
  if (annotation && (stdoutIsTaken || flags.json)) log(annotation);
  else if (annotation) print(`${annotation}\n`);
}

/** Reports an error that ended the job. */
export function reportFailure(error: unknown, flags: Flags = {}): void {
  const diagnostic = toDiagnostic(error);
  reportDiagnostic(diagnostic, flags, flags.stdout);
  if (flags.json)
    print(`${JSON.stringify({ ok: false, documents: [], diagnostics: [diagnostic], hints: [] }, null, 2)}\n`);
  if (flags.verbose && error instanceof Error && !(error instanceof ReadwrightError)) log(error.stack ?? '');
}

/** Setting up `process.stderr` takes a good part of a short run, and a pipe or file gets no colour anyway. */
function paintLog(colour: Parameters<typeof paint>[0], text: string): string {
  const mayBeTerminal = process.platform === 'win32' || fs.fstatSync(2).isCharacterDevice();
  return mayBeTerminal || process.env.FORCE_COLOR !== undefined ? paint(colour, text) : text;
}
