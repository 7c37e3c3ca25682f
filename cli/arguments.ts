import { type ParseArgsConfig, parseArgs } from 'node:util';
import { didYouMean } from '../core/index.ts';
import { FLAGS, type Flags } from './flags.ts';

/** A wrong call, as against a job that failed. */
export class UsageError extends Error {}

export interface Invocation {
  command: string;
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
    return { command: isNamed ? first : 'build', operands: isNamed ? rest : positionals, flags: values };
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
