/** `readwright types`. */
import { load, projectFiles } from '../../core/index.ts';
import { type Invocation, UsageError } from '../arguments.ts';
import { writeOrPrint } from '../write-or-print.ts';

export async function typesCommand({ operands, flags }: Invocation): Promise<number> {
  if (operands.length > 0 === Boolean(flags.vendor))
    throw new UsageError('types takes files, or --vendor with a configuration file.');
  const files = projectFiles({ cwd: flags.cwd });
  const styles = (['closure', 'externs'] as const).filter((name) => flags[name]);
  const documents = flags.vendor
    ? await load.types().vendorTypedefs(files, flags.vendor)
    : load.types().refreshTypedefs(files, operands, styles);
  return writeOrPrint(documents, flags);
}
