/** `readwright build`. */
import type { Result } from '../base/contract.ts';
import type { Job } from '../plan/job.ts';
import { changeOf } from '../write/existing.ts';
import type { Rendered } from '../write/rendered.ts';
import { type Writing, loadGit, safeguard } from '../write/safeguards.ts';
import { writeChanges } from '../write/write.ts';
import { failsStrictly, prepare, resultOf } from './prepare.ts';

/** Renders the documents and writes them, unless `strict` finds a warning. */
export async function runBuild(job: Job, writing: Writing = {}): Promise<Result> {
  const { project, documents } = await prepare(job, 'build');
  const [warnings, hints] = [project.warnings.list(), project.hints.list()];
  if (failsStrictly(project)) return { ...resultOf(false, documents, () => false, warnings), hints };
  const result = await writeDocuments(documents, { ...writing, force: project.options.force });
  if (writing.gitAdd) (writing.git ?? loadGit()).gitAdd(documents.map(({ path }) => path));
  return { ...result, diagnostics: [...warnings, ...result.diagnostics], hints };
}

export async function writeDocuments(documents: Rendered[], writing: Writing = {}): Promise<Result> {
  const changes = documents.map(changeOf);
  const copies = safeguard(changes, writing);
  writeChanges(changes);
  return resultOf(true, documents, (index) => changes[index]?.differs === true, copies);
}
