/** The JSON Schema of the configuration: types from the table of options, and descriptions from the doc comments. */
import type { Data } from '../../core/base/contract.ts';
import type { SchemaRule } from '../../core/base/option-rules.ts';
import { OPTION_RULES } from '../../core/config/options.ts';
import type { ApiSymbol } from '../../core/reference/model.ts';

export function configurationSchema(types: ApiSymbol[]): Data {
  const membersOf = (written = ''): ApiSymbol[] =>
    types.filter(({ name }) => written.split(/\W+/).includes(name)).flatMap(({ members }) => members);
  const objectOf = (rules: Record<string, SchemaRule>, members: ApiSymbol[]): Data => ({
    properties: Object.fromEntries(
      Object.entries(rules).map(([name, { schema, keys }]) => {
        const member = members.find((each) => each.name === name);
        const description = member?.description || undefined;
        return [name, { description, ...schema, ...(keys && objectOf(keys, membersOf(member?.type))) }];
      }),
    ),
    additionalProperties: false,
  });
  return {
    $schema: 'http://json-schema.org/draft-07/schema#',
    title: 'readwright configuration',
    type: 'object',
    ...objectOf(OPTION_RULES, membersOf('Options Plugin')),
    patternProperties: { '^\\$schema$': { type: 'string' } },
  };
}
