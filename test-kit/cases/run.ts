/** Runs one case. */
import { runInThisContext } from 'node:vm';
import { isRecord, messageOf, toArray } from '../../core/for-test-kit.ts';
import { type Circumstances, runFork } from '../fork.ts';
import type { Answers, CaseProperties, CasesConfig } from '../types.ts';
import type { Case } from './parse.ts';

export interface CaseRun extends Required<Pick<Circumstances, 'verify'>>, Pick<Circumstances, 'timeLeft'> {
  preamble: string;
  contexts: unknown[];
}

export async function runCase({ input, properties }: Case, config: CasesConfig, run: CaseRun): Promise<void> {
  const { getResults, getTransform, getReadable, fork, mapActual, assertResults } = config;
  const { contexts, verify, preamble } = run;
  const written: [string, string][] = [
    ['input', input],
    ...[...properties].map(([name, { value }]): [string, string] => [name, value]),
  ];
  const { expected, error, ...parsed } = Object.fromEntries(
    written.map(([name, value]) => [name, parseValue(name, value, config)]),
  );
  const self = { preamble, ...parsed } as CaseProperties;
  if (properties.has('error')) return verify('error', error, await thrownBy(config, self, contexts), '');

  const { input: _input, ...props } = parsed;
  const isStream = Boolean(getTransform ?? getReadable);
  const checksFork = fork && !isStream && ['stdout', 'stderr', 'code'].some((name) => properties.has(name));
  if (!properties.has('expected') && !checksFork && !assertResults)
    throw new Error('This case has nothing to compare. Give it an "expected" value.');
  if (!isStream && !fork && !getResults)
    throw new Error('cases needs one of getResults, getTransform, getReadable and fork.');

  let result: unknown;
  if (getTransform) {
    const stream = await getTransform.apply(self, contexts);
    [result] = await Promise.all([collected(stream), (async () => void stream.end(self.input))()]);
  } else if (getReadable) result = await collected(await getReadable.apply(self, contexts));
  else {
    const inputs = typeof props.inputs === 'string' ? { inputs: answersIn(props.inputs) } : undefined;
    const options = {
      forkConfig: fork,
      props: { preamble, ...props },
      contexts,
      ...inputs,
      ...(Array.isArray(self.input) ? { args: self.input as string[] } : { input }),
    };
    if (fork) result = await runFork(options, { ...run, hasSpareAnswers: !inputs });
    if (getResults) result = await getResults.apply(self, contexts);
  }
  if (properties.has('expected')) await verify('expected', expected, mapActual ? await mapActual(result) : result, '');
  await assertResults?.call(self, result, props);
}

function parseValue(name: string, value: string, { jsonProps = [], jsProps = [] }: CasesConfig): unknown {
  try {
    if (jsonProps.includes(name)) return JSON.parse(value);
    return jsProps.includes(name) ? runInThisContext(`(${value}\n)`) : value;
  } catch (error) {
    throw new Error(`"${name}" is not valid ${jsonProps.includes(name) ? 'JSON' : 'JavaScript'}: ${messageOf(error)}`, {
      cause: error,
    });
  }
}

async function thrownBy({ getThrowsConfig }: CasesConfig, self: CaseProperties, contexts: unknown[]): Promise<string> {
  if (!getThrowsConfig) throw new Error('A case with "error" needs getThrowsConfig.');
  const { fn, args, context } = await getThrowsConfig.apply(self, contexts);
  if (typeof fn !== 'function') throw new Error('getThrowsConfig must give an object with "fn".');
  try {
    await fn.apply(context, toArray(args));
  } catch (error) {
    return isRecord(error) && typeof error.message === 'string' ? error.message : String(error);
  }
  throw new Error('An error was expected, but none was thrown.');
}

async function collected(stream: AsyncIterable<unknown>): Promise<string> {
  const { buffer } = await import('node:stream/consumers');
  return (await buffer(stream as AsyncIterable<Uint8Array>)).toString();
}

/** Each line is `pattern: answer`. */
function answersIn(text: string): Answers {
  return text
    .split('\n')
    .filter((line) => line.trim() !== '')
    .map((line) => {
      const [pattern = '', reply = ''] = line.split(/:(?: +|$)(.*)/);
      return [new RegExp(pattern), reply];
    });
}
