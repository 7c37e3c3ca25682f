import { isUtf8 } from 'node:buffer';
import fs from 'node:fs';
import type Vinyl from 'vinyl';
import { fail } from '../core/index.ts';

const REPLACEMENT = '\uFFFD';

/** Gulp 5's `src` reads every file as UTF-8, and replaces whatever is not. This undoes that. */
export function originalBytes(file: Vinyl, contents: Buffer): Buffer {
  const [source = ''] = file.history;
  if (!contents.includes(REPLACEMENT) || !fs.existsSync(source)) return contents;
  const onDisk = fs.readFileSync(source);
  if (isUtf8(onDisk) || !isUtf8(contents)) return contents;
  if (new TextDecoder().decode(onDisk) === contents.toString()) return onDisk;
  const message = 'This file is not UTF-8, and has lost characters in the stream. Give src() its "encoding".';
  return fail('encoding', message, { file: file.relative });
}
