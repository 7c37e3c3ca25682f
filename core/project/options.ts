import type { Data, Diagnostic, Format, Options, Place } from '../base/contract.ts';
import { fail, warning } from '../base/diagnostics.ts';
import { didYouMean } from '../base/suggest.ts';
import { isRecord, kindOf } from '../base/values.ts';

export interface Rule {
  expected: string;
  accepts(value: unknown): boolean;
  /** The rules for its keys, when the value is an object. */
  keys?: Record<string, Rule>;
}

const isString = (value: unknown): value is string => typeof value === 'string';
const isFunction = (value: unknown): boolean => typeof value === 'function';
const isStrings = (value: unknown): boolean => [value].flat().every(isString);
const isRecordOf = (value: unknown, test: (item: unknown) => boolean): boolean =>
  isRecord(value) && Object.values(value).every(test);

export const STRING: Rule = { expected: 'a string', accepts: isString };
export const STRINGS: Rule = { expected: 'a string or a list of strings', accepts: isStrings };
export const BOOLEAN: Rule = { expected: 'true or false', accepts: (value) => typeof value === 'boolean' };

export function integer(least: number, most = Infinity): Rule {
  return {
    expected: `a whole number from ${least}${most === Infinity ? ' up' : ` to ${most}`}`,
    accepts: (value) => Number.isInteger(value) && Number(value) >= least && Number(value) <= most,
  };
}

export function oneOf(...choices: readonly string[]): Rule {
  return { expected: `one of ${choices.join(', ')}`, accepts: (value) => isString(value) && choices.includes(value) };
}

/** Gruntfiles switch an option off with `false`. */
const orOff = (rule: Rule): Rule => ({ ...rule, accepts: (value) => value === false || rule.accepts(value) });

const ALTERNATES: Rule = orOff({
  expected: 'a glob, or an object with "src" and "dest"',
  accepts: (value) => isStrings(value) || (isRecord(value) && 'src' in value),
  keys: { src: STRINGS, dest: STRING },
});

export const PLUGIN_RULES = {
  helpers: { expected: 'an object of functions', accepts: (value) => isRecordOf(value, isFunction) },
  stages: {
    expected: 'a list of functions and names, or an object',
    accepts: (value) =>
      Array.isArray(value) ? value.every((item) => isFunction(item) || isString(item)) : isRecord(value),
  },
  metadata: orOff({
    expected: 'an object, a path, a function, or a list of these',
    accepts: (value) => [value].flat(Infinity).every((item) => isString(item) || isRecord(item) || isFunction(item)),
  }),
  templates: STRINGS,
  documents: { expected: 'an object of outputs and their sources', accepts: (value) => isRecordOf(value, isString) },
  plugins: {
    expected: 'a list of objects and package names',
    accepts: (value) => Array.isArray(value) && value.every((item) => isString(item) || isRecord(item)),
  },
} satisfies Record<string, Rule>;

export const FORMAT_ENDINGS: Record<Format, string> = {
  markdown: '.md',
  html: '.html',
  text: '.txt',
  ansi: '.ans',
  man: '.1',
  json: '.json',
  xml: '.xml',
};

export const OPTION_RULES: Record<keyof Options, Rule> = {
  ...PLUGIN_RULES,
  cwd: STRING,
  config: STRING,
  readme: orOff(STRING),
  docs: STRINGS,
  resolve: {
    expected: 'an object of package names',
    accepts: isRecord,
    keys: { cwd: STRING, readme: STRING, docs: STRING, templates: STRING, metadata: STRING },
  },
  sep: STRING,
  prefixes: STRINGS,
  remove: STRINGS,
  contributing: BOOLEAN,
  alt: ALTERNATES,
  test: ALTERNATES,
  boilerplate: orOff(STRING),
  html: orOff(STRING),
  layout: orOff(STRING),
  format: oneOf(...Object.keys(FORMAT_ENDINGS)),
  page: {
    expected: 'an object',
    accepts: isRecord,
    keys: { title: STRING, style: STRINGS, header: STRING, footer: STRING, lang: STRING, section: integer(1, 9) },
  },
  ignoreLinks: STRINGS,
  jobs: integer(1),
  cache: BOOLEAN,
  strict: BOOLEAN,
  force: BOOLEAN,
};

export interface Checking {
  warn(diagnostic: Diagnostic): void;
  /** Where the option of this name was written. */
  placeOf?(key: string): Place | undefined;
  /** Stands before each name in messages. */
  prefix?: string;
}

/** The known options that have a value. An unknown one is a warning, and a wrong value an error. */
export function checkOptions(options: Data, rules: Record<string, Rule>, checking: Checking): Data {
  const checked: Data = {};
  for (const [key, value] of Object.entries(options)) {
    if (value === undefined || value === null) continue;
    const name = `${checking.prefix ?? ''}${key}`;
    const rule = Object.hasOwn(rules, key) ? rules[key] : undefined;
    if (!rule) {
      const message = `Unknown option "${name}" has no effect.${didYouMean(key, Object.keys(rules))}`;
      checking.warn(warning('unknown-option', message, checking.placeOf?.(key)));
    } else if (!rule.accepts(value)) {
      const written = typeof value === 'number' ? String(value) : undefined;
      const found = typeof value === 'object' || isFunction(value) ? kindOf(value) : (written ?? JSON.stringify(value));
      fail('bad-option', `The option "${name}" must be ${rule.expected}, but is ${found}.`, checking.placeOf?.(key));
    } else if (rule.keys && isRecord(value)) {
      checked[key] = checkOptions(value, rule.keys, { ...checking, prefix: `${name}.` });
    } else checked[key] = value;
  }
  return checked;
}
