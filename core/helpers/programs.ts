/** The output of real programs. */
import { relative } from 'node:path';
import { fail } from '../base/diagnostics.ts';
import { toArray, toText } from '../base/values.ts';
import { toSlashes } from '../project/files.ts';
import { nodeCommand } from '../run/node-command.ts';
import type { Outcome } from '../run/outcome.ts';
import { withoutOurTraces } from '../run/screen.ts';
import { shellWord } from '../run/shell-words.ts';
import type { Call } from './context.ts';
import { applyReplacements } from './replacements.ts';
import { RUN_RULES, type RunOptions, environmentFor, readable, runProgram } from './running.ts';

export function run(this: Call, path: unknown, given?: unknown): string {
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
  const launch = nodeCommand(script, environmentFor(this, options));
  return show(
    this,
    commandFrom(options.cwd ?? '.'),
    options,
    runProgram(this, commandFrom('.'), launch, { serial: false, ...options }),
  );
}

export function exec(this: Call, command: unknown, given?: unknown): string {
  const options = this.options<RunOptions>(given, RUN_RULES);
  const args = toArray(options.args).map(toText);
  if (Array.isArray(command) && command.length === 0)
    fail('bad-argument', '_.exec needs a command, but got an empty list.');
  const program = Array.isArray(command)
    ? [...command.map(toText), ...args]
    : [this.text(command, 'a command or a list of arguments'), ...args.map(shellWord)].join(' ');
  const label = typeof program === 'string' ? program : program.map(shellWord).join(' ');
  const launch = { program, env: environmentFor(this, options) };
  return show(this, label, options, runProgram(this, label, launch, { serial: true, ...options }));
}

function show(call: Call, label: string, options: RunOptions, outcome: Outcome | undefined): string {
  if (!outcome) return '';
  const { stream, prompt, raw, lang, replace } = options;
  const output = readable(call, withoutOurTraces(stream === 'stderr' ? outcome.stderr : outcome.stdout));
  const typed = prompt ? [`$ ${prompt === true ? readable(call, label) : prompt}`] : [];
  const text = applyReplacements([...typed, output].filter(Boolean).join('\n'), replace);
  return raw ? call.block(text) : call.fence(text, lang ?? (prompt ? 'console' : ''));
}
