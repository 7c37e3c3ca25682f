import { extname } from 'node:path';
import { Clock } from '../base/clock.ts';
import type { Data, DocumentContext } from '../base/contract.ts';
import { fail } from '../base/diagnostics.ts';
import { whenReady } from '../base/suspension.ts';
import { Traced } from '../base/traced.ts';
import { repositoryFor } from '../config/monorepo.ts';
import type { Project } from '../config/project.ts';
import { constants, mergedData } from '../config/variables.ts';
import { type Files, realPath } from '../files/files.ts';
import { splitFrontMatter } from '../files/front-matter.ts';
import { isMarkdownFile, isMdx } from '../files/sections.ts';
import { loadLiteral } from '../helpers/partials/index.ts';
import { stagesInForce } from '../stages/in-force.ts';
import type { Phase } from '../stages/index.ts';
import { runStages } from '../stages/run.ts';
import type { Rendered } from '../write/rendered.ts';
import type { DocumentState } from './call.ts';
import type { Plan, SectionsPlan, TemplatePlan } from './document-plan.ts';
import { renderInPlace } from './in-place-document.ts';
import { rebaseLinks } from './rebase.ts';
import { renderInRounds } from './rounds.ts';
import { createDocumentState, documentContext, documentVariables } from './state.ts';
import type { Step } from './step.ts';
import { type Dialect, isLiteralName, joinedTemplate, loadTemplate } from './template-files.ts';

type Produced = Pick<Rendered, 'traced' | 'markdown' | 'inPlace'>;

/** Each call of the result renders the document; a further one runs no program again. */
export function documentRenderer(project: Project, plan: Plan, files: Files): () => Promise<Rendered> {
  const state = createDocumentState(project, plan.path, files);
  const atTime = async (time: number): Promise<string> => {
    state.clock = new Clock(time);
    state.renderer.replay.frozen = true;
    return (await produce(state, plan)).traced.text;
  };
  return async () => {
    if (plan.kind !== 'in-place') refuseOwnOutput(files, plan, plan.sources);
    const produced = await produce(state, plan);
    if (!produced.inPlace) refuseOwnOutput(files, plan, files.inputs);
    const { path, role } = plan;
    const name = files.name(path);
    return {
      ...produced,
      path,
      name,
      files,
      role,
      atTime: state.clock.wasRead ? atTime : undefined,
    };
  };
}

async function produce(state: DocumentState, plan: Plan): Promise<Produced> {
  const produced = await produceMarkdown(state, plan);
  if (!plan.format) return produced;
  const { convert } = await import('./convert.ts');
  return { traced: await convert(state, plan, produced.traced.text), markdown: produced.traced };
}

async function produceMarkdown(state: DocumentState, plan: Plan): Promise<Produced> {
  const { project, files } = state;
  const [first = plan.kind === 'page' ? plan.shows : ''] = plan.sources;
  if (plan.kind === 'copy' || plan.kind === 'page') {
    state.frontMatter = await whenReady(() => frontMatterOf(files, plan.kind === 'page' ? plan.inherits : undefined));
    state.merged = mergedData(project, state.frontMatter);
    return { traced: Traced.copied(await whenReady(() => files.read(first)), files.name(first)) };
  }
  if (plan.kind !== 'in-place') return { traced: await renderTemplates(state, plan) };

  const { traced, edits } = await renderInPlace(state, plan);
  if (realPath(first) === realPath(plan.path) && !plan.format) {
    const isFromDisk = !project.host.supplied?.has(first);
    return { traced, inPlace: { original: plan.file.original, edits, isFromDisk } };
  }
  const context = documentContext(state, documentVariables(state, {}));
  const shaped = await finish(rebaseLinks(state, traced, first), 'early', state, plan, context);
  return { traced: await finish(shaped, 'late', state, plan, context) };
}

async function renderTemplates(state: DocumentState, plan: TemplatePlan | SectionsPlan): Promise<Traced> {
  const { project, files, renderer } = state;
  const { sources } = plan;
  const dialect = dialectOf(plan);
  const { inherits, data: given } = plan.kind === 'template' ? plan : {};
  const [first = ''] = sources;
  const shared = dialect?.joinsSources
    ? {}
    : await whenReady(() => ({ ...frontMatterOf(files, inherits), ...given, ...frontMatterOf(files, first) }));
  state.frontMatter = shared;
  state.merged = mergedData(project, shared);
  // Of several sources, each may have a syntax of its own.
  const literal = sources.some(isLiteralName) ? loadLiteral().literalDialect : undefined;
  const lineBreak = Traced.value('\n', { file: files.name(first), line: 1 });
  const renderSource = (root: Step, path: string): Traced => {
    const own = dialect ?? (isLiteralName(path) ? literal : undefined);
    const { template, data } = dialect?.joinsSources
      ? { template: joinedTemplate(state, sources, dialect.syntax), data: {} }
      : loadTemplate(state, path, { syntax: own?.syntax });
    const frontMatter = { ...shared, ...data };
    const extra = own && { ...own.variables(state, path), ...constants(frontMatter) };
    const variables = { ...documentVariables(state, frontMatter), ...extra };
    const rendered = renderer.render({ template, variables, step: root.child('source'), path });
    const endsLine = plan.kind !== 'sections' || rendered.text.endsWith('\n');
    return rebaseLinks(state, endsLine ? rendered : Traced.join([rendered, lineBreak]), path);
  };
  const render = (root: Step): Traced =>
    Traced.join(
      renderer.replay.all(dialect?.joinsSources ? [first] : sources, (path) => renderSource(root, path)),
      lineBreak,
    );
  const context = documentContext(state, documentVariables(state, shared));
  const shaped = await renderInRounds(state, render, {
    finish: (rendered) => finish(rendered, 'early', state, plan, context),
  });
  // The doc comments that the starter shows may link to sections of some other README.
  const live =
    plan.role === 'starter'
      ? (await import('../checks/dead-links.ts')).withoutDeadLinks({ files, path: plan.path, traced: shaped })
      : shaped;
  return finish(live, 'late', state, plan, context);
}

function dialectOf(plan: Plan): Dialect | undefined {
  if (plan.kind !== 'template' && plan.kind !== 'sections') return undefined;
  const { dialect = plan.sources.every(isLiteralName) ? 'literal' : undefined } = plan as TemplatePlan;
  return dialect === 'literal' ? loadLiteral().literalDialect : dialect;
}

function finish(
  traced: Traced,
  phase: Phase,
  state: DocumentState,
  plan: Plan,
  context: DocumentContext,
): Promise<Traced> {
  const { project, files, merged } = state;
  return runStages(project.store(stagesInForce), phase, traced, {
    ...context,
    files,
    merged,
    path: plan.path,
    sources: plan.sources,
    rootRepository: project.monorepo && repositoryFor(project.monorepo, files.root),
    isMarkdown: plan.format !== undefined || isMarkdownFile(plan.path) || extname(plan.path) === '',
    isMdx: isMdx(plan.path),
    isScaffold: plan.role === 'scaffold',
    hasDialect: dialectOf(plan) !== undefined,
  });
}

function frontMatterOf(files: Files, file: string | undefined): Data {
  return file && files.kind(file) === 'file' ? splitFrontMatter(files.read(file), files.name(file)).data : {};
}

function refuseOwnOutput(files: Files, plan: Plan, sources: Iterable<string>): void {
  const output = realPath(plan.path);
  const source = [...sources].find((file) => realPath(file) === output);
  if (source === undefined) return;
  const message = `This file is a source of ${files.name(plan.path)}, and would be replaced by its own output.`;
  fail('own-output', message, { file: files.name(source) });
}
