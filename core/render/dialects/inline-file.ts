import type { Syntax } from '../../template/syntax.ts';
import { HelperCall, type DocumentState } from '../call.ts';
import { loadTemplate } from '../template-files.ts';

/** Work for a dialect's own name, done as a helper's is: once, at the place of its tag, and awaited. */
export function asCall<Value>(
  state: DocumentState,
  name: string,
  args: unknown[],
  work: (call: HelperCall) => Value,
): Value {
  return HelperCall.invoke(
    state,
    {
      name,
      helper(this: HelperCall) {
        return work(this);
      },
    },
    args,
  ) as Value;
}

/** A file rendered where it stands, with nothing shifted or added. */
export function inlineFile(call: HelperCall, path: string, syntax: Syntax): string {
  const { template } = loadTemplate(call.state, path, { syntax, keepFrontMatter: true });
  const request = { template, variables: {}, step: call.step.child('file'), site: call.site, path };
  return call.traced(call.state.renderer.render(request), 'inline');
}
