/** `check: true`: compares each document with the file that `dest` would have written. */
import fs from 'node:fs';
import path from 'node:path';
import { setTimeout } from 'node:timers/promises';
import type Vinyl from 'vinyl';
import { type Target, annotationFor, formatDiagnostic, load, outputName } from '../core/index.ts';
import { outputFile } from './destination.ts';
import { type Batch, type Source, targetOf } from './sources.ts';

/**
 * A pipeline without `dest`, or with a plugin that waits for the end, never tells a place. The wait is counted in pauses,
 * so that time which another task takes from the event loop does not use it up.
 */
const PATIENCE = { pauses: 30, milliseconds: 10 };

/** `send` passes a file down the pipeline. Without it, there is nothing further down. */
export async function checkBatch({ sources, ...request }: Batch, send?: (file: Vinyl) => void): Promise<void> {
  if (sources.length === 0) return;
  const built = sources.filter(({ kind }) => kind !== 'plain');
  const places = send && built.length > 0 ? await findPlaces(built, send) : undefined;
  const targets = sources.map((source) => checkedAt(source, places?.get(source) ?? source.output, request.options.cwd));
  let root = request.options.cwd;
  const host = { ...request.host, onMove: (moved: string) => (root = moved) };
  const { ok, diagnostics, hints } = await load.check().runCheck({ ...request, host, kind: 'targets', targets });
  const findings = [...diagnostics, ...hints];
  for (const annotation of findings.flatMap((found) => annotationFor(found, root) ?? [])) console.log(annotation);
  const report = findings.map(formatDiagnostic).join('\n');
  if (!ok) throw new Error(`The check failed.\n${report}`);
  if (report) console.warn(report);
}

/** Only a template must have an output. Any other file that has none there is checked in its own place. */
function checkedAt(source: Source, place: string, root = '.'): Target {
  const file = path.resolve(root, place);
  const isCopied = source.kind !== 'plain' && file !== source.file.path && fs.existsSync(file);
  return targetOf(source, source.kind === 'template' || isCopied ? place : undefined);
}

/** Sends a file without contents for each document, which `dest` places but does not write. */
async function findPlaces(sources: Source[], send: (file: Vinyl) => void): Promise<Map<Source, string>> {
  const places = new Map<Source, string>();
  let pausesLeft = PATIENCE.pauses;
  for (const source of sources) {
    const probe = outputFile(source.file, null, (file) => {
      if (!places.has(source)) places.set(source, file.path);
      pausesLeft = PATIENCE.pauses;
      // `dest` would still create the folder of the path.
      Object.assign(file, { contents: null, path: path.join(process.cwd(), file.basename) });
      return false;
    });
    send(Object.assign(probe, { path: outputName(probe.path) }));
  }
  while (places.size < sources.length && pausesLeft-- > 0) await setTimeout(PATIENCE.milliseconds);
  return places;
}
