/** The options of the helpers that run programs. */
import { BOOLEAN, type Rule, STRING, STRINGS, integer, oneOf } from '../../base/option-rules.ts';
import { REPLACEMENTS, type Replacements } from '../../base/replacements.ts';
import { isRecord, toText } from '../../base/values.ts';
import { withVariables } from '../../programs/environment.ts';
import type { HelperCall } from '../context.ts';

export interface RunOptions {
  args?: unknown[] | string;
  env?: Record<string, unknown>;
  cwd?: string;
  stdin?: string;
  stream?: 'stdout' | 'stderr' | 'both';
  exit?: number | 'any';
  answers?: [string | RegExp, unknown][];
  prompt?: boolean | string;
  raw?: boolean;
  lang?: string;
  replace?: Replacements;
  timeout?: number;
  inputs?: string | string[];
  cache?: boolean;
  serial?: boolean;
}

const isAnswer = (value: unknown): boolean =>
  Array.isArray(value) && value.length === 2 && (typeof value[0] === 'string' || value[0] instanceof RegExp);

export const RUN_RULES: Record<keyof RunOptions, Rule> = {
  args: { expected: 'a list of arguments', accepts: (value) => Array.isArray(value) || typeof value === 'string' },
  env: { expected: 'an object of variables', accepts: isRecord },
  cwd: STRING,
  stdin: STRING,
  stream: oneOf('stdout', 'stderr', 'both'),
  exit: { expected: 'an exit status, or "any"', accepts: (value) => value === 'any' || integer(0).accepts(value) },
  answers: {
    expected: 'a list of [pattern, reply] pairs',
    accepts: (value) => Array.isArray(value) && value.every(isAnswer),
  },
  prompt: { expected: 'true, or the command to show', accepts: (value) => /^(?:boolean|string)$/.test(typeof value) },
  raw: BOOLEAN,
  lang: STRING,
  replace: REPLACEMENTS,
  timeout: integer(1),
  inputs: STRINGS,
  cache: BOOLEAN,
  serial: BOOLEAN,
};

/** Reading `process.env` is slow. */
const copyEnvironment = (): NodeJS.ProcessEnv => ({ ...process.env });

/** `process.env` with the `env` option merged over it. A null value removes the variable. */
export function environmentFor({ project }: HelperCall, { env }: RunOptions): NodeJS.ProcessEnv {
  const ours = project.store(copyEnvironment);
  if (!env) return ours;
  const entries = Object.entries(env).map(([name, value]) => [
    name,
    (value ?? null) === null ? undefined : toText(value),
  ]);
  return withVariables(ours, Object.fromEntries(entries));
}
