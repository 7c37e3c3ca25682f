import fs from 'node:fs';
import path from 'node:path';
import { fail, reasonOf } from '../base/diagnostics.ts';
import { LIMITS, MEGABYTE } from '../base/limits.ts';
import { PACKAGE_ROOT } from '../base/own-files.ts';
import { didYouMean } from '../base/suggest.ts';
import { escapeRegExp, remembered } from '../base/values.ts';
import { type Decoded, type Decoding, asPlainUtf8, decode, loadCodePages, normalizeLineEnds } from './encoding.ts';
import { announceText } from './workload.ts';

/** The templates that ship with the package. */
export const BUNDLED = path.join(PACKAGE_ROOT, 'templates');

export type FileKind = 'file' | 'folder';

export interface FolderEntry {
  name: string;
  kind: FileKind;
  isLink: boolean;
}

export function toSlashes(file: string): string {
  return file.replaceAll('\\', '/');
}

/** The path by which a document reaches a file. */
export function relativeLink(document: string, file: string): string {
  return toSlashes(path.relative(path.dirname(document), file)) || '.';
}

export function isWithin(folder: string, file: string): boolean {
  return file === folder || file.startsWith(asPrefix(folder));
}

function asPrefix(folder: string): string {
  return folder.endsWith(path.sep) ? folder : folder + path.sep;
}

/** What `path.resolve` would change: an empty, `.` or `..` segment, or a slash at the end. */
const UNTIDY = /\/\.{0,2}(?:\/|$)/;

/** `path.resolve` goes through a path character by character, which shows in a short run. */
function resolveFrom(root: string, parts: string[]): string {
  const slashed = parts.map(toSlashes);
  const joined = slashed.reduce((base, part) => (part.startsWith('/') ? part : `${base}/${part}`), root);
  return path.sep === '/' && joined.startsWith('/') && !UNTIDY.test(joined) ? joined : path.resolve(root, ...slashed);
}

export function statOf(file: string): fs.Stats | undefined {
  try {
    return fs.statSync(file, { throwIfNoEntry: false });
  } catch {
    // A file in the place of a folder, a name too long, a loop of links: nothing can be read there.
    return undefined;
  }
}

export function realPath(file: string): string {
  return exists(file) ? fs.realpathSync.native(file) : file;
}

/** Quicker than `statOf`, which builds an object and four dates. */
export function exists(file: string): boolean {
  return fs.existsSync(file);
}

/** A test of whether a path leads to this file. Only paths with the same inode need their links resolved. */
export function leadsTo(file: string): (other: string) => boolean {
  const stats = statOf(file);
  return (other) =>
    other === file || (!!stats && statOf(other)?.ino === stats.ino && realPath(other) === realPath(file));
}

export function readBytes(file: string, name: string, limit: number = LIMITS.fileBytes, stats = statOf(file)): Buffer {
  return readChecked(() => fs.readFileSync(file), name, limit, stats);
}

function readChecked<Content>(read: () => Content, name: string, limit: number, stats: fs.Stats | undefined): Content {
  if (stats && !stats.isFile()) fail('unreadable', `Cannot read ${name}: it is not a file.`);
  if (stats && stats.size > limit) fail('limit', `${name} is over the limit of ${limit / MEGABYTE} MB for a file.`);
  try {
    return read();
  } catch (error) {
    return fail('unreadable', `Cannot read ${name}: ${reasonOf(error)}.`, {}, error);
  }
}

/** Something about a path that a build depended on. */
export interface Observation {
  path: string;
  aspect: 'content' | 'kind' | 'entries';
  /** The entries that mattered, if not all did. */
  names?: RegExp;
  /** The document that it mattered to; without one, all of them. */
  document?: string;
}

/** What the disk has answered, while it can be taken not to change. */
interface DiskView {
  stats?: Map<string, fs.Stats | undefined>;
  entries?: Map<string, fs.Dirent[]>;
}

/** The one way that input is read: the disk, under an overlay, with a record of what was used. */
export class Files {
  readonly root: string;
  /** Files whose text is not the disk's: a stream's version, or a document of this build. */
  readonly overlay: Map<string, (reader: Files) => string>;
  /** The documents of this build. */
  readonly outputs: Set<string>;
  /** Made-up paths, such as `<stdin>`, for text that is in no file. No folder lists them. */
  readonly placeholders: Set<string>;
  /** The files that were read. */
  readonly inputs: Set<string>;
  /** How text that is not Unicode is read. The project sets it, for all its documents. */
  readonly decoding: Decoding;
  observer: ((observation: Observation) => void) | undefined;
  readonly #document: string | undefined;
  /** Working a path out is slow, and each is asked for many times. */
  readonly #known: { absolute: Map<string, string>; names: Map<string, string> };
  readonly #disk: DiskView;
  readonly #read: { length: number };

  constructor(root: string, parent?: Files, document?: string) {
    this.root = root;
    this.overlay = parent?.overlay ?? new Map();
    this.outputs = parent?.outputs ?? new Set();
    this.placeholders = parent?.placeholders ?? new Set();
    this.inputs = new Set(parent?.inputs);
    this.decoding = parent?.decoding ?? {};
    this.observer = parent?.observer;
    this.#document = document;
    this.#disk = parent ? parent.#disk : {};
    this.#read = parent ? parent.#read : { length: 0 };
    this.#known = parent?.root === root ? parent.#known : { absolute: new Map(), names: new Map() };
  }

  /** One document's view, with a record of its own that starts as a copy of this one's. */
  fork(document: string): Files {
    return new Files(this.root, this, document);
  }

  /** Runs work that neither waits nor writes, and so need ask the disk about each path only once. */
  atOneMoment<Value>(work: () => Value): Value {
    if (this.#disk.stats) return work();
    Object.assign(this.#disk, { stats: new Map(), entries: new Map() });
    try {
      return work();
    } finally {
      this.#disk.stats = this.#disk.entries = undefined;
    }
  }

  resolve(...parts: string[]): string {
    return remembered(this.#known.absolute, parts.join('\0'), () => resolveFrom(this.root, parts));
  }

  /** The path as users see it. */
  name(file: string): string {
    return remembered(this.#known.names, file, () => {
      const absolute = this.resolve(file);
      const isBelow = absolute.startsWith(this.root + path.sep);
      return toSlashes(isBelow ? absolute.slice(this.root.length + 1) : path.relative(this.root, absolute)) || '.';
    });
  }

  /** The path for a command that the user is told to type, who may be above or below the root. */
  asTyped(file: string): string {
    const here = process.cwd();
    const isNear = isWithin(here, this.root) || isWithin(this.root, here);
    return isNear ? toSlashes(path.relative(here, this.resolve(file))) : this.name(file);
  }

  isBundled(file: string): boolean {
    return isWithin(BUNDLED, this.resolve(file));
  }

  kind(file: string): FileKind | undefined {
    const absolute = this.resolve(file);
    this.#observe(absolute, 'kind');
    if (this.overlay.has(absolute)) return 'file';
    const stats = this.#stat(absolute);
    if (stats) return stats.isDirectory() ? 'folder' : 'file';
    return this.#overlaid(absolute).length > 0 ? 'folder' : undefined;
  }

  /** The entries whose names match, sorted by character code. A folder that is not there has none. */
  list(folder: string, names?: RegExp): FolderEntry[] {
    const absolute = this.resolve(folder);
    this.#observe(absolute, 'entries', names);
    const overlaid = this.#overlaid(absolute).filter(({ name }) => names?.test(name) ?? true);
    const entries = [...overlaid, ...this.#onDisk(absolute, names)];
    if (entries.length < 2) return entries;
    const byName = new Map(entries.map((entry) => [entry.name, entry]));
    return [...byName.values()].toSorted((a, b) => (a.name < b.name ? -1 : 1));
  }

  /** The first of these files that the folder has, in any letter case. */
  find(folder: string, ...names: string[]): string | undefined {
    const pattern = new RegExp(`^(?:${names.map(escapeRegExp).join('|')})$`, 'i');
    const present = this.list(folder, pattern).flatMap(({ name, kind }) => (kind === 'file' ? name : []));
    for (const wanted of names) {
      const found = present.includes(wanted)
        ? wanted
        : present.find((name) => name.toLowerCase() === wanted.toLowerCase());
      if (found) return this.resolve(folder, found);
    }
    return undefined;
  }

  /** The text, with LF line ends. */
  read(file: string): string {
    const absolute = this.resolve(file);
    const supplied = this.overlay.get(absolute);
    this.use(absolute);
    return normalizeLineEnds(supplied ? supplied(this) : this.readFromDisk(absolute).text);
  }

  readFromDisk(file: string): Decoded {
    const absolute = this.resolve(file);
    const name = this.name(absolute);
    this.use(absolute);
    const stats = this.#stat(absolute) ?? fail('missing-file', `There is no file ${name}.${this.suggest(absolute)}`);
    // Node reads UTF-8 in one native call, and most files are that.
    const text = readChecked(() => fs.readFileSync(absolute, { encoding: 'utf8' }), name, LIMITS.fileBytes, stats);
    announceText(this.#read.length, (this.#read.length += text.length));
    return asPlainUtf8(text) ?? this.decode(readBytes(absolute, name, LIMITS.fileBytes, stats), name);
  }

  /** Sets the code page that the option `encoding` names, and who is told when the default is an unlikely reading. */
  useEncoding(codePage: string | undefined, warn: Decoding['warn']): void {
    if (codePage !== undefined && !loadCodePages().encodingNamed(codePage))
      fail(
        'bad-option',
        `The option "encoding" must name a code page, such as gbk or windows-1251, but is "${codePage}".`,
      );
    Object.assign(this.decoding, { codePage, warn });
  }

  /** Bytes from any source, read as this project reads its files. */
  decode(bytes: Buffer, name: string): Decoded {
    return decode(bytes, name, this.decoding);
  }

  /** Records an input that is read by other means. */
  use(file: string): void {
    const absolute = this.resolve(file);
    this.inputs.add(absolute);
    this.#observe(absolute, 'content');
  }

  /** Offers the nearest name in the folder where a file was expected. */
  suggest(file: string): string {
    const neighbours = this.list(path.dirname(this.resolve(file))).map((entry) => entry.name);
    return didYouMean(path.basename(file), neighbours);
  }

  #stat(file: string): fs.Stats | undefined {
    return this.#disk.stats ? remembered(this.#disk.stats, file, () => statOf(file)) : statOf(file);
  }

  #observe(file: string, aspect: Observation['aspect'], names?: RegExp): void {
    this.observer?.({ path: file, aspect, names, document: this.#document });
  }

  #overlaid(folder: string): FolderEntry[] {
    if (this.overlay.size === 0) return [];
    const prefix = asPrefix(folder);
    return [...this.overlay.keys()].flatMap((file) => {
      if (!file.startsWith(prefix) || this.placeholders.has(file)) return [];
      const [name = '', ...below] = file.slice(prefix.length).split(path.sep);
      return { name, kind: below.length > 0 ? 'folder' : 'file', isLink: false };
    });
  }

  #onDisk(folder: string, names?: RegExp): FolderEntry[] {
    // An error costs more than a look, and many of the folders that are searched are not there.
    const read = (): fs.Dirent[] =>
      folder === this.root || exists(folder) ? fs.readdirSync(folder, { withFileTypes: true }) : [];
    try {
      const all = this.#disk.entries ? remembered(this.#disk.entries, folder, read) : read();
      const wanted = all.filter(({ name }) => names?.test(name) ?? true);
      return wanted.flatMap((entry) => {
        const isLink = entry.isSymbolicLink();
        const target = isLink ? statOf(path.join(folder, entry.name)) : entry;
        return target ? { name: entry.name, kind: target.isDirectory() ? 'folder' : 'file', isLink } : [];
      });
    } catch (error) {
      if (!statOf(folder)?.isDirectory()) return [];
      return fail('unreadable', `Cannot list ${this.name(folder)}: ${reasonOf(error)}.`, {}, error);
    }
  }
}
