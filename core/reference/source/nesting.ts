/** The parser is native code that recurses, so source that nests too deeply would end the process without a word. */
import { createRequire } from 'node:module';
import { fail, placeAt } from '../../base/diagnostics.ts';

/** The parser's stack holds several times as many levels. */
const SURELY_SAFE = 1000;

/**
 * Comments and strings, which are skipped; the end of a statement or item; and whatever adds a level. A line that starts
 * with a word or a comment starts a statement, unless an operator comes before it.
 */
const TOKEN =
  /\/\/.*|\/\*[^]*?(?:\*\/|$)|'(?:[^'\\\n]|\\.)*'|"(?:[^"\\\n]|\\.)*"|((?:[;,]|(?<=[\w)\]}'"`])[ \t]*\n(?=\s*(?:\w|\/[*/])))(?!\s*else\b))|([([{])|([)\]}])|([-+*/%.!~?:&|^<=`]|\b(?:new|await|typeof|void|keyof|yield|as|else|do)\b)/g;

const TRIAL = `const [parser, file, options] = process.argv.slice(1);
require(parser).parseSync(file, require('fs').readFileSync(0, 'utf8'), JSON.parse(options));`;

/** A quick count clears nearly every file. Any other is tried in a process of its own, so that none is refused wrongly. */
export function refuseDeepNesting(file: string, text: string, options: object): void {
  const offset = text.length > SURELY_SAFE ? firstDeepPlace(text) : undefined;
  if (offset === undefined) return;
  const { spawnSync } = require('node:child_process') as typeof import('node:child_process');
  const args = ['-e', TRIAL, createRequire(__filename).resolve('oxc-parser'), file, JSON.stringify(options)];
  const { status, signal } = spawnSync(process.execPath, args, { input: text, stdio: ['pipe', 'ignore', 'ignore'] });
  // On Windows a crash is a large exit status.
  if (signal || (status ?? 0) > 1) {
    const { line, column } = placeAt(file, text, offset);
    fail('limit', 'This source is nested too deeply to be read.', { file, line, column });
  }
}

/** It counts open brackets, and the operators of each open expression, which is more than the true depth. */
function firstDeepPlace(text: string): number | undefined {
  /** The depth just inside each open bracket. */
  const open: number[] = [];
  let depth = 0;
  for (const { 1: ends, 2: opens, 3: closes, 4: operator, index } of text.matchAll(TOKEN)) {
    if (ends) depth = open.at(-1) ?? 0;
    else if (opens) open.push(++depth);
    else if (closes) depth = open.pop() ?? depth;
    else if (operator) depth++;
    if (depth > SURELY_SAFE) return index;
  }
  return undefined;
}
