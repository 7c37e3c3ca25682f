import { libraries } from '../base/libraries.ts';
import { isRecord, toText } from '../base/values.ts';
import { invoke } from './invoke.ts';
import type { DocumentState } from './state.ts';

/** Names that lodash had under Grunt 0.4, with today's. */
const RENAMED: Record<string, string> = {
  contains: 'includes',
  pluck: 'map',
  any: 'some',
  all: 'every',
  where: 'filter',
  unique: 'uniq',
};

/** These would give another value in each pass, so they go through the journal. */
const RANDOM = new Set(['random', 'sample', 'sampleSize', 'shuffle']);

/** A template's `_`: our helpers, then the libraries, then what a Gruntfile has mixed into Grunt's own `_`. */
export function createUnderscore(state: DocumentState): unknown {
  const { helpers, passes, renderer, project } = state;
  const outside = (value: unknown, name: string): unknown =>
    typeof value === 'function' ? passes.journal.objects.standInFor(value, name) : value;
  const wrap = (value: unknown): unknown => libraries.lodash()(value);
  return new Proxy(wrap, {
    get(_target, name): unknown {
      if (typeof name !== 'string') return undefined;
      const registered = helpers.get(name);
      if (registered) {
        return (...args: unknown[]) => {
          if (!helpers.isPure(name)) renderer.here.evaluation.startedCalls++;
          return invoke(state, registered, args);
        };
      }
      // lodash's own would count on across passes and documents.
      if (name === 'uniqueId') return (prefix?: unknown) => `${toText(prefix)}${passes.current.count('uniqueId') + 1}`;
      if (name === 'now') return () => state.clock.now();
      const found = fromLibraries(name);
      return found && !RANDOM.has(name) ? found : outside(found ?? project.host.grunt?.util._[name], name);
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
