/** For Gulp, where `dest` writes the documents: the safeguards, applied once a document's real place is known. */
import type { Diagnostic } from '../base/contract.ts';
import { fail } from '../base/diagnostics.ts';
import { normalizeLineEnds } from '../files/encoding.ts';
import { realPath } from '../files/files.ts';
import { type Change, changeOf, readExisting, textOf } from './existing.ts';
import { safeguard } from './safeguards.ts';

export interface Handover {
  /** What is to be written, with the line ends of the file that it replaces. */
  bytes: Buffer;
  /** False if the file holds these bytes already. */
  differs: boolean;
  warnings: Diagnostic[];
}

/**
 * `bytes` are about to be written to `file`. They are the change's own, unless a later step has rewritten them. `origin`
 * is the file on disk that the document's source was read from, before any plugin renamed it.
 */
export function handOver(planned: Change, origin: string, file: string, bytes: Buffer): Handover {
  const { files, inPlace } = planned.document;
  const place = { path: file, name: files.name(file), files };
  const existing = readExisting(place);
  const real = realPath(file);
  const isInPlace = inPlace !== undefined && real === realPath(origin);
  const sources = [origin, ...[...files.inputs].filter((input) => !files.overlay.has(input))];
  if (!isInPlace && existing && sources.some((source) => realPath(source) === real))
    fail('own-output', 'This file is a source, and would be replaced by its own output.', { file: place.name });

  const document = { ...planned.document, ...place, inPlace: isInPlace ? { ...inPlace, isFromDisk: true } : undefined };
  const isRewritten = !bytes.equals(planned.bytes);
  const final = isRewritten || inPlace ? bytes : changeOf(document).bytes;
  const differs = !existing?.bytes.equals(final);
  const rewritten = isRewritten ? normalizeLineEnds(textOf(bytes, files)) : undefined;
  return { bytes: final, differs, warnings: safeguard([{ document, existing, bytes: final, differs, rewritten }]) };
}
