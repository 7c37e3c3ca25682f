/** Calls the user's helpers through the journal, and gives them nothing but the public context. */
import type { Data, HelperContext } from '../base/contract.ts';
import { remembered } from '../base/values.ts';
import type { Call } from './call.ts';
import { keyOfPlace } from './frame.ts';
import type { UserHelper } from './helper-table.ts';
import { explaining, printingTagAt, variablesThrough } from './outside-access.ts';
import type { Ask } from './replay/recording.ts';

type Method = Exclude<keyof HelperContext, 'root' | 'output' | 'data' | 'metadata'>;

const METHODS: Record<Method, true> = {
  block: true,
  call: true,
  entryPoints: true,
  escapeMdx: true,
  fence: true,
  glob: true,
  headings: true,
  kind: true,
  list: true,
  now: true,
  options: true,
  previous: true,
  read: true,
  readData: true,
  render: true,
  warn: true,
};

const createVerdicts = (): Map<string, boolean> => new Map();
const loadAwaitedCalls = (): typeof import('./replay/awaited-calls.ts') => require('./replay/awaited-calls.ts');

export function callUserHelper(
  call: Call,
  { name, user, plugin }: UserHelper,
  args: unknown[],
  caller?: Call,
): unknown {
  const { passes, renderer, helpers } = call.state;
  return explaining(renderer, name, plugin, () =>
    passes.journal.call({
      // An override and the helper that it calls have one name and one place.
      label: `${keyOfPlace(call.site.place)} _.${name}${passes.journal.identify(user)}`,
      place: call.site.place,
      name: `_.${name}`,
      args,
      code: user,
      printed: caller ? undefined : printingTagAt(call.site, helpers.isPure),
      isAwaited: caller && (() => awaits(caller, name)),
      context: call,
      resume: (work) => renderer.resume(call.site, work),
      run: (sent, ask, current) => user.apply(publicContext(ask, current), sent),
    }),
  );
}

function awaits({ code, state }: Call, name: string): boolean {
  if (!code) return false;
  const verdicts = state.project.store(createVerdicts);
  return remembered(verdicts, `${name} ${String(code)}`, () => loadAwaitedCalls().awaitsCallsOf(code, name));
}

/** Every use is a request, so that a later pass can make it again. */
function publicContext(ask: Ask, current: () => Call): HelperContext {
  const methods = (Object.keys(METHODS) as Method[]).map((name) => [
    name,
    (...args: unknown[]) => ask(name, args, (received) => Reflect.apply(current()[name], current(), received)),
  ]);
  const { root, output } = current();
  return {
    ...(Object.fromEntries(methods) as Pick<HelperContext, Method>),
    root,
    output,
    data: variablesThrough(ask, () => current().data),
    get metadata() {
      return ask('metadata', [], () => current().metadata) as Data;
    },
  };
}
