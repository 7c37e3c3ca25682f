import { sweepTemporaryFiles, writeAtomically } from './atomic.ts';
import type { Change } from './existing.ts';

export function writeChanges(changes: Change[]): void {
  const differing = changes.filter(({ differs }) => differs);
  writeAtomically(
    differing.map(({ document: { path, name }, bytes, existing }) => ({
      path,
      name,
      bytes,
      replaces: existing?.bytes ?? null,
    })),
  );
  sweepTemporaryFiles(changes.map(({ document }) => document.path));
}
