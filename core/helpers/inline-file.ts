import type { Syntax } from '../template/syntax.ts';
import { Call, type Session } from './context.ts';
import { loadTemplate } from './template-files.ts';

/** Work for a dialect's own name, done as a helper's is: once, at the place of its tag, and awaited. */
export function asCall<Value>(session: Session, name: string, args: unknown[], work: (call: Call) => Value): Value {
  return Call.invoke(
    session,
    {
      name,
      helper(this: Call) {
        return work(this);
      },
    },
    args,
  ) as Value;
}

/** A file rendered where it stands, with nothing shifted or added. */
export function inlineFile(call: Call, path: string, syntax: Syntax): string {
  const { template } = loadTemplate(call.session, path, { syntax, keepFrontMatter: true });
  const request = { template, variables: {}, step: call.step.child('file'), site: call.site, path };
  return call.traced(call.session.renderer.render(request), 'inline');
}
