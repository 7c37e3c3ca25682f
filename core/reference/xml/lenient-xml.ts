/** Reads files that look like XML but are not: attributes may be bare, and values and bodies may hold any text. */
import { fail, placeAt } from '../../base/diagnostics.ts';
import { dedentText } from '../source/excerpt.ts';

export interface Element {
  name: string;
  attributes: Map<string, string>;
  children: Element[];
  /** Its own text, without that of its children. Tags that we do not know are part of it. */
  text: string;
  line: number;
}

const DEEPEST = 100;

/** The top-level elements. Only tags with these names are read. */
export function parseLenientXml(text: string, file: string, names: string[]): Element[] {
  const refuse = (message: string, offset: number): never => fail('bad-xml', message, placeAt(file, text, offset));
  const root: Element = { name: '', attributes: new Map(), children: [], text: '', line: 1 };
  const open = [{ element: root, offset: 0 }];
  const pattern = new RegExp(`<!--|\`[^\`\\n]{0,500}\`|<(/?)(${names.join('|')})(?=[\\s/>])|\\n`, 'g');
  let [from, line] = [0, 1];
  for (let match = pattern.exec(text); match; match = pattern.exec(text)) {
    const { 0: token, 1: slash, 2: name, index } = match;
    if (token === '\n') line++;
    if (token === '\n' || token.startsWith('`')) continue;
    const parent = open.at(-1)?.element ?? root;
    parent.text += text.slice(from, index);
    if (name === undefined) {
      from = text.indexOf('-->', index) + 3;
      if (from < 3) refuse('This comment is never closed.', index);
    } else {
      const tag =
        readAttributes(text, pattern.lastIndex) ??
        refuse(`This <${name}> tag has no ">", or a quote in it is not closed.`, index);
      from = tag.end;
      const depth = open.findLastIndex(({ element }) => element.name === name);
      if (!slash) {
        const element = { name, attributes: tag.attributes, children: [], text: '', line };
        parent.children.push(element);
        if (!tag.isEmpty && open.push({ element, offset: index }) > DEEPEST)
          refuse(`Elements are nested past the limit of ${DEEPEST}.`, index);
      } else if (depth > 0) {
        const [, unclosed] = open.splice(depth);
        if (unclosed) refuse(`This <${unclosed.element.name}> is never closed.`, unclosed.offset);
      }
    }
    line += text.slice(index, from).split('\n').length - 1;
    pattern.lastIndex = from;
  }
  const unclosed = open.length > 1 ? open.at(-1) : undefined;
  return unclosed ? refuse(`This <${unclosed.element.name}> is never closed.`, unclosed.offset) : root.children;
}

function readAttributes(
  text: string,
  start: number,
): { attributes: Map<string, string>; end: number; isEmpty: boolean } | undefined {
  const attributes = new Map<string, string>();
  const pattern = /\s*(?:(\/?)>|([^\s=/>"'<]+)(?:\s*=\s*(?:"([^"]*)"|'([^']*)'))?)/y;
  pattern.lastIndex = start;
  for (let match = pattern.exec(text); match; match = pattern.exec(text)) {
    const [, slash, name, double, single] = match;
    if (name === undefined) return { attributes, end: pattern.lastIndex, isEmpty: slash === '/' };
    attributes.set(name, double ?? single ?? 'true');
  }
  return undefined;
}

export function hasFlag({ attributes }: Element, name: string): boolean {
  return attributes.has(name) && attributes.get(name) !== 'false';
}

export function bodyOf({ text }: Element): string {
  return dedentText(text).trim();
}
