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

const TAG = /<(\/?)([a-z][a-z\d-]*)(?=[\s/>])((?:[^<>"']|"[^"]{0,8192}"|'[^']{0,8192}'){0,8192})>/iy;
const ATTRIBUTE = /(?<![\w:.-])([\w:.-]+)\s*=\s*(?:"([^"]*)"|'([^']*)'|([^\s"'=<>`]+))/dg;

export function tagAt(text: string, start: number): HtmlTag | undefined {
  const pattern = new RegExp(TAG);
  pattern.lastIndex = start;
  const [whole, slash = '', name = '', rest = ''] = pattern.exec(text) ?? [];
  if (whole === undefined) return undefined;
  const restStart = start + 1 + slash.length + name.length;
  const attributes = [...rest.matchAll(ATTRIBUTE)].map((match): Attribute => {
    const [from = 0, to = 0] = match.indices?.[2] ?? match.indices?.[3] ?? match.indices?.[4] ?? [];
    const value = decodeEntities(rest.slice(from, to));
    return { name: (match[1] ?? '').toLowerCase(), value, start: restStart + from, end: restStart + to };
  });
  return { name: name.toLowerCase(), closing: slash !== '', start, end: start + whole.length, attributes };
}

export function attributeOf(tag: HtmlTag, name: string): string | undefined {
  return tag.attributes.find((attribute) => attribute.name === name)?.value;
}
