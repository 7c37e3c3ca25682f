/** Makes the links that were written in a template or partial work from its document. */
import path from 'node:path';
import type { Traced } from '../base/traced.ts';
import { type Files, relativeLink } from '../files/files.ts';
import { createDocumentSources } from '../helpers/document-sources.ts';
import { pathToUrl } from '../markdown/escape.ts';
import { destinationFor, linksOf, localTarget } from '../markdown/links.ts';
import { Markdown } from '../markdown/parse.ts';
import type { DocumentState } from './state.ts';

/** Whatever might be a relative destination; plain ones are captured, so that they can be tried without a parse. */
const CANDIDATE =
  /(?:\]\(|\]:|(?:src|href|poster)\s*=\s*["']?)\s*(?![\s#/"']|[a-z][a-z\d+.-]*:)([\w./-]+(?=[\n)"'#?]))?|srcset/gi;

/** A link to a bundled file, or into an installed package, would be dead wherever the document is published. */
export function isPublished(files: Files, file: string): boolean {
  return !files.isBundled(file) && !files.name(file).split('/').includes('node_modules');
}

/**
 * Rewrites the links written in `file` that lead somewhere from there, but nowhere from the document, and those that
 * lead to the source of another document.
 */
export function rebaseLinks(state: DocumentState, rendered: Traced, file: string): Traced {
  const { files, project, path: document } = state;
  if (!isPublished(files, file)) return rendered;
  const [from, to] = [path.dirname(file), path.dirname(document)];
  const sources = project.store(createDocumentSources);

  const rebased = (url: string, shown = ''): string | undefined => {
    const target = localTarget(url);
    if (!target?.path || target.path.startsWith('/')) return undefined;
    const [written, reached] = [files.resolve(from, target.path), files.resolve(to, target.path)];
    const meant = from !== to && files.kind(written) && !files.kind(reached) ? written : reached;
    const built = sources.documentFrom(meant, document);
    const wanted = built && !namesSource(shown, files.name(meant), built) ? built : meant;
    if (wanted === reached) return undefined;
    return pathToUrl(relativeLink(document, wanted)) + (target.path.endsWith('/') ? '/' : '') + target.suffix;
  };
  // In the document's own folder, only a link to a source changes.
  if (from === to && !sources.hasOthers(document)) return rendered;
  if (![...rendered.text.matchAll(CANDIDATE)].some(([, plain]) => !plain || rebased(plain))) return rendered;

  const name = files.name(file);
  const links = linksOf(new Markdown(rendered.text, { mdx: state.isMdx })).toSorted((a, b) => a.start - b.start);
  const pieces = rendered.piecesAt(links.map(({ start }) => start));
  return rendered.edit(
    links.flatMap((link, index) => {
      const isWrittenThere = pieces[index]?.file === name && pieces[index].kind === 'copied';
      const url = isWrittenThere && rebased(link.url, link.shown);
      return url ? { start: link.start, end: link.end, text: destinationFor(link, url) } : [];
    }),
  );
}

/** "Edit [docs/README.tmpl.md](…)" means the source itself. */
function namesSource(shown: string, source: string, built: string): boolean {
  const name = path.posix.basename(source);
  return shown.includes(name.toLowerCase() === path.basename(built).toLowerCase() ? `/${name}` : name);
}
