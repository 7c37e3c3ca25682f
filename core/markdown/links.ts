import { escapeHtml, escapeUrl } from './escape.ts';
import type { Attribute } from './html.ts';
import type { Markdown } from './parse.ts';
import { type Construct, constructsOf, leavesOf } from './scan.ts';

/** A destination, in Markdown or in an HTML attribute. The range is that of the address as written. */
export interface Link {
  url: string;
  start: number;
  end: number;
  kind: 'link' | 'image' | 'definition';
  inHtml: boolean;
  /** The text of a Markdown link, as it is written. */
  shown?: string;
}

export interface LocalTarget {
  /** Decoded; empty for a link within the document. */
  path: string;
  /** The query and fragment, as written. */
  suffix: string;
  fragment: string;
}

export function linksOf(markdown: Markdown): Link[] {
  const leaves = leavesOf(markdown).filter(
    ({ start, end, token }) => token.type === 'reference_definition' || /\]\(|</.test(markdown.text.slice(start, end)),
  );
  return constructsOf(markdown, leaves).flatMap((construct) => linksIn(markdown.text, construct));
}

export function linksIn(text: string, construct: Construct): Link[] {
  if (construct.kind === 'comment' || construct.kind === 'brackets' || construct.kind === 'address') return [];
  if (construct.kind !== 'tag') {
    const { url, start, end, kind } = construct;
    const shown = construct.text && text.slice(construct.text.start, construct.text.end);
    return [{ url, start, end, kind, inHtml: false, shown }];
  }
  return construct.attributes.flatMap((attribute): Link[] => {
    const { name, value: url, start, end } = attribute;
    if (name === 'srcset') return sourceSet(text, attribute);
    const isLink = name === 'href' || name === 'src' || name === 'poster';
    return isLink ? [{ url, start, end, kind: name === 'href' ? 'link' : 'image', inHtml: true }] : [];
  });
}

function sourceSet(text: string, { start, end }: Attribute): Link[] {
  return [...text.slice(start, end).matchAll(/([^\s,]\S*)[^,]*/g)].flatMap(({ 0: whole, 1: first = '', index }) => {
    const url = first.replace(/,$/, '');
    const link: Link = { url, start: start + index, end: start + index + url.length, kind: 'image', inHtml: true };
    // After a bare `a.png,` the rest of the match is the next candidate.
    const rest =
      url === first ? [] : sourceSet(text, { name: '', value: '', start: link.end, end: link.start + whole.length });
    return [link, ...rest];
  });
}

/** Undefined for an address with a scheme or a host. */
export function localTarget(url: string): LocalTarget | undefined {
  if (/^(?:[a-z][a-z\d+.-]*:|\/\/)/i.test(url)) return undefined;
  const pathEnd = url.search(/[?#]|$/);
  const hash = url.indexOf('#');
  const fragment = hash < 0 ? '' : decoded(url.slice(hash + 1));
  return { path: decoded(url.slice(0, pathEnd)), suffix: url.slice(pathEnd), fragment };
}

export function decoded(text: string): string {
  try {
    return text.includes('%') ? decodeURIComponent(text) : text;
  } catch {
    // A bare `%` is part of the name.
    return text;
  }
}

/** An address, written for the place of the link that it replaces. */
export function destinationFor({ inHtml }: Link, url: string): string {
  return inHtml ? escapeHtml(escapeUrl(url)) : escapeUrl(url);
}
