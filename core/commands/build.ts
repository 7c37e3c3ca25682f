/** `readwright build`. */
import type { Result } from '../base/contract.ts';
import type { Job } from '../plan/job.ts';
import { type Change, changeOf } from '../write/existing.ts';
import { gitAdd } from '../write/git.ts';
import type { Rendered } from '../write/rendered.ts';
import { type Writing, prepareToWrite, writeChanges } from '../write/write.ts';
import { failsStrictly, prepare, resultOf } from './prepare.ts';

export interface BuildSettings {
  /** Stage the documents in git once they are written. */
  gitAdd?: boolean;
  /** For a caller that writes the files itself. */
  write?: (changes: Change[]) => void;
}

/** Renders the documents and writes them, unless `strict` finds a warning. */
export async function runBuild(job: Job, settings: BuildSettings = {}): Promise<Result> {
  const { project, documents } = await prepare(job, 'build');
  const hints = project.hints.list();
  if (failsStrictly(project)) return { ...resultOf(false, documents, () => false, project.warnings.list()), hints };
  const writing = { force: project.options.force, gitAdd: settings.gitAdd };
  const result = await writeDocuments(documents, writing, settings.write);
  if (settings.gitAdd)
    await gitAdd(
      project.files.root,
      documents.map(({ path }) => path),
    );
  return { ...result, diagnostics: [...project.warnings.list(), ...result.diagnostics], hints };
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
