/**
 * A vinyl file that learns where `dest` is about to write it. In Gulp 4 and 5, `dest` sets `cwd`, `base` and `path`, in
 * that order, and reads `contents` next. Other plugins set `path` alone, and the constructor sets it first.
 */
import type Vinyl from 'vinyl';

/** It may replace the file's contents, or set them to null to keep `dest` from writing. True if no write is needed. */
export type OnArrival = (file: Vinyl) => boolean;

interface Progress {
  /** The properties that were last set. */
  set: string;
  /** How `dest` is told to leave an unchanged file alone: it asks `isBuffer`, and then `isNull`. */
  skipping?: 'isBuffer' | 'isNull';
}

const ARRIVED = ' cwd base path';

/** A copy of the file. The hook is on a subclass, so it survives `clone`, which gulp-rename and others call. */
export function withArrival(source: Vinyl, onArrival: OnArrival): Vinyl {
  const Base = source.constructor as typeof Vinyl;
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
  return Object.setPrototypeOf(source.clone({ contents: false }), Output.prototype) as Vinyl;
}
