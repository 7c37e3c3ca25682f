/** An example file under Usage: its code, what it prints, and a link to what is not shown. */
import path from 'node:path';
import { countLines } from '../../base/diagnostics.ts';
import { relativeLink } from '../../files/files.ts';
import { link, pathToUrl } from '../../markdown/escape.ts';
import { type ExampleFile, classicExample } from '../../package/example-file.ts';
import type { HelperCall } from '../context.ts';
import { example } from '../example.ts';
import { run } from '../programs/run-and-exec.ts';
import { folded } from './listing.ts';

const TIMEOUT = 20_000;
const LONGEST_EXAMPLE = 80;
const LONGEST_OUTPUT = 40;
const RUNNABLE = /\.[cm]?[jt]s$/;
/** A program that waits for a client or for input, or that needs arguments or a browser, prints nothing worth showing. */
const NEEDS_MORE = /\.listen\(|\bprocess\.(?:stdin|argv)\b|\breadline\b|\b(?:document|window)\.\w/;

function isTooLong({ files }: HelperCall, file: string): boolean {
  return file !== classicExample(files) && countLines(files.read(file)) > LONGEST_EXAMPLE;
}

/** Empty for a long one. */
export function shownFile(call: HelperCall, { file, isGuess }: ExampleFile): string {
  const { files } = call;
  if (isTooLong(call, file)) return '';
  const code = example.call(call, file, { replace: [/^(?:#!.*\n+)?(?:['"]use strict['"];?\n+)?/, ''] });
  const isRun =
    RUNNABLE.test(file) && !isGuess && (file === classicExample(files) || !NEEDS_MORE.test(files.read(file)));
  const output = isRun ? run.call(call, file, { cwd: path.posix.dirname(file), timeout: TIMEOUT }) : '';
  // An empty fence has two lines.
  const lines = countLines(output) - 1;
  if (lines < 1) return code;
  if (lines <= LONGEST_OUTPUT) return `${code}\n\nThis prints:\n\n${output}`;
  return `${code}\n\n${folded('What this prints', output)}`;
}

export function pointerTo(call: HelperCall, { file, isGuess }: ExampleFile): string {
  if (isGuess) return `More examples are in ${linkTo(call, file.replace(/\/.*/, ''))}.`;
  return isTooLong(call, file) ? `A full example is in ${linkTo(call, file)}.` : '';
}

export function linkTo({ files, state }: HelperCall, file: string): string {
  return link(file, pathToUrl(relativeLink(state.path, files.resolve(file))));
}
