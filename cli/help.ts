import { COMMANDS, COMMON_FLAGS, type CliCommand } from './commands/index.ts';
import { FLAGS, type FlagName } from './flags.ts';

type Row = [name: string, description: string];

const EXIT_STATUSES = 'Exit status: 0 success, 1 the job failed, 2 a usage error.\n';

/** The help of one command. Without a name: all commands, and the flags of the default one. */
export function helpText(name: string | undefined): string {
  const { operands, summary, flags } = COMMANDS[name ?? 'build'] as CliCommand;
  const flagTable = table(flagRows([...flags, ...COMMON_FLAGS]));
  if (name) return `Usage: readwright ${`${name} ${operands}`.trim()} [flags]\n\n${summary}.\n\nFlags:\n${flagTable}`;
  const commands = Object.entries(COMMANDS).map(([each, command]): Row => [
    `${each === 'build' ? '[build]' : each} ${command.operands}`,
    command.summary,
  ]);
  return [
    'Usage: readwright [command] [flags]\n',
    `Commands:\n${table(commands)}`,
    `Flags of build:\n${flagTable}`,
    `"readwright COMMAND --help" lists the flags of another command.\n${EXIT_STATUSES}`,
  ].join('\n');
}

function flagRows(names: FlagName[]): Row[] {
  return Object.entries(FLAGS)
    .filter(([name]) => names.includes(name as FlagName))
    .map(([name, flag]) => [
      `${'short' in flag ? `-${flag.short},` : '   '} --${name}${'value' in flag ? ` ${flag.value}` : ''}`,
      flag.description,
    ]);
}

function table(rows: Row[]): string {
  const width = Math.max(...rows.map(([name]) => name.length));
  return rows.map(([name, description]) => `  ${name.padEnd(width)}  ${description}\n`).join('');
}
