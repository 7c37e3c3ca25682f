/** Turns a finished document into another format. */
import path from 'node:path';
import { fail } from '../base/diagnostics.ts';
import { whenReady } from '../base/suspension.ts';
import { Traced, applyEdits } from '../base/traced.ts';
import { toArray, toText } from '../base/values.ts';
import { toHtml } from '../formats/html.ts';
import { toMan } from '../formats/man.ts';
import { toPlainText } from '../formats/text.ts';
import { type TreeNode, treeOf, wordsOf } from '../formats/tree.ts';
import { toXml } from '../formats/xml.ts';
import type { Session } from '../helpers/context.ts';
import { loadTemplate } from '../helpers/template-files.ts';
import { pathToUrl } from '../markdown/escape.ts';
import { headingsOf } from '../markdown/headings.ts';
import { destinationFor, linksOf, localTarget } from '../markdown/links.ts';
import { Markdown } from '../markdown/parse.ts';
import { withoutScope } from '../project/computed.ts';
import { relativeLink } from '../project/files.ts';
import { isMarkdownFile } from '../project/sections.ts';
import { constants } from '../project/variables.ts';
import { Step } from '../template/step.ts';
import type { Job, Plan } from './job.ts';
import { findIn } from './lookup.ts';
import { documentVariables } from './session.ts';

const FROM_TREE: Record<string, (tree: TreeNode, session: Session) => string> = {
  text: (tree) => toPlainText(tree, false),
  ansi: (tree) => toPlainText(tree, true),
  json: (tree) => `${JSON.stringify(tree, null, 2)}\n`,
  xml: toXml,
  man(tree, { project, merged }) {
    const heading = tree.children?.find(({ level }) => level === 1);
    const { title = heading ? wordsOf(heading) : withoutScope(merged.name), section = 1 } = project.options.page ?? {};
    const source = `${toText(merged.name)} ${toText(merged.version)}`.trim();
    return toMan(tree, { name: title, section, description: toText(merged.description), source });
  },
};

export async function convert(session: Session, job: Job, plan: Plan, markdown: string): Promise<Traced> {
  const write = FROM_TREE[plan.format ?? ''];
  if (!write) return webPage(session, job, plan, markdown);
  return Traced.value(write(treeOf(markdown), session), {
    file: session.files.name(plan.sources[0] ?? plan.path),
    line: 1,
  });
}

async function webPage(session: Session, job: Job, plan: Plan, markdown: string): Promise<Traced> {
  const {
    files,
    renderer,
    merged,
    project: { options, folders },
  } = session;
  const inTemplates = folders.templates.map((folder) => path.join(folder, 'html'));
  const layout = options.layout
    ? files.resolve(options.layout)
    : (findIn(files, inTemplates, 'layout.tmpl') ?? fail('missing-file', 'There is no html/layout.tmpl.'));
  const [first] = headingsOf(new Markdown(markdown));
  const {
    title = (first?.level === 1 && first.text.trim()) || toText(merged.name),
    lang = 'en',
    style,
    header,
    footer,
  } = options.page ?? {};
  const fragment = (file: string | undefined): string =>
    file && isMarkdownFile(file)
      ? toHtml(linkedFromPage(session, files.read(file), files.resolve(file)))
      : file
        ? files.read(file)
        : '';
  const sheets = [...toArray(findIn(files, inTemplates, 'style.css')), ...toArray(style)];
  const page = await whenReady(() => ({
    title,
    lang,
    // Nothing in a sheet may close its element.
    style: sheets
      .map((file) => files.read(file))
      .join('\n')
      .replace(/<\/(?=style)/gi, '<\\/'),
    header: fragment(header),
    footer: fragment(footer),
  }));
  const content = toHtml(linkedFromPage(session, markdown, plan.shows ?? plan.path));
  return renderer.replay.round(() => {
    const { template, data } = loadTemplate(session, layout);
    const variables = {
      ...documentVariables(session, job, { ...session.frontMatter, ...data }),
      ...constants({ content, page }),
    };
    return renderer.render({ template, variables, step: new Step('').child('layout'), path: layout });
  });
}

/** Makes the links of Markdown written for `from` work from the page, and lead to other pages where there are any. */
function linkedFromPage({ files, path: page }: Session, text: string, from: string): string {
  const edits = linksOf(new Markdown(text)).flatMap((link) => {
    const target = localTarget(link.url);
    if (!target?.path || target.path.startsWith('/')) return [];
    const file = files.resolve(path.dirname(from), target.path);
    const asPage = file.replace(/\.(?:mdx?|markdown)$/i, '.html');
    const url =
      pathToUrl(relativeLink(page, files.outputs.has(asPage) ? asPage : file)) + (target.path.endsWith('/') ? '/' : '');
    return { start: link.start, end: link.end, text: destinationFor(link, url + target.suffix) };
  });
  return applyEdits(text, edits);
}
