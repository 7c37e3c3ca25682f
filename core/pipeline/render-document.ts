import type { Data } from '../base/contract.ts';
import { fail } from '../base/diagnostics.ts';
import { whenReady } from '../base/suspension.ts';
import { Traced } from '../base/traced.ts';
import type { Session } from '../helpers/context.ts';
import { rebaseLinks } from '../helpers/rebase.ts';
import { loadTemplate } from '../helpers/template-files.ts';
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

type Produced = Pick<Rendered, 'traced' | 'inPlace'>;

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
  const { project, files } = session;
  const [first = ''] = plan.sources;
  if (plan.kind === 'copy') return { traced: Traced.copied(files.read(first), files.name(first)) };
  if (!plan.blockFile) return { traced: await renderTemplates(session, job, plan) };

  const { traced, edits } = await renderBlocks(session, job, first, plan.blockFile);
  if (realPath(first) === realPath(plan.path)) {
    const isFromDisk = !job.supplied?.has(first);
    return { traced, inPlace: { original: plan.blockFile.original, edits, isFromDisk } };
  }
  const context = documentContext(session, documentVariables(session, job, {}));
  return { traced: await finish(rebaseLinks(session, traced, first), project, context) };
}

async function renderTemplates(session: Session, job: Job, plan: Plan): Promise<Traced> {
  const { project, files, renderer } = session;
  const [first = ''] = plan.sources;
  const shared = await whenReady(() => ({ ...frontMatterOf(files, plan.inherits), ...frontMatterOf(files, first) }));
  session.merged = mergedData(project, shared);
  const extra = plan.shows ? await pageVariables(files, plan.shows) : {};
  const lineBreak = Traced.value('\n', { file: files.name(first), line: 1 });
  const renderSource = (root: Step, path: string): Traced => {
    const { template, data } = loadTemplate(session, path);
    const variables = { ...documentVariables(session, job, { ...shared, ...data }), ...constants(extra) };
    const rendered = renderer.render({ template, variables, step: root.child('source'), path });
    if (plan.shows) return rendered;
    const endsLine = plan.kind !== 'sections' || rendered.text.endsWith('\n');
    return rebaseLinks(session, endsLine ? rendered : Traced.join([rendered, lineBreak]), path);
  };
  const render = (root: Step): Traced =>
    Traced.join(
      renderer.replay.all(plan.sources, (path) => renderSource(root, path)),
      lineBreak,
    );
  const context = documentContext(session, documentVariables(session, job, shared));
  return renderInRounds(
    session,
    render,
    plan.shows ? {} : { finish: (rendered) => finish(rendered, project, context) },
  );
}

function frontMatterOf(files: Files, file: string | undefined): Data {
  return file && files.kind(file) === 'file' ? splitFrontMatter(files.read(file), files.name(file)).data : {};
}

async function pageVariables(files: Files, shown: string): Promise<Data> {
  const { toHtml } = await import('../markdown/to-html.ts');
  return { content: toHtml(await whenReady(() => files.read(shown))) };
}

function refuseOwnOutput(files: Files, plan: Plan, sources: Iterable<string>): void {
  const output = realPath(plan.path);
  const source = [...sources].find((file) => realPath(file) === output);
  if (source === undefined) return;
  const message = `This file is a source of ${files.name(plan.path)}, and would be replaced by its own output.`;
  fail('own-output', message, { file: files.name(source) });
}
