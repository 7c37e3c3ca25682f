import { fail } from '../base/diagnostics.ts';
import { Suspension } from '../base/suspension.ts';
import type { Rendered } from '../output/rendered.ts';
import type { Files } from '../project/files.ts';
import type { Project } from '../project/project.ts';
import type { Job, Plan } from './job.ts';
import { renderDocument } from './render-document.ts';

interface Task {
  plan: Plan;
  files: Files;
  /** The documents whose output it reads. */
  needs: Set<Task>;
  started?: Promise<Rendered>;
  outcome?: { rendered: Rendered } | { error: unknown };
}

/** Renders documents in order, except that one whose output another reads is rendered when that one asks for it. */
export async function renderAll(project: Project, job: Job, plans: Plan[]): Promise<Rendered[]> {
  const tasks = plans.map((plan): Task => ({ plan, files: project.files.fork(plan.path), needs: new Set() }));
  const start = (task: Task): Promise<Rendered> => (task.started ??= run(task));
  const run = async (task: Task): Promise<Rendered> => {
    // The asker's template is still on the stack.
    await Promise.resolve();
    try {
      const rendered = await renderDocument(project, job, task.plan, task.files);
      task.outcome = { rendered };
      return rendered;
    } catch (error) {
      task.outcome = { error };
      throw error;
    }
  };
  const outputOf = (task: Task, reader: Files): string => {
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
  for (const task of tasks) if (job.only?.includes(task.plan.path) ?? true) await start(task);
  return Promise.all(tasks.flatMap(({ started }) => started ?? []));
}

function pathBetween(from: Task, to: Task): Task[] | undefined {
  if (from === to) return [to];
  for (const next of from.needs) {
    const rest = next.outcome ? undefined : pathBetween(next, to);
    if (rest) return [from, ...rest];
  }
  return undefined;
}
