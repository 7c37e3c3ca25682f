/** The one definition of front matter: a YAML mapping between two `---` lines at the top of a file. */
import { libraries } from '../base/libraries.ts';
import { isRecord, quietly } from '../base/values.ts';
import { unicodePattern } from './unicode-pattern.ts';

const BLOCK = /^---[ \t]*\n((?:.*\n)*?)---[ \t]*(?=\n|$)/;
const OPENS_WITH_KEY = unicodePattern(
  String.raw`^(?:#.*\n)*(?:[ \t]*(?:"[^"\n]*"|'[^'\n]*'|[\p{L}\p{N}_$][\p{L}\p{N}_$./-]*)[ \t]*:[ \t\n]|\{(?!%))`,
);

export interface FrontMatterBlock {
  yaml: string;
  /** The offset just after the closing `---`. */
  end: number;
}

/** A block that opens with a key counts even if its YAML is broken, so that the fault can be reported. */
export function findFrontMatter(text: string): FrontMatterBlock | undefined {
  const [block, yaml = ''] = BLOCK.exec(text) ?? [];
  if (block === undefined) return undefined;
  return yaml === '' || OPENS_WITH_KEY().test(yaml) || isMapping(yaml) ? { yaml, end: block.length } : undefined;
}

/** Prose between two rules is rarely a valid mapping. */
function isMapping(yaml: string): boolean {
  return /:\s/.test(yaml) && isRecord(quietly(() => libraries.yaml().loadAll(yaml)[0]));
}
