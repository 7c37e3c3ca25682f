import { buffer } from 'node:stream/consumers';
import PluginError from 'plugin-error';
import { Transform } from 'streamx';
import type Vinyl from 'vinyl';
import { type Options, formatDiagnostic, toDiagnostic } from '../core/index.ts';
import { checkBatch } from './check.ts';
import { restoredBytes } from './original-bytes.ts';
import { buildOutputs } from './outputs.ts';
import { batchOf, isBinary } from './sources.ts';

interface GulpOptions extends Options {
  /** Write nothing, and fail if a document is stale or has a fault. */
  check?: boolean;
  /** The folder that relative links are worked out for. Default: the project root. */
  dest?: string;
}

type Callback = (error: Error | null, file: unknown) => void;

/** Renders the templates in a Gulp stream. Files named `_*` are partials, and are not passed on. */
export default function readme(options: GulpOptions = {}): NodeJS.ReadWriteStream {
  if (typeof options !== 'object' || options === null) throw pluginError('The options must be an object.');
  const { check = false, dest, ...shared } = options;
  if (typeof check !== 'boolean') throw pluginError('The option "check" must be true or false.');
  if (dest !== undefined && typeof dest !== 'string') throw pluginError('The option "dest" must be a string.');
  const held: Vinyl.BufferFile[] = [];
  let [isPiped, hasFailed] = [false, false];
  const send = (file: Vinyl): void => void stream.push(file);

  const take = async (file: Vinyl): Promise<void> => {
    if (file.isNull()) return check ? undefined : send(file);
    const bytes = file.isBuffer() ? file.contents : await buffer(file.contents as NodeJS.ReadableStream);
    const restored = restoredBytes(file, bytes) ?? bytes;
    if (!isBinary(file, restored)) held.push(Object.assign(file, { contents: bytes }) as Vinyl.BufferFile);
    else if (!check) send(Object.assign(file, { contents: restored }));
  };
  const finish = async (): Promise<void> => {
    if (hasFailed) return;
    const batch = batchOf(held, dest, shared);
    if (check) return checkBatch(batch, isPiped ? send : undefined);
    const reportLater = (error: unknown): void => process.nextTick(() => stream.emit('error', pluginError(error)));
    (await buildOutputs(batch, reportLater)).forEach(send);
    // The files reach `dest` before this stream ends, so that `pipeline` still listens if a safeguard refuses one.
    await new Promise((resolve) => setImmediate(resolve));
  };
  /** A handled error leaves the stream to end as usual, so a watch goes on. One that nobody handles destroys it. */
  const settle = (work: Promise<void>, callback: Callback): void => {
    const report = (error: unknown): void => {
      const reported = pluginError(error);
      hasFailed = true;
      try {
        stream.emit('error', reported);
      } catch {
        return callback(reported, null);
      }
      return callback(null, null);
    };
    work.then(() => callback(null, null), report);
  };
  // Not node:stream: with `.pipe`, Gulp 5 swallows the errors of a Node Transform.
  const stream = new Transform({
    transform: (file: unknown, callback: Callback) => settle(take(file as Vinyl), callback),
    flush: (callback: Callback) => settle(finish(), callback),
  });
  stream.once('piping', () => (isPiped = true));
  return stream as unknown as NodeJS.ReadWriteStream;
}

function pluginError(error: unknown): PluginError {
  const diagnostic = toDiagnostic(error);
  const settings = { fileName: diagnostic.file, lineNumber: diagnostic.line, showProperties: false };
  return Object.assign(new PluginError('readwright', formatDiagnostic(diagnostic), settings), { diagnostic });
}
