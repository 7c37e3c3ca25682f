import type { Diagnostic } from '../base/contract.ts';
import { sweepTemporaryFiles, writeAtomically } from './atomic.ts';
import type { Change } from './existing.ts';
import { keepCopy, recordAsOurs, refuseStarterOverProse } from './safeguards.ts';

export interface Writing {
  force?: boolean;
  gitAdd?: boolean;
}

/** All that must happen before outputs are replaced, by us or by the caller. Returns a warning for each copy kept. */
export async function prepareToWrite(changes: Change[], { force, gitAdd }: Writing): Promise<Diagnostic[]> {
  for (const change of changes) refuseStarterOverProse(change, force);
  const warnings: Diagnostic[] = [];
  for (const change of changes) warnings.push(...(await keepCopy(change, gitAdd)));
  // Before the write, so that a second build running beside this one never takes our text for a hand edit.
  for (const change of changes) recordAsOurs(change);
  return warnings;
}

export function writeChanges(changes: Change[]): void {
  const differing = changes.filter(({ differs }) => differs);
  writeAtomically(differing.map(({ document: { path, name }, bytes }) => ({ path, name, bytes })));
  sweepTemporaryFiles(changes.map(({ document }) => document.path));
}
