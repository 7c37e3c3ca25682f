/** What becomes of each file in the stream. */
import { isUtf8 } from 'node:buffer';
import path from 'node:path';
import type Vinyl from 'vinyl';
import {
  type Host,
  type Options,
  type ProjectRequest,
  type Target,
  isPartialName,
  isRecord,
  load,
  outputName,
  plainProgress,
} from '../core/index.ts';
import { originalBytes } from './original-bytes.ts';

export interface Source {
  file: Vinyl;
  bytes: Buffer;
  kind: ReturnType<ReturnType<typeof load.hosted>['sourceKind']>;
  /** Where its document is expected to go, absolute or from the project root. `dest` has the last word. */
  output: string;
}

export interface Batch extends ProjectRequest {
  /** In the stream's order, without the partials. */
  sources: Source[];
}

/** These are text even with zero bytes in them, as UTF-16 has. */
const TEXT = /\.(?:mdx?|markdown|tmpl|txt)$/i;

export function isBinary(file: Vinyl, bytes: Buffer): boolean {
  return !TEXT.test(file.path) && (bytes.includes(0) || (!isUtf8(bytes) && !bytes.includes('{%=')));
}

export function batchOf(held: Vinyl.BufferFile[], dest: string | undefined, options: Options): Batch {
  const [first] = held;
  const cwd = first?.cwd ?? '.';
  const root = path.resolve(cwd, typeof options.cwd === 'string' ? options.cwd : '.');
  const supplied = new Map(held.map((file) => [file.path, originalBytes(file, file.contents)]));
  const sources = held
    .filter((file) => !isPartialName(file.path))
    .map((file): Source => {
      const bytes = supplied.get(file.path) as Buffer;
      const name = outputName(file.relative);
      const output = dest === undefined ? name : path.resolve(root, dest, name);
      const kind = load.hosted().sourceKind(file.path, bytes);
      if (kind !== 'plain' && kind !== 'tagged') return { file, bytes, kind, output };
      if ((options.format ?? 'markdown') !== 'markdown') return { file, bytes, kind: 'template', output };
      // A file that goes back to its own place is kept by hand, whatever tags it quotes.
      return { file, bytes, kind: path.resolve(root, output) === file.path ? 'plain' : kind, output };
    });
  const host: Host = {
    onProgress: plainProgress(console.warn),
    onNote: (line, isDetail) => {
      if (!isDetail) console.warn(line);
    },
    supplied,
    partials: [...supplied.keys()].filter(isPartialName),
  };
  // Only if the caller names no root can the configuration's `cwd` move it.
  if (options.cwd === undefined && root === process.cwd()) return { sources, host, options };
  // A `cwd` of the wrong type is left for the core to report.
  return { sources, host, options: { ...options, cwd: typeof (options.cwd ?? '') === 'string' ? root : options.cwd } };
}

/** `file.data` is where gulp-data and its kin put variables. */
export function targetOf({ file }: Source, output?: string): Target {
  return { sources: [file.path], output, data: isRecord(file.data) ? file.data : undefined };
}
