import { fail } from '../base/diagnostics.ts';
import { LIMITS, MEGABYTE } from '../base/limits.ts';
import { quietly } from '../base/values.ts';
import { decode, normalizeLineEnds, usualLineEnd } from '../files/encoding.ts';
import { type Files, readBytes, statOf } from '../files/files.ts';
import type { Rendered } from './rendered.ts';
import { failAsSaved } from './replace.ts';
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
  /** The whole text, if a later step of a Gulp pipeline has made it differ from the document's. */
  rewritten?: string;
}

export function readExisting({ path, name, files }: Pick<Rendered, 'path' | 'name' | 'files'>): Existing | undefined {
  const stats = statOf(path);
  if (!stats) return undefined;
  if (!stats.isFile())
    fail('unwritable', `Cannot write this file: it is ${stats.isDirectory() ? 'a folder' : 'not a regular file'}.`, {
      file: name,
    });
  const bytes = readBytes(path, name, LIMITS.outputBytes, stats);
  const text = decoded(bytes, files);
  return { bytes, text: normalizeLineEnds(text), lineEnd: usualLineEnd(text) };
}

/** The text of an old version, with LF line ends. */
export function textOf(bytes: Buffer, files: Files): string {
  return normalizeLineEnds(decoded(bytes, files));
}

/** A damaged encoding need not stop a build, since a copy keeps the bytes. */
function decoded(bytes: Buffer, files: Files): string {
  return quietly(() => decode(bytes, '', { codePage: files.decoding.codePage }).text) ?? bytes.toString();
}

/** New output is UTF-8 with LF; a file that has CRLF keeps it, and one that is updated in place, or not changed, its encoding too. */
export function changeOf(document: Rendered): Change {
  const { inPlace, name } = document;
  const existing = readExisting(document);
  const text = document.traced.text.replaceAll('\r\n', '\n');
  if (inPlace?.isFromDisk && existing?.text !== normalizeLineEnds(inPlace.original.text)) {
    // Another build got there first.
    if (existing?.text === text) return { document, existing, bytes: existing.bytes, differs: false };
    failAsSaved(name);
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
