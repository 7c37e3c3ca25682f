/** Renders a batch into vinyl files, which apply the safeguards when they reach `dest`. */
import fs from 'node:fs';
import path from 'node:path';
import type Vinyl from 'vinyl';
import { type Change, ReadwrightError, fail, formatDiagnostic, load, warning } from '../core/index.ts';
import { NEW_FILE_MODE, outputFile } from './destination.ts';
import { type Batch, type Source, targetOf } from './sources.ts';

/** What the files of one stream share. */
interface Delivery {
  /** The paths that documents have been sent to. */
  taken: Set<string>;
  onError: (error: unknown) => void;
}

export async function buildOutputs({ sources, ...request }: Batch, onError: Delivery['onError']): Promise<Vinyl[]> {
  const passed = (source: Source): Vinyl => Object.assign(source.file, { contents: source.bytes });
  const rendered = sources.filter(({ kind }) => kind !== 'plain');
  const [first] = rendered;
  if (!first) return sources.map(passed);
  const targets = rendered.map((source) => ({ ...targetOf(source, source.output), blocks: 'itself' as const }));
  const { ok, changes, findings } = await load.hosted().buildUnwritten({ ...request, kind: 'targets', targets });
  const report = findings.map(formatDiagnostic).join('\n');
  if (!ok) throw new Error(`"strict" is set, and there were warnings.\n${report}`);
  if (report) console.warn(report);

  const delivery: Delivery = { taken: new Set(), onError };
  const isMadeFrom = ({ document }: Change, { file, output }: Source): boolean =>
    document.inPlace
      ? document.path === file.path
      : document.path.toLowerCase() === document.files.resolve(output).toLowerCase();
  const made = new Map<Source, Change>();
  for (const source of rendered) {
    const matches = changes.filter((change) => isMadeFrom(change, source));
    const change =
      matches.find(({ document }) => document.path === document.files.resolve(source.output)) ?? matches[0];
    if (change) made.set(source, change);
  }
  const own = new Set(made.values());
  // What the build adds comes last, so that CONTRIBUTING.md finds the other documents' places taken.
  const added = changes.filter((change) => !own.has(change));
  return [
    ...sources.flatMap((source) => {
      const change = made.get(source);
      if (!change) return source.kind === 'plain' ? passed(source) : [];
      const name = path.join(path.dirname(source.file.relative), path.basename(change.document.path));
      return outputOf(change, source, name, delivery);
    }),
    ...added.map((change) => outputOf(change, first, change.document.name, delivery)),
  ];
}

function outputOf(change: Change, source: Source, name: string, delivery: Delivery): Vinyl {
  const output = outputFile(source.file, change.bytes, (file) => {
    try {
      return deliver(file, change, source, delivery);
    } catch (error) {
      file.contents = null;
      delivery.onError(error);
      return false;
    }
  });
  output.path = path.join(output.base, name);
  return output;
}

/** True if the place holds these contents already. */
function deliver(file: Vinyl, change: Change, source: Source, { taken }: Delivery): boolean {
  const { document } = change;
  const existing = fs.statSync(file.path, { throwIfNoEntry: false });
  if (document.role === 'scaffold' && (taken.has(file.path) || !isFreeFor(document.path, file))) file.contents = null;
  if (file.isNull()) return false;
  taken.add(file.path);
  // `dest` applies this mode. An existing file keeps its own, and a new one follows the umask.
  if (file.stat?.mode === NEW_FILE_MODE) Object.assign(file.stat, { mode: existing?.mode });
  const [origin = ''] = source.file.history;
  if (document.inPlace && file.path === origin && isSavedSince(source.file.stat, existing))
    fail('changed', 'This file was saved during the build, so it is left as it is.', { file: document.name });
  try {
    // A plugin that makes a stream of the contents hides them, so the document's own text stands in.
    const handover = load.hosted().handOver(change, origin, file.path, file.isBuffer() ? file.contents : change.bytes);
    for (const found of handover.warnings) console.warn(formatDiagnostic(found));
    if (!file.isBuffer()) return false;
    file.contents = handover.bytes;
    return !handover.differs;
  } catch (error) {
    const isOwnOutput = error instanceof ReadwrightError && error.diagnostic.code === 'own-output';
    if (!isOwnOutput || source.kind !== 'tagged' || file.path !== origin) throw error;
    const message = 'This file is left as it is, since its output would replace it. Name a template X.tmpl.md.';
    console.warn(formatDiagnostic(warning('own-output', message, { file: error.diagnostic.file })));
    file.contents = source.bytes;
    return true;
  }
}

/** A file that is created once goes only where there is none, and only under a name like its own. */
function isFreeFor(scaffold: string, { dirname, basename }: Vinyl): boolean {
  const name = basename.toLowerCase();
  const present = fs.existsSync(dirname) ? fs.readdirSync(dirname) : [];
  return name.includes(path.parse(scaffold).name.toLowerCase()) && !present.some((each) => each.toLowerCase() === name);
}

function isSavedSince(read: fs.Stats | null, now: fs.Stats | undefined): boolean {
  // Either time alone may differ: plugins set `mtime` in the stream, and a change of mode sets `ctime` on disk.
  return (
    read?.ctimeMs !== undefined && now !== undefined && read.ctimeMs !== now.ctimeMs && read.mtimeMs !== now.mtimeMs
  );
}
