import fs from 'node:fs';
import path from 'node:path';
import { didYouMean } from '../core/index.ts';
import { type Invocation, UsageError, parseArguments } from './arguments.ts';
import { buildCommand } from './build.ts';
import { helpText } from './help.ts';
import { reportFailure } from './report.ts';
import { log, print } from './terminal.ts';

/** Each resolves to its exit status. */
const COMMANDS: Record<string, (invocation: Invocation) => Promise<number>> = {
  build: buildCommand,
  check: buildCommand,
  test: async (invocation) => (await import('./test.ts')).testCommand(invocation),
  init: async (invocation) => (await import('./setup.ts')).initCommand(invocation),
  eject: async (invocation) => (await import('./setup.ts')).ejectCommand(invocation),
  types: async (invocation) => (await import('./types.ts')).typesCommand(invocation),
};

async function main(args: string[]): Promise<number> {
  let invocation: Invocation | undefined;
  try {
    invocation = parseArguments(args, Object.keys(COMMANDS));
    const { command, flags } = invocation;
    if (flags.help || flags.version) {
      print(flags.help ? helpText() : `${ownVersion()}\n`);
      return 0;
    }
    refuseUnknownCommand(args, invocation);
    if (flags.workspaces && COMMANDS[command] !== buildCommand)
      throw new UsageError('--workspaces goes with build or check.');
    if (flags.watch) return await (await import('./watch.ts')).watch(invocation);
    return await (COMMANDS[command] ?? buildCommand)(invocation);
  } catch (error) {
    if (error instanceof UsageError) {
      log(`error: ${error.message} See "readwright --help".`);
      return 2;
    }
    reportFailure(error, invocation?.flags);
    return 1;
  }
}

/** A first word that is neither a command nor a file is most likely a mistyped command. */
function refuseUnknownCommand(args: string[], { command, operands: [first = ''], flags }: Invocation): void {
  if (args.includes(command) || !/^[a-z]+$/i.test(first) || fs.existsSync(path.resolve(flags.cwd ?? '.', first)))
    return;
  throw new UsageError(`Unknown command "${first}".${didYouMean(first, Object.keys(COMMANDS))}`);
}

function ownVersion(): string {
  return (JSON.parse(fs.readFileSync(path.join(__dirname, '..', 'package.json'), 'utf8')) as { version: string })
    .version;
}

// Stands if the event loop runs dry first, as it does when a helper's promise never settles.
process.exitCode = 1;
const explainStall = (): void =>
  log('error: The build cannot finish: a helper, stage or plugin returned a promise that never settles.');
process.once('beforeExit', explainStall);
void main(process.argv.slice(2)).then((status) => {
  process.off('beforeExit', explainStall);
  process.exitCode = status;
  // With nothing left to wait for, this spares a last collection of the heap, and taking it apart.
  if (process.getActiveResourcesInfo().length === 0) process.exit();
});
