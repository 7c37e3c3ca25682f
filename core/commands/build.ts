/** options → project → render → finish → documents → write or compare. */
import type { Diagnostic, Document, Result } from '../base/contract.ts';
import { type Project, loadProject, projectFiles } from '../config/project.ts';
import { decode } from '../files/encoding.ts';
import type { Job } from '../plan/job.ts';
import { planDocuments } from '../plan/plan.ts';
import { renderAll } from '../render/schedule.ts';
import { stagesInForce } from '../stages/run.ts';
import { type Change, changeOf } from '../write/existing.ts';
import { gitAdd } from '../write/git.ts';
import type { Rendered } from '../write/rendered.ts';
import { refuseStarterOverProse } from '../write/safeguards.ts';
import { type Writing, prepareToWrite, writeChanges } from '../write/write.ts';

/** Everything rendered, and nothing touched. */
export interface Prepared {
  project: Project;
  documents: Rendered[];
}

export async function openProject(job: Job): Promise<Project> {
  const files = projectFiles(job.options);
  files.observer = job.observer;
  for (const [file, bytes] of job.supplied ?? []) {
    files.overlay.set(files.resolve(file), () => decode(bytes, files.name(file)).text);
  }
  const project = await loadProject(job.options, files, job);
  for (const found of job.warnings ?? []) project.warnings.add(found);
  if (job.isPlain) for (const layer of project.layers) delete layer.stages;
  project.layers.push({ base: project.files.root, stages: job.stages });
  // Now, so that a wrong name is reported even if no document comes to be finished.
  await project.store(stagesInForce);
  return project;
}

export async function prepare(job: Job): Promise<Prepared> {
  const project = await openProject(job);
  return { project, documents: await renderAll(project, job, planDocuments(project, job)) };
}

/** Renders the documents and hands them to `write`, unless `strict` finds a warning. */
export async function runBuild(job: Job, write: (changes: Change[]) => void = writeChanges): Promise<Result> {
  const { project, documents } = await prepare({ scaffold: true, ...job });
  if (failsStrictly(project)) return resultOf(false, documents, () => false, project.warnings.list());
  const result = await writeDocuments(documents, { force: project.options.force, gitAdd: job.gitAdd }, write);
  if (job.gitAdd)
    await gitAdd(
      project.files.root,
      documents.map(({ path }) => path),
    );
  return { ...result, diagnostics: [...project.warnings.list(), ...result.diagnostics] };
}

export async function writeDocuments(
  documents: Rendered[],
  writing: Writing = {},
  write = writeChanges,
): Promise<Result> {
  const changes = documents.map(changeOf);
  const copies = await prepareToWrite(changes, writing);
  write(changes);
  return resultOf(true, documents, (index) => changes[index]?.differs === true, copies);
}

export async function runCheck(job: Job): Promise<Result> {
  const { project, documents: all } = await prepare({ ...job, mayNameOutputs: true });
  const documents = all.filter(({ isScaffold }) => !isScaffold);
  // Taken now: comparing may render again with made-up dates, and warnings from that are not real.
  const warnings = project.warnings.list();
  const { compare } = await import('../checks/compare.ts');
  const differences: Diagnostic[][] = [];
  for (const change of documents.map(changeOf)) {
    refuseStarterOverProse(change, project.options.force);
    differences.push(await compare(change));
  }
  const { findDeadLinks } = await import('../checks/dead-links.ts');
  const { findLabelClashes } = await import('../checks/label-clashes.ts');
  const diagnostics = [
    ...warnings,
    ...documents.flatMap(findLabelClashes),
    ...differences.flat(),
    ...findDeadLinks(documents, project.options.ignoreLinks),
  ];
  return resultOf(diagnostics.length === 0, documents, (index) => differences[index]?.length !== 0, diagnostics);
}

/** Renders the documents for a caller that wants only their text. */
export async function runPreview(job: Job): Promise<Result> {
  const { project, documents } = await prepare(job);
  return resultOf(
    !failsStrictly(project),
    documents.filter(({ isScaffold }) => !isScaffold),
    () => false,
    project.warnings.list(),
  );
}

function failsStrictly({ options, warnings }: Project): boolean {
  return options.strict === true && warnings.list().length > 0;
}

function resultOf(
  ok: boolean,
  rendered: Rendered[],
  changed: (index: number) => boolean,
  diagnostics: Diagnostic[],
): Result {
  const documents = rendered.map(({ name, traced, files }, index): Document => {
    const inputs = [...files.inputs].filter((file) => !files.isBundled(file)).map((file) => files.name(file));
    return { path: name, text: traced.text, inputs: inputs.toSorted(), changed: changed(index) };
  });
  return { ok, documents, diagnostics };
}
