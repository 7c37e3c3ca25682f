/** The files that `_.toc({ files })` lists. */
import { quietly } from '../base/values.ts';
import { relativeLink } from '../files/files.ts';
import { splitFrontMatter } from '../files/front-matter.ts';
import { glob, isGlob } from '../files/glob.ts';
import { isMarkdownFile, isMdx, naturalOrder, sectionsIn } from '../files/sections.ts';
import { pathToUrl } from '../markdown/escape.ts';
import { type Heading, headingsOf } from '../markdown/headings.ts';
import { Markdown } from '../markdown/parse.ts';
import type { HelperCall } from './context.ts';
import { createDocumentSources } from './document-sources.ts';

export interface ListedFile {
  name: string;
  /** From the document that lists it. */
  url: string;
  markdown: Markdown;
  headings: Heading[];
  /** From its front matter. */
  statedTitle: string | undefined;
}

/** In the order of the patterns. The source of another document stands for that document. */
export function listedFiles(call: HelperCall, patterns: string[]): ListedFile[] {
  const { files, state, project } = call;
  const found = new Set<string>();
  for (const pattern of patterns) {
    if (pattern.startsWith('!')) for (const file of matchesOf(call, pattern.slice(1))) found.delete(file);
    else {
      const matches = matchesOf(call, pattern);
      if (matches.length === 0) call.warn(`No Markdown file matches "${pattern}".`, 'missing-include');
      for (const file of matches) found.add(file);
    }
  }
  const sources = project.store(createDocumentSources);
  const documents = new Set([...found].map((file) => sources.documentFrom(file, state.path) ?? file));
  for (const own of [state.path, ...call.position.openFiles]) documents.delete(own);
  return [...documents].map((file) => {
    const [name, text] = [files.name(file), call.read(file)];
    const markdown = new Markdown(text, { mdx: isMdx(file) });
    const title = quietly(() => splitFrontMatter(text, name).data.title);
    const url = pathToUrl(relativeLink(state.path, file));
    return {
      name,
      url,
      markdown,
      headings: headingsOf(markdown),
      statedTitle: typeof title === 'string' ? title : undefined,
    };
  });
}

/** A missing file is passed on, so that reading it reports it. */
function matchesOf({ files }: HelperCall, pattern: string): string[] {
  const kind = files.kind(pattern);
  if (kind === 'folder') return sectionsIn(files, files.resolve(pattern));
  if (kind || !isGlob(pattern)) return [files.resolve(pattern)];
  return glob(files, pattern).filter(isMarkdownFile).toSorted(naturalOrder);
}
