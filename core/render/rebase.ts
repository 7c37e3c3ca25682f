import path from 'node:path';
import type { Traced } from '../base/traced.ts';
import { relativeLink } from '../files/files.ts';
import { isMdx } from '../files/sections.ts';
import { pathToUrl } from '../markdown/escape.ts';
import { destinationFor, linksOf, localTarget } from '../markdown/links.ts';
import { Markdown } from '../markdown/parse.ts';
import type { DocumentState } from './state.ts';

/** Whatever might be a relative destination; plain ones are captured, so that they can be tried without a parse. */
const CANDIDATE =
  /(?:\]\(|\]:|(?:src|href|poster)\s*=\s*["']?)\s*(?![\s#/"']|[a-z][a-z\d+.-]*:)([\w./-]+(?=[\n)"'#?]))?|srcset/gi;

/** Rewrites the links written in `file` that lead somewhere from there, but nowhere from the document. */
export function rebaseLinks({ files, path: document }: DocumentState, rendered: Traced, file: string): Traced {
  const [from, to] = [path.dirname(file), path.dirname(document)];
  const name = files.name(file);
  // A link into an installed package would be dead wherever the document is published.
  if (from === to || files.isBundled(file) || name.split('/').includes('node_modules')) return rendered;

  const rebased = (url: string): string | undefined => {
    const target = localTarget(url);
    if (!target?.path || target.path.startsWith('/')) return undefined;
    const meant = files.resolve(from, target.path);
    if (!files.kind(meant) || files.kind(files.resolve(to, target.path))) return undefined;
    return pathToUrl(relativeLink(document, meant)) + (target.path.endsWith('/') ? '/' : '') + target.suffix;
  };
  if (![...rendered.text.matchAll(CANDIDATE)].some(([, plain]) => !plain || rebased(plain))) return rendered;

  const links = linksOf(new Markdown(rendered.text, { mdx: isMdx(document) }));
  const pieces = rendered.piecesAt(links.map(({ start }) => start));
  return rendered.edit(
    links.flatMap((link, index) => {
      const isWrittenThere = pieces[index]?.file === name && pieces[index].kind === 'copied';
      const url = isWrittenThere && rebased(link.url);
      return url ? { start: link.start, end: link.end, text: destinationFor(link, url) } : [];
    }),
  );
}
