import { fail } from '../base/diagnostics.ts';
import { isRecord, kindOf, toText } from '../base/values.ts';
import type { HelperCall } from './context.ts';

const createDefinitions = (): Map<string, string> => new Map();

/** Defines `_.name(…)` for the rest of the document. */
export function macro(this: HelperCall, given: unknown, template: unknown): string {
  const name = this.text(given, 'a name');
  if (typeof template !== 'string' && typeof template !== 'function') {
    fail('bad-argument', `_.macro needs text or a function after the name, but got ${kindOf(template)}.`);
  }
  const definitions = this.store(createDefinitions);
  // A partial that defines a macro may be included twice.
  if (this.hasHelper(name) && definitions.get(name) !== String(template))
    fail('bad-argument', `_.${name} exists already.`);
  definitions.set(name, String(template));
  this.define(name, function (...args: unknown[]) {
    return this.block(
      typeof template === 'string' ? fill(name, template, args) : toText(this.callback(template, args)),
    );
  });
  return '';
}

/** `$1` is the first argument, `$name` a key of it if it is an object, and `$$` a dollar sign. */
function fill(name: string, template: string, args: unknown[]): string {
  const named = isRecord(args[0]) ? args[0] : {};
  return template.replace(/\$(?:\$|([1-9]\d*)|([a-z_]\w*))/gi, (found, position?: string, key?: string) => {
    if (key) return Object.hasOwn(named, key) ? toText(named[key]) : found;
    if (!position) return '$';
    if (Number(position) > args.length)
      fail('bad-argument', `_.${name} uses ${found}, but got ${args.length} arguments.`);
    return toText(args[Number(position) - 1]);
  });
}
