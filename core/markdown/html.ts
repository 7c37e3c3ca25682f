import { decodeEntities } from './parse.ts';

export interface Attribute {
  name: string;
  value: string;
  /** The range of the value as written, without its quotes. */
  start: number;
  end: number;
}

export interface HtmlTag {
  name: string;
  closing: boolean;
  start: number;
  end: number;
  attributes: Attribute[];
}

const TAG = /^<(\/?)([a-z][a-z\d-]*)(?=[\s/>])((?:[^<>"']|"[^"]*"|'[^']*')*)>/i;
const ATTRIBUTE = /(?<![\w:.-])([\w:.-]+)\s*=\s*("[^"]*"|'[^']*'|[^\s"'=<>`]+)/g;
/** Bounds the search for the end of a tag that has none. */
const LONGEST_TAG = 32_768;

export function tagAt(text: string, start: number): HtmlTag | undefined {
  const match = TAG.exec(text.slice(start, start + LONGEST_TAG));
  if (!match) return undefined;
  const { 0: whole, 1: slash = '', 2: name = '', 3: rest = '' } = match;
  const restStart = start + 1 + slash.length + name.length;
  const attributes: Attribute[] = [];
  for (const { 0: pair, 1: key = '', 2: written = '', index } of rest.includes('=') ? rest.matchAll(ATTRIBUTE) : []) {
    const quote = written[0] === '"' || written[0] === "'" ? 1 : 0;
    const end = restStart + index + pair.length - quote;
    const from = end - written.length + 2 * quote;
    attributes.push({ name: key.toLowerCase(), value: decodeEntities(text.slice(from, end)), start: from, end });
  }
  return { name: name.toLowerCase(), closing: slash !== '', start, end: start + whole.length, attributes };
}

export function attributeOf(tag: HtmlTag, name: string): string | undefined {
  return tag.attributes.find((attribute) => attribute.name === name)?.value;
}
