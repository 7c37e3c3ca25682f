/** Turns a finished document into another format. */
import path from 'node:path';
import { fail } from '../base/diagnostics.ts';
import { whenReady } from '../base/suspension.ts';
import { Traced, applyEdits } from '../base/traced.ts';
import { toArray, toText } from '../base/values.ts';
import { constants } from '../config/variables.ts';
import { relativeLink } from '../files/files.ts';
import { isMarkdownFile } from '../files/sections.ts';
import { findIn } from '../files/usual-files.ts';
import { titleOf, toHtml } from '../formats/html.ts';
import { toMan } from '../formats/man.ts';
import { toPlainText } from '../formats/text.ts';
import { type TreeNode, treeOf, wordsOf } from '../formats/tree.ts';
import { toXml } from '../formats/xml.ts';
import { pathToUrl } from '../markdown/escape.ts';
import { destinationFor, linksOf, localTarget } from '../markdown/links.ts';
import { Markdown } from '../markdown/parse.ts';
import { withoutScope } from '../package/computed.ts';
import type { Plan } from './document-plan.ts';
import type { DocumentState } from './state.ts';
import { loadTemplate } from './template-files.ts';
import { documentVariables } from './variables.ts';

const FROM_TREE: Record<string, (tree: TreeNode, state: DocumentState) => string> = {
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

export async function convert(state: DocumentState, plan: Plan, markdown: string): Promise<Traced> {
  const write = FROM_TREE[plan.format ?? ''];
  if (!write) return webPage(state, plan, markdown);
  return Traced.value(write(treeOf(markdown), state), {
    file: state.files.name(plan.sources[0] ?? plan.path),
    line: 1,
  });
}

async function webPage(state: DocumentState, plan: Plan, markdown: string): Promise<Traced> {
  const {
    files,
    renderer,
    merged,
    project: { options, folders },
  } = state;
  const inTemplates = folders.templates.map((folder) => path.join(folder, 'html'));
  const layout = options.layout
    ? files.resolve(options.layout)
    : (findIn(files, inTemplates, 'layout.tmpl') ?? fail('missing-file', 'There is no html/layout.tmpl.'));
  const { title = titleOf(markdown) || toText(merged.name), lang = 'en', style, header, footer } = options.page ?? {};
  const fragment = (file: string | undefined, part: string): string => {
    if (!file) return '';
    const text = files.read(file);
    return isMarkdownFile(file) ? toHtml(linkedFromPage(state, text, files.resolve(file)), part) : text;
  };
  const sheets = [...toArray(findIn(files, inTemplates, 'style.css')), ...toArray(style)];
  const page = await whenReady(() => ({
    title,
    lang,
    // Nothing in a sheet may close its element.
    style: sheets
      .map((file) => files.read(file))
      .join('\n')
      .replace(/<\/(?=style)/gi, '<\\/'),
    header: fragment(header, 'header'),
    footer: fragment(footer, 'footer'),
  }));
  const content = toHtml(linkedFromPage(state, markdown, plan.kind === 'page' ? plan.shows : plan.path));
  return state.passes.complete(() => {
    const { template, data } = loadTemplate(state, layout);
    const variables = {
      ...documentVariables(state, { ...state.frontMatter, ...data }),
      ...constants({ content, page: { ...page } }),
    };
    return renderer.render({ template, variables, path: layout });
  });
}

/** Makes the links of Markdown written for `from` work from the page, and lead to other pages where there are any. */
function linkedFromPage({ files, path: page }: DocumentState, text: string, from: string): string {
  const edits = linksOf(new Markdown(text, { mdx: false })).flatMap((link) => {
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
