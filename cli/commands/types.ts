/** `readwright types`. */
import { load, projectFiles } from '../../core/index.ts';
import { type Invocation, UsageError } from '../arguments.ts';
import { requestFrom } from '../options.ts';
import { writeOrPrint } from '../write-or-print.ts';

export async function typesCommand({ operands, flags }: Invocation): Promise<number> {
  const { vendor, typedefs, params } = flags;
  if ([operands.length > 0, vendor, typedefs].filter(Boolean).length !== 1)
    throw new UsageError(
      'types takes one of these: files, --vendor with a configuration file, or --typedefs with the file to write.',
    );
  const forFiles = (['closure', 'externs', 'params'] as const).find((name) => flags[name]);
  if (forFiles && operands.length === 0) throw new UsageError(`--${forFiles} needs the files to rewrite.`);

  const commands = load.types();
  if (typedefs) return writeOrPrint(await commands.listTypeAddresses(requestFrom(flags), typedefs), flags);
  const files = projectFiles({ cwd: flags.cwd });
  if (vendor) return writeOrPrint(await commands.vendorTypedefs(files, vendor), flags);
  const styles = (['closure', 'externs'] as const).filter((name) => flags[name]);
  return writeOrPrint(commands.refreshTypedefs(files, operands, { flags: styles, expandsParams: params }), flags);
}
