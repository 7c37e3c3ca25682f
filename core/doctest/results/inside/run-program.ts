/** Runs one example, statement by statement. One that cannot run stops only those that need what it declares. */
import { messageOf } from '../../../base/diagnostics.ts';
import { type Modules, metaOf } from './modules.ts';
import { type Found, Names } from './names.ts';
import { obstacleOf } from './obstacles.ts';
import { type Obstacle, type Program, RUNNER, type Request, type Step, type Verdict, skipped } from './protocol.ts';
import { Recorder } from './recorder.ts';
import { Variables } from './variables.ts';
import { untilIdle } from './waiting.ts';

/** How long a callback with a stated result may take to be called, if a timer or server keeps the process busy. */
const CALLBACK_MILLISECONDS = 2000;
const AsyncFunction = (async (): Promise<void> => undefined).constructor as FunctionConstructor;

export interface RunContext {
  request: Request;
  modules: Modules;
  /** The arguments of the last `console.log` since the current step began. */
  output: { printed?: unknown[] };
  onStep: (step: number) => void;
}

export async function runProgram(
  program: Program,
  { request, modules, output, onStep }: RunContext,
): Promise<Verdict[]> {
  const { page, sites } = program;
  const names = new Names(request, program, modules);
  const recorder = new Recorder(sites, (error) => obstacleOf(error, request));
  const variables = new Variables();
  const given = new Map<string, unknown>();
  for (const free of program.free) {
    const found = await names.free(free);
    if (found && !found.obstacle) given.set(free.name, found.value);
    if (found) variables.bind(free.name, found);
    // A callback that lacks a name may fail out of our sight.
    else if (isUndefinedIn(program, free.name))
      variables.bind(free.name, { value: undefined, doubt: `${free.name} is not defined` });
  }

  const { run, steps } = compile(program.steps, [...given.keys()]);
  const stepAt = (index: number): Step => steps[index] as Step;
  const obstacles = new Map<number, Obstacle>();
  const doubts = new Map<number, string | undefined>();
  const runner = {
    meta: metaOf(page),
    import: (specifier: string) => modules.import(specifier, page),
    value(site: number, value: unknown, changeable: () => unknown[]): unknown {
      recorder.observe(site, { kind: 'value', value, changeable, printed: output.printed });
      return value;
    },
    logger:
      (site: number) =>
      (...values: unknown[]) =>
        recorder.observe(site, { kind: 'log', values }),
    threw: (site: number, error: unknown) => recorder.threw(site, error),

    /** False if the step cannot run. */
    enter(index: number): boolean {
      const step = stepAt(index);
      const obstacle = step.obstacle ?? variables.obstacleFor(step);
      onStep(index);
      output.printed = undefined;
      doubts.set(index, variables.doubtAbout(step));
      if (obstacle) obstacles.set(index, obstacle);
      variables.note(step, obstacle);
      return !obstacle;
    },
    async bind(index: number): Promise<unknown[]> {
      const found: Found[] = [];
      for (const binding of stepAt(index).bindings) {
        found.push(await names.imported(binding));
        variables.bind(binding.name, found.at(-1) as Found);
      }
      return found.map((each) => (each.obstacle ? undefined : each.value));
    },
    fail(index: number, error: unknown): void {
      const site = sites.findIndex(({ step, isTopLevel }) => step === index && isTopLevel);
      if (site >= 0 && !recorder.hasRun(site)) recorder.threw(site, error);
      const { reason, isFault, at } = obstacleOf(error, request);
      const step = stepAt(index);
      const obstacle = {
        reason: isFault ? `line ${step.line} ${reason}` : reason,
        isFault: isFault && !doubts.get(index),
        at,
      };
      obstacles.set(index, obstacle);
      variables.note(step, obstacle);
    },
    leave: () => (recorder.pending.size > 0 ? untilIdle(Promise.all(recorder.pending), Infinity) : undefined),
  };
  await run(runner, ...given.values());

  // A callback may be called after the last statement, and more than once.
  const mayStillRun = sites.some(
    ({ step, isTopLevel }, site) => !obstacles.has(step) && (!isTopLevel || !recorder.hasRun(site)),
  );
  if (mayStillRun) await untilIdle(new Promise(() => undefined), CALLBACK_MILLISECONDS);
  return sites.flatMap(({ step, isTopLevel }, site) => {
    const doubt = doubts.get(step) ?? (isTopLevel ? undefined : variables.doubtAbout(stepAt(step)));
    return recorder
      .verdicts(site, obstacles.get(step))
      .map((verdict) => (doubt && verdict.status === 'false' ? skipped(doubt) : verdict));
  });
}

/** The name of a type is gone from the compiled code. */
function isUndefinedIn({ steps }: Program, name: string): boolean {
  return (
    !(name in globalThis) && name !== 'arguments' && steps.some(({ code }) => code.split(/[^\w$]+/).includes(name))
  );
}

/** The parser accepts some code that Node does not. Such a step gets an obstacle. */
function compile(steps: Step[], parameters: string[]): { run: (...values: unknown[]) => Promise<void>; steps: Step[] } {
  const compiled = (parts: Step[]): ((...values: unknown[]) => Promise<void>) =>
    new AsyncFunction(RUNNER, ...parameters, parts.map(codeOf).join('\n')) as never;
  try {
    return { run: compiled(steps), steps };
  } catch {
    const checked = steps.map((step) => {
      try {
        compiled([step]);
        return step;
      } catch (error) {
        return {
          ...step,
          obstacle: { reason: `line ${step.line} does not parse: ${messageOf(error)}`, isFault: false },
        };
      }
    });
    return { run: compiled(checked), steps: checked };
  }
}

function codeOf({ code, bindings, obstacle }: Step, index: number): string {
  const body =
    bindings.length > 0 ? `var [${bindings.map(({ name }) => name).join()}] = await ${RUNNER}.bind(${index})` : code;
  return `if (${RUNNER}.enter(${index})) try {${obstacle ? '' : body}
} catch (${RUNNER}Error) { ${RUNNER}.fail(${index}, ${RUNNER}Error) } await ${RUNNER}.leave();`;
}
