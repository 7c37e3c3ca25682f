/** `readwright eject`. */
import { load, openProject } from '../../core/index.ts';
import type { Invocation } from '../arguments.ts';
import { requestFrom } from '../options.ts';
import { print } from '../terminal.ts';
import { writeOrPrint } from '../write-or-print.ts';

export async function ejectCommand({ operands, flags }: Invocation): Promise<number> {
  const { ejectable, planEject } = load.eject();
  const project = await openProject(requestFrom(flags));
  if (operands.length > 0)
    return writeOrPrint(
      operands.map((name) => planEject(project, name)),
      flags,
    );
  print([...ejectable(project).keys()].map((name) => `${name}\n`).join(''));
  return 0;
}
