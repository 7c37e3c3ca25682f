/** The table of options. */
import type { Format, Options } from '../base/contract.ts';
import {
  BOOLEAN,
  type SchemaRule,
  STRING,
  STRINGS,
  integer,
  isRecordOf,
  isString,
  isStrings,
  oneOf,
} from '../base/option-rules.ts';
import { isRecord } from '../base/values.ts';

const isFunction = (value: unknown): boolean => typeof value === 'function';

/** Gruntfiles switch an option off with `false`. */
const orOff = (rule: SchemaRule): SchemaRule => ({
  ...rule,
  accepts: (value) => value === false || rule.accepts(value),
  schema: { anyOf: [rule.schema, { const: false }] },
});

const ALTERNATES: SchemaRule = orOff({
  expected: 'a glob, or an object with "src" and "dest"',
  accepts: (value) => isStrings(value) || (isRecord(value) && 'src' in value),
  schema: { anyOf: [STRINGS.schema, { type: 'object', required: ['src'] }] },
  keys: { src: STRINGS, dest: STRING },
});

export const PLUGIN_RULES = {
  helpers: {
    expected: 'an object of functions',
    accepts: (value) => isRecordOf(value, isFunction),
    schema: { type: 'object', maxProperties: 0 },
  },
  stages: {
    expected: 'a list of functions and names, or an object',
    accepts: (value) =>
      Array.isArray(value) ? value.every((item) => isFunction(item) || isString(item)) : isRecord(value),
    schema: { type: ['array', 'object'], items: STRING.schema },
  },
  checks: {
    expected: 'an object whose values are false, "hint", "error" or functions',
    accepts: (value) =>
      isRecordOf(value, (item) => isFunction(item) || item === false || item === 'hint' || item === 'error'),
    schema: { type: 'object', additionalProperties: { enum: [false, 'hint', 'error'] } },
  },
  metadata: orOff({
    expected: 'an object, a path, a function, or a list of these',
    accepts: (value) => [value].flat(Infinity).every((item) => isString(item) || isRecord(item) || isFunction(item)),
    schema: { type: ['string', 'object', 'array'], items: { type: ['string', 'object', 'array'] } },
  }),
  templates: STRINGS,
  documents: {
    expected: 'an object of outputs and their sources',
    accepts: (value) => isRecordOf(value, isString),
    schema: { type: 'object', additionalProperties: STRING.schema },
  },
  plugins: {
    expected: 'a list of objects and package names',
    accepts: (value) => Array.isArray(value) && value.every((item) => isString(item) || isRecord(item)),
    schema: { type: 'array', items: { type: ['string', 'object'] } },
  },
} satisfies Record<string, SchemaRule>;

export const FORMAT_ENDINGS: Record<Format, string> = {
  markdown: '.md',
  html: '.html',
  text: '.txt',
  ansi: '.ans',
  man: '.1',
  json: '.json',
  xml: '.xml',
};

export const OPTION_RULES: Record<keyof Options, SchemaRule> = {
  ...PLUGIN_RULES,
  cwd: STRING,
  config: STRING,
  readme: orOff(STRING),
  docs: STRINGS,
  resolve: {
    expected: 'an object of package names',
    accepts: isRecord,
    schema: { type: 'object' },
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
    schema: { type: 'object' },
    keys: { title: STRING, style: STRINGS, header: STRING, footer: STRING, lang: STRING, section: integer(1, 9) },
  },
  ignoreLinks: STRINGS,
  encoding: STRING,
  jobs: integer(1),
  cache: BOOLEAN,
  strict: BOOLEAN,
  force: BOOLEAN,
};
