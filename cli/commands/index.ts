/** The table of commands. */
import type { Invocation } from '../arguments.ts';
import type { FlagName } from '../flags.ts';
import { buildCommand } from './build.ts';

export interface CliCommand {
  /** What follows its name in the help. */
  operands: string;
  summary: string;
  /** The flags that have a meaning for it, besides `COMMON_FLAGS`. */
  flags: FlagName[];
  /** Resolves to the exit status. */
  run: (invocation: Invocation) => Promise<number>;
}

export const COMMON_FLAGS: FlagName[] = ['cwd', 'json', 'verbose', 'quiet', 'help', 'version'];

const PAGE_FLAGS: FlagName[] = ['format', 'title', 'style', 'header', 'footer'];
const RENDERING_FLAGS: FlagName[] = [
  'output',
  ...PAGE_FLAGS,
  'stage',
  'plain',
  'config',
  'workspaces',
  'watch',
  'force',
  'jobs',
  'no-cache',
];

export const COMMANDS: Record<string, CliCommand> = {
  build: {
    operands: '[file…]',
    summary: "Build the project's documents, or the named files; - is stdin",
    flags: [...RENDERING_FLAGS, 'stdout', 'git-add', 'strict'],
    run: buildCommand,
  },
  check: {
    operands: '[file|folder…]',
    summary: 'Find stale documents, dead links and other faults; write nothing',
    flags: [...RENDERING_FLAGS, 'strict'],
    run: buildCommand,
  },
  test: {
    operands: '[file…]',
    summary: 'Test the code blocks of README.md, or of the named files',
    flags: ['results', 'types', 'update', 'config', 'strict', 'jobs', 'no-cache'],
    run: async (invocation) => (await import('./test.ts')).testCommand(invocation),
  },
  adopt: {
    operands: '[file…]',
    summary: 'Write the hand edits of generated documents into their sources',
    flags: ['stdout', 'force', 'output', 'stage', 'config', 'workspaces', 'jobs', 'no-cache'],
    run: async (invocation) => (await import('./adopt.ts')).adoptCommand(invocation),
  },
  init: {
    operands: '',
    summary: "Convert another tool's markers, or create a template; add npm scripts",
    flags: ['stdout', 'config', 'force'],
    run: async (invocation) => (await import('./init.ts')).initCommand(invocation),
  },
  eject: {
    operands: '[name]',
    summary: 'Copy a bundled partial into the project; no name lists them',
    flags: ['stdout', 'config'],
    run: async (invocation) => (await import('./eject.ts')).ejectCommand(invocation),
  },
  types: {
    operands: 'file…',
    summary: 'Refresh the typedefs under each /* typal types.xml */ line',
    flags: ['stdout', 'vendor', 'closure', 'externs', 'params', 'typedefs', 'config', 'no-cache'],
    run: async (invocation) => (await import('./types.ts')).typesCommand(invocation),
  },
};
