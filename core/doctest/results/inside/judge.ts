/** Whether what a statement gave bears out what its comment says. */
import { format } from 'node:util';
import type { Stated } from '../stated.ts';
import { literalOf, matches } from './compare.ts';
import { excuseFor } from './excuses.ts';
import { type Observation, type Obstacle, type Verdict, skipped } from './protocol.ts';

const TRUE: Verdict = { status: 'true' };

export function judge(claim: Stated, seen: Observation): Verdict {
  if (seen.kind === 'error') return judgeError(claim, seen.error, seen.obstacle);
  const values = seen.kind === 'log' ? seen.values : [seen.value];
  const value = values.at(-1);
  const stated = claim.value;
  if ([stated, claim.inBackticks].some((reading) => reading && matches(reading, value))) return TRUE;
  const printed = seen.kind === 'log' ? values : value === undefined ? seen.printed : undefined;
  if (printed && showsOutput(claim, printed)) return TRUE;
  if (!stated && !claim.throws) return skipped('the stated value is not a literal');
  const excuse = claim.doubt ?? excuseFor(claim, seen, value);
  return excuse ? skipped(excuse) : { status: 'false', actual: literalOf(value, stated) };
}

function judgeError(claim: Stated, error: unknown, obstacle: Obstacle): Verdict {
  const names = namesOf(error);
  // A name that the example lacks also throws, and would pass for any `Error`.
  const isExpected = names.includes(claim.throws ?? '') && (obstacle.isFault || claim.throws !== 'Error');
  if (isExpected) return TRUE;
  if (!claim.value && !claim.throws) return skipped('the stated value is not a literal');
  if (!obstacle.isFault || claim.doubt) return skipped(claim.doubt ?? obstacle.reason);
  return { status: 'false', error: obstacle, errorName: names[0] };
}

/** Its own name, and those of its class and the classes above that. */
function namesOf(error: unknown): string[] {
  const names = [(error as Error | undefined)?.name];
  for (let link: unknown = error; link instanceof Object; link = Object.getPrototypeOf(link))
    names.push(link.constructor.name);
  return names.filter((name) => typeof name === 'string');
}

/** True if the comment has the text that `console.log` prints for these arguments. */
function showsOutput({ text, value }: Stated, values: unknown[]): boolean {
  const output = format(...values);
  if (value && values.length === 1 && matches(value, values[0])) return true;
  if (values.length === 1 && typeof values[0] !== 'string') return false;
  const squeezed = (words: string): string => (/^[[{]/.test(words) ? words.replace(/\s/g, '') : words);
  return squeezed(output) === squeezed(text) || (value?.kind === 'string' && value.value === output);
}
