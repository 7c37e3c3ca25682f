/** Checks an object of options against a rule for each. */
import type { Data, Diagnostic, OptionRule, Place } from './contract.ts';
import { fail, warning } from './diagnostics.ts';
import { didYouMean } from './suggest.ts';
import { isRecord, kindOf } from './values.ts';

export interface Rule {
  expected: string;
  accepts(value: unknown): boolean;
  /** The rules for its keys, when the value is an object. */
  keys?: Record<string, Rule>;
}

/** A rule that can also be stated in JSON Schema, for editors. `schema` leaves out functions, and what `keys` says. */
export interface SchemaRule extends Rule {
  schema: Data;
  keys?: Record<string, SchemaRule>;
}

export const isString = (value: unknown): value is string => typeof value === 'string';
const isFunction = (value: unknown): boolean => typeof value === 'function';
export const isStrings = (value: unknown): boolean => [value].flat().every(isString);
export const isRecordOf = (value: unknown, test: (item: unknown) => boolean): boolean =>
  isRecord(value) && Object.values(value).every(test);

export const STRING: SchemaRule = { expected: 'a string', accepts: isString, schema: { type: 'string' } };
export const STRINGS: SchemaRule = {
  expected: 'a string or a list of strings',
  accepts: isStrings,
  schema: { type: ['string', 'array'], items: STRING.schema },
};
export const BOOLEAN: SchemaRule = {
  expected: 'true or false',
  accepts: (value) => typeof value === 'boolean',
  schema: { type: 'boolean' },
};

export function integer(least: number, most = Infinity): SchemaRule {
  return {
    expected: `a whole number from ${least}${most === Infinity ? ' up' : ` to ${most}`}`,
    accepts: (value) => Number.isInteger(value) && Number(value) >= least && Number(value) <= most,
    schema: { type: 'integer', minimum: least, ...(most < Infinity && { maximum: most }) },
  };
}

export function oneOf(...choices: readonly string[]): SchemaRule {
  return {
    expected: `one of ${choices.join(', ')}`,
    accepts: (value) => isString(value) && choices.includes(value),
    schema: { enum: choices },
  };
}

const NAMED_RULES = {
  string: STRING,
  strings: STRINGS,
  boolean: BOOLEAN,
  number: { expected: 'a number', accepts: (value: unknown) => Number.isFinite(value) },
};

/** From the short forms that a helper may write. */
export function rulesFrom(rules: Record<string, OptionRule>): Record<string, Rule> {
  const ruleFrom = (rule: OptionRule): Rule => {
    if (typeof rule === 'object') return 'accepts' in rule ? rule : oneOf(...rule);
    if (Object.hasOwn(NAMED_RULES, rule)) return NAMED_RULES[rule];
    return fail(
      'bad-argument',
      `"${rule}" is no rule for an option. There are: ${Object.keys(NAMED_RULES).join(', ')}.`,
    );
  };
  return Object.fromEntries(Object.entries(rules).map(([name, rule]) => [name, ruleFrom(rule)]));
}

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
    // `$schema` is for the editor.
    if (value === undefined || value === null || key === '$schema') continue;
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
