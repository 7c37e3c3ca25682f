import { type ParseArgsConfig, parseArgs } from 'node:util';
import { didYouMean } from '../core/index.ts';
import { FLAGS, type Flags } from './flags.ts';

/** A mistake on the command line. It exits with status 2, where a job that failed exits with 1. */
export class UsageError extends Error {}

export interface Invocation {
  command: string;
  /** False if the command is `build` only because none was given. */
  isNamed: boolean;
  operands: string[];
  flags: Flags;
}

export function parseArguments(args: string[], commands: string[]): Invocation {
  const options: ParseArgsConfig['options'] = FLAGS;
  try {
    // Most calls have no flag, and need not load the parser.
    const { values, positionals } = args.some((word) => word.startsWith('-'))
      ? parseArgs({ args, options, allowPositionals: true })
      : { values: {}, positionals: args };
    const [first = '', ...rest] = positionals;
    const isNamed = commands.includes(first);
    return { command: isNamed ? first : 'build', isNamed, operands: isNamed ? rest : positionals, flags: values };
  } catch (error) {
    // Again and leniently, to word the commonest mistake ourselves.
    for (const token of parseArgs({ args, options, strict: false, tokens: true }).tokens) {
      if (token.kind !== 'option' || Object.hasOwn(FLAGS, token.name)) continue;
      const known = Object.keys(FLAGS).map((name) => `--${name}`);
      throw new UsageError(`Unknown flag ${token.rawName}.${didYouMean(token.rawName, known)}`);
    }
    throw new UsageError(`${(error as Error).message.split(/\.?\n|\.$/)[0]}.`);
  }
}
