import { type Rendered, previewDocuments, writeDocuments } from '../core/index.ts';
import type { Flags } from './flags.ts';
import { reportResult } from './report.ts';

/** Ends a command that edits files. With `--stdout` the files are printed instead. */
export async function writeOrPrint(documents: Rendered[], flags: Flags): Promise<number> {
  if (flags.stdout) reportResult(previewDocuments(documents), 'preview', flags);
  else reportResult(await writeDocuments(documents), 'build', flags);
  return 0;
}
