/** `--stdout` and `render`: the documents' text, with nothing written. */
import type { Result } from '../base/contract.ts';
import type { Job } from '../plan/job.ts';
import type { Rendered } from '../write/rendered.ts';
import { failsStrictly, prepare, resultOf } from './prepare.ts';

export async function runPreview(job: Job): Promise<Result> {
  const { project, documents } = await prepare(job, 'preview');
  const shown = documents.filter(({ role }) => role !== 'scaffold');
  const result = resultOf(!failsStrictly(project), shown, () => false, project.warnings.list());
  return { ...result, hints: project.hints.list() };
}

/** For the commands that edit files, such as `init` and `types`. */
export function previewDocuments(documents: Rendered[]): Result {
  return resultOf(true, documents, () => false, []);
}
