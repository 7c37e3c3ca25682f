/** Calls a helper for a template. Built-in helpers are remembered here, and the user's by the journal. */
import { copyInOrder } from '../base/containers.ts';
import { Suspension } from '../base/suspension.ts';
import type { BuiltInHelper } from '../helpers/context.ts';
import { Call } from './call.ts';
import { keyOfPlace } from './frame.ts';
import type { Registered } from './helper-table.ts';
import { canBeLeft } from './replay/effects.ts';
import { limitCalls } from './replay/journal.ts';
import type { DocumentState } from './state.ts';
import { callUserHelper } from './user-helper.ts';

/** Gives the helper's finished result, or suspends. `caller` is the helper that is calling this one, if any. */
export function invoke(state: DocumentState, registered: Registered, args: unknown[], caller?: Call): unknown {
  const pass = state.passes.current;
  pass.throwIfStopped();
  const call = new Call(state, registered, caller?.site ?? state.renderer.here, invoke);
  try {
    return 'user' in registered
      ? callUserHelper(call, registered, args, caller)
      : callBuiltIn(call, registered.builtIn, args, caller);
  } catch (error) {
    throw pass.notice(error);
  } finally {
    caller?.dependOn(call, 'user' in registered);
  }
}

function callBuiltIn(call: Call, helper: BuiltInHelper, args: unknown[], caller: Call | undefined): unknown {
  const { passes, remembered } = call.state;
  const pass = passes.current;
  const { text, references } = passes.journal.describe(args);
  const functions = references.filter((reference) => typeof reference === 'function');
  const label = `${keyOfPlace(call.site.place)} ${call.name} ${text}`;
  // A call that a helper makes is not made again if that helper's own result is remembered.
  if (!caller) pass.note(label, call.site.place);
  const calls = remembered.get(label) ?? [];
  // Counting every call would fill the memory in a long loop over pure helpers.
  const count = calls.length > 0 ? pass.count(label) : undefined;
  const known = calls[count ?? 0];
  if (known && (known.round ?? passes.round) === passes.round) {
    call.repeat(known);
    return copyInOrder(known.value);
  }
  call.key = label;
  const value = run(call, helper, args, functions);
  // A function among the arguments, or a stand-in, may have effects or state of its own.
  if (functions.length > 0 || /[(,]@\d/.test(text)) call.holdsFor = 'pass';
  if (call.holdsFor === 'pass' && call.readsOtherDocuments) pass.stopComparing();
  if (call.holdsFor === 'pass' || call.holdsFor === 'always') return value;
  const round = call.holdsFor === 'round' ? passes.round : undefined;
  calls[count ?? pass.count(label)] = { value, delivered: call.delivered, round, draftUse: call.draftUse };
  remembered.set(label, calls);
  limitCalls(Math.max(remembered.size, calls.length));
  return copyInOrder(value);
}

function run(call: Call, helper: BuiltInHelper, args: unknown[], functions: Function[]): unknown {
  const { passes, helpers } = call.state;
  try {
    const value = helper.apply(call, args);
    passes.current.throwIfStopped();
    return value;
  } catch (error) {
    // The helper has not called these yet, and what follows may depend on what they do.
    const hasEffect = (given: Function): boolean =>
      !call.hasCalled(given) && !canBeLeft(String(given), 0, helpers.isPure);
    if (passes.current.notice(error) instanceof Suspension && functions.some(hasEffect)) passes.current.stopHere();
    throw error;
  }
}
