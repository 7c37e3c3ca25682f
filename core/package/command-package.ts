import type { Data } from '../base/contract.ts';
import { toArray, toText } from '../base/values.ts';
import type { Files } from '../files/files.ts';
import { commandsOf, entryPoints, isScript } from './entry-points.ts';

const SAYS_COMMAND = /\b(?:cli|command.line)\b/i;

/** Whether the package presents itself as a command, though it may be a library too. */
export function isCommand(files: Files, manifest: Data): boolean {
  const commands = commandsOf(manifest).map(([, file]) => files.resolve(file));
  if (commands.length === 0) return false;
  const pitch = [manifest.name, manifest.description, ...toArray(manifest.keywords)].map(toText).join('\n');
  if (manifest.preferGlobal === true || SAYS_COMMAND.test(pitch)) return true;
  const modules = entryPoints(files, manifest).flatMap((entry) => entry.files.filter(isScript));
  return modules.every((module) => commands.includes(files.resolve(module)));
}
