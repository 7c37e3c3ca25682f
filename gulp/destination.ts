/**
 * A vinyl file that learns where `dest` is about to write it. In Gulp 4 and 5, `dest` sets `cwd`, `base` and `path`, in
 * that order, and reads `contents` next. Other plugins set `path` alone, and the constructor sets it first.
 */
import fs from 'node:fs';
import type Vinyl from 'vinyl';

/** It may replace the file's contents, or set them to null to keep `dest` from writing. True if no write is needed. */
export type OnArrival = (file: Vinyl) => boolean;

interface Progress {
  /** The properties that were last set. */
  set: string;
  /** How `dest` is told to leave an unchanged file alone: it asks `isBuffer`, and then `isNull`. */
  skipping?: 'isBuffer' | 'isNull';
}

/** A regular file, rw-r--r--. */
export const NEW_FILE_MODE = 0o100_644;
const ARRIVED = ' cwd base path';

/** A copy of the source with new contents. The hook is on a subclass, so it survives `clone`, which gulp-rename and others call. */
export function outputFile(source: Vinyl, contents: Buffer | null, onArrival: OnArrival): Vinyl {
  const Base = source.constructor as new () => Vinyl;
  const base = Base.prototype as Vinyl;
  // Not a field: the constructor calls the accessors before any field exists.
  const progress = new WeakMap<Vinyl, Progress>();
  class Output extends Base {}

  const accessor = (name: string, beforeRead?: (file: Vinyl) => void): PropertyDescriptor => ({
    get(this: Vinyl): unknown {
      beforeRead?.(this);
      return Reflect.get(base, name, this);
    },
    set(this: Vinyl, value: unknown) {
      Reflect.set(base, name, value, this);
      const set = `${name === 'cwd' ? '' : (progress.get(this)?.set ?? '')} ${name}`;
      progress.set(this, { set });
    },
  });
  const arrive = (file: Vinyl): void => {
    if (progress.get(file)?.set !== ARRIVED) return;
    progress.delete(file);
    const isUnchanged = onArrival(file);
    progress.set(file, { set: '', skipping: isUnchanged ? 'isBuffer' : undefined });
  };
  const question = (name: 'isBuffer' | 'isNull'): PropertyDescriptor => ({
    value(this: Vinyl): boolean {
      if (progress.get(this)?.skipping !== name) return base[name].call(this);
      progress.set(this, { set: '', skipping: name === 'isBuffer' ? 'isNull' : undefined });
      return name === 'isNull';
    },
  });
  Object.defineProperties(Output.prototype, {
    cwd: accessor('cwd'),
    base: accessor('base'),
    path: accessor('path'),
    contents: accessor('contents', arrive),
    isBuffer: question('isBuffer'),
    isNull: question('isNull'),
  });
  const copy = source.clone({ contents: false });
  return Object.assign(Object.setPrototypeOf(copy, Output.prototype), {
    contents,
    stat: newStats(contents?.length ?? 0),
  });
}

/** The present time, so that a filter such as gulp-changed sees a new file. */
function newStats(size: number): fs.Stats {
  const now = Date.now();
  const times = ['atime', 'mtime', 'ctime', 'birthtime'].flatMap((name) => [
    [name, new Date(now)],
    [`${name}Ms`, now],
  ]);
  return Object.setPrototypeOf({ mode: NEW_FILE_MODE, size, ...Object.fromEntries(times) }, fs.Stats.prototype);
}
