/** Whether a test is well formed, and whether its run was the expected one. The reasons are txm's. */
import type { BlockTest } from '../../base/contract.ts';
import { escapeRegExp } from '../../base/values.ts';
import { type Outcome, describeStop } from '../../programs/outcome.ts';
import { type Code, type Located, type Spec, familyOf } from '../annotations.ts';
import { codeOf, runsByLanguage } from './execute.ts';

export type Failure = Pick<BlockTest, 'reason' | 'details'> & { line?: number };

export interface Mismatch {
  stream: 'stdout' | 'stderr';
  block: Code;
  actual: string;
}

export function malformation(spec: Spec): Failure | undefined {
  const { input, output, error, check, exit, program } = spec;
  const code = codeOf(spec);
  const earlier = spec.continues && codeOf(spec.continues);
  const parts = Object.entries({ input, output, error });
  const rules: [applies: boolean, reason: string, advice: string][] = [
    [
      !program && code !== undefined && !runsByLanguage(code),
      'no program defined',
      'Put <!-- !test program COMMAND --> above it, or mark the block js, ts or sh.',
    ],
    [
      !program && code !== undefined && earlier !== undefined && familyOf(earlier.language) !== familyOf(code.language),
      'continues a block in another language',
      'Remove "continue".',
    ],
    [exit.length > 1, 'multiple expected exit statuses defined', 'Keep one "exit".'],
    ...parts.map(([role, blocks]): [boolean, string, string] => [
      check.length > 0 && blocks.length > 0,
      `defined as check, but also has ${role}`,
      'A "check" stands alone; use "in" to compare output.',
    ]),
    [check.length > 1, 'multiple checks defined', 'Give each check a name of its own.'],
    [!code, 'input not defined', 'Add a block with "in" and this name.'],
    [
      input.length > 0 && output.length + error.length === 0,
      'only input defined',
      'Add "out" or "err", or use "check".',
    ],
    ...parts.map(([role, blocks]): [boolean, string, string] => [
      blocks.length > 1,
      `multiple ${role}s defined`,
      'Give each test a name of its own.',
    ]),
  ];
  const [, reason, advice = ''] = rules.find(([applies]) => applies) ?? [];
  return reason ? { reason, details: { ...locations(spec), 'how to fix': advice } } : undefined;
}

export function statusFailure(spec: Spec, outcome: Outcome, file: string): Failure | undefined {
  const { code, stdout, stderr } = outcome;
  const wanted = spec.exit[0]?.text;
  const stop = describeStop(outcome);
  if (!stop && (wanted === 'nonzero' ? code !== 0 : code === Number(wanted ?? 0))) return undefined;
  const how = !wanted ? 'error' : code === 0 ? 'unexpected success' : 'unexpected exit status';
  const line = new RegExp(`(?<![\\w./-])${escapeRegExp(file)}:(?: line)? ?(\\d+)`).exec(
    spec.program ? '' : stderr,
  )?.[1];
  const details = {
    ...(spec.program && { program: spec.program.text }),
    ...(code !== null && { 'exit status': code }),
    ...(wanted && { 'expected exit status': Number.isNaN(Number(wanted)) ? wanted : Number(wanted) }),
    stderr: shortened(stderr),
    stdout: shortened(stdout),
    ...locations(spec),
  };
  return { reason: `program ${stop ?? `exited with ${how}`}`, details, line: line ? Number(line) : undefined };
}

export function mismatches({ output, error }: Spec, outcome: Outcome): Mismatch[] {
  return (['stdout', 'stderr'] as const).flatMap((stream) => {
    const [block] = stream === 'stdout' ? output : error;
    // Many programs end their lines with CRLF on Windows, and no block can hold a carriage return.
    const actual = process.platform === 'win32' ? outcome[stream].replaceAll('\r\n', '\n') : outcome[stream];
    // An empty block is no output at all, or, as txm reads it, one line feed.
    return !block || block.text === actual || (block.text === '' && actual === '\n') ? [] : { stream, block, actual };
  });
}

export function mismatchFailure(spec: Spec, outcome: Outcome, { stream, block, actual }: Mismatch): Failure {
  const other = stream === 'stdout' ? 'stderr' : 'stdout';
  const details = {
    [`expected ${stream}`]: block.text,
    [`actual ${stream}`]: shortened(actual),
    ...(spec.program && { program: spec.program.text }),
    [other]: shortened(outcome[other]),
    ...locations(spec),
  };
  return { reason: `${stream === 'stdout' ? 'output' : 'error'} mismatch`, details, line: block.line };
}

function shortened(output: string): string {
  return output.length > 100_000 ? `${output.slice(0, 10_000)}…\n` : output;
}

function locations({ input, output, error, check, program, exit }: Spec): BlockTest['details'] {
  const describe = ({ first, last }: Located): string => (first === last ? `line ${first}` : `lines ${first}-${last}`);
  const entries = Object.entries({ input, output, error, check, program: program ? [program] : [], exit }).flatMap(
    ([role, places]) => {
      const [only, ...more] = places.map(describe);
      if (only === undefined) return [];
      return [more.length > 0 ? [`${role} locations`, [only, ...more]] : [`${role} location`, only]];
    },
  );
  return Object.fromEntries(entries) as BlockTest['details'];
}
