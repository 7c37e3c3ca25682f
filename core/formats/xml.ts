/** The tree in CommonMark's XML, with tables and strikethrough added. */
import { toText } from '../base/values.ts';
import { escapeHtml } from '../markdown/escape.ts';
import type { TreeNode } from './tree.ts';

/** XML 1.0 cannot hold these, even as references. */
const FORBIDDEN = /[\0-\x08\v\f\x0e-\x1f\ufffe\uffff]/g;

export function toXml(tree: TreeNode): string {
  return `<?xml version="1.0" encoding="UTF-8"?>\n${element(tree, '')}`.replace(FORBIDDEN, '\ufffd');
}

function element({ type, literal, children = [], ordered, ...rest }: TreeNode, indent: string): string {
  const all = {
    xmlns: type === 'document' ? 'http://commonmark.org/xml/1.0' : undefined,
    type: ordered === undefined ? undefined : ordered ? 'ordered' : 'bullet',
    ...rest,
    'xml:space': literal === undefined ? undefined : 'preserve',
  };
  const attributes = Object.entries(all).map(([name, value]) =>
    value === undefined ? '' : ` ${name}="${escapeHtml(toText(value))}"`,
  );
  const opening = `${indent}<${type}${attributes.join('')}`;
  if (literal !== undefined) return `${opening}>${escapeHtml(literal)}</${type}>\n`;
  if (children.length === 0) return `${opening} />\n`;
  return `${opening}>\n${children.map((child) => element(child, `${indent}  `)).join('')}${indent}</${type}>\n`;
}
