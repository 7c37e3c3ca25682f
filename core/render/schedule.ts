import { fail } from '../base/diagnostics.ts';
import { Suspension } from '../base/suspension.ts';
import type { Project } from '../config/project.ts';
import type { Files } from '../files/files.ts';
import type { Rendered } from '../write/rendered.ts';
import { createCrossReferences } from '../helpers/reference/cross-references.ts';
import { createDocumentSources } from '../helpers/document-sources.ts';
import type { Plan } from './document-plan.ts';
import { documentRenderer } from './document.ts';

interface Scheduled {
  plan: Plan;
  files: Files;
  /** The documents whose output it reads. */
  needs: Set<Scheduled>;
  render?: () => Promise<Rendered>;
  started?: Promise<Rendered>;
  outcome?: { rendered: Rendered } | { error: unknown };
}

/**
 * Renders documents in order, except that one whose output another reads is rendered when that one asks for it.
 * With `onFailure`, a document that fails is reported there and left out.
 */
export async function renderAll(
  project: Project,
  plans: Plan[],
  planOthers: () => Plan[],
  onFailure?: (plan: Plan, error: unknown) => void,
): Promise<Rendered[]> {
  const taskFor = (plan: Plan): Scheduled => ({ plan, files: project.files.fork(plan.path), needs: new Set() });
  const tasks = plans.map(taskFor);
  const others = withPresentOverlay(project.files, planOthers);
  project.store(createDocumentSources).declare(plans, others);
  /** In the order in which they were finished, which has each after those that it reads. */
  const finished = new Set<Scheduled>();
  const start = (task: Scheduled): Promise<Rendered> => (task.started ??= run(task));
  const run = async (task: Scheduled): Promise<Rendered> => {
    // The asker's template is still on the stack.
    await Promise.resolve();
    try {
      task.render ??= await documentRenderer(project, task.plan, task.files);
      const rendered = await task.render();
      task.outcome = { rendered };
      finished.add(task);
      return rendered;
    } catch (error) {
      task.outcome = { error };
      throw error;
    }
  };
  const outputOf = (task: Scheduled, reader: Files): string => {
    if (task.outcome && 'error' in task.outcome) throw task.outcome.error;
    if (task.outcome) return task.outcome.rendered.traced.text;
    const asker = tasks.find(({ files }) => files === reader);
    const cycle = asker && pathBetween(task, asker);
    if (cycle) {
      const names = [asker, ...cycle].map(({ plan }) => reader.name(plan.path));
      fail('cycle', `These documents are made from each other: ${names.join(' → ')}`);
    }
    asker?.needs.add(task);
    throw new Suspension(
      start(task).catch(() => undefined),
      true,
    );
  };

  for (const task of tasks) {
    project.files.overlay.set(task.plan.path, (reader) => outputOf(task, reader));
    if (task.plan.kind !== 'copy') project.files.outputs.add(task.plan.path);
  }
  const failed = new Set<Scheduled>();
  const complete = async (task: Scheduled): Promise<Rendered | undefined> => {
    try {
      return await start(task);
    } catch (error) {
      if (!onFailure) throw error;
      if (!failed.has(task)) onFailure(task.plan, error);
      failed.add(task);
      finished.delete(task);
      // Links to it are looked up on the disk instead.
      project.files.overlay.delete(task.plan.path);
      return undefined;
    }
  };
  for (const task of tasks) if (project.host.only?.includes(task.plan.path) ?? true) await complete(task);
  const references = project.store(createCrossReferences);
  // Any of the others may hold an entry, or link to one.
  if (references.isUsed) {
    tasks.push(...others().map(taskFor));
    for (const task of tasks) await complete(task);
  }
  if (references.hasLinks) {
    for (const task of tasks) {
      const rendered = await complete(task);
      if (rendered) references.settle(task.plan.path, rendered.markdown ?? rendered.traced);
    }
    const renewed: string[] = [];
    for (const task of finished) {
      if (!references.isOutdated(task.plan.path) && !renewed.some((path) => task.files.inputs.has(path))) continue;
      task.started = run(task);
      await complete(task);
      renewed.push(task.plan.path);
    }
  }
  references.finish();
  const started = tasks.slice(0, plans.length).filter((task) => task.started);
  return (await Promise.all(started.map(complete))).filter((rendered) => rendered !== undefined);
}

/** Planning looks for blocks on disk, and takes a file for no source once an output is laid over it. */
function withPresentOverlay({ overlay }: Files, plan: () => Plan[]): () => Plan[] {
  const present = new Map(overlay);
  const replaceWith = (entries: Files['overlay']): void => {
    overlay.clear();
    for (const [file, read] of entries) overlay.set(file, read);
  };
  return () => {
    const later = new Map(overlay);
    replaceWith(present);
    try {
      return plan();
    } finally {
      replaceWith(later);
    }
  };
}

function pathBetween(from: Scheduled, to: Scheduled): Scheduled[] | undefined {
  if (from === to) return [to];
  for (const next of from.needs) {
    const rest = next.outcome ? undefined : pathBetween(next, to);
    if (rest) return [from, ...rest];
  }
  return undefined;
}
