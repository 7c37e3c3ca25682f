/** For Gulp, where `dest` writes the documents: the safeguards, applied once a document's real place is known. */
import path from 'node:path';
import type { Diagnostic } from '../base/contract.ts';
import { fail, warning } from '../base/diagnostics.ts';
import { realPath } from '../files/files.ts';
import { isMdx } from '../files/sections.ts';
import { linksOf, localTarget } from '../markdown/links.ts';
import { Markdown } from '../markdown/parse.ts';
import { type Change, changeOf, readExisting, textOf } from './existing.ts';
import type { Rendered } from './rendered.ts';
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
  const rewritten = isRewritten ? textOf(bytes, files) : undefined;
  const warnings = safeguard([{ document, existing, bytes: final, differs, rewritten }]);
  return { bytes: final, differs, warnings: [...warnings, ...warnOfMovedLinks(planned.document, file)] };
}

/** Links are rewritten for the folder in which the document was expected, so in another they lead nowhere. */
function warnOfMovedLinks({ path: expected, traced, files, inPlace }: Rendered, file: string): Diagnostic[] {
  const [from, to] = [path.dirname(expected), path.dirname(file)];
  if (from === to || inPlace) return [];
  const links = linksOf(new Markdown(traced.text, { mdx: isMdx(expected) })).toSorted((a, b) => a.start - b.start);
  const pieces = traced.piecesAt(links.map(({ start }) => start));
  const broken = links.find(({ url }, index) => {
    const target = pieces[index]?.replaces !== undefined && localTarget(url)?.path;
    return target && files.kind(path.join(from, target)) && !files.kind(path.join(to, target));
  });
  if (!broken) return [];
  const message = `The link ${broken.url} is dead in this folder. Pass the folder of dest() to the plugin too, as the option "dest".`;
  return [warning('dead-link', message, { file: files.name(file) })];
}
