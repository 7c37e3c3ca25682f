/** Renders a job's documents, from the sources on disk or from changed ones. */
import path from 'node:path';
import { quietly } from '../../base/values.ts';
import type { Project } from '../../config/project.ts';
import { Files, isWithin } from '../../files/files.ts';
import { ancestors } from '../../package/packages.ts';
import { findWorkspaces } from '../../package/workspaces.ts';
import { selectChecked } from '../../plan/checked.ts';
import type { Job } from '../../plan/job.ts';
import { planOthers } from '../../plan/plan.ts';
import type { Plan } from '../../render/document-plan.ts';
import { renderAll } from '../../render/schedule.ts';
import type { Rendered } from '../../write/rendered.ts';
import { openProject } from '../prepare.ts';

export interface Rendering {
  project: Project;
  plans: Plan[];
  documents: Rendered[];
  /** Files that are kept by hand, and so have no source. */
  byHand: string[];
}

/** `changed` holds the text of sources by path. The documents are those that `check` would compare. */
export async function renderJob(job: Job, changed = new Map<string, string>()): Promise<Rendering> {
  const supplied = new Map(job.host?.supplied);
  for (const [file, text] of changed) supplied.set(file, Buffer.from(text));
  const request = { ...job, host: { ...job.host, supplied } };
  const project = await openProject(request);
  const { plans, byHand, failures } = selectChecked(project, request);
  if (failures[0]) throw failures[0];
  const rendered = await renderAll(project, plans, () => planOthers(project, request, plans));
  return { project, plans, byHand, documents: rendered.filter(({ role }) => role !== 'scaffold') };
}

/** The other jobs whose documents may be made from these sources: the whole project, and the rest of its monorepo. */
export function neighbouringJobs(job: Job, { files }: Project, sources: string[]): Job[] {
  const { config: _config, ...options } = job.options;
  const own: Job[] = job.kind === 'named' ? [{ kind: 'project', options: job.options, host: job.host }] : [];
  for (const root of ancestors(files.root)) {
    const workspaces = quietly(() => findWorkspaces(new Files(root)));
    if (!workspaces || (root !== files.root && !workspaces.includes(files.root))) continue;
    // What lies within one workspace is taken for its own.
    if (root !== files.root && sources.every((source) => isWithin(files.root, source))) break;
    const others = [...workspaces, root].filter((folder) => path.relative(folder, files.root) !== '');
    const wants = (_project: Project, [readme]: Plan[]): boolean => readme?.role !== 'starter';
    return [...own, ...others.map((cwd): Job => ({ kind: 'project', options: { ...options, cwd }, wants }))];
  }
  return own;
}
