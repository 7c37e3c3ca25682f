/** Sorts TypeScript's errors: those that come from a block's being a fragment are dropped, and misuse is left. */
import { countLines } from '../../base/diagnostics.ts';
import type { ScopedExample } from '../examples/scope.ts';
import { bindingsOf, declaredNames, usedNames } from '../examples/syntax-tree.ts';
import type { CompilerError } from './compiler.ts';
import { clashingNames, lineOfFreeName, linesOf } from './source.ts';

const FRAGMENT_CODES = {
  unknownName: [
    2304, 2311, 2503, 2552, 2580, 2581, 2582, 2583, 2584, 2591, 2592, 2593, 2662, 2663, 2686, 2867, 2868, 18004,
  ],
  missingModule: [2307, 2664, 2732, 2792, 2834, 2835, 2875, 2874, 2882, 5097],
  declaredTwice: [2300, 2323, 2393, 2395, 2403, 2428, 2440, 2451, 2528, 2567, 2717, 2813, 2814, 2865],
  leftOut: [2355, 2366, 2378, 2389, 2390, 2391, 2369, 2371, 2448, 2449, 2454, 2564, 2683, 2331, 2335, 2695],
  fromUnknownValue: [2347, 2571, 2709, 2749, 18046],
  moduleFormat: [2441, 2821, 2823, 2856],
};
const DROPPED = new Set(Object.values(FRAGMENT_CODES).flat());
/** The types that TypeScript infers from a name that it does not know. */
const INFERRED_FROM_NOTHING = new Set(['any', 'unknown', 'never', "'{}'"]);
/** A string or number in place of a callback is wrong, whatever the callback's types are. */
const NO_FUNCTION =
  /Argument of type '(?:string|number|boolean)' is not assignable to parameter of type '\([^']*\) => /;
const NO_DEFAULT_EXPORT = 1192;
const NO_MODULE = 2307;
const UNUSED_EXPECTATION = 2578;

/** On the line itself, any word of an error counts. On the lines around it, the comment has to be about nothing else. */
const ANNOUNCES =
  /(?<!\b(?:no|not an?|without)(?: type)? )(?:errors?\b|\bfails?\b)|\b(?:invalid|throws?|not (?:allowed|assignable|ok)|(?:won't|not|n't) (?:compile|type))|[❌🚫⛔✗✘]/iu;
const POINTS =
  /^[\s*]*(?:[~^]|[❌🚫⛔✗✘]|(?:type|ts|compile\w*|static)? ?error\b(?! handl)|(?:this )?(?:(?:will |would )?fails?|is an error|(?:does ?n[o']t|won't) compile)\b|.*\b(?:type ?error|compile(?:r|-time| time)? error|not assignable|TS\d{4})\b)/iu;

/** `isOwn` tells whether a specifier names the package, or a path within it. */
export function misuseIn(
  example: ScopedExample,
  errors: CompilerError[],
  isOwn: (specifier: string) => boolean,
): CompilerError[] {
  if (errors.length === 0) return [];
  const { first, last } = linesOf(example);
  const unknown = unknownNames(example, errors);
  const isIncomplete = example.fragment.broken.length > 0 || unknown.size > 0;
  const excused = excusedLines(example);
  const guessed = linesThatUse(example, unknown);
  const showsGuess = (message: string): boolean =>
    (message.match(/[\w$]+|'\{\}'/g) ?? []).some((word) => INFERRED_FROM_NOTHING.has(word) || unknown.has(word));
  return errors.filter(({ line, code, message }) => {
    if (line < first || line > last || excused.has(line)) return false;
    if (guessed.has(line) && showsGuess(message) && !NO_FUNCTION.test(message)) return false;
    if (code === NO_MODULE) return isOwn(/'(.*?)'/.exec(message)?.[1] ?? '');
    // With a name as `any`, the error that `@ts-expect-error` awaits may not come.
    if (code === UNUSED_EXPECTATION) return !isIncomplete;
    const isGrammar = code < 2000 && code !== NO_DEFAULT_EXPORT && code !== 1360;
    const isImplicitAny = code >= 7000 && code < 8000;
    return !isGrammar && !isImplicitAny && !DROPPED.has(code);
  });
}

/** The names whose types are not known, since they come from nowhere or from a module that is not there. */
function unknownNames(example: ScopedExample, errors: CompilerError[]): Set<string> {
  const quoted = (codes: number[]): string[] =>
    errors.flatMap(({ code, message }) => (codes.includes(code) ? (/'(.*?)'/.exec(message)?.[1] ?? []) : []));
  const missing = quoted(FRAGMENT_CODES.missingModule);
  const lacking = example.free.filter(
    ({ imported, wasVariable }, index) =>
      (wasVariable && !imported) || errors.some(({ line }) => line === lineOfFreeName(example, index)),
  );
  const bindings = example.fragment.statements
    .flatMap(bindingsOf)
    .filter(({ specifier }) => missing.includes(specifier));
  return new Set([...quoted(FRAGMENT_CODES.unknownName), ...[...lacking, ...bindings].map(({ name }) => name)]);
}

/** The lines of the statements that use one of the names, or something that was made from one. */
function linesThatUse(example: ScopedExample, names: Set<string>): Set<number> {
  const reached = new Set(names);
  return new Set(
    example.fragment.statements.flatMap((statement) => {
      if (!usedNames(statement).some((name) => reached.has(name))) return [];
      for (const name of declaredNames(statement)) reached.add(name);
      return linesBetween(example, statement.start, statement.end);
    }),
  );
}

function linesBetween({ code, line }: ScopedExample, start: number, end: number): number[] {
  const first = line + countLines(code, 0, start);
  return Array.from({ length: countLines(code, start, end) + 1 }, (_, index) => first + index);
}

/** The lines with an announced error, and those of statements that use a name with two declarations. */
function excusedLines(example: ScopedExample): Set<number> {
  const { code, comments, statements } = example.fragment;
  const excused = new Set<number>();
  const excuse = (start: number, end: number): void => {
    for (const line of linesBetween(example, start, end)) excused.add(line);
  };
  const clashing = clashingNames(statements);
  for (const statement of clashing.length > 0 ? statements : []) {
    if (usedNames(statement).some((name) => clashing.includes(name))) excuse(statement.start, statement.end);
  }
  const bare = comments.reduce(
    (text, { start, end }) => text.slice(0, start) + text.slice(start, end).replace(/./g, ' ') + text.slice(end),
    code,
  );
  for (const { value, start, end } of comments.filter((comment) => !comment.value.includes('@ts-'))) {
    const before = bare.slice(0, start).trimEnd().length;
    const isTrailing = before > 0 && countLines(code, before, start) === 0;
    if (!(isTrailing ? ANNOUNCES : POINTS).test(value)) continue;
    const after = end + bare.slice(end).search(/\S|$/);
    const touches = (from: number, to: number): boolean => !/\n\s*\n/.test(code.slice(from, to));
    // The error of a statement that spans lines may be reported on any of them.
    if (before > 0 && touches(before, start))
      excuse(statements.find((each) => each.end === before)?.start ?? before - 1, before);
    if (!isTrailing && touches(end, after))
      excuse(after, statements.find((each) => each.start === after)?.end ?? after);
  }
  return excused;
}
