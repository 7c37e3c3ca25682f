/** From one document's plan to its finished text. */
import { extname } from 'node:path';
import { copyInOrder } from '../base/containers.ts';
import type { Data } from '../base/contract.ts';
import { fail, warning } from '../base/diagnostics.ts';
import { whenReady } from '../base/suspension.ts';
import { Traced } from '../base/traced.ts';
import { once } from '../base/values.ts';
import { repositoryFor } from '../config/monorepo.ts';
import type { Project } from '../config/project.ts';
import { constants } from '../config/variables.ts';
import { type Files, leadsTo } from '../files/files.ts';
import { splitFrontMatter } from '../files/front-matter.ts';
import { isMarkdownFile } from '../files/sections.ts';
import { stagesInForce } from '../stages/in-force.ts';
import type { Phase } from '../stages/index.ts';
import { runStages } from '../stages/run.ts';
import type { Rendered } from '../write/rendered.ts';
import type { Plan, SectionsPlan, TemplatePlan } from './document-plan.ts';
import { renderInPlace } from './in-place-document.ts';
import { joiningEdits } from './join-partials.ts';
import { markOwnAnchors } from './own-anchors.ts';
import { rebaseLinks } from './rebase.ts';
import { renderInRounds } from './rounds.ts';
import { type Dialect, type DocumentState, createDocumentState } from './state.ts';
import { isLiteralName, joinedTemplate, loadTemplate } from './template-files.ts';
import { documentVariables, stageData } from './variables.ts';

type Produced = Pick<Rendered, 'traced' | 'markdown' | 'inPlace'>;

const literalDialect = (): Dialect =>
  (require('./dialects/literal.ts') as typeof import('./dialects/literal.ts')).literalDialect;

/** Each call of the result renders the document; a further one runs no program again. */
export async function documentRenderer(project: Project, plan: Plan, files: Files): Promise<() => Promise<Rendered>> {
  if (plan.kind !== 'in-place') refuseOwnOutput(files, plan, plan.sources);
  const frontMatter = await whenReady(() => files.atOneMoment(() => frontMatterFor(plan, files)));
  const state = createDocumentState({ project, path: plan.path, files, frontMatter, literalDialect });
  return async () => {
    const produced = await produce(state, plan);
    if (!produced.inPlace) refuseOwnOutput(files, plan, files.inputs);
    const withDatesOf = async (existing: string): Promise<Traced> =>
      (await import('./earlier-time.ts')).withDatesOf(
        existing,
        produced.traced,
        state,
        async () => (await produce(state, plan)).traced,
      );
    const { path, role } = plan;
    return {
      path,
      name: files.name(path),
      files,
      role,
      withDatesOf: state.clock.wasRead ? withDatesOf : undefined,
      ...produced,
    };
  };
}

function frontMatterFor(plan: Plan, files: Files): Data {
  const read = (file: string | undefined): Data =>
    file && files.kind(file) === 'file' ? splitFrontMatter(files.read(file), files.name(file)).data : {};
  switch (plan.kind) {
    case 'copy':
      return {};
    case 'page':
      return read(plan.inherits);
    case 'sections':
      return read(plan.sources[0]);
    case 'in-place':
      return { ...plan.data, ...splitFrontMatter(plan.file.markdown.text, files.name(plan.sources[0])).data };
    case 'template':
      return dialectOf(plan)?.joinsSources ? {} : { ...read(plan.inherits), ...plan.data, ...read(plan.sources[0]) };
  }
}

async function produce(state: DocumentState, plan: Plan): Promise<Produced> {
  const produced = await produceMarkdown(state, plan);
  if (!plan.format) return produced;
  const { convert } = await import('./convert.ts');
  return { traced: await convert(state, plan, produced.traced.text), markdown: produced.traced };
}

async function produceMarkdown(state: DocumentState, plan: Plan): Promise<Produced> {
  const { project, files } = state;
  if (plan.kind === 'template' || plan.kind === 'sections') return { traced: await renderTemplates(state, plan) };
  const source = plan.kind === 'page' ? plan.shows : plan.sources[0];
  if (plan.kind !== 'in-place')
    return { traced: Traced.copied(await whenReady(() => files.read(source)), files.name(source)) };

  const { traced, edits } = await renderInPlace(state, plan);
  if (leadsTo(plan.path)(source) && !plan.format) {
    const isFromDisk = !project.host.supplied?.has(source);
    return { traced, inPlace: { original: plan.file.original, edits, isFromDisk } };
  }
  const shaped = await finish(rebaseLinks(state, traced, source), 'early', state, plan);
  return { traced: await finish(shaped, 'late', state, plan) };
}

async function renderTemplates(state: DocumentState, plan: TemplatePlan | SectionsPlan): Promise<Traced> {
  const { files, renderer, passes } = state;
  const { sources } = plan;
  const [first = ''] = sources;
  const dialect = dialectOf(plan);
  const lineBreak = Traced.value('\n', { file: files.name(first), line: 1 });
  const paths = dialect?.joinsSources ? [first] : sources;
  const renderSource = (path: string): Traced => {
    // Of several sources, each may have a syntax of its own.
    const own = dialect ?? (isLiteralName(path) ? literalDialect() : undefined);
    const { template, data } = dialect?.joinsSources
      ? { template: joinedTemplate(state, sources, dialect.syntax), data: {} }
      : loadTemplate(state, path, { syntax: own?.syntax });
    const frontMatter = { ...state.frontMatter, ...data };
    const extra = own && { ...own.variables(state, path), ...constants(copyInOrder(frontMatter)) };
    const rendered = renderer.render({
      template,
      variables: Object.assign(documentVariables(state, frontMatter), extra),
      path,
    });
    const endsLine = plan.kind !== 'sections' || rendered.text.endsWith('\n');
    const rebased = rebaseLinks(state, endsLine ? rendered : Traced.join([rendered, lineBreak]), path);
    state.earlierSources.push(rebased, lineBreak);
    return paths.length > 1 ? markOwnAnchors(state, rebased, path) : rebased;
  };
  const render = (): Traced => {
    state.earlierSources = [];
    return Traced.join(passes.current.each(paths, renderSource), lineBreak);
  };
  const shaped = await renderInRounds(state, render, {
    async finish(rendered) {
      const staged = await finish(rendered, 'early', state, plan);
      return staged.edit(joiningEdits(state, staged));
    },
  });
  // The doc comments that the starter shows may link to sections of some other README.
  const live =
    plan.role === 'starter'
      ? (await import('../checks/dead-links.ts')).withoutDeadLinks({ files, path: plan.path, traced: shaped })
      : shaped;
  return finish(live, 'late', state, plan);
}

function dialectOf(plan: Plan): Dialect | undefined {
  if (plan.kind !== 'template' && plan.kind !== 'sections') return undefined;
  const stated = plan.kind === 'template' ? plan.dialect : undefined;
  const isLiteral = stated === 'literal' || (!stated && plan.sources.every(isLiteralName));
  return isLiteral ? literalDialect() : stated;
}

function finish(traced: Traced, phase: Phase, state: DocumentState, plan: Plan): Promise<Traced> {
  const { project, files, merged, path, isMdx } = state;
  const output = files.name(path);
  return runStages(project.store(stagesInForce), phase, traced, {
    root: files.root,
    output,
    data: once(() => stageData(state)),
    read: (file) => files.read(file),
    warn: (message) => project.warnings.add(warning('stage', message, { file: output })),
    files,
    merged,
    path,
    sources: plan.sources,
    rootRepository: project.monorepo && repositoryFor(project.monorepo, files.root),
    isMarkdown: plan.format !== undefined || isMarkdownFile(path) || extname(path) === '',
    isMdx,
    isScaffold: plan.role === 'scaffold',
    hasDialect: dialectOf(plan) !== undefined,
  });
}

function refuseOwnOutput(files: Files, plan: Plan, sources: Iterable<string>): void {
  const source = [...sources].find(leadsTo(plan.path));
  if (source === undefined) return;
  const message = `This file is a source of ${files.name(plan.path)}, and would be replaced by its own output.`;
  fail('own-output', message, { file: files.name(source) });
}
