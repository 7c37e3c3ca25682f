/** Node's hooks for loading modules, in a form that serves both its synchronous and its asynchronous kind. */

export interface HookContext {
  parentURL?: string;
  conditions: string[];
  importAttributes?: { type?: string };
}

type ModuleHook = (
  name: string,
  context: HookContext,
  next: (name: string, context: HookContext) => unknown,
) => unknown;

export interface ModuleHooks {
  resolve: ModuleHook;
  load: ModuleHook;
}

/** `attempt`, or `recover` if it throws or rejects. */
export function orElse(attempt: () => unknown, recover: (error: unknown) => unknown): unknown {
  try {
    const result = attempt();
    return result instanceof Promise ? result.catch(recover) : result;
  } catch (error) {
    return recover(error);
  }
}
