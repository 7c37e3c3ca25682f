import { fail } from '../base/diagnostics.ts';
import { LIMITS, MEGABYTE } from '../base/limits.ts';
import { decode, normalizeLineEnds, usualLineEnd } from '../files/encoding.ts';
import { readBytes, statOf } from '../files/files.ts';
import type { Rendered } from './rendered.ts';
import { splice } from './splice.ts';

/** An output as it is on disk now. */
export interface Existing {
  bytes: Buffer;
  /** With LF line ends. */
  text: string;
  lineEnd: string;
}

/** What writing a document would do. */
export interface Change {
  document: Rendered;
  existing: Existing | undefined;
  bytes: Buffer;
  differs: boolean;
}

export function readExisting(path: string, name: string): Existing | undefined {
  const stats = statOf(path);
  if (!stats) return undefined;
  if (!stats.isFile())
    fail('unwritable', `Cannot write this file: it is ${stats.isDirectory() ? 'a folder' : 'not a regular file'}.`, {
      file: name,
    });
  const bytes = readBytes(path, name, LIMITS.outputBytes, stats);
  let text: string;
  try {
    text = decode(bytes, name).text;
  } catch {
    // It is about to be replaced, and a copy keeps its bytes; a damaged encoding need not stop that.
    text = bytes.toString();
  }
  return { bytes, text: normalizeLineEnds(text), lineEnd: usualLineEnd(text) };
}

/** New output is UTF-8 with LF; a file that has CRLF keeps it, and one that is updated in place, or not changed, its encoding too. */
export function changeOf(document: Rendered): Change {
  const { inPlace, name } = document;
  const existing = readExisting(document.path, name);
  const text = document.traced.text.replaceAll('\r\n', '\n');
  if (inPlace?.isFromDisk && existing?.text !== normalizeLineEnds(inPlace.original.text)) {
    // Another build got there first.
    if (existing?.text === text) return { document, existing, bytes: existing.bytes, differs: false };
    fail('changed', 'This file was saved during the build, so it is left as it is. Build again.', { file: name });
  }
  const bytes = inPlace
    ? splice(inPlace.original, inPlace.edits, name)
    : existing?.text === text
      ? existing.bytes
      : Buffer.from(existing?.lineEnd === '\r\n' ? text.replaceAll('\n', '\r\n') : text);
  if (bytes.length > LIMITS.outputBytes) {
    fail('limit', `The output is over the limit of ${LIMITS.outputBytes / MEGABYTE} MB.`, { file: document.name });
  }
  return { document, existing, bytes, differs: !existing?.bytes.equals(bytes) };
}
