/** `readwright init`. */
import { load, openProject } from '../../core/index.ts';
import { type Invocation, UsageError } from '../arguments.ts';
import { requestFrom } from '../options.ts';
import { writeOrPrint } from '../write-or-print.ts';

export async function initCommand({ operands, flags }: Invocation): Promise<number> {
  if (operands.length > 0) throw new UsageError('init takes no file names.');
  return writeOrPrint(await load.init().planInit(await openProject(requestFrom(flags))), flags);
}
