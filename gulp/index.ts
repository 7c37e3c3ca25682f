import path from 'node:path';
import { buffer } from 'node:stream/consumers';
import PluginError from 'plugin-error';
import { Transform } from 'streamx';
import type Vinyl from 'vinyl';
import {
  type Change,
  type Job,
  type Options,
  formatDiagnostic,
  isPartialName,
  keepCopyAt,
  outputName,
  plainProgress,
  runBuild,
  toDiagnostic,
} from '../core/index.ts';
import { originalBytes } from './original-bytes.ts';

/** These are text even with zero bytes in them, as UTF-16 has. */
const TEXT = /\.(?:mdx?|markdown|tmpl|txt)$/i;

/** Renders the templates in a Gulp stream. Files named `_*` are partials, and are not passed on. */
export default function readme(options: Options = {}): NodeJS.ReadWriteStream {
  if (typeof options !== 'object' || options === null)
    throw pluginError(new TypeError('The options must be an object.'));
  const held = new Map<Vinyl, Buffer>();
  // Not node:stream: with `.pipe`, Gulp 5 loses an error from the last step of a Node Transform.
  const stream = new Transform({
    transform(chunk: unknown, callback: (error: Error | null, file?: unknown) => void) {
      const file = chunk as Vinyl;
      if (file.isNull()) return callback(null, file);
      const hold = (bytes: Buffer): void => {
        if (bytes.includes(0) && !TEXT.test(file.path)) return callback(null, Object.assign(file, { contents: bytes }));
        held.set(file, bytes);
        callback(null);
      };
      if (file.isBuffer()) return hold(file.contents);
      return void buffer(file.contents as NodeJS.ReadableStream).then(hold, (error: unknown) =>
        callback(pluginError(error)),
      );
    },
    flush(callback: (error: Error | null) => void) {
      const emit = (files: Vinyl[]): void => {
        for (const file of files) stream.push(file);
        callback(null);
      };
      renderFiles(held, options).then(emit, (error: unknown) => callback(pluginError(error)));
    },
  });
  return stream as unknown as NodeJS.ReadWriteStream;
}

async function renderFiles(held: Map<Vinyl, Buffer>, options: Options): Promise<Vinyl[]> {
  const templates = [...held.keys()].filter((file) => !isPartialName(file.path));
  const [first] = templates;
  if (!first) return [];
  const root = path.resolve(first.cwd, typeof options.cwd === 'string' ? options.cwd : '.');
  // Where `dest` will put the files is unknown; links and line ends are worked out for the project root.
  const byOutput = new Map(templates.map((file) => [path.join(root, outputName(file.relative)), file]));
  const job: Job = {
    kind: 'targets',
    options: { ...options, cwd: options.cwd === undefined || typeof options.cwd === 'string' ? root : options.cwd },
    targets: templates.map((file) => ({ sources: [file.path], output: outputName(file.relative), blocks: 'itself' })),
    host: {
      onProgress: plainProgress(console.warn),
      onNote: (line, isDetail) => {
        if (!isDetail) console.warn(line);
      },
      supplied: new Map([...held].map(([file, bytes]) => [file.path, originalBytes(file, bytes)])),
      partials: [...held.keys()].map((file) => file.path).filter(isPartialName),
    },
  };

  let changes: Change[] = [];
  const toVinyl = ({ document, bytes }: Change): Vinyl => {
    const itself = templates.find((file) => file.path === document.path);
    if (itself) return Object.assign(itself.clone({ contents: false }), { contents: bytes });
    const file = (byOutput.get(document.path) ?? first).clone({ contents: false });
    file.path = path.join(file.base, document.name);
    file.contents = bytes;
    // `dest` would give the output the template's mode and times.
    file.stat = null;
    return file;
  };
  const { ok, diagnostics } = await runBuild(job, { write: (all) => (changes = all) });
  const report = diagnostics.map(formatDiagnostic).join('\n');
  if (!ok) throw new Error(`"strict" is set, and there were warnings.\n${report}`);
  if (report) console.warn(report);
  const outputs = changes.map(toVinyl);
  // The other likely place for `dest` is the sources' own folder.
  for (const [index, change] of changes.entries())
    if (!change.document.inPlace) await keepCopyAt(change, outputs[index]?.path ?? '');
  return outputs;
}

function pluginError(error: unknown): PluginError {
  const diagnostic = toDiagnostic(error);
  const settings = { fileName: diagnostic.file, lineNumber: diagnostic.line, showProperties: false };
  return Object.assign(new PluginError('readwright', formatDiagnostic(diagnostic), settings), { diagnostic });
}
