/** `readwright init`. */
import { type Diagnostic, load, openProject, previewDocuments, writeDocuments } from '../../core/index.ts';
import { type Invocation, UsageError } from '../arguments.ts';
import { requestFrom } from '../options.ts';
import { reportResult } from '../report.ts';
import { log } from '../terminal.ts';

export async function initCommand({ operands, flags }: Invocation): Promise<number> {
  if (operands.length > 0) throw new UsageError('init takes no file names.');
  const project = await openProject(requestFrom(flags));
  const { documents, advice } = await load.init().planInit(project);
  const result = flags.stdout ? previewDocuments(documents) : await writeDocuments(documents);
  const diagnostics = [...project.warnings.list(), ...result.diagnostics.map(asInitWarning)];
  reportResult({ ...result, diagnostics }, flags.stdout ? 'preview' : 'build', flags);
  if (!flags.stdout && !flags.quiet) log(`\n${advice.join('\n')}`);
  return 0;
}

/** A build's words for a kept copy speak of hand edits, and here the replaced text is another tool's. */
function asInitWarning(found: Diagnostic): Diagnostic {
  if (found.code !== 'backup') return found;
  return {
    ...found,
    message: found.message.replace(/^.*(?=A copy is at)/s, 'This file was not committed before the conversion. '),
  };
}
