/** `readwright check`. */
import type { Diagnostic, Result } from '../base/contract.ts';
import { compare } from '../checks/compare.ts';
import { findDeadLinks } from '../checks/dead-links.ts';
import { findLabelClashes } from '../checks/label-clashes.ts';
import type { Job } from '../plan/job.ts';
import { changeOf } from '../write/existing.ts';
import { refuseStarterOverProse } from '../write/safeguards.ts';
import { prepare, resultOf } from './prepare.ts';

export async function runCheck(job: Job): Promise<Result> {
  const { project, documents: all } = await prepare(job, 'check');
  const documents = all.filter(({ role }) => role !== 'scaffold');
  // Taken now: comparing may render again with made-up dates, and warnings from that are not real.
  const [warnings, hints] = [project.warnings.list(), project.hints.list()];
  const differences: Diagnostic[][] = [];
  for (const change of documents.map(changeOf)) {
    refuseStarterOverProse(change, project.options.force);
    differences.push(await compare(change));
  }
  const diagnostics = [
    ...warnings,
    ...documents.flatMap(findLabelClashes),
    ...differences.flat(),
    ...findDeadLinks(documents, project.options.ignoreLinks),
  ];
  const isChanged = (index: number): boolean => differences[index]?.length !== 0;
  return { ...resultOf(diagnostics.length === 0, documents, isChanged, diagnostics), hints };
}
