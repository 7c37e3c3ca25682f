import { Clock } from '../base/clock.ts';
import type { Data } from '../base/contract.ts';
import { fail } from '../base/diagnostics.ts';
import { whenReady } from '../base/suspension.ts';
import { Traced } from '../base/traced.ts';
import type { Project } from '../config/project.ts';
import { constants, mergedData } from '../config/variables.ts';
import { type Files, realPath } from '../files/files.ts';
import { splitFrontMatter } from '../files/front-matter.ts';
import { loadLiteral } from '../helpers/partials/index.ts';
import type { Job, Plan } from '../plan/job.ts';
import { finish } from '../stages/run.ts';
import type { Rendered } from '../write/rendered.ts';
import type { DocumentState } from './call.ts';
import { renderInPlace } from './in-place-document.ts';
import { rebaseLinks } from './rebase.ts';
import { renderInRounds } from './rounds.ts';
import { createDocumentState, documentContext, documentVariables } from './state.ts';
import type { Step } from './step.ts';
import { type Dialect, isLiteralName, joinedTemplate, loadTemplate } from './template-files.ts';

type Produced = Pick<Rendered, 'traced' | 'markdown' | 'inPlace'>;

/** Each call of the result renders the document; a further one runs no program again. */
export function documentRenderer(project: Project, job: Job, plan: Plan, files: Files): () => Promise<Rendered> {
  const state = createDocumentState(project, job, plan.path, files);
  const atTime = async (time: number): Promise<string> => {
    state.clock = new Clock(time);
    state.renderer.replay.frozen = true;
    return (await produce(state, job, plan)).traced.text;
  };
  return async () => {
    if (!plan.inPlaceFile) refuseOwnOutput(files, plan, plan.sources);
    const produced = await produce(state, job, plan);
    if (!produced.inPlace) refuseOwnOutput(files, plan, files.inputs);
    const { path, isScaffold = false, isStarter = false } = plan;
    const name = files.name(path);
    return {
      ...produced,
      path,
      name,
      files,
      isScaffold,
      isStarter,
      atTime: state.clock.wasRead ? atTime : undefined,
    };
  };
}

async function produce(state: DocumentState, job: Job, plan: Plan): Promise<Produced> {
  const produced = await produceMarkdown(state, job, plan);
  if (!plan.format) return produced;
  const { convert } = await import('./convert.ts');
  return { traced: await convert(state, job, plan, produced.traced.text), markdown: produced.traced };
}

async function produceMarkdown(state: DocumentState, job: Job, plan: Plan): Promise<Produced> {
  const { project, files } = state;
  const [first = plan.shows ?? ''] = plan.sources;
  if (plan.kind === 'copy' || plan.kind === 'page') {
    state.frontMatter = await whenReady(() => frontMatterOf(files, plan.inherits));
    state.merged = mergedData(project, state.frontMatter);
    return { traced: Traced.copied(await whenReady(() => files.read(first)), files.name(first)) };
  }
  if (!plan.inPlaceFile) return { traced: await renderTemplates(state, job, withDialect(plan)) };

  const { traced, edits } = await renderInPlace(state, job, first, plan.inPlaceFile);
  if (realPath(first) === realPath(plan.path) && !plan.format) {
    const isFromDisk = !job.supplied?.has(first);
    return { traced, inPlace: { original: plan.inPlaceFile.original, edits, isFromDisk } };
  }
  const context = documentContext(state, documentVariables(state, job, {}));
  const shaped = await finish(rebaseLinks(state, traced, first), 'early', state, plan, context);
  return { traced: await finish(shaped, 'late', state, plan, context) };
}

function withDialect(plan: Plan): Plan & { dialect?: Dialect } {
  const { dialect = plan.sources.every(isLiteralName) ? 'literal' : undefined } = plan;
  return { ...plan, dialect: dialect === 'literal' ? loadLiteral().literalDialect : dialect };
}

async function renderTemplates(state: DocumentState, job: Job, plan: Plan & { dialect?: Dialect }): Promise<Traced> {
  const { project, files, renderer } = state;
  const { dialect, sources } = plan;
  const [first = ''] = sources;
  const shared = dialect?.joinsSources
    ? {}
    : await whenReady(() => ({ ...frontMatterOf(files, plan.inherits), ...frontMatterOf(files, first) }));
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
    const variables = { ...documentVariables(state, job, frontMatter), ...extra };
    const rendered = renderer.render({ template, variables, step: root.child('source'), path });
    const endsLine = plan.kind !== 'sections' || rendered.text.endsWith('\n');
    return rebaseLinks(state, endsLine ? rendered : Traced.join([rendered, lineBreak]), path);
  };
  const render = (root: Step): Traced =>
    Traced.join(
      renderer.replay.all(dialect?.joinsSources ? [first] : sources, (path) => renderSource(root, path)),
      lineBreak,
    );
  const context = documentContext(state, documentVariables(state, job, shared));
  const shaped = await renderInRounds(state, render, {
    finish: (rendered) => finish(rendered, 'early', state, plan, context),
  });
  // The doc comments that the starter shows may link to sections of some other README.
  const live = plan.isStarter
    ? (await import('../checks/dead-links.ts')).withoutDeadLinks({ files, path: plan.path, traced: shaped })
    : shaped;
  return finish(live, 'late', state, plan, context);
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
