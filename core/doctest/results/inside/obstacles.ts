/** Tells an error that proves something wrong from one that only shows that the example is a fragment. */
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { inspect } from 'node:util';
import { isInstalled } from '../../../compiler/file-kinds.ts';
import type { Obstacle, Request } from './protocol.ts';

const NOT_FOUND = /^(?:ERR_)?MODULE_NOT_FOUND$|^ERR_UNSUPPORTED_(?:ESM_URL_SCHEME|DIR_IMPORT)$/;
const BROWSER_NAME = /^(?:window|document|navigator|location|self|\w+Storage|(?:HTML|DOM|XML|CSS)\w*|Deno|Bun) is not/;

export function obstacleOf(error: unknown, { root, name }: Request): Obstacle {
  const isError = error instanceof Error;
  const { code = '', syscall, cause, specifier } = Object(error) as NodeJS.ErrnoException & { specifier?: string };
  const message = isError ? (error.message.split('\n')[0] ?? '').replaceAll(root + path.sep, '') : inspect(error);
  const at = isError ? ownFrame(error.stack ?? '', root) : undefined;
  const excused = (reason: string): Obstacle => ({ reason, isFault: false });

  if (NOT_FOUND.test(code)) {
    const wanted = specifier ?? /'(.+?)'/.exec(message)?.[1] ?? message;
    if (wanted === name) return excused(`the entry point of ${name} is missing, and may need a build`);
    if (wanted.startsWith(`${name}/`)) return { reason: `${wanted} does not exist`, isFault: true };
    return excused(/^[./]|^\w+:/.test(wanted) ? `${wanted} cannot be found` : `${wanted} is not installed`);
  }
  if (error instanceof ReferenceError && (!at || BROWSER_NAME.test(message))) return excused(message);
  const isOutside = [syscall, (cause as NodeJS.ErrnoException | undefined)?.syscall].some(Boolean);
  if (isOutside || message === 'fetch failed') return excused(`it needs a file or a service: ${message}`);
  return { reason: `threw ${isError ? `${error.name}: ` : ''}${message}`, isFault: true, at };
}

/** The innermost place in the package's own files, from its root. */
function ownFrame(stack: string, root: string): string | undefined {
  for (const [, place = '', line] of stack.matchAll(
    /^ +at (?!eval )(?:.*? \()?((?:file:|\/|[A-Z]:).*?):(\d+):\d+\)?$/gm,
  )) {
    const file = place.startsWith('file:') ? fileURLToPath(place) : place;
    const isOwn = file.startsWith(root + path.sep) && !isInstalled(root, file) && file !== import.meta.filename;
    if (isOwn) return `${path.relative(root, file).replaceAll(path.sep, '/')}:${line}`;
  }
  return undefined;
}
