import { FLAGS } from './flags.ts';

const COMMANDS: [string, string][] = [
  ['[build] [file…]', "Build the project's documents, or the named files; - is stdin"],
  ['check [file…]', 'Write nothing; fail if a document is stale, or on any warning'],
  ['test [file…]', 'Run the annotated code blocks of README.md, or of the named files'],
  ['init', 'Create a template, from the README if there is one, and npm scripts'],
  ['eject [name]', 'Copy a bundled partial into the project; no name lists them'],
  ['types file…', 'Refresh the typedefs under each /* typal types.xml */ line'],
];

export function helpText(): string {
  const flags = Object.entries(FLAGS).map(([name, flag]): [string, string] => [
    `${'short' in flag ? `-${flag.short},` : '   '} --${name}${'value' in flag ? ` ${flag.value}` : ''}`,
    flag.description,
  ]);
  const width = Math.max(...[...COMMANDS, ...flags].map(([left]) => left.length));
  const table = (rows: [string, string][]): string =>
    rows.map(([left, right]) => `  ${left.padEnd(width)}  ${right}\n`).join('');
  const exits = 'Exit status: 0 success, 1 the job failed, 2 a wrong call.';
  return `Usage: readwright [command] [flags]\n\nCommands:\n${table(COMMANDS)}\nFlags:\n${table(flags)}\n${exits}\n`;
}
