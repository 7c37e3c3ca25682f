/** Turns case files into the suites and tests of Mocha or node:test. */
import path from 'node:path';
import { Files, fail, isRecord, messageOf, toArray } from '../../core/for-test-kit.ts';
import { differenceOf } from '../difference.ts';
import { confirm, hasTerminal, isCi, isDryRun, wantsUpdate } from '../environment.ts';
import { assertSame } from '../fork.ts';
import { declaring } from '../runners/declaring.ts';
import type { Runners } from '../runners/running-test.ts';
import type { CasesConfig } from '../types.ts';
import { Contexts } from './contexts.ts';
import { type Case, parseCases } from './parse.ts';
import { type CaseRun, runCase } from './run.ts';
import { updateValue } from './update.ts';

export function declareCases(runners: Runners, named: string | string[], config: CasesConfig): void {
  if (!isRecord(config as unknown)) fail('bad-argument', 'cases needs a configuration after the path.');
  const runner = declaring();
  const files = new Files(process.cwd());

  const declareFile = (
    file: string,
    { preamble, cases }: ReturnType<typeof parseCases>,
    persistent: Contexts,
  ): void => {
    const seen = new Set<string>();
    for (const each of cases) {
      const isRepeat = seen.has(each.name);
      seen.add(each.name);
      const test = async (): Promise<void> => {
        const own = new Contexts();
        try {
          if (isRepeat) throw new Error('An earlier case has this name.');
          await own.open(config.context);
          const verify = verifier(runners, files, file, each, config);
          const timeLeft = runners.current?.timeLeft() ?? config.timeout;
          await runCase(each, config, { preamble, contexts: [...persistent.all, ...own.all], verify, timeLeft });
        } catch (error) {
          throw located(error, each, files.name(file));
        } finally {
          await own.close();
        }
      };
      // node:test cannot stop a test's clock while a question waits.
      runner.it(each.name, test, config.interactive && hasTerminal() ? undefined : config.timeout);
    }
  };

  // Everything is read first: node:test would report an error within a suite as one more failed test, and go on.
  const suiteFor = (file: string, persistent: Contexts): (() => void) => {
    if (files.kind(file) === 'file') {
      const parsed = parseCases(files.read(file), files.name(file), config);
      return () => declareFile(file, parsed, persistent);
    }
    const inner = files
      .list(file, /^(?!\.|node_modules$)/)
      .map(({ name }) => [path.parse(name).name, suiteFor(path.join(file, name), persistent)] as const);
    if (inner.length === 0) fail('missing-file', `There is no case file in ${files.name(file)}.`);
    return () => inner.forEach(([name, body]) => void runner.describe(name, body));
  };

  for (const given of toArray(named)) {
    const file = caseFile(files, given.replace(/^!/, ''));
    const persistent = new Contexts();
    const body = suiteFor(file, persistent);
    (given.startsWith('!') ? runner.describe.only : runner.describe)(path.parse(file).name, () => {
      runner.before(() => persistent.open(config.persistentContext));
      runner.after(() => persistent.close());
      body();
    });
  }
}

function caseFile(files: Files, named: string): string {
  const file = files.resolve(named);
  if (files.kind(file)) return file;
  const matches = files.list(path.dirname(file)).filter(({ name }) => path.parse(name).name === path.basename(file));
  if (matches.length === 1) return path.join(path.dirname(file), matches[0]?.name ?? '');
  const names = matches.map(({ name }) => name).join(' or ');
  return fail(
    'missing-file',
    names ? `${named} could be ${names}.` : `There is no case file ${named}.${files.suggest(file)}`,
  );
}

function verifier(
  runners: Runners,
  files: Files,
  file: string,
  { name }: Case,
  config: CasesConfig,
): CaseRun['verify'] {
  return async (property, expected, actual, note) => {
    const difference = differenceOf(expected, actual);
    const isParsed = [...(config.jsonProps ?? []), ...(config.jsProps ?? [])].includes(property) || property === 'code';
    const text = isParsed ? (JSON.stringify(actual, null, 2) as string | undefined) : actual;
    if (!difference || typeof text !== 'string' || isCi(config)) return assertSame(property, expected, actual, note);
    if (isParsed && differenceOf(JSON.parse(text), actual))
      return assertSame(property, expected, actual, `${note}\n\nJSON cannot hold this value, so update it by hand.`);
    const asks = !wantsUpdate(config) && config.interactive && hasTerminal();
    if (asks) runners.current?.stopClock();
    const updates = asks
      ? await confirm(`${difference}\n\nUpdate "${property}" of "${name}"?`, false)
      : wantsUpdate(config);
    if (!updates) return assertSame(property, expected, actual, note);
    if (isDryRun()) return console.log(`Would update "${property}" of "${name}":\n${text}`);
    return updateValue(files, file, name, property, text, config);
  };
}

/** The case's own line comes first in the stack. The frames of a failure in the user's code follow it. */
function located(error: unknown, { name, line }: Case, file: string): Error {
  const result = error instanceof Error ? error : new Error(messageOf(error));
  const frames = (result.stack ?? '')
    .split('\n')
    .filter((each) => /^\s+at /.test(each) && !each.includes(__dirname) && !each.includes('node:'));
  result.stack = [`${result.name}: ${result.message}`, `    at ${name} (${file}:${line}:1)`, ...frames].join('\n');
  return result;
}
