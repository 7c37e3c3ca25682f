import type { Data } from '../base/contract.ts';
import { libraries } from '../base/libraries.ts';
import { isRecord } from '../base/values.ts';
import { HelperCall, type DocumentState } from './call.ts';

/** Names that lodash had under Grunt 0.4, with today's. */
const RENAMED: Record<string, string> = {
  contains: 'includes',
  pluck: 'map',
  any: 'some',
  all: 'every',
  where: 'filter',
  unique: 'uniq',
};

/** A template's `_`: our helpers, then the libraries, then what a Gruntfile has mixed into Grunt's own `_`. */
export function createUnderscore(state: DocumentState, hostMixins: Data = {}): unknown {
  const wrap = (value: unknown): unknown => libraries.lodash()(value);
  return new Proxy(wrap, {
    get(_target, name): unknown {
      if (typeof name !== 'string') return undefined;
      const registered = state.helpers.get(name);
      if (registered) return (...args: unknown[]) => HelperCall.invoke(state, registered, args);
      return fromLibraries(name) ?? hostMixins[name];
    },
  });
}

/** Where both libraries have a name, underscore.string's wins, as it does in Grunt. */
function fromLibraries(name: string): unknown {
  if (Object.hasOwn(RENAMED, name)) return libraries.lodash()[RENAMED[name] ?? name];
  const strings = libraries.strings();
  if (name === 'str' || name === 'string') return strings;
  if (name === 'truncate') return truncate;
  const exported = strings.exports();
  return Object.hasOwn(exported, name) ? exported[name] : (libraries.lodash()[name] ?? strings[name]);
}

/** The two libraries' versions take different arguments, so both can be served. */
function truncate(text: unknown, ...rest: unknown[]): unknown {
  const library = rest.length === 0 || isRecord(rest[0]) ? libraries.lodash() : libraries.strings();
  return (library.truncate as (...args: unknown[]) => unknown)(text, ...rest);
}
