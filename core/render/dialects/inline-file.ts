import type { Syntax } from '../../template/syntax.ts';
import type { HelperCall } from '../../helpers/context.ts';
import type { Call } from '../call.ts';
import { invoke } from '../invoke.ts';
import type { DocumentState } from '../state.ts';
import { loadTemplate } from '../template-files.ts';

/** Work for a dialect's own name, done as a helper's is: once, at the place of its tag, and awaited. */
export function asCall<Value>(state: DocumentState, name: string, args: unknown[], work: (call: Call) => Value): Value {
  function builtIn(this: HelperCall): Value {
    return work(this as Call);
  }
  return invoke(state, { name, builtIn }, args) as Value;
}

/** A file rendered where it stands, with nothing shifted or added. */
export function inlineFile(call: Call, path: string, syntax: Syntax): string {
  const { template } = loadTemplate(call.state, path, { syntax, keepFrontMatter: true });
  call.holdsFor = 'pass';
  return call.traced(call.state.renderer.render({ template, variables: {}, site: call.site, path }), 'inline');
}
