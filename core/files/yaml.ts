import type { Schema } from 'js-yaml';
import { fail, messageOf, placeAt } from '../base/diagnostics.ts';
import { libraries } from '../base/libraries.ts';
import { LIMITS } from '../base/limits.ts';
import { isPlainObject } from '../base/values.ts';

interface YamlSettings {
  firstLine?: number;
  /** Keep `1.10` and `no` as written, and let a repeated key pass: for changelogs. */
  lenient?: boolean;
}

/** A Date, as old templates expect of YAML, that prints as it was written, in every time zone. */
class WrittenDate extends Date {
  readonly #written: string;

  constructor(time: number, written: string) {
    super(time);
    this.#written = written;
  }

  override toString(): string {
    return this.#written;
  }

  override toJSON(): string {
    return this.#written;
  }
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
  return documents[0];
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
  const base = lenient ? yaml.FAILSAFE_SCHEMA.withTags(yaml.nullCoreTag, yaml.boolCoreTag) : yaml.CORE_SCHEMA;
  // The legacy mapping turns any key into a string, so a date can be one.
  return base.withTags(yaml.mergeTag, yaml.legacyMapTag, dateTag);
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
