import type { Data } from '../base/contract.ts';
import { fail } from '../base/diagnostics.ts';
import { whenReady } from '../base/suspension.ts';
import { Traced } from '../base/traced.ts';
import type { Session } from '../helpers/context.ts';
import { loadTemplate } from '../helpers/template-files.ts';
import type { Rendered } from '../output/rendered.ts';
import { Clock } from '../project/clock.ts';
import { type Files, realPath } from '../project/files.ts';
import { splitFrontMatter } from '../project/front-matter.ts';
import type { Project } from '../project/project.ts';
import { constants, mergedData } from '../project/variables.ts';
import type { Step } from '../template/step.ts';
import type { Job, Plan } from './job.ts';
import { renderInRounds } from './rounds.ts';
import { createSession, documentContext, documentVariables } from './session.ts';
import { finish } from './stages.ts';

export async function renderDocument(project: Project, job: Job, plan: Plan, files: Files): Promise<Rendered> {
  const session = createSession(project, job, plan.path, files);
  refuseOwnOutput(files, plan, plan.sources);
  const traced = await produce(session, job, plan);
  refuseOwnOutput(files, plan, files.inputs);
  const atTime = async (time: number): Promise<string> => {
    session.clock = new Clock(time);
    session.renderer.replay.frozen = true;
    return (await produce(session, job, plan)).text;
  };
  const { path, isScaffold = false, isStarter = false } = plan;
  return {
    path,
    name: files.name(path),
    traced,
    files,
    isScaffold,
    isStarter,
    atTime: session.clock.wasRead ? atTime : undefined,
  };
}

async function produce(session: Session, job: Job, plan: Plan): Promise<Traced> {
  const { project, files, renderer } = session;
  const [first = ''] = plan.sources;
  if (plan.kind === 'copy') return Traced.copied(files.read(first), files.name(first));

  const shared = await whenReady(() => ({ ...frontMatterOf(files, plan.inherits), ...frontMatterOf(files, first) }));
  session.merged = mergedData(project, shared);
  const extra = plan.shows ? await pageVariables(files, plan.shows) : {};
  const renderSource = (root: Step, path: string): Traced => {
    const { template, data } = loadTemplate(session, path);
    const variables = { ...documentVariables(session, job, { ...shared, ...data }), ...constants(extra) };
    return renderer.render({ template, variables, step: root.child('source'), path });
  };
  const separator = Traced.value('\n', { file: files.name(first), line: 1 });
  const render = (root: Step): Traced =>
    Traced.join(
      renderer.replay.all(plan.sources, (path) => renderSource(root, path)),
      separator,
    );
  const context = documentContext(session, documentVariables(session, job, shared));
  return renderInRounds(session, render, async (rendered) =>
    plan.shows ? rendered : finish(rendered, project, context),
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
