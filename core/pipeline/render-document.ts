import type { Data } from '../base/contract.ts';
import { fail } from '../base/diagnostics.ts';
import { whenReady } from '../base/suspension.ts';
import { Traced } from '../base/traced.ts';
import type { Session } from '../helpers/context.ts';
import { rebaseLinks } from '../helpers/rebase.ts';
import { loadLiteral } from '../helpers/partials.ts';
import { type Dialect, isLiteralName, joinedTemplate, loadTemplate } from '../helpers/template-files.ts';
import type { Rendered } from '../output/rendered.ts';
import { Clock } from '../project/clock.ts';
import { type Files, realPath } from '../project/files.ts';
import { splitFrontMatter } from '../project/front-matter.ts';
import type { Project } from '../project/project.ts';
import { constants, mergedData } from '../project/variables.ts';
import type { Step } from '../template/step.ts';
import type { Job, Plan } from './job.ts';
import { renderBlocks } from './render-blocks.ts';
import { renderInRounds } from './rounds.ts';
import { createSession, documentContext, documentVariables } from './session.ts';
import { finish } from './stages.ts';

type Produced = Pick<Rendered, 'traced' | 'markdown' | 'inPlace'>;

/** Each call of the result renders the document; a further one runs no program again. */
export function documentRenderer(project: Project, job: Job, plan: Plan, files: Files): () => Promise<Rendered> {
  const session = createSession(project, job, plan.path, files);
  const atTime = async (time: number): Promise<string> => {
    session.clock = new Clock(time);
    session.renderer.replay.frozen = true;
    return (await produce(session, job, plan)).traced.text;
  };
  return async () => {
    if (!plan.blockFile) refuseOwnOutput(files, plan, plan.sources);
    const produced = await produce(session, job, plan);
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
      atTime: session.clock.wasRead ? atTime : undefined,
    };
  };
}

async function produce(session: Session, job: Job, plan: Plan): Promise<Produced> {
  const produced = await produceMarkdown(session, job, plan);
  if (!plan.format) return produced;
  const { convert } = await import('./convert.ts');
  return { traced: await convert(session, job, plan, produced.traced.text), markdown: produced.traced };
}

async function produceMarkdown(session: Session, job: Job, plan: Plan): Promise<Produced> {
  const { project, files } = session;
  const [first = plan.shows ?? ''] = plan.sources;
  if (plan.kind === 'copy' || plan.kind === 'page') {
    session.frontMatter = await whenReady(() => frontMatterOf(files, plan.inherits));
    session.merged = mergedData(project, session.frontMatter);
    return { traced: Traced.copied(await whenReady(() => files.read(first)), files.name(first)) };
  }
  if (!plan.blockFile) return { traced: await renderTemplates(session, job, withDialect(plan)) };

  const { traced, edits } = await renderBlocks(session, job, first, plan.blockFile);
  if (realPath(first) === realPath(plan.path) && !plan.format) {
    const isFromDisk = !job.supplied?.has(first);
    return { traced, inPlace: { original: plan.blockFile.original, edits, isFromDisk } };
  }
  const context = documentContext(session, documentVariables(session, job, {}));
  const shaped = await finish(rebaseLinks(session, traced, first), 'early', session, plan, context);
  return { traced: await finish(shaped, 'late', session, plan, context) };
}

function withDialect(plan: Plan): Plan & { dialect?: Dialect } {
  const { dialect = plan.sources.every(isLiteralName) ? 'literal' : undefined } = plan;
  return { ...plan, dialect: dialect === 'literal' ? loadLiteral().literalDialect : dialect };
}

async function renderTemplates(session: Session, job: Job, plan: Plan & { dialect?: Dialect }): Promise<Traced> {
  const { project, files, renderer } = session;
  const { dialect, sources } = plan;
  const [first = ''] = sources;
  const shared = dialect?.joinsSources
    ? {}
    : await whenReady(() => ({ ...frontMatterOf(files, plan.inherits), ...frontMatterOf(files, first) }));
  session.frontMatter = shared;
  session.merged = mergedData(project, shared);
  // Of several sources, each may have a syntax of its own.
  const literal = sources.some(isLiteralName) ? loadLiteral().literalDialect : undefined;
  const lineBreak = Traced.value('\n', { file: files.name(first), line: 1 });
  const renderSource = (root: Step, path: string): Traced => {
    const own = dialect ?? (isLiteralName(path) ? literal : undefined);
    const { template, data } = dialect?.joinsSources
      ? { template: joinedTemplate(session, sources, dialect.syntax), data: {} }
      : loadTemplate(session, path, { syntax: own?.syntax });
    const frontMatter = { ...shared, ...data };
    const extra = own && { ...own.variables(session, path), ...constants(frontMatter) };
    const variables = { ...documentVariables(session, job, frontMatter), ...extra };
    const rendered = renderer.render({ template, variables, step: root.child('source'), path });
    const endsLine = plan.kind !== 'sections' || rendered.text.endsWith('\n');
    return rebaseLinks(session, endsLine ? rendered : Traced.join([rendered, lineBreak]), path);
  };
  const render = (root: Step): Traced =>
    Traced.join(
      renderer.replay.all(dialect?.joinsSources ? [first] : sources, (path) => renderSource(root, path)),
      lineBreak,
    );
  const context = documentContext(session, documentVariables(session, job, shared));
  const shaped = await renderInRounds(session, render, {
    finish: (rendered) => finish(rendered, 'early', session, plan, context),
  });
  // The doc comments that the starter shows may link to sections of some other README.
  const live = plan.isStarter
    ? (await import('../output/dead-links.ts')).withoutDeadLinks({ files, path: plan.path, traced: shaped })
    : shaped;
  return finish(live, 'late', session, plan, context);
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
