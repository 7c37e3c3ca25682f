import type { Data } from '../base/contract.ts';
import { countLines } from '../base/diagnostics.ts';
import { isPlainObject } from '../base/values.ts';
import { parseYaml } from './yaml.ts';

export interface FrontMatter {
  data: Data;
  body: string;
  /** The line of the file on which the body starts. */
  firstLine: number;
}

const BLOCK = /^---[ \t]*\n((?:.*\n)*?)---[ \t]*(?:\n|$)/;
const KEY = /^[ \t]*(?:"[^"\n]*"|'[^'\n]*'|[\p{L}\p{N}_$][\p{L}\p{N}_$./-]*)[ \t]*:(?:[ \t]|$)|^\{(?!%)/mu;

export function splitFrontMatter(text: string, file: string): FrontMatter {
  const none = { data: {}, body: text, firstLine: 1 };
  const [block, yaml = ''] = BLOCK.exec(text) ?? [];
  if (block === undefined) return none;
  const rest = { body: text.slice(block.length), firstLine: 1 + countLines(block) };
  if (yaml === '') return { data: {}, ...rest };
  if (!/:(?:\s|$)|^\{/.test(yaml)) return none;
  try {
    const data = parseYaml(yaml, file, { firstLine: 2 });
    return isPlainObject(data) ? { data, ...rest } : none;
  } catch (error) {
    // Prose between two rules is rarely valid YAML either. Only a block that opens with a key was meant as data.
    if (KEY.exec(yaml.replace(/^(?:#.*\n)+/, ''))?.index === 0) throw error;
    return none;
  }
}
