import { isUtf8 } from 'node:buffer';
import fs from 'node:fs';
import type Vinyl from 'vinyl';
import { fail } from '../core/index.ts';

const REPLACEMENT = '\uFFFD';

/**
 * Gulp's `src` drops a byte-order mark, and Gulp 5's also replaces whatever is not UTF-8. This undoes both. Undefined if
 * characters were lost and a plugin has changed the file since.
 */
export function restoredBytes(file: Vinyl, contents: Buffer): Buffer | undefined {
  const [source = ''] = file.history;
  const stats = fs.statSync(source, { throwIfNoEntry: false });
  if (!stats?.isFile() || (stats.size === contents.length && !contents.includes(REPLACEMENT))) return contents;
  const onDisk = fs.readFileSync(source);
  if (contents.equals(onDisk) || contents.equals(Buffer.from(new TextDecoder().decode(onDisk)))) return onDisk;
  return contents.includes(REPLACEMENT) && isUtf8(contents) && !isUtf8(onDisk) ? undefined : contents;
}

export function originalBytes(file: Vinyl, contents: Buffer): Buffer {
  const message = 'This file is not UTF-8, and has lost characters in the stream. Give src() its "encoding".';
  return restoredBytes(file, contents) ?? fail('encoding', message, { file: file.relative });
}
