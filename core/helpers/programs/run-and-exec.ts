/** The output of real programs. */
import { relative } from 'node:path';
import { fail } from '../../base/diagnostics.ts';
import { applyReplacements } from '../../base/replacements.ts';
import { toArray, toText } from '../../base/values.ts';
import { toSlashes } from '../../files/files.ts';
import { nodeCommand } from '../../programs/node-command.ts';
import type { Launch, Outcome } from '../../programs/outcome.ts';
import { withoutOurTraces } from '../../programs/screen.ts';
import { nativeShellWord, shellWord } from '../../programs/shell-words.ts';
import type { HelperCall } from '../context.ts';
import { RUN_RULES, type RunOptions, environmentFor } from './options.ts';
import { readable, runProgram } from './run-program.ts';

export function run(this: HelperCall, path: unknown, given?: unknown): string {
  const options = this.options<RunOptions>(given, RUN_RULES);
  const file = this.files.resolve(this.text(path, 'a path'));
  const args = toArray(options.args).map(toText);
  const script = {
    root: this.root,
    manifest: this.project.manifest,
    file,
    source: this.read(file),
    args,
    traces: true,
  };
  const commandFrom = (folder: string): string =>
    ['node', toSlashes(relative(this.files.resolve(folder), file)), ...args].map(shellWord).join(' ');
  const label = commandFrom('.');
  const launch = (): Launch => nodeCommand(script, environmentFor(this, options));
  const outcome = runProgram(this, label, launch, { serial: false, ...options });
  return show(this, options.cwd === undefined ? label : commandFrom(options.cwd), options, outcome);
}

export function exec(this: HelperCall, command: unknown, given?: unknown): string {
  const options = this.options<RunOptions>(given, RUN_RULES);
  const args = toArray(options.args).map(toText);
  if (Array.isArray(command) && command.length === 0)
    fail('bad-argument', '_.exec needs a command, but got an empty list.');
  const start = Array.isArray(command) ? command.map(toText) : this.text(command, 'a command or a list of arguments');
  const lineWith = (quote: (word: string) => string): string =>
    [...(typeof start === 'string' ? [start] : start.map(shellWord)), ...args.map((word) => quote(word))].join(' ');
  const program = typeof start === 'string' ? lineWith(nativeShellWord) : [...start, ...args];
  const label = lineWith(shellWord);
  const launch = (): Launch => ({ program, env: environmentFor(this, options) });
  return show(this, label, options, runProgram(this, label, launch, { serial: true, ...options }));
}

function show(call: HelperCall, label: string, options: RunOptions, outcome: Outcome | undefined): string {
  if (!outcome) return '';
  const { stream, prompt, raw, lang, replace } = options;
  const output = readable(call, withoutOurTraces(stream === 'stderr' ? outcome.stderr : outcome.stdout));
  const typed = prompt ? [`$ ${prompt === true ? readable(call, label) : prompt}`] : [];
  const text = applyReplacements([...typed, output].filter(Boolean).join('\n'), replace);
  return raw ? call.block(text) : call.fence(text, lang ?? (prompt ? 'console' : ''));
}
