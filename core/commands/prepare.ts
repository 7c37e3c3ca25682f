/** What the commands share: request → project → plan → rendered documents, with nothing touched. */
import type { Diagnostic, Document, Result } from '../base/contract.ts';
import { type Project, loadProject, projectFiles } from '../config/project.ts';
import type { Job, ProjectRequest } from '../plan/job.ts';
import { type Purpose, planDocuments, planOthers } from '../plan/plan.ts';
import { renderAll } from '../render/schedule.ts';
import { stagesInForce } from '../stages/in-force.ts';
import type { Rendered } from '../write/rendered.ts';

export interface Prepared {
  project: Project;
  documents: Rendered[];
}

export async function openProject({ options, host = {}, stages }: ProjectRequest, isPlain = false): Promise<Project> {
  const files = projectFiles(options);
  files.observer = host.observer;
  for (const [file, bytes] of host.supplied ?? []) {
    files.overlay.set(files.resolve(file), () => files.decode(bytes, files.name(file)).text);
  }
  const project = await loadProject(options, files, host);
  for (const found of host.warnings ?? []) project.warnings.add(found);
  if (isPlain) for (const layer of project.layers) delete layer.stages;
  project.layers.push({ base: project.files.root, stages });
  // Now, so that a wrong name is reported even if no document comes to be finished.
  project.store(stagesInForce);
  return project;
}

export async function prepare(job: Job, purpose: Purpose): Promise<Prepared> {
  const project = await openProject(job, job.kind === 'plain' || (job.kind === 'text' && job.readAs === 'plain'));
  const plans = project.files.atOneMoment(() => planDocuments(project, job, purpose));
  return { project, documents: await renderAll(project, plans, () => planOthers(project, job, plans)) };
}

export function failsStrictly({ options, warnings }: Project): boolean {
  return options.strict === true && warnings.list().length > 0;
}

export function resultOf(
  ok: boolean,
  rendered: Rendered[],
  changed: (index: number) => boolean,
  diagnostics: Diagnostic[],
): Result {
  const documents = rendered.map(({ name, traced, files }, index): Document => {
    const inputs = [...files.inputs].filter((file) => !files.isBundled(file)).map((file) => files.name(file));
    return { path: name, text: traced.text, inputs: inputs.toSorted(), changed: changed(index) };
  });
  return { ok, documents, diagnostics, hints: [] };
}
