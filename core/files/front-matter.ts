import type { Data } from '../base/contract.ts';
import { countLines } from '../base/diagnostics.ts';
import { isPlainObject } from '../base/values.ts';
import { findFrontMatter } from '../markdown/front-matter.ts';
import { parseYaml } from './yaml.ts';

export interface FrontMatter {
  data: Data;
  body: string;
  /** The line of the file on which the body starts. */
  firstLine: number;
}

export function splitFrontMatter(text: string, file: string): FrontMatter {
  const block = findFrontMatter(text);
  if (!block) return { data: {}, body: text, firstLine: 1 };
  const data = block.yaml === '' ? {} : parseYaml(block.yaml, file, { firstLine: 2 });
  const bodyStart = block.end + 1;
  return {
    data: isPlainObject(data) ? data : {},
    body: text.slice(bodyStart),
    firstLine: 1 + countLines(text, 0, bodyStart),
  };
}
