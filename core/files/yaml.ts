import type { MappingTagDefinition, ScalarTagDefinition, Schema } from 'js-yaml';
import type { Data } from '../base/contract.ts';
import { fail, messageOf, placeAt } from '../base/diagnostics.ts';
import { libraries } from '../base/libraries.ts';
import { LIMITS } from '../base/limits.ts';
import { isPlainObject } from '../base/values.ts';
import { SpelledNumber, noteListSpellings, noteSpelling, plainNumber } from '../base/spellings.ts';
import { WrittenDate, noteKeyOrder, writtenKeys } from '../base/written-values.ts';

interface YamlSettings {
  firstLine?: number;
  /** Keep `1.10` and `no` as written, and let a repeated key pass: for changelogs. */
  lenient?: boolean;
}

/** The value of the first document; undefined if there is none. */
export function parseYaml(text: string, file: string, { firstLine = 1, lenient = false }: YamlSettings = {}): unknown {
  const { loadAll, YAMLException } = libraries.yaml();
  let documents: unknown[];
  try {
    documents = loadAll(text, { schema: schemaFor(lenient), json: lenient }).filter((value) => value !== null);
  } catch (error) {
    const known = error instanceof YAMLException ? error : undefined;
    const offset = Math.min(known?.mark?.position ?? 0, text.trimEnd().length);
    const message = `This is not valid YAML: ${known?.reason ?? messageOf(error)}.`;
    return fail('bad-yaml', message, placeAt(file, text, offset, firstLine), error);
  }
  if (documents.length > 1) fail('bad-yaml', 'This file holds several YAML documents; one is expected.', { file });
  if (text.includes('*') && expandedSize(documents[0], new Map()) > Math.max(LIMITS.yamlNodes, text.length)) {
    fail('limit', 'The aliases in this YAML expand past the limit of a million nodes.', { file });
  }
  return plainNumber(documents[0]);
}

function schemaFor(lenient: boolean): Schema {
  const yaml = libraries.yaml();
  const dateTag = yaml.defineScalarTag(yaml.timestampTag.tagName, {
    ...yaml.timestampTag,
    resolve(source, isExplicit, tagName) {
      const date = yaml.timestampTag.resolve(source, isExplicit, tagName);
      return date instanceof Date ? new WrittenDate(date.getTime(), source) : date;
    },
  });
  const base = lenient
    ? yaml.FAILSAFE_SCHEMA.withTags(yaml.nullCoreTag, yaml.boolCoreTag)
    : yaml.CORE_SCHEMA.withTags(writtenNumbers(yaml.intCoreTag), writtenNumbers(yaml.floatCoreTag));
  const listTag = yaml.defineSequenceTag(yaml.seqTag.tagName, { ...yaml.seqTag, finalize: noteListSpellings });
  return base.withTags(yaml.mergeTag, orderedMappings(), listTag, dateTag);
}

/** The list or mapping that takes such a number makes it plain. */
function writtenNumbers(tag: ScalarTagDefinition<number>): ScalarTagDefinition {
  return libraries.yaml().defineScalarTag<unknown>(tag.tagName, {
    ...tag,
    resolve(source, isExplicit, tagName) {
      const value = tag.resolve(source, isExplicit, tagName);
      const printsOtherwise = typeof value === 'number' && Number.isFinite(value) && `${value}` !== source;
      return printsOtherwise ? new SpelledNumber(value, source) : value;
    },
  });
}

/** The legacy mapping turns any key into a string, so a date can be one. */
function orderedMappings(): MappingTagDefinition<{ record: Data; keys: string[] }, Data> {
  const { defineMappingTag, legacyMapTag: legacy } = libraries.yaml();
  return defineMappingTag(legacy.tagName, {
    ...legacy,
    create: () => ({ record: {}, keys: [] as string[] }),
    keys: writtenKeys,
    has: ({ record }, key) => legacy.has(record, key),
    addPair({ record, keys }, key, value) {
      if (!legacy.has(record, key)) keys.push(String(key));
      if (value instanceof SpelledNumber) noteSpelling(record, String(key), value);
      return legacy.addPair(record, key, plainNumber(value));
    },
    finalize: ({ record, keys }) => noteKeyOrder(record, keys),
  });
}

/** Counts nodes as if aliases were copies, without making the copies. */
function expandedSize(value: unknown, sizes: Map<unknown, number>): number {
  if (!Array.isArray(value) && !isPlainObject(value)) return 1;
  let size = sizes.get(value);
  if (size === undefined) {
    // A node that is met again while it is being counted contains itself.
    sizes.set(value, Infinity);
    size = Object.values(value).reduce<number>((sum, item) => sum + expandedSize(item, sizes), 1);
    sizes.set(value, size);
  }
  return size;
}
