import type { Project } from '../../../config/project.ts';
import { isMdx } from '../../../files/sections.ts';
import { mdxComments } from '../../../markdown/markers.ts';
import { Markdown } from '../../../markdown/parse.ts';
import { constructsOf, leavesOf } from '../../../markdown/scan.ts';
import type { Comment, Page } from './contract.ts';

export function pageOf(project: Project, file: string, text = project.files.read(file)): Page {
  const markdown = new Markdown(text, { mdx: isMdx(file) });
  return { project, path: file, markdown, comments: commentsOf(markdown) };
}

function commentsOf(markdown: Markdown): Comment[] {
  if (!markdown.mdx) return constructsOf(markdown).filter((found) => found.kind === 'comment');
  return leavesOf(markdown).flatMap((leaf) =>
    mdxComments(markdown.text.slice(leaf.start, leaf.end)).map(({ start, end, content }) => ({
      start: leaf.start + start,
      end: leaf.start + end,
      content,
    })),
  );
}
