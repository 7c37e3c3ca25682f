/** `readwright init`. */
import { load, openProject, previewDocuments, writeDocuments } from '../../core/index.ts';
import { type Invocation, UsageError } from '../arguments.ts';
import { requestFrom } from '../options.ts';
import { reportResult } from '../report.ts';
import { log } from '../terminal.ts';

export async function initCommand({ operands, flags }: Invocation): Promise<number> {
  if (operands.length > 0) throw new UsageError('init takes no file names.');
  const project = await openProject(requestFrom(flags));
  const { documents, advice } = await load.init().planInit(project);
  const result = flags.stdout ? previewDocuments(documents) : await writeDocuments(documents);
  const diagnostics = [...project.warnings.list(), ...result.diagnostics];
  reportResult({ ...result, diagnostics }, flags.stdout ? 'preview' : 'build', flags);
  if (!flags.stdout && !flags.quiet) log(`\n${advice.join('\n')}`);
  return 0;
}
