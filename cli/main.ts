import fs from 'node:fs';
import path from 'node:path';
import { didYouMean } from '../core/index.ts';
import { type Invocation, UsageError, parseArguments } from './arguments.ts';
import { COMMANDS, COMMON_FLAGS, type CliCommand } from './commands/index.ts';
import type { FlagName } from './flags.ts';
import { helpText } from './help.ts';
import { reportFailure } from './report.ts';
import { log, print } from './terminal.ts';

async function main(args: string[]): Promise<number> {
  let invocation: Invocation | undefined;
  try {
    invocation = parseArguments(args, Object.keys(COMMANDS));
    const { command: name, isNamed, flags } = invocation;
    if (flags.help || flags.version) {
      print(
        flags.help
          ? helpText(isNamed ? name : undefined)
          : `${ownVersion()}
`,
      );
      return 0;
    }
    refuseUnknownCommand(invocation);
    const command = COMMANDS[name] as CliCommand;
    reviewFlags(command, invocation);
    return await (flags.watch ? (await import('./watch.ts')).watch(invocation) : command.run(invocation));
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
function refuseUnknownCommand({ isNamed, operands: [first = ''], flags }: Invocation): void {
  if (isNamed || !/^[a-z]+$/i.test(first) || fs.existsSync(path.resolve(flags.cwd ?? '.', first))) return;
  throw new UsageError(`Unknown command "${first}".${didYouMean(first, Object.keys(COMMANDS))}`);
}

/** These change how a whole command runs, so passing over one would mislead. */
const NEVER_IGNORED: FlagName[] = ['watch', 'workspaces'];

/** A flag that the command does not declare gets a notice, which leaves the exit status alone. */
function reviewFlags({ flags: declared }: CliCommand, { command, flags }: Invocation): void {
  for (const flag of Object.keys(flags) as FlagName[]) {
    if (declared.includes(flag) || COMMON_FLAGS.includes(flag)) continue;
    const takers = Object.keys(COMMANDS).filter((name) => COMMANDS[name]?.flags.includes(flag));
    const use = `--${flag} goes with ${takers.join(' or ')}`;
    if (NEVER_IGNORED.includes(flag)) throw new UsageError(`${use}.`);
    log(`notice: ${use}, not with ${command}.`);
  }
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
  if (process.listenerCount('beforeExit') > 0) return;
  // Once nothing is left to wait for, exiting spares a last collection of the heap, and taking it apart.
  if (process.getActiveResourcesInfo().length === 0) process.exit();
  process.once('beforeExit', () => process.exit());
});
